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

const pivotSignature = "func(k *Constants, t *Tableau, pivot, column int, shift uint64, record *byte)"

func (k kind) pivot() string {
	name := kernel("pivot"+k.suffix, pivotSignature,
		"is one step of Kötter's algorithm, from the block that holds column on.",
		"With s the pivot row, it adds record[j]·s to every other row j. The pivot",
		"becomes s[i]·(node[i]+shift)/R + s[i−1]&Carry[i].")
	a := k.load(loadConstants())
	if k.heldTile > 0 {
		k.endUnlessSmall(func() { k.stepByTiles(a) })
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

// A pivotRaiser multiplies the pivot by x−α, a tile at a time from the left.
type pivotRaiser struct {
	kind
	a                 arithmetic
	row, nodes, carry scalar
	offset            scalar
	timesNodes        nodeProduct
	shifted           func(vector) vector
}

func (k kind) newPivotRaiser(a arithmetic) pivotRaiser {
	return pivotRaiser{
		kind: k, a: a,
		row: rowAt(parameter("pivot")), nodes: clone(tableau("Nodes")), carry: clone(tableau("Carry")),
		timesNodes: k.timesNodes(a, argument("shift")), shifted: k.lane.shifter(), offset: k.firstBlock(),
	}
}

// A tilePlace gives block i of the current tile, in an array that has so many vectors for each one of the row's.
type tilePlace func(i int, base scalar, vectors int) Mem

func (r pivotRaiser) places() tilePlace {
	tile := scaledAddresses(r.offset)
	return func(i int, base scalar, vectors int) Mem {
		return tile(base, vectors).Offset(i * vectors * r.blockBytes())
	}
}

// finish stores block i, from its product with the nodes and what it was.
func (r pivotRaiser) finish(at tilePlace, i int, product, old block) {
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

// raisePivot first keeps the pivot, expanded, in the spare row.
func (k kind) raisePivot(a arithmetic, spare scalar) {
	r := k.newPivotRaiser(a)
	raise := func(blocks int) {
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
	raiseUpTo := func(end string) {
		for _, blocks := range tiles(k.strands.product) {
			stride(r.offset, tableau(end), blocks*k.blockBytes(), func() { raise(blocks) })
		}
	}
	if k.timesRuns != nil {
		raiseUpTo("RunsFrom")
		r.timesNodes = k.timesRuns(loadConstants(), argument("shift"))
	}
	raiseUpTo("Size")
}
