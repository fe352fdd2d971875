package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A Basis is the interpolation of a re-encoded word. Its zero value is ready for Start,
// and a Basis that is started again reuses its memory.
//
// A re-encoded word is zero on the k points of a frame's head, where V
// vanishes. The polynomials Q(x,y) of y-degree at most ℓ with multiplicity s
// there are the combinations, over F[x], of
//
//	V^max(0, s−j)·y^j,  j = 0..ℓ,
//
// so interpolation starts from those rows and visits the tail alone, in the
// coordinates (x, z = y/V). Each constraint takes one step.
type Basis[E lane.Symbol] struct {
	steps[E]
	layout *Layout[E]
}

// Start sets up the basis for the head alone, in w's memory. z holds the tail's
// values, from [poly.Frame.Reduce].
//
// A caller that multiplies y by a polynomial of degree lift, to force erasures
// into the error locator, passes z multiplied likewise; others pass lift = 0.
func (b *Basis[E]) Start(w *poly.Work[E], l *Layout[E], z []E, lift int) {
	b.layout = l
	b.setRanks(l.rows, func(j int) int { return l.startDegree(j) + j*lift })
	b.restart(w, l.constraints)
	b.tableau.Reset(&w.Work, l.rows, l.constraints, &l.columns)

	copy(b.tableau.Row(0), l.seeds[0])
	if l.rows == 2 { // so s = 1, and the seeds of the constraints are all 1
		row := b.tableau.Row(1)
		copy(row, z)
		copy(row[len(z):], l.seeds[1][len(z):])
		return
	}
	mark := w.Mark()
	spread, powers := w.Padded(w.Take(l.width)), w.Padded(w.Zeros(l.width))
	for column, i := range l.owners {
		spread[column] = z[i]
	}
	// powers is z^(j−b) in the columns with b ≤ j, and 0 in the others.
	for j, seeds := range l.seeds {
		if j > 0 {
			w.Product(powers, powers, spread)
		}
		if run := l.s - j; run > 0 && len(z) > 0 {
			fill(powers[l.place(0, j):][:l.bulk*run], 1)
			for i := l.bulk; i < len(z); i++ {
				fill(powers[l.place(i, j):][:run], 1)
			}
		}
		if j > 0 {
			row := b.tableau.Row(j)
			w.Product(row, powers, seeds)
			copy(row[l.constraints:], seeds[l.constraints:])
		}
	}
	w.Release(mark)
}

func fill[E lane.Symbol](s []E, value E) {
	for i := range s {
		s[i] = value
	}
}

// Advance adds points until the basis is that of the first n, head included.
// It returns false if it was cancelled. n must be one of the layout's prefixes.
func (b *Basis[E]) Advance(w *poly.Work[E], n int) bool {
	return b.eliminate(w, len(b.pivots), (n-b.layout.frame.K)*b.layout.perPoint)
}

// Watched returns the layout's watches in the i-th least row, until the next Advance.
func (b *Basis[E]) Watched(i int) []E {
	b.tableau.Settle()
	return b.tableau.Row(b.ranks[i].row())[b.layout.firstWatch:b.layout.width]
}

// Polynomial returns r modulo x^terms, in w's memory. With r.Degree+1 terms, that is all of it.
func (b *Basis[E]) Polynomial(w *poly.Work[E], r Row, terms int) poly.Bivariate[E] {
	u, q := b.Coordinates(w, r, terms), poly.NewBivariate(w, b.layout.rows, terms)
	for j, factor := range b.layout.factors {
		if len(factor) == 1 {
			copy(q.Row(j), u.Row(j))
		} else {
			poly.Mul(w, q.Row(j), poly.Trim(u.Row(j)), factor)
		}
	}
	return q
}
