package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// This file holds what the methods that seek the error locator share. docs/internals/locators.md has the mathematics.

// A locatorSpace is the two rows Ω·V + Λ·y that unique decoding ends with, the lesser first. Call their Λ's A and B.
// The error locator of each codeword at the distance e is a·A + b·B, for polynomials a and b without a common factor,
// of degrees at most e − degrees[0] and e − degrees[1].
type locatorSpace[E lane.Symbol] struct {
	unique *unique[E]
	y, z   []E // the word, and its re-encoded tail

	omegas, lambdas [2][]E
	values          [2][]E // of the lambdas, at the points
	degrees         [2]int // as numbers of errors; their sum is n−k+1
}

// newLocatorBasis returns the unique decoder that a node's locators come from.
func newLocatorBasis[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node) *unique[E] {
	return newUnique(w, g, &plan.Node{Stop: node.Stop, K: node.K})
}

// find fills the space, in the job's memory. It returns false if nothing is left to search. That is so where B's degree
// is past the radius: b is then 0, and find has reported the codeword of A, if there is one.
func (s *locatorSpace[E]) find(j *job[E], u *unique[E], y []E, radius int) bool {
	w, basis := &j.work, &j.sweep.basis
	s.unique, s.y, s.z = u, y, u.frame.Reduce(w, y)
	basis.Start(w, u.layout, s.z, 0)
	if !basis.Advance(w, len(y)) {
		return false
	}
	for i := range s.degrees {
		s.degrees[i], _ = u.errors(basis.Row(i), radius)
	}
	if s.degrees[1] > radius {
		if _, ok := u.errors(basis.Row(0), radius); ok {
			u.repair(j, y, s.z, basis.Row(0), nil, nil)
		}
		return false
	}
	for i := range s.values {
		s.omegas[i], s.lambdas[i] = u.polynomials(j, basis.Row(i))
		s.values[i] = w.Take(len(y))
		u.frame.Evaluate(w, s.values[i], 0, s.lambdas[i])
	}
	return !j.stopped()
}

// report reports the codeword of the locator a·A + b·B, if that is wrong at exactly the locator's roots. So only the
// constant multiples of this a and b report the same codeword.
func (s *locatorSpace[E]) report(j *job[E], a, b []E) (found bool) {
	w := &j.work
	defer w.Release(w.Mark())
	combine := func(rows [2][]E) []E {
		sum := w.Zeros(max(len(a)+len(rows[0]), len(b)+len(rows[1])))
		poly.AddProduct(w, sum, 0, a, rows[0])
		poly.AddProduct(w, sum, 0, b, rows[1])
		return poly.Trim(sum)
	}
	omega, lambda := combine(s.omegas), combine(s.lambdas)
	if len(omega) >= len(lambda) || w.Cancelled() {
		return false // the quotient would have more than k terms
	}
	codeword := s.unique.codeword(j, s.y, s.z, omega, lambda, nil)
	if codeword == nil || w.Distance(codeword, s.y) != len(lambda)-1 {
		return false
	}
	j.reportValues(s.unique.frame, codeword, nil)
	return true
}
