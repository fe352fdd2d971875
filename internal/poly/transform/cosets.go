package transform

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// MinWidth is the least number of words that [Cosets] takes at once.
const MinWidth = lane.PlanarUnit

// Cosets goes from the values of many polynomials on one coset of a subspace of GF(2^m) to those on others.
// The data is a planar row for each point, with a polynomial in each lane. In between it stays in the novel basis,
// so a transform is butterflies alone, and each butterfly is two rows. It is immutable.
type Cosets[E lane.Symbol] struct {
	f        *lane.Field[E]
	twiddles []lane.Twiddles[E] // for each coset
	slopes   []E                // the derivatives of the W_i/W_i(β_i), which are constants
}

// NewCosets returns nil unless k is a power of two, and each k points in turn are a coset of one subspace, in the
// order of one basis. The last may be cut short. The points 0, 1, 2, … are such.
func NewCosets[E lane.Symbol](f *lane.Field[E], points []E, k int) *Cosets[E] {
	if f.P != 2 || maxGrid(f) == 0 || k < 2 || k&(k-1) != 0 {
		return nil
	}
	var basis []E
	for i := 1; i < k; i *= 2 {
		basis = append(basis, f.Add(points[i], points[0]))
	}
	for i, x := range points {
		if within := i % k; within > 0 && x != f.Add(points[i&(i-1)], basis[levels(within)]) {
			return nil
		}
	}
	c, novel := &Cosets[E]{f: f}, newNovelBasis(f, basis)
	for first := 0; first < len(points); first += k {
		c.twiddles = append(c.twiddles, novel.twiddles(basis, points[first]))
	}
	for i, beta := range basis {
		c.slopes = append(c.slopes, f.Mul(novel.vanishing[i][0], f.Inv(novel.at(i, beta))))
	}
	return c
}

// AddDerivative adds to k rows of coefficients their formal derivative. Each step reads rows that are still unchanged.
func (c *Cosets[E]) AddDerivative(rows []E, width int) {
	for i := 1; i < len(rows)/width; i++ {
		run := i & -i * width
		c.f.PlanarMulAdd(rows[i*width-run:][:run], rows[i*width:], c.slopes[levels(i)])
	}
}

// rowNetwork is the butterflies on one coset, for rows of a width that is a power of two, and at least MinWidth.
type rowNetwork[E lane.Symbol] struct {
	f        *lane.Field[E]
	width    int
	twiddles lane.Twiddles[E]
}

// network puts the twiddles in some memory. The levels inside a row have none.
func (c *Cosets[E]) network(memory *[2 * maxLevels][]E, width, coset int) rowNetwork[E] {
	return rowNetwork[E]{f: c.f, width: width, twiddles: append(memory[:levels(width)], c.twiddles[coset]...)}
}

// Interpolate turns k rows of values on the first coset into coefficients. It has load
// fill in those values, a few rows at a time, which are then still in the cache.
func (c *Cosets[E]) Interpolate(rows []E, width int, load func(first int, rows []E)) {
	c.network(new([2 * maxLevels][]E), width, 0).inverse(rows, 0, load)
}

// Evaluate turns those into values on another coset, as far as the first count rows. It gives those to store,
// likewise, and perhaps a few more.
func (c *Cosets[E]) Evaluate(rows []E, width, coset, count int, store func(first int, rows []E)) {
	c.network(new([2 * maxLevels][]E), width, coset).forward(rows, 0, count*width, store)
}

// cached reports whether a part goes through all its levels at once.
func (n rowNetwork[E]) cached(data []E) bool {
	return len(data) <= 4*n.width || len(data)*scratch.Size[E]() <= cacheBytes
}

// forward takes two levels in a pass, and leaves the parts from end on half done.
func (n rowNetwork[E]) forward(data []E, offset, end int, store func(first int, rows []E)) {
	if offset >= end {
		return
	}
	if !n.cached(data) {
		n.f.PlanarLevels(lane.Forward, data, len(data), offset, n.twiddles)
		for at, quarter := 0, len(data)/4; at < len(data); at += quarter {
			n.forward(data[at:][:quarter], offset+at, end, store)
		}
		return
	}
	size := len(data)
	for ; size >= 4*n.width; size /= 4 {
		n.f.PlanarLevels(lane.Forward, data, size, offset, n.twiddles)
	}
	if size > n.width {
		n.f.PlanarLevel(lane.Forward, data, size, offset, n.twiddles)
	}
	store(offset/n.width, data)
}

func (n rowNetwork[E]) inverse(data []E, offset int, load func(first int, rows []E)) {
	if !n.cached(data) {
		for at, quarter := 0, len(data)/4; at < len(data); at += quarter {
			n.inverse(data[at:][:quarter], offset+at, load)
		}
		n.f.PlanarLevels(lane.Inverse, data, len(data), offset, n.twiddles)
		return
	}
	load(offset/n.width, data)
	size := n.width
	if levels(len(data)/n.width)%2 == 1 {
		size *= 2
		n.f.PlanarLevel(lane.Inverse, data, size, offset, n.twiddles)
	}
	for size *= 4; size <= len(data); size *= 4 {
		n.f.PlanarLevels(lane.Inverse, data, size, offset, n.twiddles)
	}
}
