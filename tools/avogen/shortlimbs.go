package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// shortLimbSums is the lazy sums modulo a 64-bit prime for vector units that multiply 32 bits by 32. With x = x_0 +
// x_1·2^32,
//
//	c·x·2^64 ≡ x_0·(c·2^64 mod p) + x_1·(c·2^96 mod p)
//
// An entry holds both residues, each in three limbs of 22 bits. So a term is six products of at most 54 bits, which go
// into three sums of weight 1, 2^22 and 2^44 without any carry. The division by 2^64 runs in the general registers,
// which are otherwise idle.
type shortLimbSums struct{ k constants }

const (
	shortLimbs    = 3
	shortLimbBits = 22
)

func newShortLimbSums(k constants) lazySums { return shortLimbSums{k} }

func (shortLimbSums) entryBytes() int { return 2 * shortLimbs * 4 }
func (shortLimbSums) newSum() sum     { return sum{isa.zero(), isa.zero(), isa.zero()} }

func (f shortLimbSums) prepare(c scalar, entry Mem) {
	f.eachLimb(c, func(half, i int, limb reg.Register) { MOVL(limb, entry.Offset(4*(half*shortLimbs+i))) })
}

// eachLimb yields limb i of the residue for each half of a symbol, in a 32-bit register.
func (f shortLimbSums) eachLimb(c scalar, yield func(half, i int, limb reg.Register)) {
	field := loadPrime64(f.k)
	for half := range 2 {
		rest := field.product(c, f.k.halfLift(half))
		for i := range shortLimbs {
			limb := clone(rest)
			ANDQ(U32(1<<shortLimbBits-1), limb)
			yield(half, i, limb.As32())
			SHRQ(U8(shortLimbBits), rest)
		}
	}
}

// A shortLimbFactor is the limbs of both residues, each in all lanes.
type shortLimbFactor [2][shortLimbs]vector

func (limbs *shortLimbFactor) addTimes(s sum, from Op) {
	for half, x := range [2]vector{inRegister(from), oddLanes(from)} {
		for i := range s {
			VPADDQ(op(VPMULUDQ, x, limbs[half][i]), s[i], s[i])
		}
	}
}

func (shortLimbSums) factor(entry Mem) func(sum, Mem) {
	var limbs shortLimbFactor
	for half := range limbs {
		for i := range limbs[half] {
			limbs[half][i] = isa.repeated(entry.Offset(4*(half*shortLimbs+i)), 4)
		}
	}
	return func(s sum, from Mem) { limbs.addTimes(s, from) }
}

func (f shortLimbSums) finishLanes(s sum, to, plus Mem, r *xTerm) {
	const free = 64 - shortLimbBits
	// Carry through the three sums, and join them into two words. The high word is below p.
	middle := lane64.add(s[1], lane64.do(shiftingRight, s[0], U8(shortLimbBits)))
	top := lane64.add(s[2], lane64.do(shiftingRight, middle, U8(shortLimbBits)))
	low := lane64.do(shiftingRight, lane64.do(shiftingLeft, s[0], U8(free)), U8(free))
	low = xor(low, lane64.do(shiftingRight, lane64.do(shiftingLeft, middle, U8(free)), U8(free-shortLimbBits)))
	lows := spill(xor(low, lane64.do(shiftingLeft, top, U8(2*shortLimbBits))))
	highs := spill(lane64.do(shiftingRight, top, U8(64-2*shortLimbBits)))

	// One step of Montgomery's reduction for each lane. The low word of node·P joins the sum's, and its high word is
	// added afterwards.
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
