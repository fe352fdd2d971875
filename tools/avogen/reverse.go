package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernel that takes a transform's values to their natural order.

// lineBytes is kernel.ReverseTileBytes.
const lineBytes = 64

// reversed returns i with its low bits reversed, so many as count up to size.
func reversed(i, size int) int { return int(bits.Reverse8(uint8(i)) >> (9 - bits.Len(uint(size)))) }

// transposed zips each row of a square's first half with its fellow in the second. That turns
// the bits of every entry's index round by one, so a few such rounds swap rows and columns.
func transposed(rows block, zip func(x, y vector) (vector, vector)) block {
	side := len(rows)
	for turned := 1; turned < side; turned *= 2 {
		next := make(block, side)
		for i := range side / 2 {
			next[2*i], next[2*i+1] = zip(rows[i], rows[i+side/2])
		}
		rows = next
	}
	return rows
}

// reverse goes through the stack. A tile's rows all fall into one set of the cache, so each is touched just once.
func (w width) reverse(suffix string) string {
	name := kernel("reverse"+suffix, "func(dst, src *byte, stride int, tiles *[2]uint32, count int)",
		"moves square tiles, each from the first of two offsets to the second. It",
		"swaps their rows with their columns, and reverses the bits of both indices.")
	side, zip, tile := lineBytes/int(w), isa.zipper(w), argument("tiles")
	before, after := AllocLocal(side*lineBytes), AllocLocal(side*lineBytes)
	// eachVector goes through a tile, and through its copy, whose rows have the bits of their indices reversed.
	eachVector := func(base string, offset, onStack Mem, yield func(inTile, inCopy Mem)) {
		row := cursor(base, lane32.loadSymbol(offset))
		for i := range side {
			for at := 0; at < lineBytes; at += isa.bytes() {
				yield(row.Offset(at), onStack.Offset(reversed(i, side)*lineBytes+at))
			}
			ADDQ(parameter("stride"), row.Base)
		}
	}
	transposeSquare := func(row, column int) {
		square := make(block, w.lanes())
		for i := range square {
			square[i] = load(before.Offset((row+i)*lineBytes + column*int(w)))
		}
		for i, x := range transposed(square, zip) {
			isa.move(x, after.Offset((column+i)*lineBytes+row*int(w)))
		}
	}
	repeat(argument("count"), func() {
		eachVector("src", Mem{Base: tile}, before, func(inTile, inCopy Mem) { isa.move(load(inTile), inCopy) })
		for row := 0; row < side; row += w.lanes() {
			for column := 0; column < side; column += w.lanes() {
				transposeSquare(row, column)
			}
		}
		eachVector("dst", Mem{Base: tile, Disp: 4}, after, func(inTile, inCopy Mem) { isa.move(load(inCopy), inTile) })
		ADDQ(U8(8), tile)
	})
	isa.leave()
	return name
}
