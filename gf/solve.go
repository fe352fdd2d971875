package gf

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file is linear algebra. All of it leaves the matrix as it was, and refuses with grs.ErrLimit what needs more
// than 10^12 field operations or 1 GiB.

// ErrNoSolution marks equations that contradict each other.
var ErrNoSolution = errors.New("no solution")

// Solve returns one x with m·x = b, or an error that wraps [ErrNoSolution]. The unknowns that are free, taken from
// the last, are 0. It leaves m as it was.
func (m *Matrix) Solve(ctx context.Context, b []uint64) ([]uint64, error) {
	x, err := m.AppendSolve(ctx, []uint64{}, b)
	if err != nil {
		return nil, err
	}
	return x, nil
}

// AppendSolve appends the result of [Matrix.Solve] to dst, which may be b[:0].
// Once warm, it allocates only if dst must grow. After an error, dst is as it was.
func (m *Matrix) AppendSolve(ctx context.Context, dst, b []uint64) ([]uint64, error) {
	if m == nil || m.field == nil || len(b) != m.rows*m.field.Limbs() {
		return dst, fmt.Errorf("%w: the right side needs a symbol for each row of a matrix", ErrMismatch)
	}
	if err := m.field.set().Spec().Check(b); err != nil {
		return dst, err
	}
	e, err := m.eliminate(ctx, b, lane.ReducedForm)
	if err != nil {
		return dst, err
	}
	defer echelons.Put(e)
	if e.IsPivot[m.length] {
		return dst, fmt.Errorf("%w: the right side is no combination of the columns", ErrNoSolution)
	}
	return m.appendUnknowns(dst, e, m.length), nil
}

// Rank returns the number of independent rows.
func (m *Matrix) Rank(ctx context.Context) (int, error) {
	e, err := m.eliminate(ctx, nil, lane.PivotsOnly)
	if err != nil {
		return 0, err
	}
	defer echelons.Put(e)
	return len(e.Pivots), nil
}

// Kernel returns a basis of the x with m·x = 0. It has a vector for each free unknown, in their order, which is 1
// there and 0 at the other free ones.
func (m *Matrix) Kernel(ctx context.Context) ([][]uint64, error) {
	e, err := m.eliminate(ctx, nil, lane.ReducedForm)
	if err != nil {
		return nil, err
	}
	defer echelons.Put(e)
	limbs, free := m.field.Limbs(), m.length-len(e.Pivots)
	if err := limit.Check("the kernel", 0, 8*float64(free)*float64(m.length*limbs)); err != nil {
		return nil, err
	}
	basis := make([][]uint64, 0, free)
	for column := 0; column < m.length && ctx.Err() == nil; column++ {
		if !e.IsPivot[column] {
			x := m.appendUnknowns(nil, e, column)
			x[column*limbs] = 1
			basis = append(basis, x)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return basis, nil
}

// appendUnknowns appends the x for which m·x cancels a column without a pivot, and whose free unknowns are 0.
func (m *Matrix) appendUnknowns(dst []uint64, e *lane.Echelon, column int) []uint64 {
	start, limbs := len(dst), m.field.Limbs()
	dst = append(dst, make([]uint64, m.length*limbs)...)
	for row, pivot := range e.Pivots {
		e.Negated.AppendCells(dst[:start+pivot*limbs], row, column, column+1)
	}
	return dst
}

var echelons = sync.Pool{New: func() any { return new(lane.Echelon) }}

// eliminate returns an Echelon, which the caller gives back to the pool.
func (m *Matrix) eliminate(ctx context.Context, side []uint64, reach lane.Reach) (*lane.Echelon, error) {
	if m == nil || m.field == nil {
		return nil, limit.Unmade("matrix")
	}
	spec, cells := m.field.set().Spec(), float64(m.rows)*float64(m.length+1)
	work := spec.Weight() * cells * float64(min(m.rows, m.length)) / 2
	if err := limit.Check("the elimination", work, cells*float64(spec.Kind().LaneBytes())); err != nil {
		return nil, err
	}
	e := echelons.Get().(*lane.Echelon)
	m.cells.Eliminate(ctx.Done(), e, side, reach)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return e, nil
}
