package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/support/parallel"
)

// split parts the problem (n, k, t) in two, by its last position (α, y). A solution f either has its t agreements
// without that position, and solves (n−1, k, t). Or it agrees there, and then
//
//	f = y + (x−α)·g,
//
// where g solves (n−1, k−1, t−1) on the divided differences (y_i−y)/(α_i−α).
type split[E lane.Symbol] struct {
	geometry *geometry[E]
	node     *plan.Node
	children [2]solver[E]
}

// The children of a split.
const (
	ignores = iota
	agrees
)

func (c *compiler[E]) Split(node *plan.Node) {
	children := [2]solver[E]{ignores: c.solver(node.Ignore), agrees: c.solver(node.Agree)}
	c.solvers[node] = &split[E]{geometry: c.geometry, node: node, children: children}
}

// A decision is one split on the way from the step's problem to the current one.
type decision[E lane.Symbol] struct {
	alpha, value E
	agreed       bool
}

func (s *split[E]) solve(j *job[E], y []E) int {
	switch {
	case j.stopped():
	case j.divides(s.node.Work):
		s.divide(j, y)
	default:
		s.solveChildren(j, y, 0, len(s.children))
	}
	return len(y)
}

// solveChildren solves the problems of a range of the children.
func (s *split[E]) solveChildren(j *job[E], y []E, from, to int) {
	mark, depth := j.work.Mark(), len(j.path)
	for child := from; child < to; child++ {
		s.children[child].solve(j, s.enter(j, y, child))
		j.path = j.path[:depth]
	}
	j.work.Release(mark)
}

// enter adds a decision to the job's path, and returns the values of that child's problem, in the job's memory.
func (s *split[E]) enter(j *job[E], y []E, child int) []E {
	w, last := &j.work, len(y)-1
	j.path = append(j.path, decision[E]{alpha: s.geometry.points[last], value: y[last], agreed: child == agrees})
	if child == ignores {
		return y[:last]
	}
	differences := w.Take(last)
	padded, mark := w.Padded(differences), w.Mark()
	w.AddConst(padded, w.Padded(y), w.Neg(y[last]))
	w.Product(padded, padded, w.Padded(s.geometry.inverses.Row(w, last, last)))
	w.Release(mark)
	return differences
}

// divide is solve on the idle threads too. A task is a subtree, and computes its values anew from y.
func (s *split[E]) divide(j *job[E], y []E) {
	tasks := cutSplits(s.node)
	j.divide(len(tasks), func(fork *job[E], task int) {
		at, values := s, y
		for _, child := range tasks[task].Path {
			values = at.enter(fork, values, child)
			at = at.children[child].(*split[E])
		}
		at.solveChildren(fork, values, tasks[task].From, tasks[task].To)
	})
}

// cutSplits cuts a tree of splits into tasks, by the planner's count of their work.
func cutSplits(root *plan.Node) []parallel.Branches {
	return parallel.CutTree(func(path []int) []float64 {
		node := root
		for _, child := range path {
			node = [...]*plan.Node{ignores: node.Ignore, agrees: node.Agree}[child]
		}
		if node.Method != plan.Split {
			return nil
		}
		return []float64{ignores: node.Ignore.Work, agrees: node.Agree.Work}
	})
}

// lift turns a solution of the current problem into one of the step's, in place. It drops a solution that agrees at a
// position which the path ignored, since the other child finds that one. So each is reported exactly once.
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
