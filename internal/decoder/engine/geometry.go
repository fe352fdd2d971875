package engine

import (
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A geometry is some points and their tables: those of a code, or those that a pattern of erasures leaves.
type geometry[E lane.Symbol] struct {
	codec    *codec.Geometry[E]
	points   []E
	model    *plan.Model
	inverses poly.Inverses[E]
}

func newGeometry[E lane.Symbol](g *codec.Geometry[E], model *plan.Model) *geometry[E] {
	return &geometry[E]{
		codec:    g,
		points:   g.Evaluator.Points,
		model:    model,
		inverses: poly.NewInverses(g.Evaluator.Points),
	}
}

func (g *geometry[E]) frame(w *lane.Work[E], k int) *poly.Frame[E] { return g.codec.Frame(w, k) }
