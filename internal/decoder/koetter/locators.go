package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// Locators solves stacked key equations: it finds the error locators that several words share.
//
// Let S be the series of a word's r syndromes, and L a locator of degree d, reversed. The word's errors lie
// among the locator's roots exactly when L·S has no terms from x^d to x^(r−1). The L that do so for all
// words are a module over F[x]. Each word is one problem for an approximator, which leaves a reduced basis.
// A row of it is dropped once its degree is too high, so later words cost little.
type Locators[E lane.Symbol] struct {
	// Faulty reports that a halving since Start has failed its check. Unless it was cancelled, that is a bug.
	Faulty bool

	approximator approximator[E]
	reversed     poly.Matrix[E] // one column, the least row first
	degrees      []int
	most         int
	mark         int
}

// A Locator stands for a set of errors if it has as many roots among the points as its Degree.
// Its top terms may be zero.
type Locator[E lane.Symbol] []E

// Degree returns the nominal one.
func (l Locator[E]) Degree() int { return len(l) - 1 }

// Start begins with the multiples of the erasures' locator, up to a degree that is at most r.
// Whatever is taken from w after Start lasts only until the next Add.
func (l *Locators[E]) Start(w *lane.Work[E], erasures Locator[E], most int) {
	l.mark, l.most, l.Faulty = w.Mark(), most, false
	l.degrees = append(l.degrees[:0], erasures.Degree())
	l.reversed = poly.NewMatrix(w, 1, 1, len(erasures))
	poly.Reverse(l.reversed.At(0, 0), erasures, erasures.Degree())
}

// Add takes in one more word, by its syndromes.
func (l *Locators[E]) Add(w *lane.Work[E], syndromes []E) {
	count := l.Count()
	if count == 0 || l.degrees[0] >= len(syndromes) {
		return
	}
	// The terms below the least degree are free in every row. One more row frees those that a higher degree may keep.
	free := l.degrees[0]
	order := len(syndromes) - free
	series := poly.NewMatrix(w, count+1, 1, order)
	series.At(count, 0)[0] = w.One
	products := series
	products.Rows = count
	poly.AddMatrixProduct(w, products, free, l.reversed, poly.Single(syndromes))

	degrees := append(l.degrees, free+1)
	l.approximator.start(count+1, func(row int) int { return degrees[row] })
	multipliers := l.approximator.basis(w, series, order, false)
	if order > l.approximator.leaf {
		least := multipliers.Row(l.approximator.rank(0).row())
		l.Faulty = l.Faulty || !approximates(w, least, series, order)
	}
	multipliers.Columns = count
	l.degrees = degrees[:0]
	l.keepLow(w, multipliers)
}

// keepLow makes the rows that the multipliers give the new basis, as far as their degrees are low enough.
func (l *Locators[E]) keepLow(w *lane.Work[E], multipliers poly.Matrix[E]) {
	for _, r := range l.approximator.steps.ranks {
		if r.degree() <= l.most {
			l.degrees = append(l.degrees, r.degree())
		}
	}
	low := poly.NewMatrix(w, l.Count(), 1, l.most+1)
	for i, degree := range l.degrees {
		own := multipliers.Row(l.approximator.rank(i).row())
		poly.AddMatrixProduct(w, low.Row(i).Window(0, degree+1), 0, own, l.reversed)
	}
	l.reversed = keep(w, l.mark, low)
}

// Count returns the rows of the basis.
func (l *Locators[E]) Count() int { return len(l.degrees) }

// Settled reports whether further words can only rule out the one locator that is left, and bring no other.
func (l *Locators[E]) Settled() bool {
	return l.Count() == 0 || l.Count() == 1 && l.degrees[0] == l.most
}

// Append appends the rows to dst, the least first, in w's memory. Every locator of degree R that
// fits all words is a sum of multiples of these, each of degree at most R.
func (l *Locators[E]) Append(w *lane.Work[E], dst []Locator[E]) []Locator[E] {
	for i, degree := range l.degrees {
		dst = append(dst, poly.Reversed(w, l.reversed.At(i, 0), degree, degree+1))
	}
	return dst
}
