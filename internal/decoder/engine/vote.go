package engine

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
)

// vote solves k = 1: the solutions are the values that occur often enough.
type vote[E lane.Symbol] struct{ agreements int }

func (c *compiler[E]) Vote(node *plan.Node) { c.solvers[node] = vote[E]{agreements: node.T} }

func (v vote[E]) solve(j *job[E], y []E) int {
	mark := j.work.Mark()
	winners := j.tally.Popular(j.work.Take(len(y))[:0], j.work.Q, y, v.agreements)
	for i := 0; i < len(winners) && !j.stopped(); i++ {
		j.report(winners[i : i+1])
	}
	j.work.Release(mark)
	return len(y)
}
