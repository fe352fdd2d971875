package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file writes the kernel of one step of the exchange walk, whose contract is kernel.VoteMatrix. A vector holds one
// voter's votes in many columns, each of which is a pencil of codewords. The votes are logarithms, so that the product
// s_j·(α_j−α_i) is one subtraction in any field. The kernel casts all votes, replaces one column for the next step, and
// counts how many voters agree with each candidate.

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
		w.replaceColumn()
		Store(w.countVotes(), ReturnIndex(0))
		isa.leave()
	}
	return voteMatrixKernels[w]
}

// castVotes sets each vote to log(α_j−α_i) − log(1/s_j), and adds q−1 where that borrows. It stores the votes by vector
// of columns and then by voter, so that the count reads them in order.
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

// replaceColumn copies Column into the rows, with one narrow store for each position. The next call loads those rows as
// vectors, which would stall on stores that are still under way. So it comes before the count, which hides that time.
func (w width) replaceColumn() {
	b := loadVoteMatrix()
	from := clone(b.word("Column"))
	to := clone(b.word("Target"))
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

// countVotes compares each candidate's votes with those of the later voters, and returns whether any count is above the
// bar. It takes the candidates a group at a time, so that each vote is loaded once for all of a group.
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

// differs returns a bool that says whether a and b differ in any lane.
func (w width) differs(a, b vector) reg.Register {
	equal, result := vectors().equalLanes(w, a, b), GP8()
	CMPQ(equal, U8(w.lanes()))
	SETNE(result)
	return result
}
