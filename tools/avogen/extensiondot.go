package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the sums of products of two rows in GF(p^m), dst[i] = Σ_j a_j[i]·b_j[i]. No factor is constant, so
// there are no matrices. The kernel uses Horner's rule on the digits of a, from the top one down:
//
//	r ← x·r + Σ_j (digit d of a_j)·b_j
//
// The product x·r moves r's digits up by one lane. The top digit leaves the symbol, and comes back as that digit times
// x^m, reduced by the modulus. That is one more term of the round's lazy sum, so each round reduces once.

// A horner writes those rounds for one span.
type horner struct {
	extension
	f      pairSummer
	span   span
	result Mem // r
	digit  Mem // the selector of d
}

func (e extension) dot() string {
	isa = e.machine
	name := kernel("dot"+e.suffix, "func(k *Constants, x *Extension, "+dotArguments+", digits int)",
		"is dst[i] = Σ a[j·aStride+i]·b[j·bStride+i]/S, where a has only so many digits.")
	f, unroll := e.pairs(loadConstants())
	if e.machine == (general{}) {
		unroll = 1
	}
	h := horner{extension: e, f: f, result: AllocLocal(unroll * e.unit()), digit: AllocLocal(8)}
	e.eachSpan(unroll, func(s span) {
		h.span = s
		h.rounds()
	})
	return name
}

// rounds emits the first round, the loop over the others, and the stores of r in dst.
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

// round steps down to the next digit, and replaces r by what sums returns.
func (h horner) round(sums func(offset int) block) {
	SUBQ(U8(h.digitStep()), h.digit)
	h.eachPart(sums, func() func(int, int, vector) {
		return func(unit, offset int, x vector) { isa.move(x, h.result.Offset(unit*h.unit()+offset)) }
	})
}

// sums returns the unreduced Σ_j (digit d of a_j)·b_j, after an extra term unless that is nil.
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

// firstSums is the round for r = 0.
func (h horner) firstSums(offset int) (results block) {
	for _, s := range h.sums(offset, nil) {
		results = append(results, h.f.finish(s, nil))
	}
	return results
}

// laterSums is a round with x·r.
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
		below := own // Moved masks whatever is shifted into digit 0
		if offset > 0 {
			below = own.Offset(-isa.bytes())
		}
		moved := and(isa.shiftIn(h.lane, load(own), load(below)), extensionVector("Moved").Offset(offset))
		results = append(results, h.f.finish(s, moved))
	}
	return results
}
