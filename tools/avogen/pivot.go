package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds a step of Kötter's algorithm.

func tableau(field string) Mem { return address(Dereference(Param("t")).Field(field)) }

// firstBlock returns the offset of the block that holds the column.
func (k kind) firstBlock() scalar {
	offset := argument("column")
	ANDQ(I32(-k.blockBytes()), offset)
	return offset
}

func rowAt(index Op) scalar {
	row := clone(index)
	IMULQ(tableau("Stride"), row)
	ADDQ(tableau("Cells"), row)
	return row
}

func (k kind) pivot() string {
	name := kernel("pivot"+k.suffix, "func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)",
		"is one step of Kötter's algorithm, from the block that holds column on.",
		"With s the pivot row, it adds record[j]·s to every other row j. The pivot",
		"becomes s[i]·(node[i]+shift)/R + s[i−1]&Carry[i].")
	a := k.load(loadConstants())
	if k.heldTile > 0 {
		k.endUnlessSmall(func() {
			k.clearByTiles(a)
			k.raisePivot(a, nil)
		})
	}
	spare := clone(tableau("Spare"))
	if k.heldRows > 0 {
		k.endUnlessFewRows(func() {
			end := k.listOthers() // first, so that this scalar work overlaps the raising
			k.raisePivot(a, spare)
			k.clearByGroups(a, spare, end)
		})
	}
	k.raisePivot(a, spare)
	k.clearByRows(a, spare)
	isa.leave()
	return name
}

// fewRows is as many as never pay for a list of them.
const fewRows = 3

// endUnlessFewRows ends the kernel with body, if the tableau has more than that.
func (k kind) endUnlessFewRows(body func()) {
	CMPQ(tableau("Rows"), U8(fewRows))
	endIfGreater(body)
}

// endUnlessSmall does so only if enough is left of the rows beyond those few.
func (k kind) endUnlessSmall(body func()) {
	const fewBlocks = 24
	left, rows := clone(tableau("Size")), clone(tableau("Rows"))
	SUBQ(parameter("column"), left)
	SUBQ(U8(fewRows), rows)
	IMULQ(rows, left)
	CMPQ(left, U32(fewBlocks*k.blockBytes()))
	endIfGreater(body)
}

func endIfGreater(body func()) {
	short := label("short")
	JLE(LabelRef(short))
	body()
	isa.leave()
	Label(short)
}

// raisePivot multiplies the pivot by x−α. It first keeps it, expanded, in the spare row if there is one.
func (k kind) raisePivot(a arithmetic, spare scalar) {
	row, nodes, carry := rowAt(parameter("pivot")), clone(tableau("Nodes")), clone(tableau("Carry"))
	timesNodes, shifted, offset := k.timesNodes(a, argument("shift")), k.lane.shifter(), k.firstBlock()
	raise := func(blocks int, timesNodes nodeProduct) {
		tile := scaledAddresses(offset)
		// at gives block i of an array that has so many vectors for each one of the row's.
		at := func(i int, base scalar, vectors int) Mem {
			return tile(base, vectors).Offset(i * vectors * k.blockBytes())
		}
		products := make([]block, blocks)
		interleave(blocks, blocks, func(i int) {
			s := k.loadBlock(at(i, row, 1))
			e := a.expand(s)
			if spare != nil {
				e.inRegisters().store(at(i, spare, k.expansion))
			}
			products[i] = timesNodes(s, e, at(i, nodes, k.nodeBits))
		})
		for i, product := range products {
			for r, s := range k.loadBlock(at(i, row, 1)) {
				lower := and(shifted(s), at(i, carry, 1).Offset(r*isa.bytes()))
				a.addInto(product[r], product[r], lower)
			}
			product.store(at(i, row, 1))
		}
	}
	raiseUpTo := func(end string, timesNodes nodeProduct) {
		for _, blocks := range tiles(k.strands.product) {
			stride(offset, tableau(end), blocks*k.blockBytes(), func() { raise(blocks, timesNodes) })
		}
	}
	if k.timesRuns != nil {
		raiseUpTo("RunsFrom", timesNodes)
		timesNodes = k.timesRuns(loadConstants(), argument("shift"))
	}
	raiseUpTo("Size", timesNodes)
}
