// Package factor finds the y-roots of a polynomial Q(x,y): the second half of an algebraic list
// decoder, after package interp. It runs on the same code and kernels as package decode: Roth and
// Ruckenstein's method for short roots, and Alekhnovich's, in quasi-linear time, for long ones.
//
// A polynomial is a [][]uint64 with rows of one length, in which q[j][i] is the coefficient of x^i·y^j. Above 64 bits
// each coefficient takes [gf.Field.Limbs] entries of its row.
package factor

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/support/limit"
)

// The errors of this package wrap one of these, which are package grs's too, or [gf.ErrSymbol].
var (
	ErrParameter = limit.ErrParameter // an argument is not valid
	ErrLimit     = limit.ErrLimit     // the task is valid, but past 10^12 field operations or 1 GiB of memory
)

// Roots returns every f of k coefficients, lowest degree first, with Q(x, f(x)) = 0: once each, in
// lexicographic order. Q must not be zero.
func Roots(ctx context.Context, field *gf.Field, q [][]uint64, k int) ([][]uint64, error) {
	if err := check(field, q, k); err != nil {
		return nil, err
	}
	p := newProblem(q, k, field.Limbs())
	if len(p.q) == 0 {
		return nil, fmt.Errorf("%w: Q is zero, so everything is a root", ErrParameter)
	}
	if err := p.checkLimits(lane.Of(field).Spec()); err != nil {
		return nil, err
	}
	solver := solvers.Get(lane.Of(field), instance.Of(lane.Of(field)).NewSolver)
	defer solvers.Put(solver)
	found := solver.Value.YRoots(ctx, p.q, p.terms, int(p.degree))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for i, root := range found {
		found[i] = append(root, make([]uint64, (k-p.terms)*p.limbs)...)
	}
	slices.SortFunc(found, func(a, b []uint64) int { return symbol.CompareFlat(a, b, p.limbs) })
	return found, nil
}

func check(field *gf.Field, q [][]uint64, k int) error {
	if err := lane.Check(field); err != nil {
		return err
	}
	switch {
	case k < 1:
		return fmt.Errorf("%w: k must be at least 1, not %d", ErrParameter, k)
	case k > limit.MaxLength:
		return fmt.Errorf("%w: k = %d is past the limit of %d", ErrLimit, k, limit.MaxLength)
	}
	for j, row := range q {
		if len(row) != len(q[0]) {
			return fmt.Errorf("%w: Q is ragged: y^%d has %d coefficients, and y^0 has %d",
				ErrParameter, j, len(row), len(q[0]))
		}
		if err := lane.Of(field).Spec().Check(row); err != nil {
			return fmt.Errorf("the coefficient of y^%d: %w", j, err)
		}
	}
	return nil
}

type problem struct {
	q      [][]uint64 // trimmed, both ways
	k      int
	limbs  int
	terms  int   // that a root can have: at most k
	degree int64 // the (1, terms−1)-degree
}

func newProblem(q [][]uint64, k, limbs int) problem {
	p := problem{k: k, limbs: limbs, terms: 1}
	for _, row := range q {
		p.q = append(p.q, row[:(len(poly.Trim(row))+limbs-1)/limbs*limbs])
	}
	for len(p.q) > 0 && len(p.q[len(p.q)-1]) == 0 {
		p.q = p.q[:len(p.q)-1]
	}
	// At a root, some lower term must cancel the one with the highest power of y.
	top := len(p.q) - 1
	for j := range top {
		p.terms = max(p.terms, min(k, (len(p.q[j])-len(p.q[top]))/limbs/(top-j)+1))
	}
	for j, row := range p.q {
		p.degree = max(p.degree, int64(len(row)/limbs-1)+int64(j)*int64(p.terms-1))
	}
	return p
}

// checkLimits allows for a root at every degree in y, each followed through all terms.
func (p problem) checkLimits(field galois.Spec) error {
	rows, width := float64(len(p.q)), float64(p.degree+128)
	perTerm := min(float64(p.terms), 20*math.Pow(math.Log2(width), 2))
	work := field.Weight() * rows * rows * (width*perTerm + 200*rows)
	bytes := rows*width*float64(field.Kind().LaneBytes())*(8+min(rows, float64(p.terms))) + rows*float64(p.k*p.limbs)*8
	return limit.Check(fmt.Sprintf("a Q of degree %d in y and weighted degree %d", len(p.q)-1, p.degree), work, bytes)
}

var solvers lane.Pool[roots.Solver]
