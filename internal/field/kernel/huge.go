package kernel

import "github.com/klauspost/cpuid/v2"

// A HugeSet is the kernels of a kind whose symbols have several limbs. A product costs so much there that the overhead
// of a call does not count, so package huge builds all operations of a [Set] on these few.
//
// Products are Montgomery's: they are divided by R, which is 2^RadixBits, or x^RadixBits in GF(2^m). count is a number
// of symbols, and strides are in bytes. count and terms are at least 1, and dst may be a source. Where a set with
// several Lanes takes all slices, the next one serves only single symbols, and has only Dot, Add and Sub.
type HugeSet struct {
	Backend string
	Kind    Kind
	Needs   []cpuid.FeatureID

	Lanes     int // symbols that are multiplied at once
	RadixBits int
	DigitBits int // if not 0, the kernels cut symbols into digits of so many bits
	Terms     int // the most in one sum

	// Combine sets dst[i] = addend[i] + Σ a[j·aStride+i]·b[j·bStride]/R. The addend may be nil.
	Combine Sum
	// Dot is the same with b[j·bStride+i].
	Dot Sum
	// TimesX is a row of Kötter's algorithm times x, plus a sum:
	//
	//	dst[i] = a[i]·x[i]/R + (addend[i] & mask[i]) + Σ a[j·aStride+i]·b[j·bStride]/R
	//
	// Each mask has all its bits set, or none. It takes at most Terms−1 terms.
	TimesX MaskedSum
	// Forward and Inverse take each pair of low[i] and high[i] through a butterfly. Its twiddle is w[i]/R with perLane,
	// and otherwise w[0]/R. They are nil in GF(2^m), whose butterflies are a Combine and an addition.
	Forward, Inverse Butterfly
	// Add and Sub set dst[i] = a[i] ± b[i·bStep]. They are nil where another set's serve, or in GF(2^m).
	Add, Sub func(k *HugeConstants, dst, a, b *byte, bStep, count int)
}

// A Sum is a kernel that adds products up, and reduces once.
type Sum func(k *HugeConstants, dst, addend, a *byte, aStride int, b *byte, bStride, terms, count int)

// A MaskedSum is a Sum with two more operands.
type MaskedSum func(
	k *HugeConstants, dst, addend, a *byte, aStride int, b *byte, bStride, terms, count int, x, mask *byte,
)

// A Butterfly is a kernel that takes a step of a transform.
type Butterfly func(k *HugeConstants, low, high, w *byte, perLane bool, count int)

// HugeConstants describes one field to those kernels.
type HugeConstants struct {
	Modulus [9]uint64 // in GF(2^128), without the term x^128
	Top     [2]uint64 // all ones if the modulus has that term
	Inverse [2]uint64 // −1/Modulus modulo 2^64 or x^64, and then 0
	Limbs   int       // in the lane

	// These are in base 2^DigitBits.
	Digits   [9]uint64 // Modulus
	OverBase [9]uint64 // 1/base modulo Modulus
	// These are in the square of that base, and their last number is signed.
	Negative [5]uint64 // −Modulus
	Roomy    [5]uint64 // Modulus, with 1 borrowed from each next number, so that a subtraction never borrows
}
