package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the ways in which a step adds the pivot to the other rows. They differ in what stays in registers.

// clearByRows adds the spare row to one row after another, going round from the pivot. That suits
// an arithmetic whose constants are dear to set up.
func (k kind) clearByRows(a arithmetic, spare scalar) {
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
}

// clearByGroups holds the multipliers of a few rows in registers, so that those share each load of the spare row.
func (k kind) clearByGroups(a arithmetic, spare, end scalar) {
	other := clone(tableau("Others"))
	for _, count := range halvedTiles(k.heldRows) {
		stride(other, end, count*otherBytes, func() {
			rows, mulAdds := make([]scalar, count), make([]func(x, y expanded) block, count)
			for j := range rows {
				rows[j] = clone(Mem{Base: other, Disp: j * otherBytes})
				mulAdds[j] = timesPlus(a, clone(Mem{Base: other, Disp: j*otherBytes + 8}), false)
			}
			offset := k.firstBlock()
			stride(offset, tableau("Size"), k.blockBytes(), func() {
				pivot := k.expandedAt(scaledAddresses(offset)(spare, k.expansion)).inRegisters().operands()
				for j, row := range rows {
					to := indexed(row, offset)
					mulAdds[j](pivot, k.inMemory(to)).store(to)
				}
			})
		})
	}
}

// clearByTiles holds a tile of the pivot in registers, and adds it to all other rows.
func (k kind) clearByTiles(a arithmetic) {
	end, done := k.listOthers(), label("cleared")
	CMPQ(end, tableau("Others"))
	JEQ(LabelRef(done))
	pivot, offset := rowAt(parameter("pivot")), k.firstBlock()
	for _, blocks := range halvedTiles(k.heldTile) {
		stride(offset, tableau("Size"), blocks*k.blockBytes(), func() {
			held := make([]expanded, blocks)
			for i := range held {
				held[i] = a.expand(k.loadBlock(indexed(pivot, offset).Offset(i * k.blockBytes())))
			}
			other, next := clone(tableau("Others")), label("other")
			Label(next)
			mulAdd := timesPlus(a, clone(Mem{Base: other, Disp: 8}), false)
			row := advanced(Mem{Base: other}, offset)
			interleave(blocks, k.strands.update, func(i int) {
				to := row.Offset(i * k.blockBytes())
				mulAdd(held[i], k.inMemory(to)).store(to)
			})
			ADDQ(U8(otherBytes), other)
			CMPQ(other, end)
			JNE(LabelRef(next))
		})
	}
	Label(done)
}

// otherBytes is an entry of Tableau.Others.
const otherBytes = 16

// listOthers fills Tableau.Others, and returns its end. It does not branch on a row, as the pivot is hard to foresee.
func (k kind) listOthers() (end scalar) {
	end, row, stride := clone(tableau("Others")), clone(tableau("Cells")), clone(tableau("Stride"))
	record, pivot := argument("record"), rowAt(parameter("pivot"))
	repeat(clone(tableau("Rows")), func() {
		c, next := k.lane.loadSymbol(Mem{Base: record}), pointerTo(Mem{Base: end, Disp: otherBytes})
		MOVQ(row, Mem{Base: end})
		MOVQ(c, Mem{Base: end, Disp: 8})
		CMPQ(row, pivot)
		CMOVQEQ(end, next)
		TESTQ(c, c)
		CMOVQNE(next, end)
		ADDQ(stride, row)
		ADDQ(U8(k.lane), record)
	})
	return end
}
