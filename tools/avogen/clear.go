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

// otherBytes is an entry of Tableau.Others: a row's address, and then its multipliers.
const otherBytes = 16

func multiplierPlace(entry Mem, term int) Mem { return entry.Offset(8 + 4*term) }

func listedMultiplier(entry Mem, term int) scalar {
	return lane32.loadSymbol(multiplierPlace(entry, term))
}

// listOthers fills Tableau.Others with the rows that gain anything, by the record or by a former one, and returns
// its end. It does not branch on a row, as the pivot is hard to foresee.
func (k kind) listOthers(former ...Mem) (end scalar) {
	end, row, stride := clone(tableau("Others")), clone(tableau("Cells")), clone(tableau("Stride"))
	records, pivot := []scalar{argument("record")}, rowAt(parameter("pivot"))
	for _, record := range former {
		records = append(records, clone(record))
	}
	repeat(clone(tableau("Rows")), func() {
		multipliers, next := k.lane.loadSymbol(Mem{Base: records[0]}), pointerTo(Mem{Base: end, Disp: otherBytes})
		for _, record := range records[1:] {
			c := k.lane.loadSymbol(Mem{Base: record})
			SHLQ(U8(32), c)
			ORQ(c, multipliers)
		}
		MOVQ(row, Mem{Base: end})
		MOVQ(multipliers, multiplierPlace(Mem{Base: end}, 0))
		CMPQ(row, pivot)
		CMOVQEQ(end, next)
		TESTQ(multipliers, multipliers)
		CMOVQNE(next, end)
		ADDQ(stride, row)
		for _, record := range records {
			ADDQ(U8(k.lane), record)
		}
	})
	return end
}
