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
	// Add takes in the points that two lists of indices name, each in falling order of multiplicity. If it is
	// cancelled, it returns false and has taken none.
	//
	// The head is re-encoded, and may be empty. Otherwise it has up to k points with different X and positive
	// multiplicities, and the Interpolator must have had no constraint yet.
	Add(ctx context.Context, points LimbPoints, head, others []int) bool
	// Least returns the least polynomial, in ell+1 rows of one length.
	Least(ctx context.Context, ell int) [][]uint64
	// Steps returns the number of steps that Kötter's algorithm has taken.
	Steps() int
	// Clone returns an independent Interpolator, in the state after an Add that ended with so many Steps.
	Clone(steps int) Interpolator
}

// LimbPoints is a list of points whose coordinates are in limbs.
type LimbPoints struct {
	Limbs          int      // in a coordinate
	Coordinates    []uint64 // each X, and then its Y
	Multiplicities []int
}

// At returns the coordinates of a point.
func (p *LimbPoints) At(i int) (x, y []uint64) {
	both := p.Coordinates[2*i*p.Limbs:]
	return both[:p.Limbs], both[p.Limbs:][:p.Limbs]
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

func (in *interpolator[E]) Add(ctx context.Context, points LimbPoints, head, others []int) bool {
	w := &in.work
	w.Done = ctx.Done()
	if len(head) == 0 {
		return in.basis.Add(w, in.narrow(points, others))
	}
	in.basis.reencode(w, in.narrow(points, head))
	if !w.Cancelled() && in.basis.Add(w, in.narrow(points, others)) {
		return true
	}
	in.Reset(in.basis.weight+1, len(in.basis.steps.leads))
	return false
}

// narrow returns some of the points, in the field's lane. They last until the next call.
func (in *interpolator[E]) narrow(points LimbPoints, indices []int) []Point[E] {
	w := &in.work
	in.points = in.points[:0]
	for _, i := range indices {
		x, y := points.At(i)
		point := Point[E]{X: w.FromLimbs(x), Y: w.FromLimbs(y), Multiplicity: points.Multiplicities[i]}
		in.points = append(in.points, point)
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
