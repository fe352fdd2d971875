// Package trace finds the roots of a polynomial f over GF(2^m), m ≤ 64, by Berlekamp's trace algorithm.
//
// The trace Tr(a) = a + a² + a⁴ + … + a^(2^(m−1)) is 0 on half of the field and 1 on the other half. So for any β,
//
//	gcd(f, Tr(β·x) mod f)
//
// has those roots a of f with Tr(β·a) = 0, and the quotient has the others. As β runs through a basis, any two
// roots are parted. The factors form a binary tree, which ends at degree 2, where a formula gives the roots.
//
// For f of degree n, the work is about m·n²/2 products, nearly all of them in long sums that are reduced once:
//
//   - Squaring is linear: (Σ c_i·x^i)² = Σ c_i²·x^(2i). So with a table of the x^(2i) mod f, a square modulo f is one
//     sum of n/2 rows. That gives all F_i = x^(2^i) mod f.
//   - gcd(f, F_m − x) has each root of f once, and no other factor. It is the top of the tree.
//   - Tr(β·x) mod f is Σ β^(2^i)·F_i, a sum of m rows. Modulo a factor it is the remainder of its parent's trace,
//     which is a sum of rows too. Each factor keeps its traces for the factors below it.
//   - Euclid's algorithm cross-multiplies, so a gcd takes one inverse.
//
// Read trace.go for the tree, arithmetic.go for the polynomials, and quadratic.go for the formula.
package trace
