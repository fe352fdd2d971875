package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file names the operations on integer lanes that all machines have, so that one arithmetic can serve x86 and
// NEON.

// An operation combines a and b, lane by lane, as unsigned integers.
type operation int

const (
	adding operation = iota
	subtracting
	minimum
	maximum
	lowProduct
	highProduct
	pairProducts  // in 16 bits: the product of the low bytes plus that of the high ones, for b's bytes below 2^7
	shiftingLeft  // b is an immediate, or the first 64 bits in memory
	shiftingRight // b is as in shiftingLeft
	lookingUp     // in bytes: a[b], for b < 16, within each 16 bytes
	zippingLow    // in 64 bits: the low lanes of a and b, within each 16 bytes
)

// The widths.
const (
	lane8  width = 1
	lane16 width = 2
	lane32 width = 4
	lane64 width = 8
)

// into sets dst, which may be an operand, to a∘b.
func (w width) into(dst vector, o operation, a vector, b Op) { vectors().instruction(o, w)(b, a, dst) }

// do returns a∘b in a new register.
func (w width) do(o operation, a vector, b Op) vector { return op(vectors().instruction(o, w), a, b) }

func (w width) add(a vector, b Op) vector { return w.do(adding, a, b) }
func (w width) sub(a vector, b Op) vector { return w.do(subtracting, a, b) }

// x86 has the methods that ymm and zmm share.
type x86 struct{}

func (x86) instruction(o operation, w width) func(...Op) {
	return byWidth(w, map[operation][]func(...Op){
		adding:        {VPADDB, VPADDW, VPADDD, VPADDQ},
		subtracting:   {VPSUBB, VPSUBW, VPSUBD, VPSUBQ},
		minimum:       {VPMINUB, VPMINUW, VPMINUD},
		maximum:       {VPMAXUB, VPMAXUW},
		lowProduct:    {nil, VPMULLW, VPMULLD},
		highProduct:   {nil, VPMULHUW},
		pairProducts:  {nil, VPMADDUBSW},
		shiftingLeft:  {nil, VPSLLW, VPSLLD, VPSLLQ},
		shiftingRight: {nil, VPSRLW, VPSRLD, VPSRLQ},
		lookingUp:     {VPSHUFB},
		zippingLow:    {nil, nil, nil, VPUNPCKLQDQ},
	}[o]...)
}

func (x86) prefetch(from Mem, bytes int) {
	for at := 0; at < bytes; at += 64 {
		PREFETCHT0(from.Offset(at))
	}
}

func (x86) equalLanes(w width, a vector, b Op) scalar {
	bits := vectors().equalBits(w, a, b)
	POPCNTQ(bits, bits)
	return bits
}

// An x86Machine is ymm or zmm. Those form the 64-bit products of only the even 32-bit lanes, so the odd lanes take a
// second instruction.
type x86Machine interface {
	// highHalves returns the function that merges the high halves of the products of the even and of the odd lanes,
	// into one register of 32-bit lanes. That function uses both up.
	highHalves() func(even, odd vector) vector
	// pieces returns unzipper and zipper for pieces of 16 bytes or more, in place of lanes.
	pieces(bytes int) (unzip, zip func(x, y vector) (vector, vector))
	// addPairProducts adds a[2i]·b[2i] + a[2i+1]·b[2i+1] to 32-bit lane i of sum, for signed 16-bit lanes of a and b.
	addPairProducts(sum, a vector, b Op)
}
