package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds what a quadPrime does besides products: loads, sums, comparisons with p, and stores.

// pairs is four numbers, one in each lane, in base 2^(2·bits): each register holds two digits, and the last one digit.
// A lane may exceed the base, until carry moves the excess up. The last register is signed, and the others are never
// negative.
type pairs []vector

func (x pairs) add(y pairs) {
	for i := range x {
		VPADDQ(y[i], x[i], x[i])
	}
}

// A quad is the next four symbols, or as many as are left.
type quad struct {
	*quadPrime
	k       constants
	offsets []scalar
}

func (f *quadPrime) next(k constants) quad {
	return quad{quadPrime: f, k: k, offsets: laneOffsets(quadLanes, f.limbs)}
}

// lane returns the address of a limb of the symbol in one lane, given that of the symbol in lane 0.
func (v quad) lane(m Mem, lane int) Mem {
	if lane > 0 {
		m.Index, m.Scale = v.offsets[lane-1], 1
	}
	return m
}

// loadTwoLimbs returns the limb at m and the next one, each for all four symbols.
func (v quad) loadTwoLimbs(m Mem) (first, second vector) {
	even, odd := loadHalves(v.lane(m, 0), v.lane(m, 2)), loadHalves(v.lane(m, 1), v.lane(m, 3))
	return op(VPUNPCKLQDQ, even, odd), op(VPUNPCKHQDQ, even, odd)
}

func (v quad) loadLimbs(m Mem) (limbs []vector) {
	for i := 0; i < v.limbs; i += 2 {
		first, second := v.loadTwoLimbs(m.Offset(8 * i))
		limbs = append(limbs, first, second)
	}
	return limbs
}

func (v quad) load(m Mem) pairs { return v.pairsOf(v.loadLimbs(m)) }

func (f *quadPrime) pairsOf(limbs []vector) pairs {
	x := digitsOf(limbs, 2*f.bits)
	for i := range len(x) - 1 {
		x[i] = and(x[i], digitMask(2*f.bits))
	}
	return x
}

// store writes four numbers below p to a cursor, and uses them up.
func (v quad) store(x pairs, cursor string) {
	v.carry(x)
	limbs, dst := limbsOf(x, 2*v.bits), cursorAt(cursor)
	for i := 0; i < v.limbs; i += 2 {
		m := dst.Offset(8 * i)
		storeHalves(op(VPUNPCKLQDQ, limbs[i], limbs[i+1]), v.lane(m, 0), v.lane(m, 2))
		storeHalves(op(VPUNPCKHQDQ, limbs[i], limbs[i+1]), v.lane(m, 1), v.lane(m, 3))
	}
}

// paired converts a register for each digit to pairs, and uses those up.
func (v quad) paired(sums []vector) (x pairs) {
	for i := 0; i+1 < len(sums); i += 2 {
		odd := sums[i+1]
		VPADDQ(op(VPSRLQ, odd, U8(v.bits)), sums[i+2], sums[i+2])
		x = append(x, op(VPADDQ, sums[i], op(VPSLLQ, and(odd, digitMask(v.bits)), U8(v.bits))))
	}
	return append(x, sums[len(sums)-1])
}

func (v quad) carry(x pairs) { carryInPlace(x, 2*v.bits) }

// carryInPlace leaves so many bits in each register but the last, and adds the rest to the next register.
func carryInPlace(x []vector, bits int) {
	for i := range len(x) - 1 {
		VPADDQ(op(VPSRLQ, x[i], U8(bits)), x[i+1], x[i+1])
		isa.andInto(x[i], x[i], digitMask(bits))
	}
}

// reduceOnce takes a number below 2p to one below p, in place.
func (v quad) reduceOnce(x pairs) {
	var less pairs
	for i := range x {
		less = append(less, op(VPADDQ, x[i], v.k.digit("Negative", i)))
	}
	top := less[0]
	for _, pair := range less[1:] {
		top = op(VPADDQ, op(VPSRLQ, top, U8(2*v.bits)), pair)
	}
	for i := range x {
		VBLENDVPD(top, x[i], less[i], x[i]) // by the sign of top
	}
}

// addAndSubtract sets a to a+b, and returns the old a − b + p. b must have no pending carries: then no register but the
// last goes below 0, as Roomy is p with enough borrowed into each.
func (v quad) addAndSubtract(a, b pairs) (difference pairs) {
	for i := range a {
		difference = append(difference, op(VPSUBQ, op(VPADDQ, a[i], v.k.digit("Roomy", i)), b[i]))
		VPADDQ(b[i], a[i], a[i])
	}
	return difference
}
