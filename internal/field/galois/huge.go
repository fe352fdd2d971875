package galois

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file has [New], the door to all fields, and constructs the huge ones: primes past 2^64, and GF(2^m) past m = 32.

// The largest fields.
const (
	MaxPrimeBits    = 64 * symbol.MaxLimbs
	MaxBinaryDegree = 128
)

// Huge is what the Spec of a huge field has beyond a narrow one's. It is immutable.
type Huge struct {
	Order, Modulus *big.Int  // the modulus is 0 in a prime field
	Most           []uint64  // q−1
	Quotient       *Quotient // nil unless it is an extension

	kind      kernel.Kind
	primitive func() (*big.Int, error)
}

var one = big.NewInt(1)

func saturate(v *big.Int) uint64 {
	if v.IsUint64() {
		return v.Uint64()
	}
	return Saturated
}

// ErrNoModulus marks a field that has no default modulus. It wraps [ErrUnsupported].
var ErrNoModulus = fmt.Errorf("%w: there is no default modulus", ErrUnsupported)

func needsModulus(m int) error {
	return fmt.Errorf("%w for GF(2^%d), so give one", ErrNoModulus, m)
}

// New returns the field of order q, of any family. The modulus is nil for the default.
//
// Above 2^64 the test for a prime is Baillie–PSW, for which no false positive is known, and one round of Miller and
// Rabin's.
func New(q, modulus *big.Int) (Spec, error) {
	binary := q.Sign() > 0 && int(q.TrailingZeroBits()) == q.BitLen()-1
	switch m := q.BitLen() - 1; {
	case q.Sign() < 0 || modulus != nil && modulus.Sign() < 0:
		return Spec{}, fmt.Errorf("a negative q or modulus is %w", ErrOrder)
	case binary && m > MaxBinaryDegree || q.BitLen() > MaxPrimeBits:
		return Spec{}, fmt.Errorf("%w: q has %d bits; primes go up to 2^%d, and binary fields up to 2^%d",
			ErrUnsupported, q.BitLen(), MaxPrimeBits, MaxBinaryDegree)
	case binary && m > 32:
		return newHugeBinary(q, modulus)
	case !binary && q.Cmp(big.NewInt(maxTabled)) > 0 && !q.ProbablyPrime(1):
		return newExtension(q, modulus)
	case !q.IsUint64():
		return newHugePrime(q, modulus)
	}
	s, err := NewSpec(q.Uint64())
	switch {
	case err != nil || modulus == nil:
		return s, err
	case !modulus.IsUint64() && s.M == 1 && isLinear(modulus, q):
		return s, nil
	case !modulus.IsUint64():
		return Spec{}, fmt.Errorf("%w: %v needs a polynomial of degree %d, and this one has %d bits",
			ErrModulus, s, s.M, modulus.BitLen())
	}
	return s.WithModulus(modulus.Uint64())
}

// isLinear reports whether a polynomial, written in base p, has degree 1.
func isLinear(modulus, p *big.Int) bool {
	return modulus.Cmp(p) >= 0 && modulus.Cmp(new(big.Int).Mul(p, p)) < 0
}

func newHuge(kind kernel.Kind, q, modulus *big.Int, p uint64, m int) Spec {
	most := new(big.Int).Sub(q, one)
	h := &Huge{
		Order:   new(big.Int).Set(q),
		Modulus: new(big.Int).Set(modulus),
		Most:    symbol.AppendLimbs(nil, most, (most.BitLen()+63)/64),
		kind:    kind,
	}
	s := Spec{Q: saturate(q), P: p, Modulus: saturate(modulus), M: m, Huge: h}
	h.primitive = sync.OnceValues(s.findPrimitive)
	return s
}

func newHugePrime(q, modulus *big.Int) (Spec, error) {
	if modulus != nil && !isLinear(modulus, q) {
		return Spec{}, fmt.Errorf("%w: a prime field needs none, or one of degree 1", ErrModulus)
	}
	kind := kernel.Prime128
	for 8*kind.LaneBytes() < q.BitLen() {
		kind++
	}
	return newHuge(kind, q, new(big.Int), Saturated, 1), nil
}

func newHugeBinary(q, modulus *big.Int) (Spec, error) {
	m := q.BitLen() - 1
	switch {
	case modulus == nil:
		return Spec{}, needsModulus(m)
	case modulus.BitLen() != m+1:
		return Spec{}, fmt.Errorf("%w: GF(2^%d) needs a polynomial of degree %[2]d, written with its leading "+
			"term, and this one has degree %d",
			ErrModulus, m, modulus.BitLen()-1)
	}
	s := newHuge(kernel.Binary128, q, modulus, 2, m)
	if !s.isIrreducible() {
		return Spec{}, fmt.Errorf("%w: %#x is reducible over GF(2)", ErrModulus, modulus)
	}
	return s, nil
}

// isIrreducible is Rabin's test of a modulus over GF(2). Modulo it, x^(2^m) must be x; and for no proper divisor d of m
// may x^(2^d) − x share a factor with it.
func (s Spec) isIrreducible() bool {
	x := big.NewInt(2)
	power := x
	for d := 1; d < s.M; d++ {
		power = s.BigMul(power, power)
		if s.M%d != 0 {
			continue
		}
		a, b := new(big.Int).Set(s.Huge.Modulus), new(big.Int).Xor(power, x)
		for b.Sign() != 0 {
			a, b = b, reduceBinary(a, b)
		}
		if a.BitLen() > 1 {
			return false
		}
	}
	return s.BigMul(power, power).Cmp(x) == 0
}

// reduceBinary sets a to its remainder, as a polynomial over GF(2).
func reduceBinary(a, modulus *big.Int) *big.Int {
	for shifted := new(big.Int); a.BitLen() >= modulus.BitLen(); {
		a.Xor(a, shifted.Lsh(modulus, uint(a.BitLen()-modulus.BitLen())))
	}
	return a
}

// The methods below serve every field. They are for set-up, and return new numbers.

// BigOrder returns q.
func (s Spec) BigOrder() *big.Int {
	if s.Huge == nil {
		return new(big.Int).SetUint64(s.Q)
	}
	return new(big.Int).Set(s.Huge.Order)
}

// BigMost returns q−1.
func (s Spec) BigMost() *big.Int { return new(big.Int).Sub(s.BigOrder(), one) }

// BigModulus returns the modulus.
func (s Spec) BigModulus() *big.Int {
	if s.Huge == nil {
		return new(big.Int).SetUint64(s.Modulus)
	}
	return new(big.Int).Set(s.Huge.Modulus)
}

// BigMul multiplies two elements.
func (s Spec) BigMul(a, b *big.Int) *big.Int {
	product := new(big.Int)
	switch {
	case s.Huge == nil:
		return product.SetUint64(s.Mul(a.Uint64(), b.Uint64()))
	case s.IsExtension():
		digits := DigitsOf(a, s.P, s.M)
		s.Huge.Quotient.Mul(digits, digits, DigitsOf(b, s.P, s.M))
		return NumberOf(digits, s.P)
	case s.P != 2:
		return product.Mod(product.Mul(a, b), s.Huge.Order)
	}
	for i := b.BitLen() - 1; i >= 0; i-- {
		product.Lsh(product, 1)
		if b.Bit(i) == 1 {
			product.Xor(product, a)
		}
	}
	return reduceBinary(product, s.Huge.Modulus)
}

// BigPow returns a^e, for e ≥ 0.
func (s Spec) BigPow(a, e *big.Int) *big.Int {
	if s.M == 1 {
		return new(big.Int).Exp(a, e, s.BigOrder())
	}
	if s.IsExtension() {
		return NumberOf(s.Huge.Quotient.Pow(DigitsOf(a, s.P, s.M), e), s.P)
	}
	power := big.NewInt(1)
	for i := e.BitLen() - 1; i >= 0; i-- {
		power = s.BigMul(power, power)
		if e.Bit(i) == 1 {
			power = s.BigMul(power, a)
		}
	}
	return power
}
