package engine

import (
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// wu is Wu's rational interpolation. The error locator a·A + b·B (see [locatorSpace]) vanishes where a/b = −B/A. So the
// fraction a/b takes the values −B(α)/A(α) at every error. That is a list decoding problem for a fraction of low
// degree, with as many agreements as there are errors: a/b is a root y of a Q(x, y) that vanishes to order s at all
// those points.
type wu[E lane.Symbol] struct {
	basis *unique[E]
	node  *plan.Node
}

// A fractionSearch is the state of that search on one word.
type fractionSearch[E lane.Symbol] struct {
	space  locatorSpace[E]
	points []koetter.Point[E]
	curve  koetter.Plain[E]
	pade   koetter.Pade[E]
	bounds [2]int // on the degrees of a and b
}

func (c *compiler[E]) Wu(node *plan.Node) {
	c.solvers[node] = wu[E]{basis: newLocatorBasis(c.work, c.geometry, node), node: node}
}

func (u wu[E]) solve(j *job[E], y []E) int {
	w, s := &j.work, &j.fractions
	defer w.Release(w.Mark())
	if !s.space.find(j, u.basis, y, u.node.Radius()) {
		return len(y)
	}
	for i, degree := range s.space.degrees {
		s.bounds[i] = u.node.Radius() - degree
	}
	if u.interpolate(j) {
		u.extract(j)
	}
	return len(y)
}

// interpolate finds Q. As a form in a and b, its term in y^i has the weight of a^i·b^(ℓ−i).
func (u wu[E]) interpolate(j *job[E]) bool {
	w, s := &j.work, &j.fractions
	a, b := s.space.values[0], s.space.values[1]
	ratios := w.Take(len(a))
	w.Invert(ratios, a)
	w.Product(ratios, ratios, b)
	w.Scale(ratios, ratios, w.Neg(w.One))
	s.points = s.points[:0]
	for i, x := range u.basis.frame.Points[:len(a)] {
		point := koetter.Point[E]{X: x, Y: ratios[i], Multiplicity: u.node.S, Infinite: symbol.IsZero(a[i])}
		s.points = append(s.points, point)
	}
	s.curve.Reset(s.bounds[0]-s.bounds[1]+1, u.node.Ell+1)
	return s.curve.Add(w, s.points)
}

// extract finds each a/b as a power series. Where b(0) is 0 it finds b/a instead, from Q reversed in y. Such a b
// divides Q's top coefficient, so most words need no second search.
func (u wu[E]) extract(j *job[E]) {
	w, s := &j.work, &j.fractions
	terms, top := s.bounds[0]+s.bounds[1]+1, u.node.Ell
	degree, margin := s.curve.Degree(0)+top*(terms-1), u.node.S*(top+1)
	var hasPole bool
	straight := j.code.rootFinder(w).Series(w, terms, margin, degree, func(terms int) poly.Bivariate[E] {
		q := s.curve.Truncated(w, 0, terms)
		hasPole = symbol.IsZero(q.Row(top)[0])
		return q
	})
	for ; len(straight) > 0 && !j.stopped(); straight = straight[terms:] {
		u.report(j, straight[:terms], 0)
	}
	if !hasPole || j.stopped() {
		return
	}
	turned := j.code.rootFinder(w).Series(w, terms, margin, degree, func(terms int) poly.Bivariate[E] {
		return s.curve.Truncated(w, 0, terms).Reversed(w)
	})
	for ; len(turned) > 0 && !j.stopped(); turned = turned[terms:] {
		if symbol.IsZero(turned[0]) {
			u.report(j, turned[:terms], 1)
		}
	}
}

// report finds a and b from the series of one over the other, by Padé's method. numerator is 0 for a/b, and 1 for b/a.
func (u wu[E]) report(j *job[E], series []E, numerator int) {
	w, s, denominator := &j.work, &j.fractions, 1-numerator
	defer w.Release(w.Mark())
	var factors [2][]E
	factors[numerator], factors[denominator] = s.pade.Fraction(w, series, s.bounds[numerator], s.bounds[denominator])
	if below := factors[denominator]; len(below) > 0 && !symbol.IsZero(below[0]) {
		s.space.report(j, factors[0], factors[1])
	}
}
