package koetter

import (
	"iter"
	"math"
)

// A Shape says which polynomials Q(X, Y0, Y1) an interpolation looks among, and what it asks of them at a point.
// Y0 stands for a message's polynomial f, and Y1 for its derivative. With M = 0 there is no Y1, and this
// is Guruswami and Sudan's problem. docs/internals/derivative.md has the mathematics.
//
// The monomials are Y0^b·Y1^c with c ≤ M, and with a degree d = b+c of at most Ell. At a point (α, y), let
// T = X−α, Z = Y0−y and U = Z − T·Y1. The part of Q of degree d in Z and Y1 is a combination of
//
//	Z^lo·U^j·Y1^(d−lo−j),  lo = max(0, d−M),  j ≤ min(d, M),
//
// and each of its coefficients must vanish modulo T^(S−lo−2j). That is jet j of the band of degree d.
//
// With M = 0, band d is one jet of S−d terms: the Hasse derivatives of the order d in y.
type Shape struct {
	S   int // the multiplicity
	Ell int // the most degree in Y0 and Y1 together: at least S+M−1, so that every band has rows
	M   int // the most degree in Y1
}

// rowsOf counts the monomials Y0^b·Y1^c with b+c = d.
func (s Shape) rowsOf(d int) int { return min(d, s.M) + 1 }

// rowsBelow counts the monomials with b+c < d.
func (s Shape) rowsBelow(d int) int {
	growing := min(d, s.M)
	return growing*(growing+1)/2 + (d-growing)*(s.M+1)
}

// Rows counts all monomials, which is the rows of a basis.
func (s Shape) Rows() int { return s.rowsBelow(s.Ell + 1) }

// Coefficients counts the rows of a [poly.Bivariate] that holds a Q. The coefficient of Y0^b·Y1^c, a polynomial in X,
// is row c·(Ell+1) + b.
func (s Shape) Coefficients() int { return (s.M + 1) * (s.Ell + 1) }

func (s Shape) coefficient(b, c int) int { return c*(s.Ell+1) + b }

// bands returns the number of degrees that have constraints.
func (s Shape) bands() int { return s.S + s.M }

func (s Shape) lo(d int) int { return max(0, d-s.M) }

// jets yields j and the number of terms, for each jet of band d.
func (s Shape) jets(d int) iter.Seq2[int, int] {
	return func(yield func(j, terms int) bool) {
		for j := 0; j < s.rowsOf(d) && s.lo(d)+2*j < s.S; j++ {
			if !yield(j, s.S-s.lo(d)-2*j) {
				return
			}
		}
	}
}

// PerPoint counts the constraints at one point. Jet j has S−2j terms in
// the bands from j to M, and one term fewer in each later band.
func (s Shape) PerPoint() (constraints int) {
	for j := 0; j <= s.M && 2*j < s.S; j++ {
		terms := s.S - 2*j
		constraints += (s.M-j)*terms + terms*(terms+1)/2
	}
	return constraints
}

// pairs counts the products that it takes to multiply each jet of a point by a series: t(t+1)/2 for one of t terms.
func (s Shape) pairs() (products float64) {
	for j := 0; j <= s.M && 2*j < s.S; j++ {
		terms := float64(s.S - 2*j)
		longest := terms * (terms + 1) / 2
		products += float64(float64(s.M-j)*longest) + math.Floor(longest*(terms+2)/3)
	}
	return products
}
