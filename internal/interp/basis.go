package interp

import (
	"slices"

	"github.com/rscover/rscover/internal/lane"
	"github.com/rscover/rscover/internal/poly"
)

// A Basis is one interpolation in progress. Its zero value is ready for Start,
// and a Basis that is started again reuses its memory.
type Basis[E lane.Symbol] struct {
	layout  *Layout[E]
	tableau lane.Tableau[E]
	ranks   []rank // the rows, least first

	records []E      // of the steps so far, as lane.Replay reads them
	pivots  []uint32 // their pivots
	floors  []int    // the least degree before each point's worth of steps
}

// A rank orders rows by their leading monomials: by degree, and then by the
// power of y, which is the row's own number.
type rank int64

const rowBits = 24

func newRank(degree, row int) rank { return rank(degree)<<rowBits | rank(row) }
func (r rank) row() int            { return int(r & (1<<rowBits - 1)) }
func (r rank) degree() int         { return int(r >> rowBits) }

// Start sets up the basis for the head alone, in w's memory. z holds the tail's
// values, from [poly.Frame.Reduce].
//
// A caller that multiplies y by a polynomial of degree lift, to force erasures
// into the error locator, passes z multiplied likewise; others pass lift = 0.
func (b *Basis[E]) Start(w *lane.Work[E], l *Layout[E], z []E, lift int) {
	b.layout, b.ranks, b.floors = l, b.ranks[:0], b.floors[:0]
	b.tableau.Reset(w, l.rows, l.columns)
	b.records, b.pivots = w.Take(l.constraints*l.rows), slices.Grow(b.pivots[:0], l.constraints)[:l.constraints]
	for j := range l.rows {
		b.ranks = append(b.ranks, newRank(l.startDegree(j)+j*lift, j))
	}
	slices.Sort(b.ranks)

	copy(b.tableau.Row(0), l.seeds[0])
	if l.rows == 2 { // so s = 1, and the seeds of the constraints are all 1
		row := b.tableau.Row(1)
		copy(row[copy(row, z):], l.seeds[1][len(z):])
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
		if row := b.tableau.Row(j); j > 0 {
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
func (b *Basis[E]) Advance(w *lane.Work[E], n int) bool {
	l, cells, stride, ranks := b.layout, b.tableau.Cells, b.tableau.Stride, b.ranks
	for point := len(b.floors); point < n-l.frame.K; point++ {
		b.floors = append(b.floors, ranks[0].degree())
		for column, end := point*l.perPoint, (point+1)*l.perPoint; column < end; column++ {
			if column&63 == 63 && w.Cancelled() {
				return false
			}
			// The constraints are independent, so some row has a discrepancy.
			i := 0
			for cells[ranks[i].row()*stride+column] == 0 {
				i++
			}
			pivot := ranks[i] + newRank(1, 0)
			for ; i+1 < len(ranks) && ranks[i+1] < pivot; i++ {
				ranks[i] = ranks[i+1]
			}
			ranks[i], b.pivots[column] = pivot, uint32(pivot.row())
			b.tableau.Pivot(pivot.row(), column, b.records[column*len(ranks):])
		}
	}
	return true
}

// A Row names a row of the basis as it stood after some number of points.
type Row struct {
	Lead   int // the power of y in its leading monomial
	Degree int // its (1, k−1)-degree
	points int // of the tail
}

// Row returns the i-th least row of the current basis.
func (b *Basis[E]) Row(i int) Row {
	return Row{b.ranks[i].row(), b.ranks[i].degree(), len(b.floors)}
}

// Watched returns the layout's watches in the i-th least row, until the next Advance.
func (b *Basis[E]) Watched(i int) []E {
	return b.tableau.Row(b.ranks[i].row())[b.layout.constraints:b.layout.width]
}

// Coordinates returns, in w's memory, the polynomials u_j that give r as a
// combination of the starting rows, modulo x^terms.
func (b *Basis[E]) Coordinates(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	l := b.layout
	// At any time, u_j has a degree of at most r's less that of row j.
	length := func(point int) int { return min(terms, r.Degree-b.floors[point]+1) }
	width := 1
	if r.points > 0 {
		width = length(0)
	}
	u := poly.NewBivariate(w, l.rows, width)
	u.Row(r.Lead)[0] = 1
	for to := r.points; to > 0 && !w.Cancelled(); {
		// Lengths grow on the way back. One call takes all points that need as many blocks.
		from, padded := 0, w.Pad(length(to-1))
		if width > padded {
			for from = to - 1; length(from-1) <= padded; {
				from--
			}
		}
		first, last := from*l.perPoint, to*l.perPoint
		w.Replay(u.Cells, length(from), u.Stride, l.rows, b.records[first*l.rows:], b.pivots[first:last])
		to = from
	}
	return u
}

// Polynomial returns r modulo x^terms, in w's memory. With r.Degree+1 terms, that is all of it.
func (b *Basis[E]) Polynomial(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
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
