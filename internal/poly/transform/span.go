package transform

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A span is a subspace of GF(2^m) over GF(2), in echelon form. Each vector that is added carries a tag, and tags are
// summed whenever their vectors are. So if the vectors are the images of the tags under a linear map, reduce inverts
// that map.
type span[E lane.Symbol] struct {
	f         *lane.Field[E]
	dimension int
	rows      []E // rows[i] has the highest bit i, or is 0
	tags      []E // of the rows
}

// newSpan returns {0}.
func newSpan[E lane.Symbol](f *lane.Field[E]) *span[E] {
	return &span[E]{f: f, rows: make([]E, f.M), tags: make([]E, f.M)}
}

// highestBit returns the degree of an element other than 0.
func highestBit[E lane.Symbol](v E) int {
	if high := symbol.Limb(v, 1); high != 0 {
		return 63 + bits.Len64(high)
	}
	return bits.Len64(symbol.Low(v)) - 1
}

// reduce subtracts rows from v for as long as one has v's highest bit. It returns what is left, and the sum of those
// rows' tags.
func (s *span[E]) reduce(v E) (rest, tag E) {
	for !symbol.IsZero(v) && !symbol.IsZero(s.rows[highestBit(v)]) {
		top := highestBit(v)
		v = s.f.Add(v, s.rows[top])
		tag = s.f.Add(tag, s.tags[top])
	}
	return v, tag
}

func (s *span[E]) contains(v E) bool {
	rest, _ := s.reduce(v)
	return symbol.IsZero(rest)
}

// add puts v into the span, and reports whether it was not there yet.
func (s *span[E]) add(v, tag E) bool {
	rest, others := s.reduce(v)
	if symbol.IsZero(rest) {
		return false
	}
	top := highestBit(rest)
	s.rows[top], s.tags[top] = rest, s.f.Add(tag, others)
	s.dimension++
	return true
}

// independent drops each element that is a sum of earlier ones.
func independent[E lane.Symbol](f *lane.Field[E], elements []E) (basis []E) {
	s := newSpan(f)
	for _, x := range elements {
		if s.add(x, x) {
			basis = append(basis, x)
		}
	}
	return basis
}

// cantorBasis returns a basis of GF(2^m) that starts with 1, and in which β_i² + β_i = β_(i−1) for as long as that can
// be solved. That gives as many elements as the largest power of two that divides m. Up to there, the polynomials that
// vanish on its subspaces have their coefficients in GF(2). Powers of x complete the basis.
func cantorBasis[E lane.Symbol](f *lane.Field[E]) []E {
	images := newSpan(f)
	var monomials []E
	for bit := range f.M {
		x := symbol.Bit[E](bit)
		images.add(f.Add(f.Mul(x, x), x), x)
		monomials = append(monomials, x)
	}
	basis := []E{f.One}
	for {
		rest, solution := images.reduce(basis[len(basis)-1])
		if !symbol.IsZero(rest) {
			return independent(f, append(basis, monomials...))
		}
		basis = append(basis, solution)
	}
}
