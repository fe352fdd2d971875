package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the step of Euclid's algorithm modulo a prime of 64 bits, in the general registers. Three
// products share one of Montgomery's reductions, so a term takes five multiplications and not nine.

// A doubleWord is a sum of products that is not reduced.
type doubleWord struct{ high, low scalar }

// timesRDX returns RDX·factor.
func timesRDX(factor Op) doubleWord {
	product := doubleWord{high: GP64(), low: GP64()}
	MULXQ(factor, product.low, product.high)
	return product
}

// threeTerms has two loops. If 3p fits 64 bits, the sum of three products is below p·2^64, as Montgomery's reduction
// needs it. Otherwise the second and the third are negated and subtracted, and each borrow adds p·2^64.
func (k kind) threeTerms() string {
	name := kernel("threeTerms"+k.suffix, "func(k *Constants, a, b *byte, count int, c, d, e uint64, sumFits bool)",
		"is a[i] = (c·a[i] + d·b[i] + e·b[i−1])/R, with 0 for b[−1].")
	f, borrowing := loadPrime64(loadConstants()), label("borrowing")
	CMPB(parameter("sumFits"), U8(0))
	JE(LabelRef(borrowing))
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
