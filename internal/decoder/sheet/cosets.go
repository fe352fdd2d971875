package sheet

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly/transform"
)

// cosets takes the first k positions to the others by additive transforms, in time n·log k and without a matrix.
type cosets[E lane.Symbol] struct {
	transforms *transform.Cosets[E]
	code       *code[E]
	unscaled   bool // all multipliers are 1
}

// findCosets returns nil unless the points allow it, and it beats the matrix.
func (c *code[E]) findCosets() *cosets[E] {
	k, checks := int64(c.K), int64(c.checks())
	if k*checks <= (k+max(k, checks))*int64(bits.Len(uint(k))) {
		return nil
	}
	if found := transform.NewCosets(c.codec.Field, c.codec.Points, c.K); found != nil {
		return &cosets[E]{transforms: found, code: c, unscaled: !c.hasMultipliers()}
	}
	return nil
}

func (c *cosets[E]) apply(w *lane.Work[E], dst, src [][]E) { c.applyInOrder(w, dst, src, lane.Native) }

// applyInOrder can take swapped symbols only if the code has no multipliers.
func (c *cosets[E]) applyInOrder(w *lane.Work[E], dst, src [][]E, order lane.ByteOrder) {
	defer w.Release(w.Mark())
	k, width := len(src), planarWidth(len(src[0]))
	coefficients := w.Take(k * width)
	c.transforms.Interpolate(coefficients, width, func(first int, rows []E) {
		for i := range len(rows) / width {
			c.load(w, rows[i*width:][:width], src[first+i], first+i, order)
		}
	})
	for done := 0; done < len(dst); done += k {
		wanted := dst[done:min(done+k, len(dst))]
		mark, values := w.Mark(), coefficients
		if done+k < len(dst) {
			values = w.Copy(coefficients)
		}
		c.transforms.Evaluate(values, width, 1+done/k, len(wanted), func(first int, rows []E) {
			for i := range min(len(rows)/width, len(wanted)-first) {
				c.store(w, wanted[first+i], rows[i*width:][:width], k+done+first+i, order)
			}
		})
		w.Release(mark)
	}
}

// planarWidth returns the length of a transform's rows for so many words.
func planarWidth(words int) int { return max(transform.MinWidth, 1<<bits.Len(uint(words-1))) }

// load sets a planar row to the values at a position.
func (c *cosets[E]) load(w *lane.Work[E], dst, src []E, position int, order lane.ByteOrder) {
	if multiplier := c.code.codec.Multiplier(position); multiplier != w.One {
		w.Scale(dst[:len(src)], src, w.Inv(multiplier))
		src = dst[:len(src)]
	}
	w.ToPlanar(dst, src, order)
}

// store undoes load.
func (c *cosets[E]) store(w *lane.Work[E], dst, src []E, position int, order lane.ByteOrder) {
	w.FromPlanar(dst, src, order)
	if multiplier := c.code.codec.Multiplier(position); multiplier != w.One {
		w.Scale(dst, dst, multiplier)
	}
}
