package koetter

import (
	"math"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// A Basis is the interpolation of a re-encoded word. It starts from the rows of a [Layout], and
// visits the tail alone. Each constraint takes one step.
//
// Its zero value is ready for Start, and a Basis that is started again reuses its memory.
type Basis[E lane.Symbol] struct {
	steps[E]
	layout  *Layout[E]
	cleared int // constraints
	stage   int

	// These serve only where there are several stages.
	waiting      waiting[E]
	stageStep    int   // the first of this stage
	stageDegrees []int // the rows' degrees before it
}

// Start sets up the basis for the head alone, in w's memory. z holds the tail's
// values, from [poly.Frame.Reduce].
//
// A caller that multiplies y by a polynomial of degree lift, to force erasures
// into the error locator, passes z multiplied likewise; others pass lift = 0.
func (b *Basis[E]) Start(w *lane.Work[E], l *Layout[E], z []E, lift int) {
	b.layout, b.cleared, b.stage = l, 0, 0
	b.setRanks(len(l.rows), func(r int) int { return l.rows[r].degree + r*lift })
	if len(l.stages) > 1 {
		b.startStages(w, z)
		return
	}
	b.pose(w, &l.stages[0], l.constraints)
	l.seed(w, b.tableau.Cells, b.tableau.Stride, z)
}

// seed sets some padded rows, stride apart, to the discrepancies and the watches of the starting rows.
func (l *Layout[E]) seed(w *lane.Work[E], cells []E, stride int, z []E) {
	rowOf := func(r int) []E { return cells[r*stride:][:w.Pad(l.width)] }
	copy(rowOf(0), l.rows[0].seeds)
	if len(l.rows) == 2 { // so s = 1, and the seeds of the constraints are all 1
		row := rowOf(1)
		copy(row, z)
		copy(row[len(z):], l.rows[1].seeds[len(z):])
		return
	}
	mark := w.Mark()
	spread, powers := w.Padded(w.Zeros(l.width)), w.Padded(w.Zeros(l.width))
	for column, i := range l.owners {
		spread[column] = z[i]
	}
	// For a row of degree d, powers is z^(d−e) in the bands with e ≤ d, and 0 in the others.
	l.fillBand(powers, w.One, 0, len(z))
	for r := 1; r < len(l.rows); r++ {
		start := &l.rows[r]
		if start.d > l.rows[r-1].d {
			w.Product(powers, powers, spread)
			l.fillBand(powers, w.One, start.d, len(z))
		}
		row := rowOf(r)
		w.Product(row, powers, start.seeds)
		copy(row[l.constraints:], start.seeds[l.constraints:])
	}
	w.Release(mark)
}

// fillBand sets a band's columns to 1, if there is such a band.
func (l *Layout[E]) fillBand(row []E, one E, d, points int) {
	if d >= len(l.above) {
		return
	}
	width := l.bandWidth(d)
	fill(row[l.above[d]*l.bulk:][:l.bulk*width], one)
	for i := l.bulk; i < points; i++ {
		fill(row[l.place(i, d):][:width], one)
	}
}

// Advance adds points until the basis is that of the first n, head included.
// It returns false if it was cancelled. n must be one of the layout's prefixes.
func (b *Basis[E]) Advance(w *lane.Work[E], n int) bool {
	l := b.layout
	for wanted := (n - l.frame.K) * l.perPoint; b.cleared < wanted; {
		if b.cleared == (b.stage+1)*l.stageWidth {
			b.nextStage(w)
		}
		first := b.stage * l.stageWidth
		to := min(wanted, first+l.stageWidth)
		if !b.eliminate(w, b.cleared-first, to-first) {
			return false
		}
		b.cleared = to
	}
	return true
}

// Watched returns the layout's watches in the i-th least row, until the next Advance.
func (b *Basis[E]) Watched(i int) []E {
	b.tableau.Settle()
	return b.tableau.Row(b.ranks[i].row())[b.layout.stageWatch:][:b.layout.width-b.layout.firstWatch]
}

// Polynomial returns the [Shape.Coefficients] of r modulo x^terms,
// in w's memory. With r.Degree+1 terms, that is all of it.
func (b *Basis[E]) Polynomial(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	return b.layout.polynomial(w, b.Coordinates(w, r, terms), terms)
}

// Polynomials returns all of every row, the least first, in w's memory.
func (b *Basis[E]) Polynomials(w *lane.Work[E]) poly.Matrix[E] {
	rows := len(b.ranks)
	highest := b.Row(rows - 1)
	all := poly.NewMatrix(w, rows, b.layout.shape.Coefficients(), highest.Degree+1)
	defer w.Release(w.Mark())
	coordinates := b.allCoordinates(w, highest)
	for i := 0; i < rows && !w.Cancelled(); i++ {
		mark := w.Mark()
		q := b.layout.polynomial(w, coordinates(b.Row(i)), all.Terms)
		for j := range q.Rows {
			copy(all.At(i, j), q.Row(j))
		}
		w.Release(mark)
	}
	return all
}

// allCoordinates returns a function that gives those of any current row. Short ones do not fill the
// vectors, so one replay takes them all side by side.
func (b *Basis[E]) allCoordinates(w *lane.Work[E], highest Row) func(Row) poly.Bivariate[E] {
	const shortBytes = 384
	if highest.steps == 0 || b.termsBefore(0, highest, math.MaxInt) > shortBytes/scratch.Size[E]() {
		return func(r Row) poly.Bivariate[E] { return b.Coordinates(w, r, r.Degree+1) }
	}
	m := b.matrix(w, 0, highest.steps, b.termsBefore(0, highest, math.MaxInt), everyRow)
	return func(r Row) poly.Bivariate[E] {
		return poly.Bivariate[E]{Cells: m.Row(r.Lead).Cells, Rows: m.Columns, Width: m.Terms, Stride: m.ColumnStep}
	}
}

// Mixture returns all of Σ factors[i]·rows[i], likewise. The rows are of one prefix, the highest last.
func (b *Basis[E]) Mixture(w *lane.Work[E], rows []Row, factors []E) poly.Bivariate[E] {
	highest := rows[len(rows)-1]
	terms := highest.Degree + 1
	u := b.newCoordinates(w, highest, terms)
	for i, r := range rows {
		u.Row(r.Lead)[0] = factors[i]
	}
	b.replay(w, u, highest, terms)
	return b.layout.polynomial(w, u, terms)
}

// polynomial combines the starting rows.
func (l *Layout[E]) polynomial(w *lane.Work[E], u poly.Bivariate[E], terms int) poly.Bivariate[E] {
	q := poly.NewBivariate(w, l.shape.Coefficients(), terms)
	for r := range l.rows {
		row := &l.rows[r]
		for c, factor := range row.factors {
			sum := q.Row(l.shape.coefficient(row.d-c, c))
			if len(factor) == 1 {
				w.MulAdd(sum[:u.Width], u.Row(r), factor[0])
			} else {
				poly.AddProduct(w, sum, 0, poly.Trim(u.Row(r)), factor)
			}
		}
	}
	return q
}
