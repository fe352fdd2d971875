package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// This file holds the starting rows where there is no Y1. Let V vanish on the head. The polynomials
// with multiplicity s there are the combinations, over F[x], of V^max(0, s−d)·y^d.

// startFromPowers sets those rows. V is not 0 on the tail, so there we may take z = y/V for the second variable, and
// divide all rows by V^s: neither changes a multiplicity. Row d is then T_d(x)·z^d, with T_d = V^max(0, d−s). Its Hasse
// derivative of the order a in x and b in z is
//
//	C(d,b)·T_d^[a](α)·z^(d−b),
//
// and its seeds are that without the power of z.
func (l *Layout[E]) startFromPowers(w *lane.Work[E], tail []E) {
	s, k := l.shape.S, l.frame.K
	l.rows = make([]startingRow[E], l.shape.Rows())
	factor := []E{w.One}
	for d := l.shape.Ell; d >= 0; d-- {
		if d < s {
			lower := scratch.Make[E](len(factor) + k)
			poly.Mul(w, lower, factor, l.frame.Vanishing)
			factor = lower
		}
		l.rows[d] = startingRow[E]{d: d, degree: len(factor) - 1 + d*(k-1), factors: [][]E{factor}}
	}

	t := oneSeries(w, s, len(tail))
	var v series[E]
	if l.shape.Ell > s {
		v = vanishingSeries(w, s, l.frame.Points[:k], tail)
	}
	binomials := make([]E, s) // row d of Pascal's triangle
	binomials[0] = w.One
	for d := range l.rows {
		if d > s {
			t.multiply(w, v)
		}
		seeds := scratch.Make[E](l.width)
		for b := 0; b < s && !w.Cancelled(); b++ {
			for i := range tail {
				for a, at := 0, l.place(i, b); a < s-b; a++ {
					seeds[at+a] = w.Mul(binomials[b], t[a][i])
				}
			}
		}
		l.rows[d].seeds = w.Padded(seeds)
		nextBinomials(w.Field, binomials)
	}
}
