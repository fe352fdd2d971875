package line

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/votes"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A Solver runs one plan on lines of one code. It is safe for concurrent use.
type Solver interface {
	// Solve returns the whole answer, or an error. The words have n symbols of the field each. Without
	// entries, the exceptions are only counted.
	Solve(ctx context.Context, u, v []uint64, entries bool) (*List, error)
}

type solver[E lane.Symbol] struct {
	codec   *codec.Code[E]
	plan    *plan.LinePlan
	tables  *tables[E]
	workers sync.Pool
}

// A worker is one goroutine's part in the search of a line.
type worker[E lane.Symbol] struct {
	work   lane.Work[E]
	solver *solver[E]
	search *search
	found  findings // that the search does not have yet

	tally     votes.Tally[E]
	filter    filter[E]
	basis     koetter.Basis[E]
	leads     leads
	locators  koetter.Locators[E]
	flat      []uint64
	wrong     []int
	positions positionSet
	known     knownSolutions
}

// New returns the solver for a code whose field is f.
func New[E lane.Symbol](f *lane.Field[E], code codec.AnyCode, p *plan.LinePlan) Solver {
	s := &solver[E]{codec: code.(*codec.Code[E]), plan: p}
	s.tables = newTables(s.codec, p)
	s.workers.New = func() any {
		return &worker[E]{work: lane.Work[E]{Field: f}, solver: s, positions: make(positionSet, (s.codec.N+63)/64)}
	}
	return s
}

func (s *solver[E]) Solve(ctx context.Context, u, v []uint64, entries bool) (*List, error) {
	search := newSearch(ctx, s.plan, s.codec.Field.Spec.Limbs(), entries)
	w, root := s.hire(search), s.plan.Root
	whole := problem[E]{u: w.values(u), v: w.values(v), n: root.N, k: root.K, t: root.T}
	if !s.plan.Shortcuts || !w.shortcut(whole, root) {
		w.solve(whole, root)
	}
	w.dismiss()
	return search.finish()
}

func (s *solver[E]) hire(search *search) *worker[E] {
	w := s.workers.Get().(*worker[E])
	w.search, w.work.Done = search, search.ctx.Done()
	return w
}

func (w *worker[E]) dismiss() {
	w.search.merge(&w.found)
	w.work.Release(0)
	w.known.clear()
	w.search, w.work.Done = nil, nil
	w.solver.workers.Put(w)
}

// values returns a word with its multipliers divided out, in the worker's memory.
func (w *worker[E]) values(symbols []uint64) []E {
	word := w.work.Take(w.solver.codec.N)
	w.work.Narrow(word, symbols)
	w.solver.codec.ToValues(word, 0)
	return word
}

// solve reports all solutions that belong to a problem, by the method of its node.
func (w *worker[E]) solve(p problem[E], node *plan.LineNode) {
	switch node.Method {
	case plan.LineSplit:
		w.divide(p, 2, node.Work, func(w *worker[E], p problem[E], task int) {
			if task == 0 {
				w.solve(p.prefix(p.n-1), node.Ignore)
			} else {
				w.solve(w.pin(p, p.n-1), node.Agree)
			}
		})
	case plan.LineVotes:
		w.pinAll(p, node)
	case plan.LineScalars:
		w.everyScalar(p, node)
	case plan.LineKeyEquation:
		if !w.keyEquation(p, node) {
			w.search.fail(errFaulty)
		}
	case plan.LineDeterminant:
		if !w.determinant(p, node) && !w.work.Cancelled() {
			w.solveInstead(p, node)
		}
	default:
		panic(fmt.Sprint("line: no solver for ", node.Method))
	}
}

// solveInstead takes another method where a determinant proves nothing, if the limits allow one.
func (w *worker[E]) solveInstead(p problem[E], failed *plan.LineNode) {
	node := w.solver.plan.Instead(failed)
	w.found.work += node.Work
	w.search.merge(&w.found)
	if !w.work.Cancelled() {
		w.solve(p, node)
	}
}

// divide runs so many tasks on a problem, and shares them among threads if their work in all is worth that.
// What a task takes from its worker's memory is given back after it.
func (w *worker[E]) divide(p problem[E], tasks int, work float64, run func(w *worker[E], p problem[E], task int)) {
	team := w.search.team
	if work < 2*parallel.Grain {
		team = nil
	}
	team.Divide(tasks, func(thread *parallel.Worker) {
		w, p := w, p
		if thread.Helper {
			w, p.pins = w.solver.hire(w.search), slices.Clone(p.pins)
			defer w.dismiss()
		}
		for mark := w.work.Mark(); !w.work.Cancelled() && thread.Next(); w.work.Release(mark) {
			run(w, p, thread.Task)
		}
	})
}
