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
		return problem{}, fmt.Errorf("%w: interpolation needs k ≥ 1 and ell ≥ 0, and k = %d, ell = %d", ErrParameter, k, ell)
	case k > limit.MaxLength || ell >= koetter.MaxRows:
		return problem{}, fmt.Errorf("%w: k = %d or ell = %d is past its limit, of %d or %d", ErrLimit, k, ell, limit.MaxLength, koetter.MaxRows-1)
	}
	return problem{field: lane.Of(field), k: k, ell: ell, rows: ell + 1}, nil
}

// count checks points, and returns the number of their constraints on a Q of y-degree ell.
func (p problem) count(points []Point) (constraints float64, err error) {
	seen := make(map[[2]uint64]int, len(points))
	for i, point := range points {
		place := [2]uint64{point.X, point.Y}
		earlier, repeated := seen[place]
		switch {
		case max(point.X, point.Y) >= p.field.Order():
			return 0, fmt.Errorf("%w: point %d is (%d, %d), and the field has 0..%d", gf.ErrSymbol, i+1, point.X, point.Y, p.field.Order()-1)
		case point.Multiplicity < 0:
			return 0, fmt.Errorf("%w: point %d has the negative multiplicity %d", ErrParameter, i+1, point.Multiplicity)
		case repeated:
			return 0, fmt.Errorf("%w: points %d and %d are both (%d, %d)", ErrParameter, earlier+1, i+1, point.X, point.Y)
		}
		seen[place] = i
		orders := float64(min(point.Multiplicity, p.ell+1))
		constraints += orders*float64(point.Multiplicity) - orders*(orders-1)/2
	}
	return constraints, nil
}

func (p problem) checkLimits(constraints float64) error {
	rows, laneBytes := float64(p.rows), float64(p.field.Spec().Kind().LaneBytes())
	work := constraints * (constraints + 128) * (rows + 1) / 2
	bytes := (constraints+128)*((3*rows+24)*laneBytes+12) + float64(p.ell+1)*(32+8*constraints)
	return limit.Check(fmt.Sprintf("interpolation with %.0f constraints and ell = %d", constraints, p.ell), work, bytes)
}
