package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernel that counts the votes of the ballot, the method that decodes by error locators: each
// position i votes for the element a[i]/b[i], and the caller asks whether any element has more than bar votes.
//
// Vectors do not speed counting up, so the votes are counted one by one, without a branch. The search for the greatest
// count and the clearing of the counts are in vectors. So is the division, where a table of 256 bytes fits the
// registers.

const votesUnrolled = 8

func (w width) countQuotients(suffix string) string {
	name := kernel("countQuotients"+suffix, "func(q *Quotients, a, b *byte, size int, bar uint64) bool",
		"counts how often each element is a[i]/b[i]. If no count is above bar, it",
		"clears them again and returns false.")
	q := constants{Dereference(Param("q"))}
	if _, permutes := isa.(zmm); permutes && w == lane8 {
		divideBytes(q)
	} else {
		w.divide(q)
	}
	counts := w.tally(q)
	eachCount := func(body func(counts Mem)) {
		at := cleared()
		stride(at, q.word("Size"), isa.bytes(), func() { body(indexed(counts, at)) })
	}
	bar := isa.broadcast(w, argument("bar"))
	most := load(bar)
	eachCount(func(counts Mem) { w.into(most, maximum, most, counts) })
	Store(w.differs(most, bar), ReturnIndex(0))
	done, zero := label("done"), isa.zero()
	CMPQ(vectors().equalLanes(w, most, bar), U8(w.lanes()))
	JNE(LabelRef(done))
	eachCount(func(counts Mem) { isa.move(zero, counts) })
	Label(done)
	isa.leave()
	return name
}

// inRuns emits the loops over all votes, and gives body the offset and the number of those in one pass.
func (w width) inRuns(body func(offset scalar, votes int)) {
	offset := cleared()
	for _, votes := range unrolls(votesUnrolled) {
		stride(offset, parameter("size"), votes*int(w), func() { body(offset, votes) })
	}
}

// divide writes each quotient to Quotients.Votes. To count it at once would need a store whose address comes from three
// loads in a chain, and many processors hold all later loads back until that address is known.
func (w width) divide(q constants) {
	above, below, values := clone(q.word("Above")), clone(q.word("Below")), clone(q.word("Values"))
	cast, a, b := clone(q.word("Votes")), argument("a"), argument("b")
	w.inRuns(func(offset scalar, votes int) {
		for i := range votes {
			x := w.loadSymbol(indexed(a, offset).Offset(i * int(w)))
			y := w.loadSymbol(indexed(b, offset).Offset(i * int(w)))
			MOVL(Mem{Base: above, Index: x, Scale: 4}, x.As32())
			ADDL(Mem{Base: below, Index: y, Scale: 4}, x.As32())
			vote := w.loadSymbol(Mem{Base: values, Index: x, Scale: uint8(w)})
			byWidth(w, MOVB, MOVW)(byWidth(w, vote.As8(), vote.As16()), indexed(cast, offset).Offset(i*int(w)))
		}
	})
}

// divideBytes is divide for AVX-512, which looks up the logarithms and the powers of 64 bytes at once. It reads and
// writes padding.
func divideBytes(q constants) {
	logOf, powerOf := byteTable(clone(q.word("Logs"))), byteTable(clone(q.word("Values")))
	order, cast := isa.broadcast(lane8, clone(q.word("Order"))), clone(q.word("Votes"))
	a, b, offset, size := argument("a"), argument("b"), cleared(), argument("size")
	ADDQ(U8(isa.bytes()-1), size)
	stride(offset, size, isa.bytes(), func() {
		x, y := load(indexed(a, offset)), load(indexed(b, offset))
		above, below, borrows, units := logOf(x), logOf(y), K(), K()
		exponent := lane8.sub(above, below)
		VPCMPUB(U8(1), below, above, borrows) // above < below
		VPADDB(order, exponent, borrows, exponent)
		least := lane8.do(minimum, x, y)
		VPTESTMB(least, least, units)
		vote := isa.register()
		VMOVDQU8_Z(powerOf(exponent), units, vote)
		isa.move(vote, indexed(cast, offset))
	})
}

// byteTable loads 256 bytes into four registers, and returns the function that looks each byte of index up in them.
func byteTable(table scalar) func(index vector) vector {
	var quarters [4]vector
	for i := range quarters {
		quarters[i] = load(Mem{Base: table, Disp: i * isa.bytes()})
	}
	return func(index vector) vector {
		low, high, upper := load(index), load(index), K()
		VPERMI2B(quarters[1], quarters[0], low)
		VPERMI2B(quarters[3], quarters[2], high)
		VPMOVB2M(index, upper)
		VMOVDQU8(high, upper, low)
		return low
	}
}

// tally adds the votes to the counts, and returns the counts' address. It loads all votes of a pass before it counts
// any, so that no load waits behind a store of unknown address.
func (w width) tally(q constants) scalar {
	counts, cast := clone(q.word("Counts")), clone(q.word("Votes"))
	w.inRuns(func(offset scalar, votes int) {
		run := make([]scalar, votes)
		for i := range run {
			run[i] = w.loadSymbol(indexed(cast, offset).Offset(i * int(w)))
		}
		for _, vote := range run {
			byWidth(w, INCB, INCW)(Mem{Base: counts, Index: vote, Scale: uint8(w)})
		}
	})
	return counts
}
