package lane

import (
	"slices"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file is Gaussian elimination, in panels of pivot rows.
//
// Each pivot row is scaled to have −1 in its pivot's column, and the rows of a panel have 0 in each other's. So to
// clear those columns in any other row v is one sum, which is reduced once, and whose factors stand in v itself:
//
//	v += Σ v[pivot of r]·r,   over the rows r of the panel
//
// A row joins the panel after that same step, with its first symbol that is not 0 for its pivot. That gives
// the pivots of the reduced row echelon form, in the order of the rows and not of the columns.

const (
	// panelRows is the most terms that the kernels add before they reduce.
	panelRows = 64
	// A strip of a panel stays in the second-level cache while it clears panelRows other rows. It has
	// stripBytes in each row, but at least stripColumns, over which the kernels spread the set-up of each factor.
	stripBytes   = 2048
	stripColumns = 256
)

// An Echelon is the result of [Matrix.Eliminate]. Its zero value is ready, and each elimination reuses its memory.
type Echelon struct {
	// Pivots has the column of each row's pivot.
	Pivots []int
	// IsPivot says of each column whether it has one.
	IsPivot []bool
	// Negated is minus the reduced row echelon form, in the columns without a pivot and in the rows with one.
	Negated Matrix

	factors []uint64 // for Spread
}

// A Reach says how far an elimination goes.
type Reach bool

// The reaches.
const (
	PivotsOnly  Reach = false // Negated is meaningless
	ReducedForm Reach = true
)

// An elimination is the state of one.
type elimination[E Symbol] struct {
	result    *Echelon
	m         *packedMatrix[E]
	done      <-chan struct{}
	entries   []E // for up to panelRows rows: their symbols in the columns of a panel's pivots
	firstFree int // all columns before it have a pivot, and are no longer kept up to date
}

func (m *packedMatrix[E]) Eliminate(done <-chan struct{}, result *Echelon, side []uint64, reach Reach) {
	e := elimination[E]{result: result, done: done}
	e.load(m, side)
	for next := 0; next < m.rows && !e.finished(); {
		first := len(result.Pivots)
		for ; next < m.rows && len(result.Pivots)-first < panelRows && !e.finished(); next++ {
			e.addToPanel(first, next)
		}
		e.clearRows(first, next, m.rows)
	}
	if reach == ReducedForm {
		for first := (len(result.Pivots) - 1) / panelRows * panelRows; first > 0; first -= panelRows {
			e.clearRows(first, 0, first)
		}
	}
}

// load copies a matrix into the result's memory, with −side for one more column.
func (e *elimination[E]) load(from *packedMatrix[E], side []uint64) {
	f, r := from.f, e.result
	m, ok := r.Negated.(*packedMatrix[E])
	if !ok {
		m = new(packedMatrix[E])
	}
	m.f, m.rows, m.length = f, from.rows, from.length+min(1, len(side))
	m.stride = scratch.Stride[E](m.length)
	cells, entries := m.rows*m.stride, min(m.rows, panelRows)*panelRows
	if len(m.cells) < cells+entries {
		m.cells = scratch.Make[E](cells + entries)
	}
	for j, limbs := 0, f.Spec.Limbs(); j < m.rows; j++ {
		row := m.cells[j*m.stride:]
		copy(row, from.cells[j*from.stride:][:from.length])
		if len(side) > 0 {
			row[from.length] = f.Neg(f.FromLimbs(side[j*limbs:][:limbs]))
		}
	}
	e.m, e.entries = m, m.cells[cells:]
	r.Negated, r.Pivots, r.IsPivot = m, r.Pivots[:0], slices.Grow(r.IsPivot[:0], m.length)[:m.length]
	clear(r.IsPivot)
}

func (e *elimination[E]) finished() bool { return e.firstFree == e.m.length || isClosed(e.done) }

// columns returns the range that is kept up to date, in whole blocks.
func (e *elimination[E]) columns() (from, to int) {
	return e.firstFree &^ (e.m.f.block - 1), e.m.f.Pad(e.m.length)
}

// addToPanel makes row j the next of the panel that starts at row first, unless it depends on the pivot rows.
func (e *elimination[E]) addToPanel(first, j int) {
	m, f, r := e.m, e.m.f, e.result
	e.clearRows(first, j, j+1)
	row, pivot := m.cells[j*m.stride:], e.firstFree
	for pivot < m.length && symbol.IsZero(row[pivot]) {
		pivot++
	}
	if pivot == m.length {
		return
	}
	from, to := e.columns()
	rank := len(r.Pivots)
	scaled := m.cells[rank*m.stride:][from:to]
	f.Scale(scaled, row[from:], f.Neg(f.Inv(row[pivot])))

	above := e.entries[:rank-first]
	for i := range above {
		above[i] = m.cells[(first+i)*m.stride+pivot]
	}
	r.factors = f.Widen(r.factors[:0], above)
	f.Spread(m.cells[first*m.stride+from:], m.stride, scaled, r.factors)

	r.Pivots, r.IsPivot[pivot] = append(r.Pivots, pivot), true
	for e.firstFree < m.length && r.IsPivot[e.firstFree] {
		e.firstFree++
	}
}

// clearRows takes the panel that starts at row first out of the rows from low up to high.
func (e *elimination[E]) clearRows(first, low, high int) {
	m, pivots := e.m, e.result.Pivots[first:]
	pivots = pivots[:min(len(pivots), panelRows)]
	from, to := e.columns()
	strip := max(stripColumns, stripBytes/scratch.Size[E]())
	for ; low < high && !e.finished(); low += panelRows {
		count := min(panelRows, high-low)
		for j := range count {
			row, entries := m.cells[(low+j)*m.stride:], e.entries[j*panelRows:][:len(pivots)]
			for i, pivot := range pivots {
				entries[i] = row[pivot]
			}
		}
		for at := from; at < to && !isClosed(e.done); at += strip {
			for j := range count {
				part := m.cells[(low+j)*m.stride:][at:min(at+strip, to)]
				m.f.Combine(part, m.cells, first*m.stride+at, m.stride, e.entries[j*panelRows:][:len(pivots)])
			}
		}
	}
}
