package koetter

import "github.com/rscover/rscover/internal/field/lane"

// This file expands polynomials in x as power series about many points at once. The term of order a in the series of
// p about α is p^[a](α), where p^[a] = Σ C(a+i, a)·p_(a+i)·x^i is the Hasse derivative.

// A series holds the first few terms about each of some points: p^[a] at point i is in [a][i].
type series[E lane.Symbol] [][]E

// oneSeries returns the series of the polynomial 1, in w's memory.
func oneSeries[E lane.Symbol](w *lane.Work[E], terms, points int) series[E] {
	t := make(series[E], terms)
	for a := range t {
		t[a] = w.Zeros(points)
	}
	w.AddConst(t[0], t[0], w.One)
	return t
}

// vanishingSeries returns the series of the product of all x−root, in w's memory.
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

// multiply sets t to t·v, at each point.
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

// derivatives lists the Hasse derivatives of one polynomial, from the order 0 on.
type derivatives[E lane.Symbol] struct {
	p          []E
	order      int
	binomials  []E // C(a+i, a) for the last order a, by i
	derivative []E
}

func newDerivatives[E lane.Symbol](w *lane.Work[E], p []E) derivatives[E] {
	d := derivatives[E]{p: p, binomials: w.Zeros(len(p)), derivative: w.Take(len(p))}
	w.AddConst(d.binomials, d.binomials, w.One)
	return d
}

// next returns a derivative, which lasts until the next call. There are len(p) of them, and all others are 0.
func (d *derivatives[E]) next(w *lane.Work[E]) []E {
	order := d.order
	d.order++
	if order == 0 {
		return d.p
	}
	terms := len(d.p) - order
	period := binomialPeriod(w.P, order, terms)
	for i := 1; i < period; i++ { // C(a+i, a) = C(a+i−1, a−1) + C(a+i−1, a)
		d.binomials[i] = w.Add(d.binomials[i], d.binomials[i-1])
	}
	for done := period; done < terms; done *= 2 {
		copy(d.binomials[done:terms], d.binomials[:done])
	}
	w.Product(d.derivative[:terms], d.binomials, d.p[order:])
	return d.derivative[:terms]
}

// binomialPeriod returns a period in i of C(a+i, a) modulo p, or terms if none is shorter. By Lucas's theorem, any
// power of p above a is one.
func binomialPeriod(p uint64, a, terms int) int {
	period := uint64(1)
	for period <= uint64(a) && p < uint64(terms) {
		period *= p
	}
	if period <= uint64(a) {
		return terms
	}
	return int(min(period, uint64(terms)))
}
