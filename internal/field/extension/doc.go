// Package extension is the arithmetic of GF(p^m) for odd p, m > 1 and p^m > 2^16. A [Field] has the methods that
// package loops has for the narrow fields.
//
// An element is a polynomial a_0 + a_1·x + … over GF(p), modulo an irreducible one of degree m. Callers write it as the
// integer Σ a_d·p^d, but to take that apart for every sum would be slow. So a lane of 128 or 256 bits holds the digits
// side by side, each in a slot of equal size:
//
//	babybear^4     | a0 | a1 | a2 | a3 |                        four slots of 32 bits
//	babybear^5     | a0 | a1 | a2 | a3 | a4 | 0 | 0 | 0 |       eight
//
// A slot has 32 or 64 bits if m of those fit 256, and otherwise just the bits of p. In the first case a row of symbols
// is a row of lanes of GF(p) too, and runs on that field's kernels:
//
//   - Sums, and products by an element of GF(p), are those of GF(p) on all digits.
//   - A product by a constant c is linear over GF(p): c·a = Σ_d a_d·(c·x^d). A whole sum of such terms is reduced once.
//   - A product of two rows is Horner's rule on the digits of one. If that one lies in GF(p), as the points and
//     twiddles of a proof system do, it takes m products and not m².
//
// In the second case, and on the Go back end, plain loops take a symbol at a time. They are the twin that the kernels
// are tested against.
//
// Read packing.go for the lane and single symbols, and extension.go for the operations on rows. Those are built on the
// interface [Vectors], which plain.go and kernels.go implement. constants.go describes a field to the kernels.
package extension
