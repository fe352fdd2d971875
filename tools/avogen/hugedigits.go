package main

import (
	"encoding/binary"
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file goes between the limbs of several symbols and their digits. Each is a register, the lowest first.

// digitsOf cuts limbs into digits of so many bits. The bits above those are left in them.
func digitsOf(limbs []vector, bits int) (digits []vector) {
	for i := range 64*len(limbs)/bits + 1 {
		limb, shift := i*bits/64, i*bits%64
		digit := limbs[limb]
		if shift > 0 {
			digit = op(VPSRLQ, digit, U8(shift))
		}
		if shift > 64-bits && limb+1 < len(limbs) {
			digit = xor(digit, op(VPSLLQ, limbs[limb+1], U8(64-shift)))
		}
		digits = append(digits, digit)
	}
	return digits
}

// limbsOf joins digits that have no bits to spare, and that are one more than the limbs.
func limbsOf(digits []vector, bits int) (limbs []vector) {
	for i, digit := range digits[:len(digits)-1] {
		shift := i * (64 - bits)
		if shift > 0 {
			digit = op(VPSRLQ, digit, U8(shift))
		}
		limbs = append(limbs, xor(digit, op(VPSLLQ, digits[i+1], U8(bits-shift))))
	}
	return limbs
}

// digit returns the i-th number of a constant, in all lanes.
func (k constants) digit(name string, i int) vector {
	return isa.repeated(k.vector(name).Offset(8*i), 8)
}

// digitMask returns a vector with so many low bits set in each lane.
func digitMask(bits int) Mem {
	return pattern(fmt.Sprint("digitMask", bits), binary.LittleEndian.AppendUint64(nil, 1<<bits-1)...)
}

// laneOffsets returns where each of the next symbols lies, after the first. Past the end the last one stands in, so
// a spare lane computes and stores what that one does.
func laneOffsets(lanes, limbs int) (offsets []scalar) {
	last := argument("count")
	DECQ(last)
	IMUL3Q(U8(8*limbs), last, last)
	for lane := 1; lane < lanes; lane++ {
		offset := clone(U32(lane * 8 * limbs))
		CMPQ(offset, last)
		CMOVQGT(last, offset)
		offsets = append(offsets, offset)
	}
	return offsets
}
