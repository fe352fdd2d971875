package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// NewStagedLayout is NewLayout with stages of so many points, or for 0 with one. Their matrices are cut at so many
// terms.
func NewStagedLayout[E lane.Symbol](
	w *lane.Work[E], frame *poly.Frame[E], shortest, n int, shape Shape, watches []Watch[E], points, terms int,
) *Layout[E] {
	cut := stagingOf(w.Field, shape, points, n)
	cut.terms = terms
	return newLayout(w, frame, shortest, n, shape, watches, cut)
}

// Again repeats the end of a Solve that multiplied, from too low an order. It takes the way of a structured word.
func (s *Squaring[E]) Again(w *lane.Work[E], bound, terms int) poly.Bivariate[E] {
	q, _ := s.combine(w, bound, terms, 1)
	return q
}
