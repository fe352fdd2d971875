package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/rscover/rscover/tools/avogen/arm64"
)

// This file holds the binary fields for NEON, as far as they differ from x86. NEON has carry-less products of bytes,
// which make the product of two vectors simple.

// neonBinary is GF(2^m) in 8 and 16 bits. Constants multiply through the same tables as on x86.
type neonBinary struct {
	xorSums
	nibbles
	k    constants
	lane width
}

func newNEONBinary8(k constants) arithmetic {
	return neonBinary{nibbles: newNibbles(k), k: k, lane: lane8}
}
func newNEONBinary16(k constants) arithmetic {
	return neonBinary{nibbles: newNibbles(k), k: k, lane: lane16}
}

func (f neonBinary) expand(x block) expanded {
	if f.lane == lane8 {
		return f.split(x[0])
	}
	planes := neonPlanes{}.part(x)
	return append(f.split(planes[0]), f.split(planes[1])...)
}

func (f neonBinary) times(c scalar, _ bool) func(expanded) block {
	if f.lane == lane8 {
		return f.timesByte(c, f)
	}
	times := f.timesPlanes(c, true)
	return func(x expanded) block {
		low, high := times(x.inRegisters().operands())
		return neonPlanes{}.join(block{low, high})
	}
}

// products shifts one factor to the top of the lane. Then the high half of the carry-less product is its terms from x^m
// on, and the result is low + high·(x^m mod the modulus), which is a product by a constant.
func (f neonBinary) products() func(a, b block) block {
	shift := f.k.vector("Shift")
	timesOverflow := multiplier(f, clone(f.k.word("Polynomial")))
	toTop := each(func(x vector) vector { return f.lane.do(shiftingLeft, x, shift) })
	fromTop := each(func(x vector) vector { return f.lane.do(shiftingRight, x, shift) })
	return func(a, b block) block {
		low, high := f.wholeProducts(toTop(a), b)
		return timesOverflow(high).plus(f, fromTop(low).operands())
	}
}

// wholeProducts returns the low and the high halves of the carry-less products. In 16 bits that takes four products of
// bytes.
func (f neonBinary) wholeProducts(a, b block) (low, high block) {
	if f.lane == lane8 {
		first, second := lane8.both(arm64.PMULL, a[0], b[0])
		return block{lane8.evens(first, second)}, block{lane8.odds(first, second)}
	}
	a0, a1 := lane8.both(arm64.UZP, a[0], a[1])
	b0, b1 := lane8.both(arm64.UZP, b[0], b[1])
	for _, family := range arm64.PMULL {
		times := func(x, y vector) vector { return arm(family(1), x, y) }
		middle := xor(times(a0, b1), times(a1, b0))
		low = append(low, xor(times(a0, b0), lane16.do(shiftingLeft, middle, U8(8))))
		high = append(high, xor(times(a1, b1), lane16.do(shiftingRight, middle, U8(8))))
	}
	return low, high
}

// neonCarryless is a carryless. It needs the feature PMULL, which not every CPU has.
func neonCarryless(choice uint8, a, b vector) vector {
	if choice == highHalves {
		return arm(arm64.PMULL[1](8), a, b)
	}
	return arm(arm64.PMULL[0](8), a, b)
}

// neonPairs is limbPairs with one symbol in a register.
type neonPairs struct{}

func (neonPairs) lanes() int                   { return 1 }
func (neonPairs) leave()                       { RET() }
func (neonPairs) zero() vector                 { return isa.zero() }
func (neonPairs) repeated(m Mem) vector        { return load(m) }
func (neonPairs) limbUp(x vector) vector       { return arm(arm64.EXT(8), isa.zero(), x) }
func (neonPairs) limbDown(x vector) vector     { return arm(arm64.EXT(8), x, isa.zero()) }
func (neonPairs) masked(x, mask vector) vector { return and(x, mask) }

func (neonPairs) xorInto(dst vector, terms ...vector) {
	for _, term := range terms {
		isa.xorInto(dst, dst, term)
	}
}

func (f neonPairs) access() (func(Mem) vector, func(vector, Mem)) {
	return f.repeated, func(x vector, to Mem) { isa.move(x, to) }
}

func (neonPairs) times(a vector, i int, b vector, j int) vector {
	if i != j {
		b = arm(arm64.EXT(8), b, b)
	}
	return arm(arm64.PMULL[i](8), a, b)
}
