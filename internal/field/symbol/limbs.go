package symbol

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// This file holds symbols as callers pass them. A number is 64-bit limbs, the least significant first, and a flat word
// is one slice with the same number of limbs for each symbol.

// CompareLimbs orders two numbers of equally many limbs.
func CompareLimbs(a, b []uint64) int {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}

// CompareFlat is [CompareWords] for flat words.
func CompareFlat(a, b []uint64, limbs int) int {
	for i := 0; i < len(a); i += limbs {
		if order := CompareLimbs(a[i:][:limbs], b[i:][:limbs]); order != 0 {
			return order
		}
	}
	return 0
}

// IsZeroLimbs reports whether a number is 0.
func IsZeroLimbs(a []uint64) bool {
	return !slices.ContainsFunc(a, func(limb uint64) bool { return limb != 0 })
}

// AppendLimbs appends exactly so many limbs of v, which must fit them and not be negative.
func AppendLimbs(dst []uint64, v *big.Int, limbs int) []uint64 {
	const perLimb = 64 / bits.UintSize
	at := len(dst)
	dst = append(dst, make([]uint64, limbs)...)
	for i, word := range v.Bits() {
		dst[at+i/perLimb] |= uint64(word) << (i % perLimb * bits.UintSize)
	}
	return dst
}

// Big returns the number with these limbs.
func Big(limbs []uint64) *big.Int {
	bigEndian := make([]byte, 0, 8*len(limbs))
	for _, limb := range slices.Backward(limbs) {
		bigEndian = binary.BigEndian.AppendUint64(bigEndian, limb)
	}
	return new(big.Int).SetBytes(bigEndian)
}

// Bigs returns the symbols of a flat word.
func Bigs(word []uint64, limbs int) []*big.Int {
	numbers := make([]*big.Int, len(word)/limbs)
	for i := range numbers {
		numbers[i] = Big(word[i*limbs:][:limbs])
	}
	return numbers
}

// Distance counts the positions in which two flat words of one length differ.
func Distance(a, b []uint64, limbs int) (distance int) {
	b = b[:len(a)]
	if limbs == 1 {
		for i, x := range a {
			if x != b[i] {
				distance++
			}
		}
		return distance
	}
	for i := 0; i < len(a); i += limbs {
		if !slices.Equal(a[i:][:limbs], b[i:][:limbs]) {
			distance++
		}
	}
	return distance
}

// SplitDigits sets digits to the lowest len(digits) digits of a number in a base, the least significant first.
func SplitDigits(digits, limbs []uint64, base uint64) {
	var memory [MaxLimbs]uint64
	rest := memory[:copy(memory[:], limbs)]
	for i := range digits {
		for len(rest) > 0 && rest[len(rest)-1] == 0 {
			rest = rest[:len(rest)-1]
		}
		var remainder uint64
		for j := len(rest) - 1; j >= 0; j-- {
			rest[j], remainder = bits.Div64(remainder, rest[j], base)
		}
		digits[i] = remainder
	}
}

// JoinDigits undoes SplitDigits.
func JoinDigits(limbs, digits []uint64, base uint64) {
	clear(limbs)
	for _, carry := range slices.Backward(digits) {
		for j, limb := range limbs {
			high, low := bits.Mul64(limb, base)
			limbs[j], carry = bits.Add64(low, carry, 0)
			carry += high
		}
	}
}
