// Package line lists the exceptions of a line of words, u + z·v. docs/internals/line.md has the proofs.
//
// A solution is a scalar z with a polynomial f of degree below k that agrees with u + z·v in at least t > k positions.
// A joint codeword is a pair (g, h) of such polynomials that agrees with (u, v) in at least t positions. It gives the
// solution g + z·h at every z. An exception is a solution that is not explained so: on the positions where f agrees,
// v is no polynomial of degree below k. The problem (n, k, t) is to find all exceptions and all joint codewords of the
// first n positions.
//
// It splits as list decoding does. A solution is wrong at the last position, and solves (n−1, k, t). Or it agrees
// there: the position is a pin, and the solution's divided differences solve (n−1, k−1, t−1) for those of u and v.
//
//	position   0 1 2 3 4 5 6 | 7 8 9 10 11
//	           the problem's | × pin × × pin      × is ignored
//
// A solution belongs to the one problem whose ignored positions are all wrong, so each is reported once.
// A [plan.LinePlan] ends the splitting by one of four methods:
//
//   - Votes. At k = 0, position j votes for z = −u_j/v_j, and for every z if both are 0.
//   - Every z. In a small field, the engine decodes each word of the line.
//   - The determinant. Interpolation is a linear system whose entries are polynomials in z. One of its minors
//     vanishes at every exception, so it is enough to decode at the roots.
//   - The key equation. If one Λ of degree c ≤ t−k makes Λ·u and Λ·v polynomials of degree below k+c, then
//     all solutions are g + z·h for a single pair, whose errors vote.
//
// Read line.go and problem.go, and then a file for each method: votes.go with filter.go and known.go,
// scalars.go, determinant.go with leads.go and locator.go, and keyequation.go. list.go gathers what they find.
package line
