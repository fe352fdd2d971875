package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds two ways for a step of Kötter's algorithm to add multiples of the old pivot row to the other rows.
// They differ in what stays in registers. heldpivot.go has a third.

// eliminateByRows adds a multiple of the spare row to one row after another, from the row after the pivot round to the
// row before it. Each multiplier is set up once, which suits an arithmetic in which that is slow.
func (k kind) eliminateByRows(a arithmetic, spare scalar) {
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

// eliminateByGroups takes the rows of listOthers a few at a time, up to end. It holds their multipliers in registers,
// so that they share each load of the spare row.
func (k kind) eliminateByGroups(a arithmetic, spare, end scalar) {
	other := clone(tableau("Others"))
	for _, count := range halvedUnrolls(k.heldRows) {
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

// otherBytes is the size of an entry of Tableau.Others: a row's address, and then its multipliers for this step and the
// former one, in 32 bits each.
const otherBytes = 16

func multiplierPlace(entry Mem, term int) Mem { return entry.Offset(8 + 4*term) }

func listedMultiplier(entry Mem, term int) scalar {
	return lane32.loadSymbol(multiplierPlace(entry, term))
}

// listOthers lists in Tableau.Others each row but the pivot that has a multiplier other than 0, in the step's record or
// in the former one. It returns the end of the list. Every row is written and only then kept or not, by conditional
// moves, as a branch on the pivot's index would often be mispredicted.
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
