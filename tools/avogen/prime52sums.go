package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// prime52Sums multiplies by constants, for less than prime52's general product costs. With x = x_0 + x_1·2^32, it
// prepares two residues modulo p for a constant c, and
//
//	c·x·2^52 ≡ x_0·(c·2^52 mod p) + x_1·(c·2^84 mod p)
//
// So a term takes six instructions and not seven, a sum has two limbs and not three, and one step of Montgomery's
// reduction is enough. The second limb is kept in two registers, so that no product waits for another.
type prime52Sums struct {
	prime52
	lowHalves Op
}

func loadPrime52Sums(k constants) prime52Sums {
	return prime52Sums{loadPrime52(k), vectors().hold(pattern("lowHalves", 0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0))}
}

func newPrime52(k constants) arithmetic   { return loadPrime52Sums(k) }
func newPrime52Sums(k constants) lazySums { return loadPrime52Sums(k) }

// A halfFactor is one of those residues: whole, of which IFMA reads the low limb, and its high limb.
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

// lifted returns the residue of c for the low half of a symbol, or the high one. For one number, the general registers
// are quicker than IFMA.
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
		lifted := f.lifted(c, half)
		MOVQ(lifted, entry.Offset(16*half))
		SHRQ(U8(limbBits), lifted)
		MOVQ(lifted, entry.Offset(16*half+8))
	}
}

func (f prime52Sums) factor(entry Mem) func(sum, Mem) {
	limb := func(i int) vector { return isa.repeated(entry.Offset(8*i), 8) }
	low, high := halfFactor{limb(0), limb(1)}, halfFactor{limb(2), limb(3)}
	return func(s sum, x Mem) { f.addTimes(s, x, low, high) }
}

// timesX adds the residues of the nodes to those of c. Batch.Nodes has the ones for the low halves, and Batch.HighNodes
// further on those for the high halves.
func (f prime52Sums) timesX(entry Mem) func(sum, xTerm) {
	minusOwn := func(half int) vector { return op(VPSUBQ, f.p, isa.repeated(entry.Offset(16*half), 8)) }
	low, high, pitch := minusOwn(0), minusOwn(1), clone(batch("HighNodes"))
	return func(s sum, r xTerm) {
		highNodes := indexed(r.nodes.Base, pitch).Offset(r.nodes.Disp)
		f.addTimes(s, r.row, newHalfFactor(f.difference(load(r.nodes), low)),
			newHalfFactor(f.difference(load(highNodes), high)))
	}
}

func (prime52Sums) rest(r xTerm) Op { return r.lower(lane64) }

// finish is Montgomery's reduction by 2^52: it subtracts the multiple m·p that has the sum's low 52 bits. Above those
// bits, both are less than p.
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
