package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds one step of Kötter's algorithm on a kernel.Tableau. With s the pivot row, that is
//
//	row_j += record[j]·s                                   for every other row j
//	s[i]  ← s[i]·(node[i]+shift)/R + (s[i−1] & carry[i])   which is (x−α)·s, for shift = −R·α
//
// The columns before the pivot's column are 0 in all rows, so the work starts at the block that holds it. The pivot row
// is multiplied first, and its old value is kept in a spare row. eliminate.go then adds that to the other rows.

// tableau returns the address of a field of the kernel's *kernel.Tableau.
func tableau(field string) Mem { return address(Dereference(Param("t")).Field(field)) }

// firstBlock returns the offset of the block that holds the column.
func (k kind) firstBlock() scalar {
	offset := argument("column")
	ANDQ(I32(-k.blockBytes()), offset)
	return offset
}

// rowAt returns the address of a row of the tableau.
func rowAt(index Op) scalar {
	row := clone(index)
	IMULQ(tableau("Stride"), row)
	ADDQ(tableau("Cells"), row)
	return row
}

const pivotSignature = "func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)"

func (k kind) pivot() string {
	name := kernel("pivot"+k.suffix, pivotSignature,
		"is one step of Kötter's algorithm, from the block that holds column on.",
		"With s the pivot row, it adds record[j]·s to every other row j. The pivot",
		"becomes s[i]·(node[i]+shift)/R + s[i−1]&Carry[i].")
	a := k.load(loadConstants())
	if k.heldUnroll > 0 {
		k.endUnlessSmall(func() { k.stepWithHeldPivot(a) })
	}
	spare := clone(tableau("Spare"))
	if k.heldRows > 0 {
		k.endUnlessFewRows(func() {
			end := k.listOthers() // first, so that this scalar work overlaps the product by x−α
			k.multiplyPivot(a, spare)
			k.eliminateByGroups(a, spare, end)
		})
	}
	k.multiplyPivot(a, spare)
	k.eliminateByRows(a, spare)
	isa.leave()
	return name
}

// fewRows is the most rows for which listOthers costs more than it saves.
const fewRows = 3

// endUnlessFewRows emits a branch that runs body and returns, if the tableau has more than fewRows rows.
func (k kind) endUnlessFewRows(body func()) {
	CMPQ(tableau("Rows"), U8(fewRows))
	endIfGreater(body)
}

// endUnlessSmall emits a branch that runs body and returns, if (rows − fewRows)·(the bytes from column on) passes
// fewBlocks blocks.
func (k kind) endUnlessSmall(body func()) {
	const fewBlocks = 24
	left, rows := clone(tableau("Size")), clone(tableau("Rows"))
	SUBQ(parameter("column"), left)
	SUBQ(U8(fewRows), rows)
	IMULQ(rows, left)
	CMPQ(left, U32(fewBlocks*k.blockBytes()))
	endIfGreater(body)
}

// endIfGreater emits a branch that runs body and returns, if the last comparison found its first operand greater.
func endIfGreater(body func()) {
	short := label("short")
	JLE(LabelRef(short))
	body()
	isa.leave()
	Label(short)
}

// A pivotMultiplier multiplies the pivot row by x−α in place, a few blocks at a time from the left.
type pivotMultiplier struct {
	kind
	a                 arithmetic
	row, nodes, carry scalar
	offset            scalar
	timesNodes        nodeProduct
	shifted           func(vector) vector
}

func (k kind) newPivotMultiplier(a arithmetic) pivotMultiplier {
	return pivotMultiplier{
		kind: k, a: a,
		row: rowAt(parameter("pivot")), nodes: clone(tableau("Nodes")), carry: clone(tableau("Carry")),
		timesNodes: k.timesNodes(a, argument("shift")), shifted: k.lane.shifter(), offset: k.firstBlock(),
	}
}

// A blockPlace returns the address of block i of the current pass, in the array at base. That array has so many vectors
// for each vector of a row.
type blockPlace func(i int, base scalar, vectors int) Mem

func (r pivotMultiplier) places() blockPlace {
	at := scaledAddresses(r.offset)
	return func(i int, base scalar, vectors int) Mem {
		return at(base, vectors).Offset(i * vectors * r.blockBytes())
	}
}

// finish stores block i of the new pivot row, product + (s[i−1] & carry[i]), where old is that block of s.
func (r pivotMultiplier) finish(at blockPlace, i int, product, old block) {
	for v, s := range old {
		carry := at(i, r.carry, 1).Offset(v * isa.bytes())
		if fused, ok := r.a.(fusedAdder); ok {
			fused.addMasked(product[v], r.shifted(s), carry)
		} else {
			r.a.addInto(product[v], product[v], and(r.shifted(s), carry))
		}
	}
	product.store(at(i, r.row, 1))
}

// multiplyPivot multiplies the pivot row by x−α, and leaves its old value, expanded, in the spare row.
func (k kind) multiplyPivot(a arithmetic, spare scalar) {
	r := k.newPivotMultiplier(a)
	multiply := func(blocks int) {
		at, products := r.places(), make([]block, blocks)
		interleave(blocks, blocks, func(i int) {
			s := k.loadBlock(at(i, r.row, 1))
			e := a.expand(s)
			e.inRegisters().store(at(i, spare, k.expansion))
			products[i] = r.timesNodes(s, e, at(i, r.nodes, k.nodeBits))
		})
		for i, product := range products {
			r.finish(at, i, product, k.loadBlock(at(i, r.row, 1)))
		}
	}
	multiplyUpTo := func(end string) {
		for _, blocks := range unrolls(k.chains.product) {
			stride(r.offset, tableau(end), blocks*k.blockBytes(), func() { multiply(blocks) })
		}
	}
	if k.timesRuns != nil {
		multiplyUpTo("RunsFrom")
		r.timesNodes = k.timesRuns(loadConstants(), argument("shift"))
	}
	multiplyUpTo("Size")
}
