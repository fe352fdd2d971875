package koetter

import (
	"context"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// An Interpolator is a [Plain] for callers that know no lane: its symbols are limbs. It serves one goroutine.
type Interpolator interface {
	// Reset starts again, with no points, for polynomials of a y-degree below rows.
	Reset(k, rows int)
	// Add takes in two lists of points, each in falling order of multiplicity. If it is cancelled, it returns false
	// and has taken none.
	//
	// The head is re-encoded, and may be empty. Otherwise it has up to k points with different X and positive
	// multiplicities, and the Interpolator must have had no constraint yet.
	Add(ctx context.Context, head, others []LimbPoint) bool
	// Least returns the least polynomial, in ell+1 rows of one length.
	Least(ctx context.Context, ell int) [][]uint64
	// Steps returns the number of steps that Kötter's algorithm has taken.
	Steps() int
	// Clone returns an independent Interpolator, in the state after an Add that ended with so many Steps.
	Clone(steps int) Interpolator
}

// A LimbPoint is a [Point] whose coordinates are in limbs.
type LimbPoint struct {
	X, Y         []uint64
	Multiplicity int
}

type interpolator[E lane.Symbol] struct {
	work   lane.Work[E]
	basis  Plain[E]
	points []Point[E] // scratch
}

// NewInterpolator returns an Interpolator that is still to be Reset.
func NewInterpolator[E lane.Symbol](f *lane.Field[E]) Interpolator {
	return &interpolator[E]{work: lane.Work[E]{Field: f}}
}

func (in *interpolator[E]) Reset(k, rows int) { in.basis.Reset(k, rows) }

func (in *interpolator[E]) Add(ctx context.Context, head, others []LimbPoint) bool {
	w := &in.work
	w.Done = ctx.Done()
	if len(head) == 0 {
		return in.basis.Add(w, in.narrow(others))
	}
	in.basis.reencode(w, in.narrow(head))
	if !w.Cancelled() && in.basis.Add(w, in.narrow(others)) {
		return true
	}
	in.Reset(in.basis.weight+1, len(in.basis.steps.leads))
	return false
}

func (in *interpolator[E]) narrow(points []LimbPoint) []Point[E] {
	in.points = in.points[:0]
	for _, point := range points {
		x, y := in.work.FromLimbs(point.X), in.work.FromLimbs(point.Y)
		in.points = append(in.points, Point[E]{X: x, Y: y, Multiplicity: point.Multiplicity})
	}
	return in.points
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

func (in *interpolator[E]) Steps() int { return len(in.basis.steps.pivots) }

func (in *interpolator[E]) Clone(steps int) Interpolator {
	clone := &interpolator[E]{work: lane.Work[E]{Field: in.work.Field}}
	clone.basis.weight, clone.basis.reencoding = in.basis.weight, in.basis.reencoding
	clone.basis.steps.copyFirst(&in.basis.steps, steps)
	return clone
}
