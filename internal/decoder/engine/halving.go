package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// halving is Guruswami and Sudan's decoder in quasi-linear time. With s = ℓ = 1 it is Gao's unique decoder.
type halving[E lane.Symbol] struct {
	points *poly.Evaluator[E]
	node   *plan.Node
}

func newHalving[E lane.Symbol](g *geometry[E], node *plan.Node) *halving[E] {
	if node.N < len(g.Points) {
		return &halving[E]{points: poly.NewEvaluator(g.Points[:node.N]), node: node}
	}
	return &halving[E]{points: g.Evaluator, node: node}
}

func (h *halving[E]) solve(j *job[E], y []E) int {
	h.correct(j, y, len(y)-h.node.T, nil)
	return len(y)
}

func (h *halving[E]) correct(j *job[E], y []E, radius int, erased []int) {
	w, k := &j.Work, h.node.K
	defer w.Release(w.Mark())
	g, r := h.points.Vanishing(w), w.Take(len(y))
	h.points.Interpolate(w, r, y)
	if len(erased) > 0 {
		g = poly.Divide(w, w.Copy(g), locator(w, h.points.Points, erased))
		poly.Divide(w, r, g)
		r = r[:len(g)-1]
	}
	found := r[:k]
	// A codeword leaves no room for another within half the distance.
	if len(poly.Trim(r)) > k || h.node.Ell > 1 {
		j.halving.Solve(w, g, r, k, h.node.S, h.node.Ell)
		found = j.code.rootFinder(w).Candidates(w, k, h.node.S*(h.node.Ell+1), j.halving.Degree, func(terms int) poly.Bivariate[E] { return j.halving.Polynomial(w, terms) })
	}
	values := w.Take(len(y))
	for ; len(found) > 0 && !j.stopped(); found = found[k:] {
		h.points.Evaluate(w, values, 0, found[:k])
		if j.distance(values, y, erased) <= radius {
			j.reportValues(nil, values, found[:k])
		}
	}
}
