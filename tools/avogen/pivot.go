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
	a, spare := k.load(loadConstants()), clone(tableau("Spare"))
	k.raisePivot(a, spare)

	Comment("Clear the column in the other rows, going round from the pivot.")
	index, next, done := argument("pivot"), label("next"), label("done")
	Label(next)
	first := cleared()
	INCQ(index)
	CMPQ(index, tableau("Rows"))
	CMOVQEQ(first, index)
	CMPQ(index, parameter("pivot"))
	JEQ(LabelRef(done))
	c := k.lane.loadSymbol(Mem{Base: argument("record"), Index: index, Scale: uint8(k.lane)})
	TESTQ(c, c)
	JZ(LabelRef(next))
	k.addMultiple(a, rowAt(index), spare, c, k.firstBlock(), tableau("Size"), k.expansion, func(e expanded) expanded {
		return e
	})
	JMP(LabelRef(next))
	Label(done)
	isa.leave()
	return name
}

// raisePivot keeps the pivot, expanded, in the spare row, and multiplies it by x−α.
func (k kind) raisePivot(a arithmetic, spare scalar) {
	row, nodes, carry := rowAt(parameter("pivot")), clone(tableau("Nodes")), clone(tableau("Carry"))
	timesNodes, shifted, offset := k.timesNodes(a, argument("shift")), k.lane.shifter(), k.firstBlock()
	for _, blocks := range tiles(k.strands.product) {
		stride(offset, tableau("Size"), blocks*k.blockBytes(), func() {
			tile := scaledAddresses(offset)
			// at gives block i of an array that has so many vectors for each one of the row's.
			at := func(i int, base scalar, vectors int) Mem {
				return tile(base, vectors).Offset(i * vectors * k.blockBytes())
			}
			products := make([]block, blocks)
			interleave(blocks, blocks, func(i int) {
				s := k.loadBlock(at(i, row, 1))
				e := a.expand(s)
				e.inRegisters().store(at(i, spare, k.expansion))
				products[i] = timesNodes(s, e, at(i, nodes, k.nodeBits))
			})
			for i, product := range products {
				for r, s := range k.loadBlock(at(i, row, 1)) {
					lower := and(shifted(s), at(i, carry, 1).Offset(r*isa.bytes()))
					a.addInto(product[r], product[r], lower)
				}
				product.store(at(i, row, 1))
			}
		})
	}
}
