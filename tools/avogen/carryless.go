package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds GF(2^m) for 17 ≤ m ≤ 32, by carry-less products.

// A carryless returns the carry-less product of one 64-bit half of a and of b, in each 128 bits. choice names the
// halves.
type carryless func(choice uint8, a, b vector) vector

// The choices.
const (
	lowHalves  = 0x00
	highHalves = 0x11
)

// wideCarryless is the carryless of VPCLMULQDQ on a whole register.
func wideCarryless(choice uint8, a, b vector) vector {
	r := isa.register()
	VPCLMULQDQ(U8(choice), b, a, r)
	return r
}

// halvedCarryless is for the CPUs that have AVX2 but only the 128-bit instruction.
func halvedCarryless(choice uint8, a, b vector) vector {
	low, high, r := YMM(), upperHalf(a), YMM()
	VPCLMULQDQ(U8(choice), upperHalf(b), high, high)
	VPXOR(low, low, low) // tells the allocator that the upper half is dead
	VPCLMULQDQ(U8(choice), lowerHalf(b), lowerHalf(a), low.AsX())
	VINSERTI128(U8(1), high, low, r)
	return r
}

// binary32 is both the arithmetic and the lazy sums. It takes the even and the odd 32-bit lanes apart, each widened to
// 64 bits, which hold an unreduced product.
type binary32 struct {
	xorSums
	k       constants
	clmul   carryless
	lowBits Op
}

func loadBinary32(k constants, clmul carryless) binary32 {
	return binary32{
		k:       k,
		clmul:   clmul,
		lowBits: vectors().hold(pattern("evenLanes", 0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0)),
	}
}

func newBinary32(clmul carryless) func(constants) arithmetic {
	return func(k constants) arithmetic { return loadBinary32(k, clmul) }
}

func newCarrylessSums(clmul carryless) func(constants) lazySums {
	return func(k constants) lazySums { return loadBinary32(k, clmul) }
}

func (binary32) expand(x block) expanded { return x.operands() }

// widen returns the even and the odd lanes of x, in lanes of 64 bits.
func (f binary32) widen(x vector) [2]vector {
	return [2]vector{and(x, f.lowBits), lane64.do(shiftingRight, x, U8(32))}
}

// multiply returns the carry-less product in each 64-bit lane, where it must fit.
func (f binary32) multiply(a, b vector) vector {
	return lane64.do(zippingLow, f.clmul(lowHalves, a, b), f.clmul(highHalves, a, b))
}

// reduce returns the remainders of the even and the odd products, merged. It is Barrett's reduction, with Reciprocal =
// ⌊x^2m / modulus⌋:
//
//	v − ⌊⌊v/x^m⌋·Reciprocal / x^m⌋·modulus
//
// Polynomials have no carries, so the quotient is exact, and needs no correction.
func (f binary32) reduce(products [2]vector) vector {
	for i, v := range products {
		quotient := f.multiply(lane64.do(shiftingRight, v, f.k.vector("Shift")),
			isa.repeated(f.k.word("Reciprocal"), 8))
		quotient = lane64.do(shiftingRight, quotient, f.k.vector("Shift"))
		products[i] = xor(v, f.multiply(quotient, isa.repeated(f.k.word("Polynomial"), 8)))
	}
	return xor(products[0], lane64.do(shiftingLeft, products[1], U8(32)))
}

func (f binary32) products() func(a, b block) block {
	return pairwise(func(a, b vector) vector {
		x, y := f.widen(a), f.widen(b)
		return f.reduce([2]vector{f.multiply(x[0], y[0]), f.multiply(x[1], y[1])})
	})
}

func (f binary32) times(c scalar, _ bool) func(expanded) block {
	constant := isa.broadcast(8, c)
	return func(e expanded) block {
		x := f.widen(inRegister(e[0]))
		return block{f.reduce([2]vector{f.multiply(x[0], constant), f.multiply(x[1], constant)})}
	}
}

func (binary32) entryBytes() int             { return 8 }
func (binary32) prepare(c scalar, entry Mem) { MOVQ(c, entry) }
func (binary32) newSum() sum                 { return sum{isa.zero(), isa.zero()} }

func (f binary32) factor(entry Mem) func(sum, Mem) {
	c := isa.repeated(entry, 8)
	return func(s sum, from Mem) {
		for i, x := range f.widen(load(from)) {
			f.addInto(s[i], s[i], f.multiply(x, c))
		}
	}
}

func (f binary32) addProduct(s sum, a, b Op) {
	x, y := f.widen(load(a)), f.widen(load(b))
	for i := range s {
		f.addInto(s[i], s[i], f.multiply(x[i], y[i]))
	}
}

func (f binary32) finish(s sum, plus Op) vector {
	r := f.reduce([2]vector(s))
	if plus != nil {
		f.addInto(r, r, plus)
	}
	return r
}
