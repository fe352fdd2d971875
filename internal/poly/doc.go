// Package poly multiplies, divides, evaluates and interpolates polynomials in one variable, in any lane.
//
// # Data
//
// A polynomial is a slice of coefficients, the lowest degree first. It is trimmed if its last one is not 0, so a
// trimmed zero is empty. A [Matrix] is a matrix of polynomials, and a [Bivariate] a polynomial in y whose coefficients
// are polynomials in x. Both lie in one slice, an entry after the other.
//
// A function takes its scratch from a lane.Work, and a result "in w's memory" lasts until the caller releases that.
// Slices of values must come from package scratch: the kernels read their padding, and in a dst overwrite it.
//
// # Methods
//
// Each operation has a quadratic method for short polynomials and a quasi-linear one for long ones. The choice is by
// counted multiply-adds, and never changes a result. With M(n) for the cost of a product:
//
//	product       schoolbook, Karatsuba's method, or package transform       M(n) = O(n·log n)
//	quotient      long division, or Newton's iteration on power series       O(M(n))
//	gcd           Euclid's algorithm, or the half-gcd                        O(M(n)·log n)
//	evaluation    baby steps and giant steps, or the points' structure       O(M(n)) to O(M(n)·log n)
//
// Interpolation always rests on Lagrange's formula. With G = Π (x−α) over the points, and the value y at α,
//
//	f = Σ y/G′(α) · G/(x−α)
//
// An [Evaluator] finds the structure in the points themselves, in any order. Points that fill enough of a grid, which
// is a coset of a multiplicative or additive subgroup of 2^d elements, take one transform. Points in a geometric
// progression take one product. Any others take a subproduct tree. No table grows like n·k past a fixed size.
//
// # Reading order
//
//   - poly.go has the small operations. product.go, matrix.go and partition.go multiply.
//   - series.go divides, and gcd.go is Euclid's algorithm.
//   - direct.go evaluates and interpolates in quadratic time, and once.go says when that is best.
//   - evaluate.go is the Evaluator. Its structures are in grid.go, chirp.go, zero.go, tree.go and pieces.go.
//   - frame.go re-encodes a word, bivariate.go holds Q(x,y), and check.go checks the results of transforms.
//     inverses.go has the inverses of the points' differences.
package poly
