package kernel

import "github.com/klauspost/cpuid/v2"

// A HugeSet is the kernels of a kind whose symbols have several limbs. A product costs so much there that
// the calls around it do not count, so these few kernels stand for all of a [Set].
//
// Products are Montgomery's: they are divided by R, which is 2^RadixBits, or x^RadixBits in GF(2^m).
// A set of one lane that follows a wider one may serve only single symbols, with Dot, Add and Sub.
// A count is of symbols, and like the terms at least 1. dst may be a source.
type HugeSet struct {
	Backend string
	Kind    Kind
	Needs   []cpuid.FeatureID

	Lanes     int // symbols that are multiplied at once
	RadixBits int
	DigitBits int // of the base in which the kernels need their constants, or 0
	Terms     int // the most in one sum

	// Combine sets dst[i] = addend[i] + Σ a[j·aStride+i]·b[j·bStride]/R. The addend may be nil.
	Combine Sum
	// Dot is the same with b[j·bStride+i].
	Dot Sum
	// TimesX is Combine with a[i]·x[i]/R more, and addend[i] & mask[i] for the addend. Each mask has all its bits or
	// none. It takes one term fewer.
	TimesX MaskedSum
	// Forward and Inverse take each low[i] and high[i] through a butterfly, with the twiddle w[0]/R or else w[i]/R.
	// They are nil in GF(2^m), where the sums serve.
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
	Modulus [9]uint64 // in GF(2^128), without its top term
	Top     [2]uint64 // all ones in GF(2^128)
	Inverse [2]uint64 // first −1/Modulus, modulo 2^64 or x^64
	Limbs   int       // that the arithmetic works on
	Size    int       // of a symbol in memory, in bytes; what lies above those limbs is 0

	// These are in base 2^DigitBits.
	Digits   [9]uint64 // Modulus
	OverBase [9]uint64 // 1/base, modulo it
	// These have two such digits in each number, and the last is signed.
	Negative [5]uint64 // −Modulus
	Roomy    [5]uint64 // Modulus, with one borrowed from each next number, so that any pair can be subtracted
}
