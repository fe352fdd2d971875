package koetter

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/poly"
)

// Locators solves stacked key equations: it finds the error locators that several words share.
//
// Let S be the series of a word's r syndromes, and L a locator of degree d, reversed. The word's errors lie
// among the locator's roots exactly when L·S has no terms from x^d to x^(r−1). The L that do so for all
// words are a module over F[x], of which Locators keeps a reduced basis. Each new word is one problem for an
// approximator, on the products of those rows with S. A row is dropped once its degree is too high, so later words
// cost little. This is Bleichenbacher, Kiayias and Yung's decoder.
type Locators[E lane.Symbol] struct {
	// Faulty reports that an approximant since Start has failed its spot check.
	// Unless it was cancelled, that is a bug.
	Faulty bool

	approximator approximator[E]
	reversed     poly.Matrix[E] // the basis: one L in each row, the least first
	degrees      []int          // of those rows
	most         int            // the highest degree that is kept
	mark         int            // of the Work, at Start
}

// A Locator is a polynomial with a nominal degree, so its top terms may be zero. It stands for a set of errors if it
// has as many roots among the points as that Degree.
type Locator[E lane.Symbol] []E

// Degree returns the nominal degree.
func (l Locator[E]) Degree() int { return len(l) - 1 }

// Start begins with the multiples of the erasures' locator, up to the degree most, which is at most r.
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
	// The terms of L·S below the least degree are free for every L, so the series start there. An L of a higher degree
	// has more free terms. One more row, with the series 1, cancels those at the price of its own degree.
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
		least := multipliers.Row(l.approximator.lead(0).row())
		l.Faulty = l.Faulty || !approximates(w, least, series, order)
	}
	multipliers.Columns = count
	l.degrees = degrees[:0]
	l.keepLow(w, multipliers)
}

// keepLow multiplies the basis by an approximant's multipliers, and keeps the rows whose degree is at most l.most.
func (l *Locators[E]) keepLow(w *lane.Work[E], multipliers poly.Matrix[E]) {
	for _, r := range l.approximator.steps.leads {
		if r.degree() <= l.most {
			l.degrees = append(l.degrees, r.degree())
		}
	}
	low := poly.NewMatrix(w, l.Count(), 1, l.most+1)
	for i, degree := range l.degrees {
		own := multipliers.Row(l.approximator.lead(i).row())
		poly.AddMatrixProduct(w, low.Row(i).Window(0, degree+1), 0, own, l.reversed)
	}
	l.reversed = keep(w, l.mark, low)
}

// Count returns the number of rows in the basis.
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
