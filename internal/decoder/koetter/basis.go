package koetter

import (
	"math"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
)

// A Basis is the interpolation of a re-encoded word. It starts from the rows of a [Layout], which meet the
// constraints of the head, and takes a step for each constraint of the tail.
//
// Its zero value is ready for Start, and a Basis that is started again reuses its memory.
type Basis[E lane.Symbol] struct {
	elimination[E]
	layout  *Layout[E]
	cleared int // the constraints that the rows meet so far
	stage   int // the one whose points are in the tableau

	// These serve only where there are several stages.
	waiting      waiting[E]
	stageStep    int   // the first step of this stage
	stageDegrees []int // the rows' degrees before that step
}

// Start sets up the basis for the head alone, in w's memory. z holds the re-encoded tail over V, as
// [poly.Frame.Reduce] gives it.
//
// To force erasures into the error locator, a caller multiplies z by their locator Γ, and passes Γ's degree as lift.
// Then y stands for Γ·y, and weighs so much more. Other callers pass lift = 0.
func (b *Basis[E]) Start(w *lane.Work[E], l *Layout[E], z []E, lift int) {
	b.layout, b.cleared, b.stage = l, 0, 0
	b.setDegrees(len(l.rows), func(r int) int { return l.rows[r].degree + r*lift })
	if len(l.stages) > 1 {
		b.startStages(w, z)
		return
	}
	b.pose(w, &l.stages[0], l.constraints)
	l.seed(w, b.tableau.Cells, b.tableau.Stride, z)
}

// seed writes the discrepancies and the watches of each starting row, for the word z, into cells. The rows there are
// padded, and stride apart.
func (l *Layout[E]) seed(w *lane.Work[E], cells []E, stride int, z []E) {
	rowOf := func(r int) []E { return cells[r*stride:][:w.Pad(l.width)] }
	copy(rowOf(0), l.rows[0].seeds)
	if len(l.rows) == 2 { // so the rows are V and y, whose discrepancies over V are 1 and z
		row := rowOf(1)
		copy(row, z)
		copy(row[len(z):], l.rows[1].seeds[len(z):])
		return
	}
	mark := w.Mark()
	spread, powers := w.Padded(w.Zeros(l.width)), w.Padded(w.Zeros(l.width))
	for column, i := range l.owners { // each constraint gets the z of its point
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

// fillBand sets the columns of band d to 1 at so many points, if there is such a band.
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

// Advance takes in points until the basis is that of the first n, the head included.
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

// Watched returns the values of the layout's watches in the i-th least row. They last until the next Advance.
func (b *Basis[E]) Watched(i int) []E {
	b.tableau.Settle()
	return b.tableau.Row(b.leads[i].row())[b.layout.stageWatch:][:b.layout.width-b.layout.firstWatch]
}

// Polynomial returns the [Shape.Coefficients] of r modulo x^terms,
// in w's memory. With r.Degree+1 terms, that is all of it.
func (b *Basis[E]) Polynomial(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	return b.layout.polynomial(w, b.Coordinates(w, r, terms), terms)
}

// Polynomials returns the whole basis, in w's memory: a row of [Shape.Coefficients] for each of its rows, the least
// first.
func (b *Basis[E]) Polynomials(w *lane.Work[E]) poly.Matrix[E] {
	rows := len(b.leads)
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

// allCoordinates returns a function that gives the coordinates of any row of the current basis. Short coordinates do
// not fill the vectors, so one replay then finds those of all rows, side by side.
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

// Mixture returns the [Shape.Coefficients] of Σ factors[i]·rows[i] by one replay, in w's memory. The rows must be of
// one prefix, with the highest last.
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

// polynomial returns Σ u_r·(starting row r) modulo x^terms, in w's memory.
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
