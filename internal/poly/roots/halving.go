package roots

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file is Alekhnovich's method, which works by divide and conquer on the precision. It finds the prefixes that
// solve Q modulo x^(w/2), substitutes each for the start of y, and solves what is left modulo x^w. At a simple root
// what is left is linear in y, so there it is Newton's iteration.

// LongFrom is the number of coefficients from which that beats one coefficient at a time.
const LongFrom = 200

// families is a list of sets of series. Set i is all prefix_i + x^depths[i]·g, for any series g. The prefixes lie in
// one slice, pitch apart.
type families[E lane.Symbol] struct {
	prefixes []E
	depths   []uint32
	pitch    int
}

// newFamilies has room for the roots of q, up to so many terms each.
func newFamilies[E lane.Symbol](w *lane.Work[E], q poly.Bivariate[E], pitch int) families[E] {
	return families[E]{prefixes: w.Take(q.Rows * pitch), depths: w.TakeCounts(q.Rows)[:0], pitch: pitch}
}

func (l *families[E]) prefix(i int) []E { return l.prefixes[i*l.pitch:][:l.depths[i]] }

func (l *families[E]) add(low, high []E) {
	own := l.prefixes[len(l.depths)*l.pitch:]
	copy(own, low)
	copy(own[len(low):], high)
	l.depths = append(l.depths, uint32(len(low)+len(high)))
}

// byHalving appends to found the roots of k coefficients. ok is false if q has too few terms to decide.
func (f *Finder[E]) byHalving(w *lane.Work[E], found []E, q poly.Bivariate[E], k int) (_ []E, ok bool) {
	if !divideOutX(&q) {
		return found, false
	}
	solutions := f.solve(w, q, k)
	for i := range solutions.depths {
		if len(solutions.prefix(i)) < k {
			return found, false
		}
		found = append(found, solutions.prefix(i)...)
	}
	return found, !w.Cancelled()
}

// divideOutX divides q by the highest power of x that it can, and drops its zero rows on top. It returns false for 0.
func divideOutX[E lane.Symbol](q *poly.Bivariate[E]) bool {
	lowest, rows := q.Width, 0
	for j := range q.Rows {
		if first := slices.IndexFunc(q.Row(j), func(c E) bool { return !symbol.IsZero(c) }); first >= 0 {
			lowest, rows = min(lowest, first), j+1
		}
	}
	q.Cells, q.Width, q.Rows = q.Cells[lowest:], q.Width-lowest, rows
	return rows > 0
}

// solve returns, in w's memory, families that hold every root of q modulo x^q.Width. In each of them either every
// series is such a root, or the prefix has reached most terms. x must not divide q.
func (f *Finder[E]) solve(w *lane.Work[E], q poly.Bivariate[E], most int) families[E] {
	found := newFamilies(w, q, min(most, q.Width))
	defer w.Release(w.Mark())
	switch {
	case q.Rows == 1 || w.Cancelled():
	case q.Rows == 2 && !symbol.IsZero(q.Row(1)[0]):
		root := w.Take(found.pitch)
		poly.Quotient(w, root, q.Row(0), poly.Trim(q.Row(1)))
		w.Scale(root, root, w.Neg(w.One))
		found.add(root, nil)
	case q.Width == 1 || most == 1:
		term := w.Take(q.Rows)
		for j := range term {
			term[j] = q.Row(j)[0]
		}
		for root := range slices.Chunk(f.Roots(w, poly.Trim(term)), 1) {
			found.add(root, nil)
		}
	default:
		half := q
		half.Width = (q.Width + 1) / 2
		divideOutX(&half)
		starts := f.solve(w, half, most)
		for i := range starts.depths {
			f.refine(w, &found, q, starts.prefix(i), most)
		}
	}
	return found
}

// refine adds the roots of q that start with prefix.
func (f *Finder[E]) refine(w *lane.Work[E], found *families[E], q poly.Bivariate[E], prefix []E, most int) {
	if len(prefix) == most {
		found.add(prefix, nil)
		return
	}
	defer w.Release(w.Mark())
	rest := substituted(w, q, prefix)
	if !divideOutX(&rest) {
		found.add(prefix, nil)
		return
	}
	ends := f.solve(w, rest, min(most, found.pitch)-len(prefix))
	for i := range ends.depths {
		found.add(prefix, ends.prefix(i))
	}
}

// substituted returns Q(x, prefix + x^len(prefix)·y) to the precision of q, in w's memory.
func substituted[E lane.Symbol](w *lane.Work[E], q poly.Bivariate[E], prefix []E) poly.Bivariate[E] {
	depth := len(prefix)
	shifted := poly.NewBivariate(w, min(q.Rows, (q.Width+depth-1)/depth), q.Width)
	mark := w.Mark()
	taylor := poly.NewBivariate(w, q.Rows, q.Width)
	for j := range q.Rows {
		copy(taylor.Row(j), q.Row(j))
	}
	// Pass j of Horner's rule finishes the row of y^j. That is multiplied by x^(j·depth), so it needs fewer terms.
	for done := range shifted.Rows {
		terms := q.Width - done*depth
		for j := q.Rows - 1; j > done; j-- {
			poly.AddProduct(w, taylor.Row(j - 1)[:terms], 0, poly.Trim(taylor.Row(j)[:terms]), poly.Trim(prefix))
		}
		copy(shifted.Row(done)[done*depth:], taylor.Row(done))
	}
	w.Release(mark)
	return shifted
}
