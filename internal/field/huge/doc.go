// Package huge is the arithmetic of the fields whose symbols have several 64-bit limbs: the primes past 2^64, and
// GF(2^m) past m = 32. A [Field] has the methods that package loops has for the narrow fields. Nothing here runs in
// constant time.
//
// # One kernel for nearly everything
//
// A product of several limbs costs about as much as its reduction. So the one operation that counts is a sum of
// products with a single reduction, by Montgomery's method:
//
//	dst[i] = addend[i] + Σ_j a_j[i]·b_j/R
//
// A kernel.HugeSet has that in three shapes, and sums and butterflies. Its R is a power of two, or of x, above the
// modulus:
//
//	field        AVX2                                 AVX-512               NEON and Go
//	p < 2^256    digits of 27 or 29 bits, 4 symbols   IFMA, 8 symbols       limbs, 1 symbol
//	p < 2^576    limbs, 1 symbol                      the same              the same
//	GF(2^m)      carry-less products, 1 or 2 symbols  the same, 4 symbols   the same, 1 symbol
//
// Symbols are stored in plain form, not in Montgomery's, so that the rest of the library can compare, print and test
// them as integers. The division by R is undone on the constant factor: one more product takes c to c·R, and then
// (c·R)·x/R = c·x for a whole row of x. A field may use two sets, each with its own R: a vector set for slices, and a
// scalar set for single symbols.
//
// # Reading order
//
// huge.go has the field and its single symbols, slices.go the rows, and level.go the butterflies. twin.go and binary.go
// are the kernels in pure Go, which are the shortest statement of what the assembly does. invert.go inverts modulo a
// prime, and constants.go describes a field to the kernels.
package huge
