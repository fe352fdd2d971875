package engine

import (
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// squaring is Guruswami and Sudan's decoder, where Q comes from the basis for the multiplicity s/2. A product of two of
// its rows has the multiplicity s, and [koetter.Squaring] finds a sum of such products whose degree is low enough.
type squaring[E lane.Symbol] struct {
	frame *poly.Frame[E]
	half  *koetter.Layout[E]
	node  *plan.Node
}

func (c *compiler[E]) Squaring(node *plan.Node) {
	c.solvers[node] = newSquaring(c.work, c.geometry, node)
}

func newSquaring[E lane.Symbol](w *lane.Work[E], g *geometry[E], node *plan.Node) *squaring[E] {
	frame, shape := g.frame(w, node.K), koetter.Shape{S: node.S / 2, Ell: node.Ell / 2}
	return &squaring[E]{frame: frame, half: koetter.NewLayout(w, frame, node.N, node.N, shape, nil), node: node}
}

func (s *squaring[E]) solve(j *job[E], y []E) int {
	w, node := &j.work, s.node
	defer w.Release(w.Mark())
	margin := node.S * (node.Ell + 1) // terms in x past the first k, which root finding nearly always makes do with
	first, ok := j.squaring.Solve(w, s.half, s.frame.Reduce(w, y), node.S*node.T, node.K+margin)
	if !ok {
		return 0
	}
	truncated := func(terms int) poly.Bivariate[E] {
		if terms > j.squaring.Degree {
			return j.squaring.Polynomial(w, terms)
		}
		return first // the k+margin terms, and not the whole vectors that are asked for: here each term is dear
	}
	j.reportReencoded(s.frame, y, node.Radius(),
		j.code.rootFinder(w).Candidates(w, node.K, margin, j.squaring.Degree, truncated))
	return len(y)
}
