package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// splitSums adds products modulo a 64-bit prime with 32-bit multipliers. A symbol is two halves,
// and a constant c is three limbs of c·2^64 for the low half, and three of c·2^96 for the high one. So
// a term is six products of 54 bits, into three sums. The general registers, which are idle
// meanwhile, divide by 2^64.
type splitSums struct{ k constants }

const (
	splitLimbs    = 3
	splitLimbBits = 22
)

func newSplitSums(k constants) lazySums { return splitSums{k} }

func (splitSums) entryBytes() int { return 2 * splitLimbs * 4 }
func (splitSums) newSum() sum     { return sum{isa.zero(), isa.zero(), isa.zero()} }

func (f splitSums) prepare(c scalar, entry Mem) {
	f.eachLimb(c, func(half, i int, limb reg.Register) { MOVL(limb, entry.Offset(4*(half*splitLimbs+i))) })
}

// eachLimb yields the limbs of a constant, in 32 bits.
func (f splitSums) eachLimb(c scalar, yield func(half, i int, limb reg.Register)) {
	field := loadPrime64(f.k)
	for half := range 2 {
		rest := field.product(c, f.k.halfLift(half))
		for i := range splitLimbs {
			limb := clone(rest)
			ANDQ(U32(1<<splitLimbBits-1), limb)
			yield(half, i, limb.As32())
			SHRQ(U8(splitLimbBits), rest)
		}
	}
}

// A splitFactor is the limbs for each half of a symbol.
type splitFactor [2][splitLimbs]vector

func (limbs *splitFactor) addTimes(s sum, from Op) {
	for half, x := range [2]vector{inRegister(from), oddLanes(from)} {
		for i := range s {
			VPADDQ(op(VPMULUDQ, x, limbs[half][i]), s[i], s[i])
		}
	}
}

func (splitSums) factor(entry Mem) func(sum, Mem) {
	var limbs splitFactor
	for half := range limbs {
		for i := range limbs[half] {
			limbs[half][i] = isa.repeated(entry.Offset(4*(half*splitLimbs+i)), 4)
		}
	}
	return func(s sum, from Mem) { limbs.addTimes(s, from) }
}

func (f splitSums) finishLanes(s sum, to, plus Mem, r *raised) {
	const free = 64 - splitLimbBits
	// Carry through the limbs, and join them into two words. The high one is below p.
	middle := lane64.add(s[1], lane64.do(shiftingRight, s[0], U8(splitLimbBits)))
	top := lane64.add(s[2], lane64.do(shiftingRight, middle, U8(splitLimbBits)))
	low := lane64.do(shiftingRight, lane64.do(shiftingLeft, s[0], U8(free)), U8(free))
	low = xor(low, lane64.do(shiftingRight, lane64.do(shiftingLeft, middle, U8(free)), U8(free-splitLimbBits)))
	lows := spill(xor(low, lane64.do(shiftingLeft, top, U8(2*splitLimbBits))))
	highs := spill(lane64.do(shiftingRight, top, U8(64-2*splitLimbBits)))

	field := loadPrime64(f.k)
	for at := 0; at < isa.bytes(); at += 8 {
		value, other := clone(highs.Offset(at)), clone(plus.Offset(at))
		if r == nil {
			MOVQ(lows.Offset(at), reg.RDX)
		} else {
			high := GP64()
			MOVQ(r.row.Offset(at), reg.RDX)
			MULXQ(r.nodes.Offset(at), reg.RDX, high)
			ADDQ(lows.Offset(at), reg.RDX)
			ADCQ(U8(0), value)
			field.addInto(other, other, high)
		}
		IMULQ(f.k.vector("Inverse"), reg.RDX)
		field.subFrom(value, field.highMultiple())
		field.addInto(value, value, other)
		MOVQ(value, to.Offset(at))
	}
}
