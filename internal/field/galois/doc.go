// Package galois constructs finite fields. It decides which orders and moduli are valid, finds primitive elements and
// roots of unity, builds the logarithm tables, and has the number theory under those. Its own arithmetic is slow and
// serves set-up code, except for a few helpers that the Go twins share.
//
// GF(p^m) is the polynomials over GF(p) modulo an irreducible one of degree m. An element and the modulus are both
// written as the integer whose digits in base p are their coefficients: over GF(2), 0x11d is x^8 + x^4 + x^3 + x^2 + 1.
// A [Spec] is such a field, checked. There are three families:
//
//	           orders                                         default modulus   test of the modulus
//	narrow     p < 2^64; 2^m for m ≤ 32; odd p^m ≤ 2^16       Conway's          trial division
//	huge       p < 2^576; 2^m for m ≤ 128                     none              Rabin's
//	extension  odd p^m with p < 2^64, m·⌈log₂ p⌉ ≤ 256        none              Ben-Or's
//
// An extension counts as huge too: both have a [Huge] in their Spec, and lanes of several limbs. The test for a prime
// is Baillie–PSW, which is exact below 2^64. Conway's polynomials are from Frank Lübeck's tables.
//
// An element g is primitive if g^((q−1)/r) ≠ 1 for every prime r of q−1. In a huge field q−1 may be too hard to factor,
// and then no primitive element is known. A root of unity of order n needs only the primes of n.
//
// Read spec.go, and then huge.go and extension.go, for the three families; group.go and factor.go for the
// multiplicative group; tables.go for the logarithms; and check.go for the checks of callers' symbols. number.go and
// digits.go are the arithmetic of integers and of polynomials, and conway.go and named.go are data.
package galois
