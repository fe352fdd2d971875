package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the loops over the terms of lazy sums. Each pass adds one term to the sums of several neighbouring
// blocks, which share the load of its coefficient.

func newSums(f summer, unroll int) []sum {
	sums := make([]sum, unroll)
	for i := range sums {
		sums[i] = f.newSum()
	}
	return sums
}

// sumTerms returns unroll sums of count terms each, and uses count up. term emits the addition of one term to all sums,
// and moves its pointers on. extra, unless it is nil, emits that of one more term before those. A folder's sums are
// folded as often as they need.
func sumTerms(f summer, unroll int, count scalar, extra, term func(sums []sum)) []sum {
	sums, first := newSums(f, unroll), 2
	if extra != nil {
		extra(sums)
		first = 1
	}
	folding, ok := f.(folder)
	if !ok {
		all := func() { repeat(count, func() { term(sums) }) }
		if extra == nil {
			all()
			return sums
		}
		TESTQ(count, count) // extra may have counted the only term off
		unlessZero(all)
		return sums
	}
	fold := func() {
		for _, s := range sums {
			folding.fold(s)
		}
	}
	top, done := label("pair"), label("done")
	some := func(n int) {
		for range n {
			term(sums)
			DECQ(count)
			JZ(LabelRef(done))
		}
	}
	some(first)
	Label(top)
	some(2)
	fold()
	JMP(LabelRef(top))
	Label(done)
	fold()
	return sums
}

// terms locates the operands of Σ c_j·row_j: the first row and the first entry, their number, and the distance between
// rows. To sum them uses the three registers up.
type terms struct {
	row, entry, count scalar
	stride            Op
	zippedStrip       int // if not 0, the rows are the copies of a batch with that strip
}

// zippedAt returns the two vectors in which a batch keeps the vector at own interleaved with that of the copy before.
// They lie one and two strips after own.
func zippedAt(own Mem, strip int) expanded { return expanded{own.Offset(strip), own.Offset(2 * strip)} }

// sum returns the unreduced sums of unroll blocks. extra is as in sumTerms.
func (t terms) sum(f lazySums, unroll int, extra func([]sum)) []sum {
	if twoTerms, ok := f.(twoTermSums); ok {
		return t.sumInTwos(f, twoTerms, unroll, extra)
	}
	return sumTerms(f, unroll, t.count, extra, func(sums []sum) {
		t.addOne(f, sums)
		t.advance(f)
	})
}

func (t terms) advance(f lazySums) {
	ADDQ(t.stride, t.row)
	ADDQ(U32(f.entryBytes()), t.entry)
}

func (t terms) addOne(f lazySums, sums []sum) {
	addTerm := f.factor(Mem{Base: t.entry})
	for i, s := range sums {
		addTerm(s, Mem{Base: t.row, Disp: i * isa.bytes()})
	}
}

// sumInTwos takes two terms in each pass, and an odd one at the end.
func (t terms) sumInTwos(f lazySums, twoTerms twoTermSums, unroll int, extra func([]sum)) []sum {
	sums, stride := newSums(f, unroll), clone(t.stride)
	if extra != nil {
		extra(sums)
	}
	top, odd := label("pair"), label("odd")
	SUBQ(U8(2), t.count)
	JB(LabelRef(odd))
	Label(top)
	addTerms := t.pairFactors(twoTerms)
	for i, s := range sums {
		addTerms(s, Mem{Base: t.row, Disp: i * isa.bytes()}, indexed(t.row, stride).Offset(i*isa.bytes()))
	}
	LEAQ(Mem{Base: t.row, Index: stride, Scale: 2}, t.row)
	ADDQ(U32(2*f.entryBytes()), t.entry)
	SUBQ(U8(2), t.count)
	JCC(LabelRef(top))
	Label(odd)
	TESTQ(U32(1), t.count)
	unlessZero(func() { t.addOne(f, sums) })
	return sums
}

func (t terms) pairFactors(twoTerms twoTermSums) func(s sum, x, y Mem) {
	if t.zippedStrip == 0 {
		return twoTerms.factors(Mem{Base: t.entry})
	}
	addPair := twoTerms.(zipper).zippedFactors(Mem{Base: t.entry})
	return func(s sum, _, y Mem) { addPair(s, zippedAt(y, t.zippedStrip)) }
}
