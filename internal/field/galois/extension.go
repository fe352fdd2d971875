package galois

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/kernel"
)

// This file constructs the extension fields: the odd prime powers past 2^16. Package extension describes their lanes,
// in which each digit has a slot of its own.

// MaxExtensionBits is the widest lane of such a field, and so bounds m·⌈log₂p⌉.
const MaxExtensionBits = 256

// PrimePower writes q as p^m. It returns m = 0 if there is no such prime p.
func PrimePower(q *big.Int) (p *big.Int, m int) {
	if q.Sign() <= 0 || q.BitLen() > MaxPrimeBits {
		return nil, 0
	}
	for m := 1; m < q.BitLen(); m++ {
		if p := wholeRoot(q, m); p != nil && p.ProbablyPrime(1) {
			return p, m
		}
	}
	return nil, 0
}

// wholeRoot returns the m-th root of q if that is an integer, and otherwise nil.
func wholeRoot(q *big.Int, m int) *big.Int {
	if m == 1 {
		return q
	}
	root, exponent, power := new(big.Int), big.NewInt(int64(m)), new(big.Int)
	for bit := q.BitLen() / m; bit >= 0; bit-- {
		if power.Exp(root.SetBit(root, bit, 1), exponent, nil).Cmp(q) > 0 {
			root.SetBit(root, bit, 0)
		}
	}
	if power.Exp(root, exponent, nil).Cmp(q) != 0 {
		return nil
	}
	return root
}

func newExtension(q, modulus *big.Int) (Spec, error) {
	prime, m := PrimePower(q)
	switch {
	case m == 0:
		return Spec{}, fmt.Errorf("q = %d is %w, so there is no such field", q, ErrOrder)
	case !prime.IsUint64() || m*prime.BitLen() > MaxExtensionBits:
		return Spec{}, fmt.Errorf("%w: q = %d^%d; an odd p^m needs p < 2^64, and its m digits at most %d bits",
			ErrUnsupported, prime, m, MaxExtensionBits)
	case modulus == nil:
		return Spec{}, fmt.Errorf("%w for GF(%d^%d), so give one", ErrNoModulus, prime, m)
	}
	p := prime.Uint64()
	digits := DigitsOf(modulus, p, 0)
	if len(digits) != m+1 {
		return Spec{}, fmt.Errorf("%w: GF(%d^%d) needs a polynomial of degree %[3]d, and this one has degree %d",
			ErrModulus, p, m, len(digits)-1)
	}
	quotient := NewQuotient(p, digits)
	if !quotient.isField() {
		return Spec{}, fmt.Errorf("%w: the polynomial %d is reducible over GF(%d)", ErrModulus, modulus, p)
	}
	kind := kernel.Extension256
	if m*slotBits(p, m) <= 128 {
		kind = kernel.Extension128
	}
	s := newHuge(kind, q, modulus, p, m)
	s.Huge.Quotient = quotient
	return s, nil
}

// IsExtension reports whether the field is an odd prime power past 2^16.
func (s Spec) IsExtension() bool { return s.Huge != nil && s.Huge.Quotient != nil }

// SlotBits returns the bits that each digit takes in the lane of such a field. That is 32 or 64 if m of those fit, so
// that the kernels of GF(p) can work on the digits, and otherwise the bits of p.
func (s Spec) SlotBits() int { return slotBits(s.P, s.M) }

func slotBits(p uint64, m int) int {
	for _, size := range []int{32, 64} {
		if bits.Len64(p) <= size && m*size <= MaxExtensionBits {
			return size
		}
	}
	return bits.Len64(p)
}

// Prime returns the prime field of a field whose characteristic is below 2^64.
func (s Spec) Prime() Spec { return Spec{Q: s.P, P: s.P, M: 1} }

// Weight is [kernel.Kind.Weight], except that in an extension it grows with the m² products of digits, rounded up to a
// power of two. Those of 32 bits count a quarter, and those without kernels four times.
func (s Spec) Weight() float64 {
	if !s.IsExtension() {
		return s.Kind().Weight()
	}
	products := float64(s.M * s.M)
	switch s.SlotBits() {
	case 32:
		products /= 4
	case 64:
	default:
		products *= 4
	}
	return max(4, math.Exp2(float64(bits.Len(uint(products)-1))))
}

// LeastModulus returns the least irreducible polynomial for GF(q), as an integer; or nil for a prime field.
func LeastModulus(q *big.Int) (*big.Int, error) {
	p, m := PrimePower(q)
	if m <= 1 {
		return nil, nil
	}
	modulus := new(big.Int).Set(q)
	if p.IsUint64() && !hasBinomials(p.Uint64(), uint64(m)) {
		modulus.Add(modulus, p) // skips the p polynomials x^m + c
	}
	for {
		if _, err := New(q, modulus.Add(modulus, one)); !errors.Is(err, ErrModulus) {
			return modulus, err
		}
	}
}

// hasBinomials reports whether some x^m + c is irreducible, by Serret's criterion.
func hasBinomials(p, m uint64) bool {
	return (m%4 != 0 || p%4 == 1) && !slices.ContainsFunc(primeFactors(m), func(r uint64) bool { return p%r != 1 })
}
