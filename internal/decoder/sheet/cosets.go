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
}

// findCosets returns nil unless the points allow it, and it beats the matrix.
func (c *code[E]) findCosets() *cosets[E] {
	k, checks := int64(c.K), int64(c.checks())
	if k*checks <= (k+max(k, checks))*int64(bits.Len(uint(k))) {
		return nil
	}
	if found := transform.NewCosets(c.codec.Field, c.codec.Points, c.K); found != nil {
		return &cosets[E]{transforms: found, code: c}
	}
	return nil
}

func (c *cosets[E]) apply(w *lane.Work[E], dst, src [][]E) {
	defer w.Release(w.Mark())
	k, words := len(src), len(src[0])
	width := max(transform.MinWidth, 1<<bits.Len(uint(words-1)))
	coefficients := w.Take(k * width)
	for i, row := range src {
		c.scale(w, coefficients[i*width:][:words], row, i, w.Inv)
		clear(coefficients[i*width:][words:width])
	}
	c.transforms.Interpolate(coefficients, width)
	for first := 0; first < len(dst); first += k {
		rows := dst[first:min(first+k, len(dst))]
		mark, values := w.Mark(), coefficients
		if first+k < len(dst) {
			values = w.Copy(coefficients)
		}
		c.transforms.Evaluate(values, width, 1+first/k, len(rows))
		for i, row := range rows {
			c.scale(w, row, values[i*width:][:words], k+first+i, func(v E) E { return v })
		}
		w.Release(mark)
	}
}

// scale copies a row, times some function of its position's multiplier.
func (c *cosets[E]) scale(w *lane.Work[E], dst, src []E, position int, factor func(multiplier E) E) {
	if multiplier := c.code.codec.Multiplier(position); multiplier != w.One {
		w.Scale(dst, src, factor(multiplier))
		return
	}
	copy(dst, src)
}
