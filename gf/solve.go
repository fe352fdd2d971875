package gf

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file is linear algebra. All of it leaves the matrix as it was, and refuses with grs.ErrLimit what needs more
// than 10^12 field operations or 1 GiB.

// ErrNoSolution marks equations that contradict each other.
var ErrNoSolution = errors.New("no solution")

// Solve returns one x with m·x = b, or an error that wraps [ErrNoSolution]. The unknowns that are free, taken from
// the last, are 0. It leaves m as it was.
func (m *Matrix) Solve(ctx context.Context, b []uint64) ([]uint64, error) {
	if m == nil || m.field == nil || len(b) != m.rows*m.field.Limbs() {
		return nil, fmt.Errorf("%w: the right side needs a symbol for each row of a matrix", ErrMismatch)
	}
	if err := m.field.set().Spec().Check(b); err != nil {
		return nil, err
	}
	reduced, pivots, err := m.echelon(ctx, b)
	if err != nil {
		return nil, err
	}
	if slices.Contains(pivots, m.length) {
		return nil, fmt.Errorf("%w: the right side is no combination of the columns", ErrNoSolution)
	}
	limbs := m.field.Limbs()
	x := make([]uint64, m.length*limbs)
	for row, column := range pivots {
		reduced.AppendCells(x[:column*limbs], row, m.length, m.length+1)
	}
	return x, nil
}

// Rank returns the number of independent rows.
func (m *Matrix) Rank(ctx context.Context) (int, error) {
	_, pivots, err := m.echelon(ctx, nil)
	return len(pivots), err
}

// Kernel returns a basis of the x with m·x = 0. It has a vector for each free unknown, in their order, which is 1
// there and 0 at the other free ones.
func (m *Matrix) Kernel(ctx context.Context) ([][]uint64, error) {
	reduced, pivots, err := m.echelon(ctx, nil)
	if err != nil {
		return nil, err
	}
	limbs, free := m.field.Limbs(), m.length-len(pivots)
	if err := limit.Check("the kernel", 0, 8*float64(free)*float64(m.length*limbs)); err != nil {
		return nil, err
	}
	basis := make([][]uint64, 0, free)
	for column := 0; column < m.length && ctx.Err() == nil; column++ {
		if _, isPivot := slices.BinarySearch(pivots, column); isPivot {
			continue
		}
		x := make([]uint64, m.length*limbs)
		for row, pivot := range pivots {
			reduced.AppendCells(x[:pivot*limbs], row, column, column+1)
		}
		x = m.field.negated(x)
		x[column*limbs] = 1
		basis = append(basis, x)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return basis, nil
}

// negated returns the opposite of each element, in the same memory.
func (f *Field) negated(elements []uint64) []uint64 {
	minusOne := symbol.AppendLimbs(nil, f.BigSub(nil, big.NewInt(1)), f.Limbs())
	row, result := f.set().NewRow(elements), f.set().NewMatrix([][]uint64{make([]uint64, len(elements))})
	result.Spread(minusOne, &row)
	return result.AppendCells(elements[:0], 0, 0, len(elements)/f.Limbs())
}

func (m *Matrix) echelon(ctx context.Context, side []uint64) (reduced lane.Matrix, pivots []int, err error) {
	if m == nil || m.field == nil {
		return nil, nil, limit.Unmade("matrix")
	}
	spec, cells := m.field.set().Spec(), float64(m.rows)*float64(m.length+1)
	work := spec.Weight() * cells * float64(min(m.rows, m.length)) / 2
	if err := limit.Check("the elimination", work, cells*float64(spec.Kind().LaneBytes())); err != nil {
		return nil, nil, err
	}
	reduced, pivots = m.cells.Echelon(ctx.Done(), side)
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	return reduced, pivots, nil
}
