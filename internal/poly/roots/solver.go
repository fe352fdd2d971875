package roots

import (
	"context"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A Solver finds the roots in y for package factor, on flat lists of symbols in any field. It serves one goroutine.
type Solver interface {
	// YRoots returns, in any order, every f of k coefficients with Q(x, f(x)) = 0. Q is not zero, and has
	// at most the given (1, k−1)-degree.
	YRoots(ctx context.Context, q [][]uint64, k, degree int) [][]uint64
}

type solver[E lane.Symbol] struct {
	work   lane.Work[E]
	finder *Finder[E]
}

// NewSolver returns one for a field.
func NewSolver[E lane.Symbol](f *lane.Field[E]) Solver {
	return &solver[E]{work: lane.Work[E]{Field: f}, finder: NewFinder(f)}
}

func (s *solver[E]) YRoots(ctx context.Context, rows [][]uint64, k, degree int) (found [][]uint64) {
	w := &s.work
	w.Done = ctx.Done()
	defer w.Release(w.Mark())
	q := poly.NewBivariate(w, len(rows), degree+1)
	for j, row := range rows {
		w.Narrow(q.Row(j), row)
	}
	truncated := func(terms int) poly.Bivariate[E] { return q.Truncated(w, terms) }
	for candidate := range slices.Chunk(s.finder.Candidates(w, k, q.Rows*q.Rows, degree, truncated), k) {
		if q.VanishesOn(w, candidate) {
			found = append(found, w.Widen(nil, candidate))
		}
	}
	return found
}
