package koetter

import (
	"math"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// An approximator finds the combinations of power series that vanish to some order, by
// Beckermann and Labahn's halving. That is Kötter's algorithm at the one point 0, so a tableau
// solves the short problems. The ranks go from one problem to the next.
type approximator[E lane.Symbol] struct {
	steps   steps[E]
	leaf    int   // the order of a short problem
	degrees []int // scratch

	columns      tableau.Columns[E]
	columnsOrder int
	memory       scratch.Stack[E] // of the columns
}

// LeafOrder returns the number of terms that one tableau takes. On average a basis then
// has a degree just below a power of two, and so has each product of them.
func LeafOrder(rows int) int { return 31 * rows }

// start begins with rows of the given degrees.
func (a *approximator[E]) start(rows int, degree func(row int) int) {
	a.leaf = LeafOrder(rows)
	a.steps.setRanks(rows, degree)
}

// rank returns that of the i-th least row.
func (a *approximator[E]) rank(i int) rank { return a.steps.ranks[i] }

// SpotChecks is the number of places at which a result of halving is checked.
const SpotChecks = 3

// approximates reports whether a row is not zero, and makes a column of series vanish in a few terms below an
// order. The last is among them, as it depends on the most.
func approximates[E lane.Symbol](w *lane.Work[E], row, series poly.Matrix[E], order int) bool {
	defer w.Release(w.Mark())
	var sums [SpotChecks]E
	reversed := w.Take(row.Terms)
	for j := range row.Columns {
		poly.Reverse(reversed, row.At(0, j), row.Terms-1)
		for i := range sums {
			term := (order - 1) * (i + 1) / SpotChecks
			sums[i] = w.Add(sums[i], poly.ProductTerm(w, reversed, series.At(j, 0), term))
		}
	}
	return sums == [SpotChecks]E{} && row.Trimmed().Terms > 0
}

// basis returns, in w's memory, the basis for a column of series and an order: its rows in
// their own order, or only the least one.
func (a *approximator[E]) basis(w *lane.Work[E], series poly.Matrix[E], order int, leastOnly bool) poly.Matrix[E] {
	series = series.Window(0, order)
	if order <= a.leaf || w.Cancelled() {
		return a.short(w, series, min(order, a.leaf), leastOnly)
	}
	mark, half := w.Mark(), a.leaf
	for 2*half < order {
		half *= 2
	}
	first := a.basis(w, series, half, false)
	rest := poly.NewMatrix(w, series.Rows, 1, order-half)
	poly.AddMatrixProduct(w, rest, half, first, series)
	second := a.basis(w, rest, order-half, leastOnly)
	return keep(w, mark, multiply(w, second, first))
}

func multiply[E lane.Symbol](w *lane.Work[E], a, b poly.Matrix[E]) poly.Matrix[E] {
	product := poly.NewMatrix(w, a.Rows, b.Columns, max(0, a.Terms+b.Terms-1))
	poly.AddMatrixProduct(w, product, 0, a, b)
	return product
}

// keep releases all memory since the mark, but for a matrix, which it trims and moves down.
// The matrix must come from NewMatrix, so that no entry is overwritten before it has moved.
func keep[E lane.Symbol](w *lane.Work[E], mark int, m poly.Matrix[E]) poly.Matrix[E] {
	m = m.Trimmed()
	w.Release(mark)
	kept := m
	kept.ColumnStep, kept.RowStep = m.Terms, m.Columns*m.Terms
	kept.Cells = w.Take(m.Rows * kept.RowStep)
	for i := range m.Rows {
		for j := range m.Columns {
			copy(kept.At(i, j), m.At(i, j))
		}
	}
	return kept
}

// short is basis by a tableau.
func (a *approximator[E]) short(w *lane.Work[E], series poly.Matrix[E], order int, leastOnly bool) poly.Matrix[E] {
	rows := series.Rows
	if order != a.columnsOrder {
		a.setColumns(w, order)
	}
	a.steps.pose(w, &a.columns, order)
	for j := range rows {
		row := a.steps.tableau.Row(j)
		clear(row)
		copy(row[:order], series.At(j, 0))
	}
	a.degrees = a.steps.degrees(a.degrees)
	a.steps.eliminate(w, 0, order)
	to, terms := a.steps.run(w, 0, a.degrees, math.MaxInt)
	if leastOnly {
		return a.steps.matrix(w, 0, to, terms, a.rank(0).row())
	}
	return a.steps.matrix(w, 0, to, terms, everyRow)
}

func (a *approximator[E]) setColumns(w *lane.Work[E], order int) {
	a.memory.Release(0)
	series := newBlocks(order, a.memory.Zeros)
	series.put(0, symbol.Zero[E](), order)
	a.columns, a.columnsOrder = series.columns(w, a.memory.Take), order
}
