package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the lane-by-lane products of an extension. They are Horner's rule on the digits of a: each round
// multiplies the result by x, and adds b times one digit. Times x, the digits move up, and the top one comes back
// as a multiple of x^m. That is one more term of the round's sum.

// A horner writes one span of such a product.
type horner struct {
	extension
	f      pairSummer
	span   span
	result Mem // of the rounds so far
	digit  Mem // the selector of this round
}

func (e extension) dot() string {
	isa = e.machine
	name := kernel("dot"+e.suffix, "func(k *Constants, x *Extension, "+dotArguments+", digits int)",
		"is dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/S, where a has only so many digits.")
	f, tile := e.pairs(loadConstants())
	if e.machine == (general{}) {
		tile = 1
	}
	h := horner{extension: e, f: f, result: AllocLocal(tile * e.unit()), digit: AllocLocal(8)}
	e.eachSpan(tile, func(s span) {
		h.span = s
		h.rounds()
	})
	return name
}

func (h horner) rounds() {
	MOVQ(h.selector(parameter("digits")), h.digit)
	next, done := label("round"), label("done")
	h.round(h.firstSums)
	Label(next)
	CMPQ(h.digit, U8(0))
	JEQ(LabelRef(done))
	h.round(h.laterSums)
	JMP(LabelRef(next))
	Label(done)
	store := h.storeSpan(h.span)()
	for at := 0; at < h.span.units*h.unit(); at += isa.bytes() {
		store(0, at, load(h.result.Offset(at)))
	}
}

func (h horner) round(sums func(offset int) block) {
	SUBQ(U8(h.digitStep()), h.digit)
	h.eachPart(sums, func() func(int, int, vector) {
		return func(unit, offset int, x vector) { isa.move(x, h.result.Offset(unit*h.unit()+offset)) }
	})
}

// sums returns those of b times the round's digit of a, and of an extra term unless that is nil.
func (h horner) sums(offset int, extra func([]sum)) []sum {
	var a, b Mem
	var spread func(Mem) vector
	start := func() {
		a, b = cursor("a", h.span.offset), cursor("b", h.span.offset)
		spread = h.spreader(clone(h.digit), h.span.get)
	}
	var first func([]sum) // the cursors start after the extra term, which needs the registers
	if extra == nil {
		start()
	} else {
		first = func(sums []sum) {
			extra(sums)
			start()
		}
	}
	return sumTerms(h.f, h.span.units, argument("count"), first, func(sums []sum) {
		for i, s := range sums {
			h.f.addProduct(s, spread(a.Offset(i*h.unit())), h.span.get(b.Offset(i*h.unit()+offset)))
		}
		ADDQ(parameter("aStride"), a.Base)
		ADDQ(parameter("bStride"), b.Base)
	})
}

func (h horner) firstSums(offset int) (results block) {
	for _, s := range h.sums(offset, nil) {
		results = append(results, h.f.finish(s, nil))
	}
	return results
}

func (h horner) laterSums(offset int) (results block) {
	sums := h.sums(offset, func(sums []sum) {
		top := h.selector(extensionField("Degree"))
		SUBQ(U8(h.digitStep()), top)
		spread, result := h.spreader(top, func(m Mem) vector { return load(m) }), Mem{Base: pointerTo(h.result)}
		for i, s := range sums {
			h.f.addProduct(s, spread(result.Offset(i*h.unit())), extensionVector("Overflow").Offset(offset))
		}
	})
	for i, s := range sums {
		own := h.result.Offset(i*h.unit() + offset)
		below := own // what comes in at the first digit is masked
		if offset > 0 {
			below = own.Offset(-isa.bytes())
		}
		moved := and(isa.shiftIn(h.lane, load(own), load(below)), extensionVector("Moved").Offset(offset))
		results = append(results, h.f.finish(s, moved))
	}
	return results
}
