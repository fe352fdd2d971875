package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// split decides about the last position, (α, y). A solution f either does
// without it, or is y + (x−α)·g, where g has one coefficient fewer and needs
// one agreement fewer with the divided differences (y_i−y)/(α_i−α).
type split[E lane.Symbol] struct {
	geometry      *geometry[E]
	ignore, agree solver[E]
}

func (c *compiler[E]) Split(node *plan.Node) {
	c.solvers[node] = &split[E]{geometry: c.geometry, ignore: c.solver(node.Ignore), agree: c.solver(node.Agree)}
}

// A decision is one split on the way to the current problem.
type decision[E lane.Symbol] struct {
	alpha, value E
	agreed       bool
}

func (s *split[E]) solve(j *job[E], y []E) int {
	if j.stopped() {
		return len(y)
	}
	w, last, depth := &j.work, len(y)-1, len(j.path)
	j.path = append(j.path, decision[E]{alpha: s.geometry.points[last], value: y[last]})
	s.ignore.solve(j, y[:last])

	mark := w.Mark()
	differences := w.Take(last)
	padded := w.Padded(differences)
	w.AddConst(padded, w.Padded(y), w.Neg(y[last]))
	inverses := w.Mark()
	w.Product(padded, padded, w.Padded(s.geometry.inverseDifferences(w, last, last)))
	w.Release(inverses)
	j.path[depth].agreed = true
	s.agree.solve(j, differences)
	j.path = j.path[:depth]
	w.Release(mark)
	return len(y)
}

// lift turns a solution of the current problem into one of the first, in place.
// It drops a solution that agrees where the path ignored, since the other branch
// finds that one: so each is reported exactly once.
func (j *job[E]) lift(f []E) (_ []E, ok bool) {
	for i := len(j.path) - 1; i >= 0; i-- {
		if d := j.path[i]; d.agreed {
			f = poly.TimesLinear(j.work.Field, f, d.alpha, d.value)
		} else if j.work.Horner(f, d.alpha) == d.value {
			return nil, false
		}
	}
	return f, true
}
