package engine

import (
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/support/lazy"
)

// A geometry is some points and their tables: those of a code, or those that a pattern of erasures leaves.
type geometry[E lane.Symbol] struct {
	codec    *codec.Geometry[E]
	points   []E
	model    *plan.Model
	inverses []lazy.Value[*[]E] // at m: 1/(α_i−α_m), for i and m among the first points
}

func newGeometry[E lane.Symbol](g *codec.Geometry[E], model *plan.Model) *geometry[E] {
	return &geometry[E]{
		codec:    g,
		points:   g.Evaluator.Points,
		model:    model,
		inverses: make([]lazy.Value[*[]E], min(len(g.Evaluator.Points), plan.MaxCachedInverses)),
	}
}

func (g *geometry[E]) frame(w *lane.Work[E], k int) *poly.Frame[E] { return g.codec.Frame(w, k) }

// inverseDifferences returns 1/(α_i−α_m) for all i < count, with 0 at m: from the table, or in w's memory.
func (g *geometry[E]) inverseDifferences(w *lane.Work[E], m, count int) []E {
	tabled := len(g.inverses)
	if m >= tabled || count > tabled {
		return g.invertDifferences(w, w.Take(count), m)
	}
	row := g.inverses[m].Get(nil, func() *[]E { return new(g.invertDifferences(w, scratch.Make[E](tabled), m)) })
	return (*row)[:count]
}

func (g *geometry[E]) invertDifferences(w *lane.Work[E], dst []E, m int) []E {
	defer w.Release(w.Mark())
	differences := w.Take(len(dst))
	w.AddConst(differences, g.points, w.Neg(g.points[m]))
	w.Invert(dst, differences)
	return dst
}
