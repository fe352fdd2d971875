package transform

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// MinWidth is the least number of words that a [Coset] takes at once.
const MinWidth = lane.PlanarUnit

// A Subspace of GF(2^m) is what the transforms on its cosets share. It is immutable.
type Subspace[E lane.Symbol] struct {
	basis  []E
	novel  *novelBasis[E]
	slopes []E // the derivatives of the W_i/W_i(β_i), which are constants
}

// NewSubspace returns the span of a basis.
func NewSubspace[E lane.Symbol](f *lane.Field[E], basis []E) *Subspace[E] {
	s := &Subspace[E]{basis: basis, novel: newNovelBasis(f, basis)}
	for i, beta := range basis {
		s.slopes = append(s.slopes, f.Mul(s.novel.vanishing[i][0], f.Inv(s.novel.at(i, beta))))
	}
	return s
}

// A Coset goes between the values of many polynomials on it, and their coefficients in the novel basis. The data is
// a planar row for each point, with a polynomial in each lane. So a transform is butterflies alone, and each
// butterfly is two rows. It is immutable.
type Coset[E lane.Symbol] struct {
	f        *lane.Field[E]
	subspace *Subspace[E]
	twiddles lane.Twiddles[E]
	height   E // the value here of W, the polynomial that vanishes on the subspace
}

// Coset returns that of a point. Row i is for that point plus the elements of the basis that the bits of i pick.
func (s *Subspace[E]) Coset(origin E) *Coset[E] {
	return &Coset[E]{
		f: s.novel.f, subspace: s,
		twiddles: s.novel.twiddles(s.basis, origin),
		height:   s.novel.at(len(s.basis), origin),
	}
}

// Coupling returns W′/W(β−α), which is the same for all β here and all α in another coset. If F
// has the values y there, then Σ y/(β−α) is so many times F(β).
func (c *Coset[E]) Coupling(other *Coset[E]) E {
	slope := c.subspace.novel.vanishing[len(c.subspace.basis)][0]
	return c.f.Mul(slope, c.f.Inv(c.f.Add(c.height, other.height)))
}

// AddDerivative adds to dst a multiple of the formal derivative of rows of coefficients.
// dst may be those, as each step reads rows that are still unchanged.
func (c *Coset[E]) AddDerivative(dst, rows []E, width int, factor E) {
	for i := 1; i < len(rows)/width; i++ {
		run := i & -i * width
		c.f.PlanarMulAdd(dst[i*width-run:][:run], rows[i*width:], c.f.Mul(factor, c.subspace.slopes[levels(i)]))
	}
}

// rowNetwork is the butterflies on one coset, for rows of a width that is a power of two, and at least MinWidth.
type rowNetwork[E lane.Symbol] struct {
	f        *lane.Field[E]
	width    int
	twiddles lane.Twiddles[E]
}

// network puts the twiddles in some memory. The levels inside a row have none.
func (c *Coset[E]) network(memory *[2 * maxLevels][]E, width int) rowNetwork[E] {
	return rowNetwork[E]{f: c.f, width: width, twiddles: append(memory[:levels(width)], c.twiddles...)}
}

// Interpolate turns rows of values into coefficients. It has load
// fill in those values, a few rows at a time, which are then still in the cache.
func (c *Coset[E]) Interpolate(rows []E, width int, load func(first int, rows []E)) {
	c.network(new([2 * maxLevels][]E), width).inverse(rows, 0, load)
}

// Evaluate turns coefficients into values, as far as the first count rows. It gives those to store,
// likewise, and perhaps a few more.
func (c *Coset[E]) Evaluate(rows []E, width, count int, store func(first int, rows []E)) {
	c.network(new([2 * maxLevels][]E), width).forward(rows, 0, count*width, store)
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
