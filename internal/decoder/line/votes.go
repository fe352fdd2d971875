package line

import (
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/parallel"
)

// pinAll solves a problem by votes. A solution's pins are the last k positions at which it agrees, so there
// are C(n−t+k, k) sets of pins to try.
func (w *worker[E]) pinAll(p problem[E], node *plan.LineNode) {
	if p.k == 0 {
		w.vote(p)
		return
	}
	// The filter starts with narrow vectors, so a thread gets much more than a grain of it.
	const leastTask, tasks = 16 * parallel.Grain, 256
	work := node.Work * node.Share(p.n-p.t, p.k)
	shared := w.search.team != nil && p.k > 1 && work > max(leastTask, node.Work/tasks)
	if node.Quorum > 0 && !shared {
		w.filter.run(w, p, node.Quorum)
		return
	}
	w.divide(p, p.n-p.t+1, work, func(w *worker[E], p problem[E], ignored int) {
		w.pinAll(w.pin(p, p.n-1-ignored), node)
	})
}

// vote solves a problem with k = 0.
func (w *worker[E]) vote(p problem[E]) {
	common, owned := w.agreements(&p, p.u, p.v)
	if !owned {
		return
	}
	if common >= p.t {
		w.found.joint++
	}
	f := &w.work
	defer f.Release(f.Mark())
	for _, z := range w.popular(p, max(1, p.t-common)) {
		mark := f.Mark()
		var solution []E
		if p.g != nil {
			solution = w.at(p.g, p.h, z)
		}
		w.report(&p, z, solution, w.at(p.u, p.v, z))
		f.Release(mark)
		if f.Cancelled() {
			return
		}
	}
}

// popular returns, in the worker's memory, the scalars −u_j/v_j that at least so many positions of a problem give.
func (w *worker[E]) popular(p problem[E], least int) []E {
	f := &w.work
	numerators, denominators := f.Take(p.n)[:0], f.Take(p.n)[:0]
	for j, v := range p.v[:p.n] {
		if !symbol.IsZero(v) {
			numerators, denominators = append(numerators, p.u[j]), append(denominators, v)
		}
	}
	if len(numerators) < least {
		return nil
	}
	ratios := f.Take(len(numerators))
	f.Invert(ratios, denominators)
	f.Product(f.Padded(ratios), f.Padded(ratios), f.Padded(numerators))
	winners := w.tally.Popular(numerators[:0], f.Q, ratios, least)
	f.Scale(winners, winners, f.Neg(f.One))
	return winners
}
