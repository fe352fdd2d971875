package grs

import (
	"fmt"

	"github.com/rscover/rscover/gf"
)

type roots struct {
	generator *uint64
	step      uint64
}

// A CyclicOption changes a default of [NewCyclic].
type CyclicOption func(*roots)

// WithGenerator gives the element G. The default is the field's smallest primitive element.
func WithGenerator(g uint64) CyclicOption { return func(r *roots) { r.generator = &g } }

// WithRootStep gives the exponent S, which libfec calls prim. The default is 1.
func WithRootStep(s uint64) CyclicOption { return func(r *roots) { r.step = s } }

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
	for _, option := range options {
		option(&r)
	}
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
	c := &Code{field: field, k: k, points: make([]uint64, n), multipliers: make([]uint64, n), systematic: true}
	above, below := make([]uint64, n), make([]uint64, n)
	c.points[n-1], above[0], below[0] = 1, 1, 1
	for d, up, down := 1, beta, inverse; d < n; d, up, down = d+1, field.Mul(up, beta), field.Mul(down, inverse) {
		if up == 1 {
			return nil, fmt.Errorf("%w: G^S = %d has order %d in %v, so n can be at most that, not %d", ErrParameter, beta, d, field, n)
		}
		c.points[n-1-d] = up
		above[d], below[d] = field.Mul(above[d-1], field.Sub(1, up)), field.Mul(below[d-1], field.Sub(1, down))
	}
	ratio := field.Mul(field.Pow(beta, firstRoot), field.Pow(beta, uint64(n-1)))
	for e, power := 0, uint64(1); e < n; e, power = e+1, field.Mul(power, ratio) {
		c.multipliers[n-1-e] = field.Inv(field.Mul(power, field.Mul(below[e], above[n-1-e])))
	}
	return c, nil
}
