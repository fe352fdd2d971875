package roots

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file is Alekhnovich's method: solve Q to half the precision, substitute, and solve what
// is left. At a simple root what is left is linear in y, so it is Newton's iteration there.

// LongFrom is the number of coefficients from which halving beats one coefficient at a time.
const LongFrom = 200

// A family is the series f + x^depth·g, for all g. A list of them lies in one slice, at a fixed pitch.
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

// byHalving is branch for a long k.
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

// solve returns, in w's memory, families that hold every root of q modulo x^q.Width. Each one either
// is all roots, or has reached the depth most. x must not divide q.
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
	// Each pass of Horner's rule finishes one row, and the later rows need fewer terms.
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
