package koetter

import (
	"math"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// An approximator takes power series f_j, one for each row, and an order σ. It finds a reduced basis of the vectors of
// polynomials u with Σ u_j·f_j ≡ 0 modulo x^σ. That is Kötter's problem with one jet of σ terms at the point 0, so a
// tableau solves it in quadratic time. Beckermann and Labahn's algorithm halves it:
//
//	B₁ = the basis for f, to the order σ/2
//	B₂ = the basis for B₁·f / x^(σ/2), to the order σ/2
//	B  = B₂·B₁
//
// With fast products that is quasi-linear. The short problems at the leaves go to a tableau. The rows' leads pass from
// each leaf to the next, so the pivots are those that one long tableau would take.
type approximator[E lane.Symbol] struct {
	steps   elimination[E]
	leaf    int   // the greatest order that a tableau takes
	degrees []int // scratch

	// Most leaves have one order, so the last one's columns are kept.
	columns      tableau.Columns[E]
	columnsOrder int
	memory       scratch.Stack[E] // of the columns
}

// LeafOrder returns the greatest order that a tableau takes. Each step adds one to the degree of one row. So on average
// a leaf's basis has the degree 31, and it and each product of such bases just fit a transform.
func LeafOrder(rows int) int { return 31 * rows }

// start begins with rows of the given degrees.
func (a *approximator[E]) start(rows int, degree func(row int) int) {
	a.leaf = LeafOrder(rows)
	a.steps.setDegrees(rows, degree)
}

// lead returns the leading monomial of the i-th least row.
func (a *approximator[E]) lead(i int) lead { return a.steps.leads[i] }

// SpotChecks is the number of places at which a result of halving is checked.
const SpotChecks = 3

// approximates is a spot check of a row u. It reports whether u is not zero, and a few terms of Σ u_j·f_j below the
// order are. The last term is among them, as it depends on the most coefficients.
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

// basis returns B for a column of series and an order, in w's memory: all its rows in the order of their numbers, or
// only the least one.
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

// keep releases all of w's memory since a mark, but for one matrix, which it trims and moves down to the mark.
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

// short is [approximator.basis] at a leaf.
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
		return a.steps.matrix(w, 0, to, terms, a.lead(0).row())
	}
	return a.steps.matrix(w, 0, to, terms, everyRow)
}

func (a *approximator[E]) setColumns(w *lane.Work[E], order int) {
	a.memory.Release(0)
	series := newJets(order, a.memory.Zeros)
	series.put(0, symbol.Zero[E](), order)
	a.columns, a.columnsOrder = series.columns(w, a.memory.Take), order
}
