package main

import (
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernel for the bit-reversal permutation, which takes a transform's values to their natural order.
// Cut an index into its high, middle and low bits. The symbols with the same middle bits form a square whose rows are
// cache lines. The permutation moves it to the square with those bits reversed, and takes entry (i, j) to (reversed j,
// reversed i).

// lineBytes is kernel.ReverseRowBytes.
const lineBytes = 64

// reversed returns i with its log₂ size bits reversed.
func reversed(i, size int) int { return int(bits.Reverse8(uint8(i)) >> (9 - bits.Len(uint(size)))) }

// transposed returns the transpose of a square of registers. A round interleaves row i with row i + side/2, which
// rotates the bits of each entry's index (row, column) by one. So log₂ side rounds exchange the row with the column.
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

// reverse copies each square to the stack, transposes it there, and copies it out. The rows of a square are a power of
// two apart, and so evict each other from one set of the cache. This way each is touched only once.
func (w width) reverse(suffix string) string {
	name := kernel("reverse"+suffix, "func(dst, src *byte, stride int, squares *[2]uint32, count int)",
		"moves squares, each from the first of two offsets to the second. It",
		"swaps their rows with their columns, and reverses the bits of both indices.")
	side, zip, offsets := lineBytes/int(w), isa.zipper(w), argument("squares")
	before, after := AllocLocal(side*lineBytes), AllocLocal(side*lineBytes)
	// eachVector yields each vector of a square with its place in a copy on the stack, in which row i stands at
	// reversed i.
	eachVector := func(base string, offset, onStack Mem, yield func(inData, inCopy Mem)) {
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
		eachVector("src", Mem{Base: offsets}, before, func(inData, inCopy Mem) { isa.move(load(inData), inCopy) })
		for row := 0; row < side; row += w.lanes() {
			for column := 0; column < side; column += w.lanes() {
				transposeSquare(row, column)
			}
		}
		target := Mem{Base: offsets, Disp: 4}
		eachVector("dst", target, after, func(inData, inCopy Mem) { isa.move(load(inCopy), inData) })
		ADDQ(U8(8), offsets)
	})
	isa.leave()
	return name
}
