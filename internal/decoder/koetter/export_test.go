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
