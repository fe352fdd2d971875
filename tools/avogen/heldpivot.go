package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the steps that keep a tile of the pivot in registers. They suit an arithmetic whose products are
// so cheap that the stores set the pace. So the raising goes between those, and two steps share them if they can.

// A heldTile is some blocks of a row, expanded.
type heldTile []expanded

// stepByTiles is a whole step.
func (k kind) stepByTiles(a arithmetic) {
	end, r := k.listOthers(), k.newPivotRaiser(a)
	r.eachTile(func(at tilePlace, blocks int) {
		pivot := r.raiseAndHold(at, blocks, func(i int) block { return k.loadBlock(at(i, r.row, 1)) })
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
	k.raisePivot(a, spare)
	isa.move(isa.zero(), indexed(spare, first))
	isa.leave()
	return name
}

func (k kind) closePair() string {
	name := kernel("closePair"+k.suffix, pivotSignature,
		"is Pivot, before which each row j gains Former[j] times the spare row.")
	a, end := k.load(loadConstants()), k.listOthers(tableau("Former"))
	owed := k.lane.loadSymbol(Mem{Base: clone(tableau("Former")), Index: argument("pivot"), Scale: uint8(k.lane)})
	catchUp, r := timesPlus(a, owed, true), k.newPivotRaiser(a)
	r.eachTile(func(at tilePlace, blocks int) {
		spare, former := clone(tableau("Spare")), make(heldTile, blocks)
		pivot := r.raiseAndHold(at, blocks, func(i int) block {
			former[i] = k.loadBlock(at(i, spare, 1)).operands()
			return catchUp(former[i], k.inMemory(at(i, r.row, 1)))
		})
		r.addToOthers(end, pivot, former)
	})
	isa.leave()
	return name
}

func (r pivotRaiser) eachTile(body func(at tilePlace, blocks int)) {
	for _, blocks := range halvedTiles(r.heldTile) {
		stride(r.offset, tableau("Size"), blocks*r.blockBytes(), func() { body(r.places(), blocks) })
	}
}

// raiseAndHold stores a tile of the raised pivot, and returns the old one. It gets each block of that from old.
func (r pivotRaiser) raiseAndHold(at tilePlace, blocks int, old func(i int) block) heldTile {
	held := make(heldTile, blocks)
	for i := range held {
		s := old(i)
		held[i] = r.a.expand(s)
		r.finish(at, i, r.timesNodes(s, held[i], at(i, r.nodes, r.nodeBits)), s)
	}
	return held
}

// addToOthers adds a multiple of each term to the rows that are listed, up to end.
func (r pivotRaiser) addToOthers(end scalar, terms ...heldTile) {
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
