package engine

import (
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// sudan is the [rootMethod] for Guruswami and Sudan's Q(x, y). The solutions are roots y = f(x) of any one low row.
type sudan[E lane.Symbol] struct{ node *plan.Node }

func (c *compiler[E]) Koetter(node *plan.Node) {
	c.solvers[node] = newInterpolation(c.work, c.geometry, node, sudan[E]{node: node})
}

// probe returns the gcd of the low rows Q(x₀, y).
func (s sudan[E]) probe(j *job[E], low, first int) []E {
	rows := s.node.Ell + 1
	common := poly.Trim(j.sweep.basis.Watched(0)[first:][:rows])
	for i := 1; i < low && len(common) != 1; i++ {
		common = poly.GCD(&j.work, common, j.sweep.basis.Watched(i)[first:][:rows])
	}
	return common
}

func (s sudan[E]) candidates(j *job[E], _ []E, _ plan.Stop, low []koetter.Row) []E {
	w, least := &j.work, low[0]
	truncated := func(terms int) poly.Bivariate[E] { return j.sweep.basis.Polynomial(w, least, terms) }
	return j.code.rootFinder(w).Candidates(w, s.node.K, s.node.S*(s.node.Ell+1), least.Degree, truncated)
}
