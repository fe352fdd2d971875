package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the steps of Kötter's algorithm that keep some blocks of the pivot row in registers, while they go
// down through all other rows. That suits GFNI, whose products are so cheap that the stores set the pace: the product
// by x−α then hides between the stores.
//
// For the same reason two steps, with the pivot rows P and P′, can share one pass over the rows:
//
//	row += c·P + c′·P′
//
// But c′ depends on the first step. So OpenPair applies that step only to the block that holds both pivot columns, and
// keeps the rest of P in the spare row. ClosePair adds both terms.

// heldBlocks is some neighbouring blocks of a row, expanded, in registers.
type heldBlocks []expanded

// stepWithHeldPivot emits one whole step.
func (k kind) stepWithHeldPivot(a arithmetic) {
	end, r := k.listOthers(), k.newPivotMultiplier(a)
	r.alongPivot(func(at blockPlace, blocks int) {
		pivot := r.multiplyAndHold(at, blocks, func(i int) block { return k.loadBlock(at(i, r.row, 1)) })
		r.addToOthers(end, pivot)
	})
}

func (k kind) openPair() string {
	name := kernel("openPair"+k.suffix, pivotSignature,
		"is Pivot for a record with 0 in the pivot's place. But the other rows gain the pivot only in",
		"the block that holds column. The spare row gets 0 there, and the old pivot past it.")
	a, spare, first := k.load(loadConstants()), clone(tableau("Spare")), k.firstBlock()
	pivot := a.expand(k.loadBlock(indexed(rowAt(parameter("pivot")), first)))
	row, record, pitch := advanced(tableau("Cells"), first), argument("record"), clone(tableau("Stride"))
	repeat(clone(tableau("Rows")), func() {
		timesPlus(a, k.lane.loadSymbol(Mem{Base: record}), false)(pivot, k.inMemory(row)).store(row)
		ADDQ(pitch, row.Base)
		ADDQ(U8(k.lane), record)
	})
	k.multiplyPivot(a, spare)
	isa.move(isa.zero(), indexed(spare, first))
	isa.leave()
	return name
}

func (k kind) closePair() string {
	name := kernel("closePair"+k.suffix, pivotSignature,
		"is Pivot, before which each row j gains Former[j] times the spare row.")
	a, end := k.load(loadConstants()), k.listOthers(tableau("Former"))
	pending := k.lane.loadSymbol(Mem{Base: clone(tableau("Former")), Index: argument("pivot"), Scale: uint8(k.lane)})
	catchUp, r := timesPlus(a, pending, true), k.newPivotMultiplier(a)
	r.alongPivot(func(at blockPlace, blocks int) {
		spare, former := clone(tableau("Spare")), make(heldBlocks, blocks)
		pivot := r.multiplyAndHold(at, blocks, func(i int) block {
			former[i] = k.loadBlock(at(i, spare, 1)).operands()
			return catchUp(former[i], k.inMemory(at(i, r.row, 1)))
		})
		r.addToOthers(end, pivot, former)
	})
	isa.leave()
	return name
}

// alongPivot emits the loops along the pivot row, and gives body the blocks of each pass.
func (r pivotMultiplier) alongPivot(body func(at blockPlace, blocks int)) {
	for _, blocks := range halvedUnrolls(r.heldUnroll) {
		stride(r.offset, tableau("Size"), blocks*r.blockBytes(), func() { body(r.places(), blocks) })
	}
}

// multiplyAndHold stores some blocks of (x−α)·s, and returns those of s. old loads block i of s.
func (r pivotMultiplier) multiplyAndHold(at blockPlace, blocks int, old func(i int) block) heldBlocks {
	held := make(heldBlocks, blocks)
	for i := range held {
		s := old(i)
		held[i] = r.a.expand(s)
		r.finish(at, i, r.timesNodes(s, held[i], at(i, r.nodes, r.nodeBits)), s)
	}
	return held
}

// addToOthers adds to each row of listOthers, up to end, its multiples of one or two held rows.
func (r pivotMultiplier) addToOthers(end scalar, terms ...heldBlocks) {
	other := clone(tableau("Others"))
	stride(other, end, otherBytes, func() {
		var times []func(expanded) block
		for t := range terms {
			times = append(times, r.a.times(listedMultiplier(Mem{Base: other}, t), false))
		}
		row := advanced(Mem{Base: other}, r.offset)
		for i := range terms[0] {
			to, sum := row.Offset(i*r.blockBytes()), times[0](terms[0][i])[0]
			if len(terms) == 1 {
				r.a.addInto(sum, sum, to)
			} else {
				r.a.(fusedAdder).addBoth(sum, times[1](terms[1][i])[0], to)
			}
			isa.move(sum, to)
		}
	})
}
