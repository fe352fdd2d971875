package gf

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/binary64"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file is the arithmetic on uint64s. One operation takes a nanosecond or two, so even a call counts.
// The exported methods are small enough for the compiler to inline, and hold the case that is a single instruction.

// directArithmetic is the formulas that need no call into package lane. Each serves the operands below its
// bound, which is q in the fields that have the formula and 0 in the others. So one comparison
// both picks a formula and checks that the operands are elements.
type directArithmetic struct {
	xorBound        uint64 // GF(2^m): a sum is an exclusive or
	primeBound      uint64 // the odd primes below 2^64
	shortPrimeBound uint64 // those of them below 2^32
	byteBound       uint64 // GF(2^m), m ≤ 8: a product is in products
	logBound        uint64 // the prime powers of the 16-bit lane: a·b is exp(log a + log b)
	carrylessBound  uint64 // GF(2^m), 16 < m ≤ 64

	products   *[256][256]uint8
	logs       *galois.Tables[uint16]
	carryless  *binary64.Field
	reciprocal [2]uint64 // of a prime, as mulShortPrime and mulWidePrime describe it; the low word first
	shift      uint      // the leading zeros of a prime
}

func newDirectArithmetic(field *lane.AnyField) (d directArithmetic) {
	spec := field.Spec()
	switch {
	case spec.P == 2:
		d.xorBound = spec.Q
	case spec.Huge == nil && spec.M == 1:
		d.setPrime(spec.P)
		return d
	}
	if d.products = field.ByteProducts(); d.products != nil {
		d.byteBound = spec.Q
	}
	if d.logs = field.Logarithms(); d.logs != nil {
		d.logBound = spec.Q
	}
	if binary64.Serves(spec) && spec.M > 16 {
		d.carrylessBound, d.carryless = spec.Q, binary64.New(spec, field.Backend())
	}
	return d
}

func (d *directArithmetic) setPrime(p uint64) {
	d.primeBound, d.shift = p, uint(bits.LeadingZeros64(p))
	if p > math.MaxUint32 {
		d.reciprocal[0], _ = bits.Div64(^(p << d.shift), math.MaxUint64, p<<d.shift)
		return
	}
	high, rest := bits.Div64(1, 0, p)
	low, _ := bits.Div64(rest, 0, p)
	d.shortPrimeBound, d.reciprocal = p, [2]uint64{low + 1, high}
}

// mulShortPrime returns a·b modulo a prime below 2^32, whose reciprocal is ⌈2^128/p⌉. It takes b/p as a fraction of 64
// bits, rounded up. Then the fractional part of a times that, times p, is the remainder plus less than 1.
func (d *directArithmetic) mulShortPrime(a, b uint64) uint64 {
	fraction, _ := bits.Mul64(b, d.reciprocal[0])
	fraction += b*d.reciprocal[1] + 1
	remainder, _ := bits.Mul64(a*fraction, d.shortPrimeBound)
	return remainder
}

// mulWidePrime returns a·b modulo a prime above 2^32, by Möller and Granlund's division by an invariant integer.
// The divisor is p shifted up until its top bit is set, and the reciprocal is ⌊(2^128−1)/divisor⌋ − 2^64.
func (d *directArithmetic) mulWidePrime(a, b uint64) uint64 {
	shift := d.shift & 63
	divisor := d.primeBound << shift
	high, low := bits.Mul64(a, b<<shift)
	quotient, fraction := bits.Mul64(high, d.reciprocal[0])
	fraction, carry := bits.Add64(fraction, low, 0)
	quotient, _ = bits.Add64(quotient, high+1, carry)
	remainder := low - quotient*divisor
	if remainder > fraction { // the quotient was one too high
		remainder += divisor
	}
	return min(remainder, remainder-divisor) >> shift
}

// Add returns a+b. It panics if that does not fit a uint64; see [Field.BigAdd].
func (f *Field) Add(a, b uint64) uint64 {
	if a|b < f.direct.xorBound {
		return a ^ b
	}
	return f.add(a, b)
}

func (f *Field) add(a, b uint64) uint64 {
	if p := f.direct.primeBound; a < p && b < p {
		return galois.SubMod(a, p-b, p)
	}
	return f.inLane(a, b, lane.Plus)
}

// Sub returns a−b. It panics if that does not fit a uint64; see [Field.BigSub].
func (f *Field) Sub(a, b uint64) uint64 {
	if a|b < f.direct.xorBound {
		return a ^ b
	}
	return f.sub(a, b)
}

func (f *Field) sub(a, b uint64) uint64 {
	if p := f.direct.primeBound; a < p && b < p {
		return galois.SubMod(a, b, p)
	}
	return f.inLane(a, b, lane.Minus)
}

// Mul returns a·b. It panics if that does not fit a uint64; see [Field.BigMul].
func (f *Field) Mul(a, b uint64) uint64 {
	if a|b < f.direct.byteBound {
		return uint64(f.direct.products[b][a])
	}
	return f.mul(a, b)
}

func (f *Field) mul(a, b uint64) uint64 {
	switch d := &f.direct; {
	case a < d.shortPrimeBound && b < d.shortPrimeBound:
		return d.mulShortPrime(a, b)
	case a < d.primeBound && b < d.primeBound:
		return d.mulWidePrime(a, b)
	case a < d.logBound && b < d.logBound:
		return uint64(d.logs.Exp[d.logs.Log[a]+d.logs.Log[b]])
	case a < d.carrylessBound && b < d.carrylessBound:
		return d.carryless.Mul(a, b)
	}
	return f.inLane(a, b, lane.Times)
}

// Inv returns 1/a. Zero has no inverse, and gives zero. It panics if 1/a does not fit a uint64; see [Field.BigInv].
func (f *Field) Inv(a uint64) uint64 {
	if a < f.direct.carrylessBound {
		return f.direct.carryless.Inv(a)
	}
	return f.inLane(a, 0, lane.Reciprocal)
}

// Pow returns a^e, with 0^0 = 1. It panics if that does not fit a uint64; see [Field.BigPow].
func (f *Field) Pow(a, e uint64) uint64 {
	if f.Order() == 0 {
		return 0
	}
	if f.Limbs() == 1 {
		return galois.Power(f.element(a), e, f.Mul)
	}
	base, power := integer{a}, integer{1}
	for bit := bits.Len64(e) - 1; bit >= 0; bit-- {
		f.applyInPlace(lane.Times, &power, &power)
		if e>>bit&1 == 1 {
			f.applyInPlace(lane.Times, &power, &base)
		}
	}
	return f.mustFit("Pow", &power)
}

// element reads a modulo q.
func (f *Field) element(a uint64) uint64 {
	if q := f.Order(); a >= q && q > 0 && q != galois.Saturated {
		return a % q
	}
	return a
}

// methods names the method for each operation.
var methods = [...]string{lane.Plus: "Add", lane.Minus: "Sub", lane.Times: "Mul", lane.Reciprocal: "Inv"}

// inLane serves the fields and the operands that no direct formula does. Past q = 2^64, every uint64 is an element.
func (f *Field) inLane(a, b uint64, op lane.Operation) uint64 {
	if f.Limbs() == 1 {
		return f.set().Scalars().Apply(op, f.element(a), f.element(b))
	}
	result := integer{a}
	f.applyInPlace(op, &result, &integer{b})
	return f.mustFit(methods[op], &result)
}

// mustFit returns a method's result as a uint64. The method has no error to return,
// and any number in place of the result would be taken for it.
func (f *Field) mustFit(method string, result *integer) uint64 {
	if !symbol.IsZeroLimbs(result[1:]) {
		panic(fmt.Sprintf("gf: the result of Field.%s in %v is %v, which does not fit a uint64; use Field.Big%[1]s",
			method, f, symbol.Big(result[:])))
	}
	return result[0]
}
