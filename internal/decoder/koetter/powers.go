package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// This file holds the starting rows where there is no Y1. Let V vanish on the head. The polynomials
// with multiplicity s there are the combinations, over F[x], of V^max(0, s−d)·y^d.

// startFromPowers works in the coordinates (x, z = y/V). Divided by V^s, row d is T_d(x)·z^d with
// T_d = V^max(0, d−s). So its seed of order b in z and a in x is C(d,b)·T_d^[a](α).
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

// A series holds a polynomial's Hasse derivative of order a at point i in [a][i].
type series[E lane.Symbol] [][]E

func oneSeries[E lane.Symbol](w *lane.Work[E], terms, points int) series[E] {
	t := make(series[E], terms)
	for a := range t {
		t[a] = w.Zeros(points)
	}
	w.AddConst(t[0], t[0], w.One)
	return t
}

// vanishingSeries expands the product of x−root about each point.
func vanishingSeries[E lane.Symbol](w *lane.Work[E], terms int, roots, points []E) series[E] {
	t, difference := oneSeries(w, terms, len(points)), w.Take(len(points))
	for i := 0; i < len(roots) && !w.Cancelled(); i++ {
		w.AddConst(difference, points, w.Neg(roots[i]))
		for a := terms - 1; a >= 0; a-- {
			w.Product(t[a], t[a], difference)
			if a > 0 {
				w.Sum(t[a], t[a], t[a-1])
			}
		}
	}
	return t
}

func (t series[E]) multiply(w *lane.Work[E], v series[E]) {
	defer w.Release(w.Mark())
	term := w.Take(len(t[0]))
	for a := len(t) - 1; a >= 0 && !w.Cancelled(); a-- {
		w.Product(t[a], t[a], v[0])
		for i := range a {
			w.Product(term, t[i], v[a-i])
			w.Sum(t[a], t[a], term)
		}
	}
}
