package koetter

import (
	"context"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// An Interpolator is a [Plain] in any lane, on flat lists. It serves one goroutine.
type Interpolator interface {
	// Reset starts again, with no points.
	Reset(k, rows int)
	// Add takes in points: each X and then its Y. If it is cancelled, it returns false and has taken none.
	Add(ctx context.Context, coordinates []uint64, multiplicities []int) bool
	// Least returns the least polynomial, in ell+1 rows of one length.
	Least(ctx context.Context, ell int) [][]uint64
}

type interpolator[E lane.Symbol] struct {
	work   lane.Work[E]
	basis  Plain[E]
	points []Point[E]
}

// NewInterpolator returns one that is still to be Reset.
func NewInterpolator[E lane.Symbol](f *lane.Field[E]) Interpolator {
	return &interpolator[E]{work: lane.Work[E]{Field: f}}
}

func (in *interpolator[E]) Reset(k, rows int) { in.basis.Reset(k, rows) }

func (in *interpolator[E]) Add(ctx context.Context, coordinates []uint64, multiplicities []int) bool {
	w := &in.work
	w.Done = ctx.Done()
	limbs := w.Spec.Limbs()
	in.points = in.points[:0]
	for i, multiplicity := range multiplicities {
		both := coordinates[2*i*limbs:][:2*limbs]
		x, y := w.FromLimbs(both[:limbs]), w.FromLimbs(both[limbs:])
		in.points = append(in.points, Point[E]{X: x, Y: y, Multiplicity: multiplicity})
	}
	return in.basis.Add(w, in.points)
}

func (in *interpolator[E]) Least(ctx context.Context, ell int) [][]uint64 {
	w := &in.work
	w.Done = ctx.Done()
	defer w.Release(w.Mark())
	q, width := in.basis.Least(w), 1
	for j := range q.Rows {
		width = max(width, len(poly.Trim(q.Row(j))))
	}
	pitch := width * w.Spec.Limbs()
	rows, cells := make([][]uint64, ell+1), make([]uint64, (ell+1)*pitch)
	for j := range rows {
		rows[j] = cells[j*pitch:][:pitch:pitch]
		if j < q.Rows {
			w.Widen(rows[j][:0], q.Row(j)[:width])
		}
	}
	return rows
}
