package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// Halving interpolates with one multiplicity s at all points, in quasi-linear time. Its zero
// value is ready for Solve, and it reuses its memory.
//
// Let G vanish at the n points, and R pass through them. The polynomials of y-degree at most ℓ ≥ s
// with multiplicity s there are the combinations, over F[x], of the generators
//
//	G^(s−b)·(y−R)^b,  b < s,    and    y^j + (terms below y^s),  s ≤ j ≤ ℓ,
//
// in which the coefficient of y^c has a degree of at most n(s−c). A combination has a low (1, k−1)-degree
// when its multipliers are short, and for each c < s the top (n−k+1)(s−c) terms of its coefficient of y^c cancel.
// With all polynomials reversed, top terms become the first terms of series, so that is a problem for an approximator.
//
// With s = ℓ = 1 this is Gao's unique decoder.
type Halving[E lane.Symbol] struct {
	approximator approximator[E]
	s, k         int
	generators   poly.Matrix[E] // entry (j, c) is generator j's coefficient of y^c, for c < s
	multipliers  poly.Matrix[E] // of the generators, in the least combination

	series, reversed poly.Matrix[E] // the approximator's problem, and its answer
	// Degree bounds the (1, k−1)-degree of that combination.
	Degree int
}

// Solve takes G and R, and finds a Q of y-degree at most ell, in w's memory. If any such Q has a (1, k−1)-degree below
// s·t, for a number t of agreements, then so has this one.
func (h *Halving[E]) Solve(w *lane.Work[E], g, r []E, k, s, ell int) {
	h.s, h.k = s, k
	h.generators = generators(w, g, r, s, ell)
	h.approximator.start(ell+1, h.shift)

	n := len(g) - 1
	series := poly.NewMatrix(w, ell+1, s, (n-k+1)*s)
	for j := range ell + 1 {
		for c := range s {
			poly.Reverse(series.At(j, c)[:(n-k+1)*(s-c)], h.generators.At(j, c), n*(s-c)+h.shift(j))
		}
	}
	reversed := h.approximate(w, series, n-k+1)

	h.series, h.reversed = series, reversed
	degree := h.approximator.lead(0).degree()
	h.Degree = degree + s*(k-1)
	h.multipliers = poly.NewMatrix(w, 1, ell+1, degree+1)
	for j := range ell + 1 {
		poly.Reverse(h.multipliers.At(0, j), reversed.At(0, j), degree-h.shift(j))
	}
}

// Vanishes is a spot check of the last Solve. It reports whether Q is zero at a point (x, y) of the word.
func (h *Halving[E]) Vanishes(w *lane.Work[E], x, y E) bool {
	var sum E
	for j := range h.generators.Rows {
		var generator E
		if j >= h.s {
			generator = w.Pow(y, uint64(j-h.s))
		}
		for c := h.s - 1; c >= 0; c-- {
			generator = w.Add(w.Mul(generator, y), poly.ValueAt(w, h.generators.At(j, c), x))
		}
		sum = w.Add(sum, w.Mul(generator, poly.ValueAt(w, h.multipliers.At(0, j), x)))
	}
	return symbol.IsZero(sum)
}

// IsLow is another spot check. It reports whether the top terms cancel, so that Q has the Degree that it should.
func (h *Halving[E]) IsLow(w *lane.Work[E]) bool {
	unit := h.series.Terms / h.s
	for c := range h.s {
		if !approximates(w, h.reversed, h.series.Column(c), unit*(h.s-c)) {
			return false
		}
	}
	return true
}

// shift returns the weighted degree of generator j's leading power of y, less that of y^s, or 0 if that is negative.
func (h *Halving[E]) shift(j int) int { return max(0, j-h.s) * (h.k - 1) }

// approximate returns the least row of multipliers that makes each column c of the series vanish to the order
// unit·(s−c). It takes one column at a time, the shortest first, and multiplies the others by that column's basis.
func (h *Halving[E]) approximate(w *lane.Work[E], series poly.Matrix[E], unit int) poly.Matrix[E] {
	last := series.Columns - 1
	order := unit * (h.s - last)
	basis := h.approximator.basis(w, series.Column(last), order, last == 0)
	if last == 0 {
		return basis
	}
	series.Columns--
	rest := poly.NewMatrix(w, series.Rows, series.Columns, series.Terms)
	for c := range rest.Columns {
		poly.AddMatrixProduct(w, rest.Column(c).Window(0, unit*(h.s-c)), 0, basis, series.Column(c))
	}
	return multiply(w, h.approximate(w, rest, unit), basis)
}

// Polynomial returns Q modulo x^terms, in w's memory. With Degree+1 terms, that is all of it.
func (h *Halving[E]) Polynomial(w *lane.Work[E], terms int) poly.Bivariate[E] {
	q := poly.NewBivariate(w, h.generators.Rows, terms)
	low := poly.Matrix[E]{Cells: q.Cells, Rows: 1, Columns: h.s, Terms: terms, ColumnStep: q.Stride}
	poly.AddMatrixProduct(w, low, 0, h.multipliers, h.generators)
	for j := h.s; j < q.Rows; j++ {
		copy(q.Row(j), h.multipliers.At(0, j))
	}
	return q
}

// generators returns the matrix of the generators, in w's memory. Generator s is (y−R)^s. Each later one is y times the
// one before, reduced by the first s+1.
func generators[E lane.Symbol](w *lane.Work[E], g, r []E, s, ell int) poly.Matrix[E] {
	n := len(g) - 1
	m := poly.NewMatrix(w, ell+1, s, n*s+1)
	entry := func(j, c int) []E { return m.At(j, c)[:n*(s-c)+1] }
	defer w.Release(w.Mark())

	minusR := w.Take(len(r))
	w.Scale(minusR, r, w.Neg(w.One))
	copy(entry(s-1, s-1), g)
	for b := s - 2; b >= 0; b-- {
		poly.Mul(w, entry(b, b), entry(b+1, b+1), g)
	}
	// Row s holds (y−R)^b in turn, but for its leading 1.
	for b := 1; b <= s && !w.Cancelled(); b++ {
		for c := b - 1; c >= 0; c-- {
			mark := w.Mark()
			next := w.Zeros(n*(b-c) + 1)
			if c > 0 {
				copy(next, entry(s, c-1))
			}
			if c == b-1 {
				w.Sum(next[:len(r)], next, minusR)
			} else {
				poly.AddProduct(w, next, 0, entry(s, c)[:n*(b-c-1)+1], minusR)
			}
			copy(entry(s, c), next)
			if b < s {
				poly.Mul(w, entry(b, c), next, entry(b, b))
			}
			w.Release(mark)
		}
	}
	for j := s + 1; j <= ell && !w.Cancelled(); j++ {
		timesY(w, m, j, n)
	}
	return m
}

// timesY sets generator j to y times generator j−1, less the multiples of the generators s, s−1, …, 0 that clear its
// term in y^s and bring the others' degrees down.
func timesY[E lane.Symbol](w *lane.Work[E], m poly.Matrix[E], j, n int) {
	defer w.Release(w.Mark())
	s := m.Columns
	row := poly.NewMatrix(w, 1, s, n*(s+1)+1)
	subtract := func(factor []E, generator, columns int) {
		minus := w.Take(len(factor))
		w.Scale(minus, factor, w.Neg(w.One))
		for c := range columns {
			poly.AddProduct(w, row.At(0, c), 0, minus, poly.Trim(m.At(generator, c)))
		}
	}
	for c := 1; c < s; c++ {
		copy(row.At(0, c), m.At(j-1, c-1))
	}
	subtract(poly.Trim(m.At(j-1, s-1)), s, s)
	for c := s - 1; c >= 0 && !w.Cancelled(); c-- {
		subtract(poly.Divide(w, poly.Trim(row.At(0, c)), m.At(c, c)[:n*(s-c)+1]), c, c)
		copy(m.At(j, c), row.At(0, c))
	}
}
