package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// prime52Sums multiplies by constants. A symbol is two halves, and a constant c is c·2^52 for the low half
// and c·2^84 for the high one, both modulo p. So a term takes six instructions where prime52
// takes seven, a sum has two limbs, and one step of Montgomery's reduction brings it back.
type prime52Sums struct {
	prime52
	lowHalves Op
}

func loadPrime52Sums(k constants) prime52Sums {
	return prime52Sums{loadPrime52(k), vectors().hold(pattern("lowHalves", 0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0))}
}

func newPrime52(k constants) arithmetic   { return loadPrime52Sums(k) }
func newPrime52Sums(k constants) lazySums { return loadPrime52Sums(k) }

// A halfFactor is what one half of a symbol is multiplied by.
type halfFactor struct{ whole, high vector }

func newHalfFactor(c vector) halfFactor { return halfFactor{c, highLimb(c)} }

func (c halfFactor) addTimes(s sum, half vector) {
	VPMADD52LUQ(c.whole, half, s[0])
	VPMADD52HUQ(c.whole, half, s[1])
	VPMADD52LUQ(c.high, half, s[2])
}

func (f prime52Sums) addTimes(s sum, from Op, low, high halfFactor) {
	x := inRegister(from)
	low.addTimes(s, and(x, f.lowHalves))
	high.addTimes(s, op(VPSRLQ, x, U8(32)))
}

// lifted returns a constant as one half needs it. A product in the general registers is quicker than one here.
func (f prime52Sums) lifted(c scalar, half int) scalar {
	return loadPrime64(f.k).product(c, f.k.halfLift(half))
}

func (f prime52Sums) times(c scalar, _ bool) func(expanded) block {
	low, high := newHalfFactor(isa.broadcast(8, f.lifted(c, 0))), newHalfFactor(isa.broadcast(8, f.lifted(c, 1)))
	return func(x expanded) block {
		s := f.newSum()
		f.addTimes(s, x[0], low, high)
		return block{f.finish(s, nil)}
	}
}

func (prime52Sums) entryBytes() int { return 32 }

func (f prime52Sums) prepare(c scalar, entry Mem) {
	for half := range 2 {
		raised := f.lifted(c, half)
		MOVQ(raised, entry.Offset(16*half))
		SHRQ(U8(limbBits), raised)
		MOVQ(raised, entry.Offset(16*half+8))
	}
}

func (f prime52Sums) factor(entry Mem) func(sum, Mem) {
	limb := func(i int) vector { return isa.repeated(entry.Offset(8*i), 8) }
	low, high := halfFactor{limb(0), limb(1)}, halfFactor{limb(2), limb(3)}
	return func(s sum, x Mem) { f.addTimes(s, x, low, high) }
}

func (f prime52Sums) raising(entry Mem) func(sum, raised) {
	minusOwn := func(half int) vector { return op(VPSUBQ, f.p, isa.repeated(entry.Offset(16*half), 8)) }
	low, high, pitch := minusOwn(0), minusOwn(1), clone(batch("HighNodes"))
	return func(s sum, r raised) {
		highNodes := indexed(r.nodes.Base, pitch).Offset(r.nodes.Disp)
		f.addTimes(s, r.row, newHalfFactor(f.difference(load(r.nodes), low)),
			newHalfFactor(f.difference(load(highNodes), high)))
	}
}

func (prime52Sums) rest(r raised) Op { return r.lower(lane64) }

// finish takes away the multiple of p that has the sum's low limb. Above that limb, both are less than p.
// The second limb is kept in two registers, so that no product waits for another.
func (f prime52Sums) finish(s sum, plus Op) vector {
	m, multiple, top := isa.zero(), isa.zero(), isa.zero()
	VPMADD52LUQ(f.k.vector("Inverse"), s[0], m)
	VPMADD52HUQ(f.p, m, multiple)
	VPMADD52HUQ(f.pHigh, m, top)
	VPMADD52LUQ(f.pHigh, m, multiple)
	above := lane64.add(lane64.add(s[1], s[2]), highLimb(s[0]))
	r := f.difference(above, lane64.add(multiple, op(VPSLLQ, top, U8(limbBits))))
	if plus != nil {
		f.addInto(r, r, plus)
	}
	return r
}
