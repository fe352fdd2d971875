// Package interp finds the least polynomial Q(x,y) that vanishes at given points, each to its own
// multiplicity, by Kötter's algorithm. With package factor, that is all that a Guruswami–Sudan,
// Kötter–Vardy, Wu or Chase decoder needs. It runs on the same code and kernels as package decode.
//
// A polynomial is a [][]uint64 in which q[j][i] is the coefficient of x^i·y^j. Monomials are
// ordered by i + (k−1)·j, and then by j. A result has ell+1 rows of one length, and its leading
// coefficient is 1, which makes it unique. Above 64 bits each coefficient takes [gf.Field.Limbs] entries of its row.
//
// A point of multiplicity m is m(m+1)/2 constraints, and c constraints take about c²·(ell+2)/2 field
// operations. Past 10^12 of those, or past 1 GiB of memory, a call is refused with [ErrLimit].
//
// Where it pays, the package re-encodes: the constraints at k points of the highest multiplicities then cost next
// to nothing. The answer is the same, so a caller need not re-encode.
package interp

import (
	"context"
	"math"
	"math/big"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
)

// The errors of this package wrap one of these, which are package grs's too, or [gf.ErrSymbol].
var (
	ErrParameter = limit.ErrParameter // an argument is not valid
	ErrLimit     = limit.ErrLimit     // the task is valid, but past a limit
)

// A Point is a place where Q must vanish. Several points may share an X, but not both X and Y.
// A multiplicity of 0 asks for nothing.
type Point struct {
	X, Y         uint64
	Multiplicity int
}

// Least returns the least non-zero Q of y-degree at most ell with these multiplicities.
func Least(ctx context.Context, field *gf.Field, k, ell int, points []Point) ([][]uint64, error) {
	p, err := newProblem(field, k, ell)
	if err != nil {
		return nil, err
	}
	return p.least(ctx, p.flatten(points))
}

// A BigPoint is a [Point] whose coordinates may be past 64 bits.
type BigPoint struct {
	X, Y         *big.Int
	Multiplicity int
}

// LeastBig is [Least] for such points.
func LeastBig(ctx context.Context, field *gf.Field, k, ell int, points []BigPoint) ([][]uint64, error) {
	p, err := newProblem(field, k, ell)
	if err != nil {
		return nil, err
	}
	flat, err := p.flattenBig(points)
	if err != nil {
		return nil, err
	}
	return p.least(ctx, flat)
}

func (p problem) least(ctx context.Context, points *flatPoints) ([][]uint64, error) {
	constraints, err := p.count(points)
	if err != nil {
		return nil, err
	}
	// Q is among the first constraints+1 monomials, so higher powers of y need no row.
	highest := constraints
	if p.k > 1 {
		highest = math.Sqrt(2 * constraints / float64(p.k-1))
	}
	p.rows = int(min(float64(p.ell), highest)) + 1
	if err := p.checkLimits(constraints); err != nil {
		return nil, err
	}
	pooled := interpolators.Get(p.field, instance.Of(p.field).NewInterpolator)
	defer interpolators.Put(pooled)
	pooled.Value.Reset(p.k, p.rows)
	head, others := p.splitHead(points, constraints)
	if !pooled.Value.Add(ctx, points.LimbPoints, head, others) {
		return nil, ctx.Err()
	}
	return leastOf(ctx, pooled.Value, p.ell)
}

var interpolators lane.Pool[koetter.Interpolator]

func leastOf(ctx context.Context, basis koetter.Interpolator, ell int) ([][]uint64, error) {
	q := basis.Least(ctx, ell)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return q, nil
}
