package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file is the fused step of the local search: many ballots side by side, one in each lane.

// candidateGroup is kernel.CandidateGroup.
const candidateGroup = 4

func loadVoteMatrix() constants { return constants{Dereference(Param("b"))} }

var voteMatrixKernels = map[width]string{}

// voteMatrix returns the kernel for logarithms of a width, and writes it if that is still to do.
func (w width) voteMatrix(b backend) string {
	if voteMatrixKernels[w] == "" {
		voteMatrixKernels[w] = kernel(fmt.Sprint("voteMatrix", 8*int(w), b.suffix), "func(b *VoteMatrix) bool",
			"lets each voter vote in each lane, counts the votes that equal the",
			"candidates', and reports whether any count is above b.Bar.")
		w.castVotes()
		w.replaceLane()
		Store(w.countVotes(), ReturnIndex(0))
		isa.leave()
	}
	return voteMatrixKernels[w]
}

// castVotes subtracts modulo the order. All votes for one vector of lanes lie together.
func (w width) castVotes() {
	b := loadVoteMatrix()
	order, vote, size := isa.broadcast(w, clone(b.word("Order"))), clone(b.word("Votes")), clone(b.word("Size"))
	slopes := clone(b.word("Slopes"))
	slopeBytes := b.word("SlopeBytes")
	mask := b.word("SlopeMask")
	logs := clone(b.word("InverseLogs"))
	at := cleared()
	stride(at, size, isa.bytes(), func() {
		voter, left, rows := clone(b.word("Voters")), clone(b.word("Count")), clone(b.word("Rows"))
		ADDQ(at, rows)
		repeat(left, func() {
			row := width(4).loadSymbol(Mem{Base: voter})
			slope := clone(row)
			IMULQ(size, row)
			IMULQ(slopeBytes, slope)
			MOVL(indexed(slopes, slope), slope.As32())
			ANDQ(mask, slope)
			minuend, subtrahend := load(indexed(rows, row)), isa.repeated(Mem{Base: logs, Index: slope, Scale: 4}, 4)
			isa.move(vectors().addWhereLess(w, w.sub(minuend, subtrahend), order, minuend, subtrahend), Mem{Base: vote})
			ADDQ(U8(4), voter)
			ADDQ(U8(isa.bytes()), vote)
		})
	})
}

// replaceLane comes before the count, which hides the time that its narrow stores take.
func (w width) replaceLane() {
	b := loadVoteMatrix()
	from := clone(b.word("Column"))
	to := clone(b.word("Lane"))
	size := clone(b.word("Size"))
	left := clone(b.word("Quads"))
	TESTQ(left, left)
	unlessZero(func() {
		repeat(left, func() {
			for i := range 4 {
				x := width(2).loadSymbol(Mem{Base: from, Disp: 2 * i})
				at := Mem{Base: to}
				if i%2 == 1 {
					at = indexed(to, size)
				}
				byWidth(w, MOVB, MOVW)(byWidth(w, x.As8(), x.As16()), at)
				if i%2 == 1 {
					LEAQ(Mem{Base: to, Index: size, Scale: 2}, to)
				}
			}
			ADDQ(U8(8), from)
		})
	})
}

// countVotes takes the candidates a group at a time, so that each vote is loaded once for all of a group.
func (w width) countVotes() reg.Register {
	m, b := vectors(), loadVoteMatrix()
	column, counts, at := clone(b.word("Votes")), clone(b.word("Counts")), cleared()
	allSet := GP64()
	MOVQ(I32(-1), allSet)
	minusOnes, bar := isa.broadcast(8, allSet), isa.broadcast(w, clone(b.word("Bar")))
	most, size := load(bar), clone(b.word("Size"))
	stride(at, size, isa.bytes(), func() {
		first, groups, to, end := clone(column), clone(b.word("Groups")), clone(counts), GP64()
		IMUL3Q(U8(isa.bytes()), b.word("Count"), end)
		ADDQ(column, end)
		repeat(groups, func() {
			var candidates, sums [candidateGroup]vector
			for i := range candidates {
				candidates[i], sums[i] = load(Mem{Base: first, Disp: i * isa.bytes()}), isa.zero()
			}
			from, top := clone(first), label("votes")
			Label(top)
			vote := load(Mem{Base: from})
			for i := range candidates {
				m.countEqual(w, sums[i], candidates[i], vote, minusOnes)
			}
			ADDQ(U8(isa.bytes()), from)
			CMPQ(from, end)
			JCS(LabelRef(top))
			for _, sum := range sums {
				w.into(most, maximum, most, sum)
				isa.move(sum, indexed(to, at))
				ADDQ(size, to)
			}
			ADDQ(U32(candidateGroup*isa.bytes()), first)
		})
		MOVQ(end, column)
	})
	return w.differs(most, bar)
}

// differs returns a bool: whether any lane does.
func (w width) differs(a, b vector) reg.Register {
	equal, result := vectors().equalLanes(w, a, b), GP8()
	CMPQ(equal, U8(w.lanes()))
	SETNE(result)
	return result
}
