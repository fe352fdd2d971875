package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/lazy"
)

// An Evaluator goes between polynomials and their values at fixed points. It builds
// its tables at first use, and is safe to share.
type Evaluator[E lane.Symbol] struct {
	Points []E

	powers    lazy.Value[*powers[E]]
	structure lazy.Value[*structure[E]]
	product   lazy.Value[*[]E]
}

// A structure is a quasi-linear method for one list of n points, with its tables.
type structure[E lane.Symbol] interface {
	// cost is the time of evaluate, in multiply-adds.
	cost() int64
	// evaluate sets dst to the n values of p, which has at most n terms.
	evaluate(w *lane.Work[E], dst, p []E)
	// interpolate sets dst to the n coefficients of the polynomial with n values.
	interpolate(w *lane.Work[E], dst, values []E)
	// vanishing sets dst to the n+1 coefficients of the product of all x−α.
	vanishing(w *lane.Work[E], dst []E)
}

// NewEvaluator keeps a slice of distinct points, which must come from package scratch.
func NewEvaluator[E lane.Symbol](points []E) *Evaluator[E] { return &Evaluator[E]{Points: points} }

// NewElements returns an Evaluator at the elements 0, 1, …, count−1, which must be their own symbols in the lane.
func NewElements[E lane.Symbol](count int) *Evaluator[E] {
	elements := scratch.Make[E](count)
	for i := range elements {
		elements[i] = symbol.Of[E](uint64(i))
	}
	return NewEvaluator(elements)
}

// Len returns the number of points.
func (e *Evaluator[E]) Len() int { return len(e.Points) }

// fast returns the cheapest structure that the points have, in whatever order they stand.
func (e *Evaluator[E]) fast(w *lane.Work[E]) structure[E] {
	return *e.structure.Get(w.Done, func() *structure[E] {
		finders := []func(*lane.Work[E], *Evaluator[E]) structure[E]{
			findSubspace[E], findZero[E], findSubgroup[E], findProgression[E], findPieces[E],
		}
		for _, recognise := range finders {
			if s := recognise(w, e); s != nil {
				return &s
			}
		}
		return new(structure[E](newTree(w, e)))
	})
}

// Evaluate sets dst[i] to p at point from+i.
func (e *Evaluator[E]) Evaluate(w *lane.Work[E], dst []E, from int, p []E) {
	if len(p) <= shortestFast[E]() || !e.fastPays(w, len(dst), len(p)) {
		e.evaluateDirectly(w, dst, from, p)
		return
	}
	if len(dst) == len(e.Points) {
		e.fast(w).evaluate(w, dst, p)
		return
	}
	mark := w.Mark()
	all := w.Take(len(e.Points))
	e.fast(w).evaluate(w, all, p)
	copy(dst, all[from:])
	w.Release(mark)
}

// EvaluateAll sets dst to the values of p at all points. p may have any number of terms.
func (e *Evaluator[E]) EvaluateAll(w *lane.Work[E], dst, p []E) {
	defer w.Release(w.Mark())
	if n := len(e.Points); len(p) > n && n > babySteps {
		_, p = Reduce(w, w.Copy(p), e.Vanishing(w))
	}
	if len(dst) > 0 && !w.Cancelled() {
		e.Evaluate(w, dst, 0, p)
	}
}

// shortestFast is a number of terms up to which the direct method beats every structure. It is lower in a huge field,
// where moving symbols about costs nothing beside a product.
func shortestFast[E lane.Symbol]() int {
	if symbol.IsHuge[E]() {
		return 16
	}
	return babySteps
}

// fastPays reports whether the structure evaluates so many terms at all points more cheaply than the direct method
// does at count of them.
func (e *Evaluator[E]) fastPays(w *lane.Work[E], count, terms int) bool {
	n := len(e.Points)
	direct := int64(count) * int64(terms)
	if n > MaxTabledPoints {
		direct *= untabledCost
	}
	// No structure costs less than babySteps·(n+1024), so short codes over narrow fields never look for one.
	return terms <= n && (symbol.IsHuge[E]() || direct > babySteps*int64(n+1024)) && direct > e.fast(w).cost()
}

// OnGrid reports whether the points fill a grid, so that one transform evaluates or interpolates.
func (e *Evaluator[E]) OnGrid(w *lane.Work[E]) bool {
	g, ok := e.fast(w).(*onGrid[E])
	return ok && g.grid.Size == len(e.Points)
}

// Interpolate sets dst to the n coefficients of the polynomial with n values.
func (e *Evaluator[E]) Interpolate(w *lane.Work[E], dst, values []E) {
	e.fast(w).interpolate(w, dst, values[:len(e.Points)])
}

// Vanishing returns the product of all x−α, which must not be changed.
func (e *Evaluator[E]) Vanishing(w *lane.Work[E]) []E {
	return *e.product.Get(w.Done, func() *[]E {
		product := scratch.Make[E](len(e.Points) + 1)
		e.fast(w).vanishing(w, product)
		return &product
	})
}

// Syndromes sets dst[j] = Σ y·α^j/G′(α), for the n values y and G = Vanishing. The first n−k of those sums are zero
// exactly when the values are those of a polynomial of k terms. If R is the polynomial through the values, sum j is
// the coefficient of x^(−j−1) in R/G, so they take one interpolation and one division of series.
func (e *Evaluator[E]) Syndromes(w *lane.Work[E], dst, values []E) {
	defer w.Release(w.Mark())
	n, terms := len(e.Points), len(dst)
	through := w.Take(n)
	e.Interpolate(w, through, values)
	Quotient(w, dst, Reversed(w, through, n-1, terms), Reversed(w, e.Vanishing(w), n, terms))
}

// Locator returns, in w's memory, the product of x−α over some positions.
func (e *Evaluator[E]) Locator(w *lane.Work[E], positions []int) []E {
	roots, product := w.Take(len(positions)), w.Take(len(positions)+1)
	for i, position := range positions {
		roots[i] = e.Points[position]
	}
	FromRoots(w, product, roots)
	return product
}

// Weights returns a new table of 1/G′(α), for G = Vanishing. By Lagrange's formula, the
// polynomial through the values y is Σ y·G/((x−α)·G′(α)).
func (e *Evaluator[E]) Weights(w *lane.Work[E]) []E {
	defer w.Release(w.Mark())
	slopes, weights := w.Take(len(e.Points)), scratch.Make[E](len(e.Points))
	e.Evaluate(w, slopes, 0, Derivative(w, e.Vanishing(w)))
	if !w.Cancelled() {
		w.Invert(weights, slopes)
	}
	return weights
}
