package transform

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
)

// A span is a subspace of GF(2^m), in echelon form. Its zero value is {0}.
type span struct {
	dimension int
	rows      [32]uint64 // by the highest bit, or 0
	tags      [32]uint64 // summed as the rows are
}

// reduce takes rows off v while one has its highest bit, and returns the sum of their tags too.
func (s *span) reduce(v uint64) (rest, tag uint64) {
	for v != 0 && s.rows[bits.Len64(v)-1] != 0 {
		top := bits.Len64(v) - 1
		v ^= s.rows[top]
		tag ^= s.tags[top]
	}
	return v, tag
}

func (s *span) contains(v uint64) bool {
	rest, _ := s.reduce(v)
	return rest == 0
}

// add reports whether v is new.
func (s *span) add(v, tag uint64) bool {
	rest, others := s.reduce(v)
	if rest == 0 {
		return false
	}
	top := bits.Len64(rest) - 1
	s.rows[top], s.tags[top] = rest, tag^others
	s.dimension++
	return true
}

// independent drops each element that is a sum of earlier ones.
func independent[E lane.Symbol](elements []E) (basis []E) {
	var s span
	for _, x := range elements {
		if s.add(uint64(x), 0) {
			basis = append(basis, x)
		}
	}
	return basis
}

// cantorBasis returns a basis of GF(2^m) that starts with 1, and in which β_i² + β_i = β_(i−1) for as
// long as that can be solved: the largest power of two that divides m. So far, the polynomials
// that vanish on its subspaces have their coefficients in GF(2).
func cantorBasis[E lane.Symbol](f *lane.Field[E]) []E {
	var images span
	var monomials []E
	for bit := range f.M {
		x := E(1) << bit
		images.add(uint64(f.Mul(x, x)^x), uint64(x))
		monomials = append(monomials, x)
	}
	basis := []E{1}
	for {
		rest, solution := images.reduce(uint64(basis[len(basis)-1]))
		if rest != 0 {
			return independent(append(basis, monomials...))
		}
		basis = append(basis, E(solution))
	}
}
