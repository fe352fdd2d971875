// Package koetter is Kötter's interpolation, and the other problems that the same elimination solves.
//
// # The problem
//
// We want the least polynomial Q(x, y), of y-degree at most ℓ, that vanishes to the order s at each of some points.
// Monomials x^i·y^j are ordered by their weighted degree i + (k−1)·j, and then by j. A point (α, β) gives s(s+1)/2
// linear constraints: the Hasse derivatives Q^[a,b](α, β) with a+b < s must be 0.
//
// # The algorithm
//
// The polynomials that meet some of the constraints are a module over F[x]. We keep a Gröbner basis of it: ℓ+1 rows,
// of which row j has y^j in its leading monomial. It starts as 1, y, …, y^ℓ, and takes in one constraint at a time. A
// row's value under that constraint is its discrepancy Δ, and the least row with Δ ≠ 0 is the pivot P. One step is
//
//	Q_j ← Q_j − (Δ_j/Δ_P)·P    for every other row, whose leading monomial stays
//	P   ← (x−α)·P              whose degree grows by 1
//
// After the last constraint, the least row is the answer.
//
// This package chooses the pivots, and package tableau takes the steps. A row there holds no coefficients, only its
// discrepancies under all constraints to come. Each step's multipliers are recorded, and the row that is wanted in the
// end is recovered by replaying them backwards. That package's comment works an example through. C constraints take
// about (ℓ+1)·C²/2 products, and a replay at most C²/2.
//
// The constraints of one point and one b are a jet: the first terms, a = 0, 1, …, of a power series in x−α. They are
// neighbouring columns of the tableau. Each form of the problem lays out its jets, gives the degrees of its starting
// rows, and seeds the tableau with their discrepancies. The elimination is then the same for all.
//
// # What makes it fast
//
//   - Re-encoding. The codeword through k of the points, the head, is subtracted from the word. The basis for the head
//     is then known in advance, and only the constraints at the other points, the tail, are left.
//   - Order. A row of y-degree j has no derivative of an order b > j. So we take the highest b first, at all points.
//     The early steps are the longest, and in them the rows of low degree have the multiplier 0, and are skipped.
//   - Truncation. Root finding seldom needs more than k terms and a few of each coefficient of Q, so a replay can work
//     modulo a power of x.
//   - Watches. A few extra columns follow some of Q's coefficients in y, at a point x₀. A caller can rule most words
//     out by those, before any replay.
//   - Stages. In a large problem the tableau holds only a few points, and the others wait. The steps of such a stage
//     amount to a matrix of polynomials. To apply that at a waiting point takes only the first s terms of its series
//     there. With very many points, that leaves about 2/(s+1) of the work.
//
// # The forms, and their files
//
// Read elimination.go and jets.go first, and then plain.go, the simplest form. The groups below are independent.
//
//	elimination.go, jets.go, matrix.go   the pivots and the replay; posing a problem; some steps as a matrix
//	series.go                            Hasse derivatives at many points at once
//
//	plain.go         Plain: any points, with any multiplicities, in one call or in many
//	reencode.go      re-encoding for that
//	interpolator.go  its door for package interp
//
//	basis.go         Basis: a re-encoded word with one multiplicity, and each prefix of it on the way
//	shape.go         the monomials and the constraints, with or without a hidden derivative
//	layout.go        all that does not depend on the word; powers.go and derivative.go have its starting rows
//	early.go         the early end of unique decoding
//	minor.go         the determinant of the constraints
//	stages.go        stages; staging.go sizes them, and waiting.go and update.go hold and move the points that wait
//	divide.go        the loops that threads share
//
//	squaring.go      Squaring: the multiplicity 2s from a basis for s; spaced.go multiplies its short series
//
//	approximant.go   Beckermann and Labahn's algorithm, which takes one long jet in quasi-linear time
//	halving.go       Halving: interpolation on a long code, by that
//	locators.go      Locators: the error locators that several words share, by that
//	pade.go          Pade: the fraction that a series starts as, by that
//
//	window.go        Window: unique decoding while positions come and go
package koetter
