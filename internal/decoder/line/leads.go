package line

import (
	"cmp"
	"slices"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
)

// leads are the leading monomials of the rows of an interpolation's basis, the least first. The monomials that
// none of them divides are the footprint: one for each constraint, and the columns of [koetter.Basis.Minor].
//
// All but a few words of a line have the same leads, the generic ones.
type leads []koetter.Row

// compare orders the leads of two words of a line. The generic ones are the greatest, because a set of columns
// that is independent at one z is independent for a variable z.
func (l leads) compare(other leads) int {
	return slices.CompareFunc(l, other, func(a, b koetter.Row) int {
		return cmp.Or(cmp.Compare(a.Degree, b.Degree), cmp.Compare(a.Lead, b.Lead))
	})
}

// mostSolutions bounds the list of any word that has these leads. A row of degree below s·t is a multiple of y − f
// for each f in the list, so its leading monomial has at least that power of y.
func (l leads) mostSolutions(node *plan.LineNode) int {
	most := len(l) + node.N
	for _, row := range l {
		if row.Degree < node.S*node.T {
			most = min(most, row.Lead)
		}
	}
	return most
}

// locatorDegree returns the degree of Λ, if the least row is Λ·y − N and may stand for a solution. Otherwise it is 0.
func (l leads) locatorDegree(node *plan.LineNode) int {
	if node.Shape != plan.Rational || l.mostSolutions(node) != 1 || l[0].Degree-(node.K-1) > node.Radius() {
		return 0
	}
	return l[0].Degree - (node.K - 1)
}

// minorDegree bounds the degree in z of the footprint's minor. In the column of x^i·y^j, a constraint of the
// order b in y has a degree of at most j−b.
func (l leads) minorDegree(node *plan.LineNode) int {
	degree := 0
	for _, row := range l {
		degree += row.Lead * (row.Degree - row.Lead*(node.K-1))
	}
	for b := range node.S {
		degree -= node.N * b * (node.S - b)
	}
	return degree
}

// samples returns how many words must have these leads to prove them generic. That is enough to
// interpolate their minor too.
func (l leads) samples(node *plan.LineNode) int { return l.minorDegree(node) + node.Ell + 1 }
