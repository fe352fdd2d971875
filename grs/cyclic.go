package grs

import (
	"fmt"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/support/option"
)

type roots struct {
	generator *uint64
	step      uint64
	lowFirst  bool
}

// A CyclicOption changes a default of [NewCyclic].
type CyclicOption func(*roots)

// WithGenerator gives the element G. The default is the field's smallest primitive element.
func WithGenerator(g uint64) CyclicOption { return func(r *roots) { r.generator = &g } }

// WithRootStep gives the exponent S, which libfec calls prim. The default is 1.
func WithRootStep(s uint64) CyclicOption { return func(r *roots) { r.step = s } }

// WithLowFirst puts the lowest degree first in a codeword. The message is then its last k symbols, as they stand.
func WithLowFirst() CyclicOption { return func(r *roots) { r.lowFirst = true } }

// NewCyclic returns the code whose generator polynomial has the roots
// G^(S·(firstRoot+i)), for i < n−k, as QR codes, DVB, CCSDS and libfec define theirs.
//
// A codeword is that polynomial's multiple with the highest degree first. The code is
// systematic: k data symbols, and then n−k checks. If n is less than the order of
// G^S the code is a shortened one, and n may not be more.
func NewCyclic(field *gf.Field, n, k int, firstRoot uint64, options ...CyclicOption) (*Code, error) {
	if err := checkSize(field, n, k); err != nil {
		return nil, err
	}
	r := roots{step: 1}
	option.Apply(&r, options)
	if r.generator == nil {
		WithGenerator(field.Primitive())(&r)
	}
	if *r.generator == 0 || *r.generator >= field.Order() {
		return nil, fmt.Errorf("%w: the generator %d is not a non-zero element of %v", ErrParameter, *r.generator, field)
	}

	// Position i is the coefficient of x^e, e = n−1−i, and its point is β^e. The
	// checks Σ c_i·β^(e·(firstRoot+j)) = 0 make this the dual of the code with the
	// multipliers β^(e·firstRoot), so its own are 1/(β^(e·firstRoot)·∏_{l≠e}(β^e−β^l)).
	// Taking β^e out of each factor leaves ∏_{d≤e}(1−β^−d)·∏_{d≤n−1−e}(1−β^d).
	beta := field.Pow(*r.generator, r.step)
	inverse := field.Inv(beta)
	d := codec.Definition{K: k, Points: make([]uint64, n), Multipliers: make([]uint64, n), Message: codec.FirstSymbols}
	above, below := make([]uint64, n), make([]uint64, n)
	d.Points[n-1], above[0], below[0] = 1, 1, 1
	up, down := uint64(1), uint64(1)
	for e := 1; e < n; e++ {
		up, down = field.Mul(up, beta), field.Mul(down, inverse)
		if up == 1 {
			return nil, fmt.Errorf("%w: G^S = %d has order %d in %v, so n can be at most that, not %d", ErrParameter, beta, e, field, n)
		}
		d.Points[n-1-e] = up
		above[e] = field.Mul(above[e-1], field.Sub(1, up))
		below[e] = field.Mul(below[e-1], field.Sub(1, down))
	}
	ratio := field.Mul(field.Pow(beta, firstRoot), field.Pow(beta, uint64(n-1)))
	for e, power := 0, uint64(1); e < n; e, power = e+1, field.Mul(power, ratio) {
		d.Multipliers[n-1-e] = field.Inv(field.Mul(power, field.Mul(below[e], above[n-1-e])))
	}
	if r.lowFirst {
		slices.Reverse(d.Points)
		slices.Reverse(d.Multipliers)
		d.Message = codec.LastSymbols
	}
	return newCode(field, d), nil
}
