package interp

import (
	"fmt"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/limit"
)

// A problem is all but the points.
type problem struct {
	field  *lane.AnyField
	k, ell int
	rows   int // of the basis: at most ell+1
}

func newProblem(field *gf.Field, k, ell int) (problem, error) {
	if err := lane.Check(field); err != nil {
		return problem{}, err
	}
	switch {
	case k < 1 || ell < 0:
		return problem{}, fmt.Errorf("%w: interpolation needs k ≥ 1 and ell ≥ 0, and k = %d, ell = %d",
			ErrParameter, k, ell)
	case k > limit.MaxLength || ell >= koetter.MaxRows:
		return problem{}, fmt.Errorf("%w: k = %d or ell = %d is past its limit, of %d or %d",
			ErrLimit, k, ell, limit.MaxLength, koetter.MaxRows-1)
	}
	return problem{field: lane.Of(field), k: k, ell: ell, rows: ell + 1}, nil
}

// count checks points, and returns the number of their constraints on a Q of y-degree ell.
func (p problem) count(points *flatPoints) (constraints float64, err error) {
	field, seen := p.field.Spec(), newPointSet(points, 2*points.Limbs, len(points.Multiplicities))
	for i, multiplicity := range points.Multiplicities {
		earlier := seen.add(i)
		switch x, y := points.At(i); {
		case !field.Holds(x) || !field.Holds(y):
			return 0, fmt.Errorf("%w: point %d is %s, and the field has 0..%d",
				gf.ErrSymbol, i, points.describe(i), field.BigMost())
		case multiplicity < 0:
			return 0, fmt.Errorf("%w: point %d has the negative multiplicity %d", ErrParameter, i, multiplicity)
		case earlier >= 0:
			return 0, fmt.Errorf("%w: points %d and %d are both %s", ErrParameter, earlier+1, i+1, points.describe(i))
		}
		constraints += p.constraintsOf(multiplicity)
	}
	return constraints, nil
}

// constraintsOf counts the Hasse derivatives of an order below the multiplicity, and of at most ell in y.
func (p problem) constraintsOf(multiplicity int) float64 {
	orders := float64(min(multiplicity, p.ell+1))
	return orders*float64(multiplicity) - orders*(orders-1)/2
}

// eliminationWork counts the products of Kötter's algorithm.
func eliminationWork(constraints, rows float64) float64 {
	const stepColumns = 128 // the fixed cost of a step, as that of so many more columns
	return constraints * (constraints + stepColumns) * (rows + 1) / 2
}

func (p problem) checkLimits(constraints float64) error {
	rows, laneBytes := float64(p.rows), float64(p.field.Spec().Kind().LaneBytes())
	work := p.field.Spec().Weight() * eliminationWork(constraints, rows)
	bytes := (constraints+128)*((3*rows+24)*laneBytes+12) + float64(p.ell+1)*(32+max(8, laneBytes)*constraints)
	return limit.Check(fmt.Sprintf("interpolation with %.0f constraints and ell = %d", constraints, p.ell), work, bytes)
}
