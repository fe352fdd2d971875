package main

import (
	"encoding/binary"
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file converts between 64-bit limbs and the shorter digits that vector units multiply. A number is a list of
// registers, the least significant first, and each lane of those belongs to another symbol.

// digitsOf cuts limbs into digits of so many bits. It does not mask them: a digit may have more of the number above
// those bits.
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

// limbsOf undoes digitsOf, for masked digits that are one more than the limbs.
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

// digit returns entry i of an array in the constants, in all lanes.
func (k constants) digit(name string, i int) vector {
	return isa.repeated(k.vector(name).Offset(8*i), 8)
}

// digitMask returns a vector with so many low bits set in each lane.
func digitMask(bits int) Mem {
	return pattern(fmt.Sprint("digitMask", bits), binary.LittleEndian.AppendUint64(nil, 1<<bits-1)...)
}

// laneOffsets returns the offsets of the symbols in lanes 1 and up, from the symbol in lane 0. A lane past the end of
// the slice gets the last symbol's offset, so it computes and stores the same result again, and touches no other
// memory.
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
