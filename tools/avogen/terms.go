package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the loops that add terms to a tile of lazy sums.

func newSums(f summer, tile int) []sum {
	sums := make([]sum, tile)
	for i := range sums {
		sums[i] = f.newSum()
	}
	return sums
}

// sumTerms returns the sums of count terms, and uses count up. term adds one to all sums, and moves its
// cursors on. extra adds one more, unless it is nil.
func sumTerms(f summer, tile int, count scalar, extra, term func(sums []sum)) []sum {
	sums, first := newSums(f, tile), 2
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
		TESTQ(count, count) // extra may have taken the only one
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

// terms is some rows and their prepared coefficients. To sum them uses the three registers up.
type terms struct {
	row, entry, count scalar
	stride            Op
	zippedStrip       int // if not 0, the rows are the copies of a batch with that strip
}

// zippedAt names the two vectors in which one of a copy stands beside that of the copy before.
func zippedAt(own Mem, strip int) expanded { return expanded{own.Offset(strip), own.Offset(2 * strip)} }

// sum returns a tile of sums. extra adds one more term to each, unless it is nil.
func (t terms) sum(f lazySums, tile int, extra func([]sum)) []sum {
	if twins, ok := f.(twinSums); ok {
		return t.sumInTwos(f, twins, tile, extra)
	}
	return sumTerms(f, tile, t.count, extra, func(sums []sum) {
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

func (t terms) sumInTwos(f lazySums, twins twinSums, tile int, extra func([]sum)) []sum {
	sums, stride := newSums(f, tile), clone(t.stride)
	if extra != nil {
		extra(sums)
	}
	top, odd := label("twins"), label("odd")
	SUBQ(U8(2), t.count)
	JB(LabelRef(odd))
	Label(top)
	addTerms := t.pairFactors(twins)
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

func (t terms) pairFactors(twins twinSums) func(s sum, x, y Mem) {
	if t.zippedStrip == 0 {
		return twins.factors(Mem{Base: t.entry})
	}
	addPair := twins.(zipper).zippedFactors(Mem{Base: t.entry})
	return func(s sum, _, y Mem) { addPair(s, zippedAt(y, t.zippedStrip)) }
}
