package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// This file lets tests reach the paths that only large or rare problems take. In a _test file it would have Go compile
// package instance a second time. No program names these functions, so none is compiled for any lane.

// NewStagedLayout is [NewLayout] with stages of so many points, or for 0 with a single stage. A stage's matrix is
// applied in parts of at most so many terms.
func NewStagedLayout[E lane.Symbol](
	w *lane.Work[E], frame *poly.Frame[E], shortest, n int, shape Shape, watches []Watch[E], points, terms int,
) *Layout[E] {
	cut := stagingOf(w.Field, shape, points, n)
	cut.terms = terms
	return newLayout(w, frame, shortest, n, shape, watches, cut)
}

// SolveAgain repeats the end of a [Squaring.Solve] that multiplied rows, but starts by cancelling too few terms. So it
// goes the way that a structured word does.
func SolveAgain[E lane.Symbol](s *Squaring[E], w *lane.Work[E], bound, terms int) poly.Bivariate[E] {
	q, _ := s.combine(w, bound, terms, 1)
	return q
}
