package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the step of Euclid's algorithm modulo a prime of 64 bits. Its three products share one
// reduction, so in the general registers a term takes five multiplications and not nine.

// A doubleWord is a sum of products that is not reduced.
type doubleWord struct{ high, low scalar }

// timesRDX returns RDX·factor.
func timesRDX(factor Op) doubleWord {
	product := doubleWord{high: GP64(), low: GP64()}
	MULXQ(factor, product.low, product.high)
	return product
}

// threeTerms picks a loop by the leading zeros of p. With two of them, the sum of three products is below p·2^64, as
// Montgomery's reduction needs it. Otherwise the second and the third are negated and subtracted, and each borrow adds
// p·2^64. With three, and AVX2, all but the first few terms go through the vectors.
func (k kind) threeTerms() string {
	name := kernel("threeTerms"+k.suffix, "func(k *Constants, a, b *byte, count int, c, d, e uint64, spareBits int)",
		"is a[i] = (c·a[i] + d·b[i] + e·b[i−1])/R, with 0 for b[−1].")
	if k.fasterLevels != nil {
		scalarOnly := label("scalar")
		CMPQ(parameter("spareBits"), U8(3))
		JB(LabelRef(scalarOnly))
		isa = k.fasterLevels.machine
		threeTermsInVectors()
		isa = k.machine
		Label(scalarOnly)
	}
	f, borrowing := loadPrime64(loadConstants()), label("borrowing")
	CMPQ(parameter("spareBits"), U8(2))
	JB(LabelRef(borrowing))
	f.threeTermsLoop(parameter("d"), parameter("e"), func(sum, term doubleWord) {
		ADDQ(term.low, sum.low)
		ADCQ(term.high, sum.high)
	})

	Label(borrowing)
	negated := func(name string) Mem {
		r := clone(f.p)
		SUBQ(parameter(name), r)
		return spill(r)
	}
	f.threeTermsLoop(negated("d"), negated("e"), func(sum, term doubleWord) {
		wrapped := GP64()
		SUBQ(term.low, sum.low)
		SBBQ(term.high, sum.high)
		LEAQ(indexed(sum.high, f.p), wrapped)
		CMOVQCS(wrapped, sum.high)
	})
	return name
}

// threeTermsLoop takes e·b[i] while b[i] is in RDX, and carries it to the next term.
func (f prime64) threeTermsLoop(d, e Mem, include func(sum, term doubleWord)) {
	a, b := Mem{Base: argument("a")}, Mem{Base: argument("b")}
	carried := doubleWord{high: cleared(), low: cleared()}
	repeat(argument("count"), func() {
		MOVQ(a, reg.RDX)
		sum := timesRDX(parameter("c"))
		include(sum, carried)
		MOVQ(b, reg.RDX)
		include(sum, timesRDX(d))
		MULXQ(e, carried.low, carried.high)

		MOVQ(sum.low, reg.RDX)
		IMULQ(f.k.vector("Inverse"), reg.RDX)
		f.subFrom(sum.high, f.highMultiple())
		MOVQ(sum.high, a)
		ADDQ(U8(8), a.Base)
		ADDQ(U8(8), b.Base)
	})
	RET()
}

// A shoupFactor is a constant w and its w′ = ⌊w·2^64/p⌋, in the forms that the 32-bit multipliers read.
type shoupFactor struct{ constant, swapped, ratio, ratioHigh Mem }

// threeTermsInVectors takes whole vectors from the end, for p < 2^61, and leaves a count of at least 1.
//
// It is Shoup's product with one quotient for the sum: Σ x·w − p·Σ ⌊x·w′/2^64⌋. Of each x·w′ it drops the product of
// the low halves, and it rounds the crossed products down four times in all. So the quotient is short by less than
// 3/8 + 3 + 4, and the remainder is below 8p.
func threeTermsInVectors() {
	f := newPrime62(loadConstants()).(prime62)
	slot := Mem{Base: alignedLocal((3*4 + 1) * isa.bytes())}
	keep := func(x vector) (kept Mem) {
		isa.move(x, slot)
		kept, slot = slot, slot.Offset(isa.bytes())
		return kept
	}
	var factors [3]shoupFactor
	for i, name := range []string{"c", "d", "e"} {
		constant, ratio := f.shoupPair(parameter(name))
		factors[i] = shoupFactor{keep(constant), keep(swappedHalves(constant)), keep(ratio), keep(oddLanes(ratio))}
	}
	fourP := keep(lane64.do(shiftingLeft, f.p, U8(2)))

	a, b, count, lanes := argument("a"), argument("b"), argument("count"), lane64.lanes()
	top, done := label("vectors"), label("done")
	Label(top)
	CMPQ(count, U8(lanes))
	JLE(LabelRef(done))
	SUBQ(U8(lanes), count)
	ownA, ownB := Mem{Base: a, Index: count, Scale: 8}, Mem{Base: b, Index: count, Scale: 8}
	remainder := f.sumOfThree([3]Mem{ownA, ownB, ownB.Offset(-8)}, factors)
	isa.move(f.less(f.less(f.less(remainder, fourP), f.twiceP), f.p), ownA)
	JMP(LabelRef(top))
	Label(done)
	MOVQ(count, parameter("count"))
	VZEROUPPER()
}

// sumOfThree returns Σ x·w modulo p, below 8p.
func (f prime62) sumOfThree(terms [3]Mem, factors [3]shoupFactor) vector {
	var quotient, highTimesLow, lows, crossed vector
	include := func(w width, total *vector, term vector) {
		if *total != nil {
			term = w.add(*total, term)
		}
		*total = term
	}
	highOf := func(x vector) vector { return lane64.do(shiftingRight, x, U8(32)) }
	for i, w := range factors {
		x := load(terms[i])
		xHigh := oddLanes(x)
		include(lane64, &quotient, lane64.add(op(VPMULUDQ, xHigh, w.ratioHigh), highOf(op(VPMULUDQ, x, w.ratioHigh))))
		include(lane64, &highTimesLow, op(VPMULUDQ, xHigh, w.ratio)) // each is below 2^61, so their sum fits
		include(lane64, &lows, op(VPMULUDQ, x, w.constant))
		include(lane32, &crossed, lane32.do(lowProduct, x, w.swapped))
	}
	quotient = lane64.add(quotient, highOf(highTimesLow))
	// Modulo 2^64, a product is that of the low halves, and 2^32 times the crossed ones.
	crossed = lane32.sub(crossed, lane32.do(lowProduct, quotient, f.swappedP))
	crossed = lane64.do(shiftingLeft, lane32.add(crossed, oddLanes(crossed)), U8(32))
	return lane64.add(lane64.sub(lows, op(VPMULUDQ, quotient, f.p)), crossed)
}
