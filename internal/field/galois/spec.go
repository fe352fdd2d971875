package galois

import (
	"errors"
	"fmt"
	"math"

	"github.com/rscover/rscover/internal/field/kernel"
)

// The reasons why a field cannot be made.
var (
	ErrOrder       = errors.New("not a prime power")
	ErrUnsupported = errors.New("unsupported field")
	ErrModulus     = errors.New("bad modulus")
)

// A Spec names the field of Q = P^M elements. Modulus is irreducible of degree
// M and written in base P; it is 0 when M is 1. What does not fit 64 bits is [Saturated].
type Spec struct {
	Q, P, Modulus uint64
	M             int
	Huge          *Huge // nil in a narrow field
	// LeastKind, if set, puts a prime field into a wider lane than it needs. An extension does that with its prime
	// field, so that a digit's slot is a lane.
	LeastKind kernel.Kind
}

// Saturated stands for any number that does not fit 64 bits. No field has it as its true order or modulus: 2^64−1 is no
// prime power, and as a polynomial it is reducible.
const Saturated = math.MaxUint64

// NewSpec returns the narrow field of order q, with Conway's modulus.
func NewSpec(q uint64) (Spec, error) {
	p, m := primePower(q)
	if m == 0 {
		return Spec{}, fmt.Errorf("q = %d is %w, so there is no such field", q, ErrOrder)
	}
	modulus, known := conway[q]
	if p == 2 && m > 1 && !known {
		return Spec{}, needsModulus(m)
	}
	if m > 1 && !known {
		return Spec{}, fmt.Errorf("%w for GF(%d^%d), so give one", ErrNoModulus, p, m)
	}
	return Spec{Q: q, P: p, M: m, Modulus: modulus}, nil
}

// WithModulus returns the same field under another modulus.
func (s Spec) WithModulus(modulus uint64) (Spec, error) {
	coefficients := digits(modulus, s.P)
	if len(coefficients) != s.M+1 {
		return Spec{}, fmt.Errorf("%w: GF(%d) needs a polynomial of degree %d, written in base %d with its "+
			"leading term, and %d is not one",
			ErrModulus, s.Q, s.M, s.P, modulus)
	}
	if s.M == 1 {
		return s, nil
	}
	// Try every monic polynomial of degree d ≤ M/2 as a divisor. Those are the integers from P^d to 2·P^d − 1.
	for d, first := 1, s.P; d <= s.M/2; d, first = d+1, first*s.P {
		for divisor := first; divisor < 2*first; divisor++ {
			if s.divides(divisor, modulus) {
				return Spec{}, fmt.Errorf("%w: %d is reducible over GF(%d), with the factor %d",
					ErrModulus, modulus, s.P, divisor)
			}
		}
	}
	s.Modulus = modulus
	return s, nil
}

func (s Spec) divides(divisor, polynomial uint64) bool {
	if s.P == 2 {
		return BinaryRemainder(polynomial, divisor) == 0
	}
	return s.remainder(digits(polynomial, s.P), digits(divisor, s.P)) == 0
}

// Mul multiplies in a narrow field, without tables.
func (s Spec) Mul(a, b uint64) uint64 {
	switch {
	case s.M == 1:
		return MulMod(a, b, s.P)
	case s.P == 2:
		return BinaryRemainder(CarrylessProduct(a, b), s.Modulus)
	}
	var storage [2 * maxDigits]uint64
	left, right := digits(a, s.P), digits(b, s.P)
	product := storage[:len(left)+len(right)]
	for i, x := range left {
		for j, y := range right {
			product[i+j] = (product[i+j] + x*y) % s.P
		}
	}
	return s.remainder(product, digits(s.Modulus, s.P))
}

// remainder returns a mod b as an integer, for the digits of two polynomials over a small GF(P). It overwrites a.
func (s Spec) remainder(a, b []uint64) (r uint64) {
	degree := len(b) - 1
	inverse := InverseMod(b[degree], s.P)
	for top := len(a) - 1; top >= degree; top-- {
		c := s.P - a[top]*inverse%s.P
		for j, y := range b {
			a[top-degree+j] = (a[top-degree+j] + c*y) % s.P
		}
	}
	for i := min(degree, len(a)) - 1; i >= 0; i-- {
		r = r*s.P + a[i]
	}
	return r
}

// maxDigits is the most coefficients of a narrow field's modulus in odd characteristic: that of GF(3^10).
const maxDigits = 11

func digits(v, base uint64) []uint64 {
	d := make([]uint64, 0, maxDigits)
	for ; v > 0; v /= base {
		d = append(d, v%base)
	}
	return d
}

// Kind returns the family of fields whose lane and kernels this one shares.
func (s Spec) Kind() kernel.Kind { return max(s.ownKind(), s.LeastKind) }

func (s Spec) ownKind() kernel.Kind {
	switch binary := s.P == 2; {
	case s.Huge != nil:
		return s.Huge.kind
	case binary && s.M <= 8:
		return kernel.Binary8
	case binary && s.M <= 16:
		return kernel.Binary16
	case binary:
		return kernel.Binary32
	case s.M > 1 && s.P < 1<<7:
		return kernel.Power
	case s.M > 1:
		return kernel.PowerWide
	case s.P < 1<<7:
		return kernel.Prime8
	case s.P < 350:
		return kernel.Prime16Small
	case s.P < 1<<15:
		return kernel.Prime16
	case s.P < 90000:
		return kernel.Prime32Small
	case s.P < 1<<31:
		return kernel.Prime32
	case s.P < 1<<32:
		return kernel.Prime32Wide
	}
	return kernel.Prime64
}
