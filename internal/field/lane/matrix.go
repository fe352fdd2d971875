package lane

import (
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Matrix is rows of one length, whose lane is known only at run time. Its methods take
// a Row of that length, and an element for each of its own rows.
type Matrix interface {
	// Spread adds c[j]·src to each row j.
	Spread(c []uint64, src *Row)
	// Combine adds Σ c[j]·row j to dst.
	Combine(dst *Row, c []uint64)
	// AppendCells appends a range of row j, and SetCell sets one symbol of it.
	AppendCells(dst []uint64, j, from, to int) []uint64
	SetCell(j, column int, limbs []uint64)
	// Echelon returns the reduced row echelon form, and the column of each row's pivot. A side that is not nil
	// is one more column. It returns early once done is closed.
	Echelon(done <-chan struct{}, side []uint64) (reduced Matrix, pivots []int)
}

// NewMatrix packs one or more rows of elements of the field.
//
//go:noinline
func (s *AnyField) NewMatrix(rows [][]uint64) Matrix {
	return Visit(s, rows, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix)
}

type packedMatrix[E Symbol] struct {
	f                    *Field[E]
	cells                []E
	rows, length, stride int
}

func newMatrix[E Symbol](f *Field[E], rows [][]uint64) Matrix {
	m := &packedMatrix[E]{f: f, rows: len(rows), length: len(rows[0]) / f.Spec.Limbs()}
	m.stride = scratch.Stride[E](m.length)
	m.cells = scratch.Make[E](len(rows) * m.stride)
	for j, row := range rows {
		f.Narrow(m.cells[j*m.stride:], row)
	}
	return m
}

func (m *packedMatrix[E]) Spread(c []uint64, src *Row) {
	m.f.Spread(m.cells, m.stride, unpack[E](src).symbols, c)
}

func (m *packedMatrix[E]) Combine(dst *Row, c []uint64) {
	row := unpack[E](dst)
	if len(row.factors) < len(c) {
		row.factors = make([]E, len(c))
	}
	factors := row.factors[:len(c)/m.f.Spec.Limbs()]
	m.f.Narrow(factors, c)
	m.f.Combine(row.symbols, m.cells, 0, m.stride, factors)
}

func (m *packedMatrix[E]) AppendCells(dst []uint64, j, from, to int) []uint64 {
	return m.f.Widen(dst, m.cells[j*m.stride:][from:to])
}

func (m *packedMatrix[E]) SetCell(j, column int, limbs []uint64) {
	m.cells[j*m.stride+column] = m.f.FromLimbs(limbs)
}

func (m *packedMatrix[E]) Echelon(done <-chan struct{}, side []uint64) (Matrix, []int) {
	limbs := m.f.Spec.Limbs()
	r := &packedMatrix[E]{f: m.f, rows: m.rows, length: m.length + min(1, len(side))}
	r.stride = scratch.Stride[E](r.length)
	r.cells = scratch.Make[E](r.rows * r.stride)
	for j := range m.rows {
		copy(r.cells[j*r.stride:], m.cells[j*m.stride:][:m.length])
		if side != nil {
			r.SetCell(j, m.length, side[j*limbs:][:limbs])
		}
	}
	return r, r.eliminate(&Work[E]{Field: m.f, Done: done})
}

// eliminate is Gauss and Jordan's method. One call of a kernel takes a pivot out of all rows.
func (m *packedMatrix[E]) eliminate(w *Work[E]) (pivots []int) {
	width := w.Pad(m.length)
	entries, pivot := w.Take(m.rows), w.Take(width)
	var factors []uint64
	for column := 0; column < m.length && len(pivots) < m.rows && !w.Cancelled(); column++ {
		for j := range entries {
			entries[j] = m.cells[j*m.stride+column]
		}
		rank, found := len(pivots), len(pivots)
		for found < m.rows && symbol.IsZero(entries[found]) {
			found++
		}
		if found == m.rows {
			continue
		}
		from := column &^ (w.block - 1)
		row := func(j int) []E { return m.cells[j*m.stride:][from:width] }
		negated := pivot[from:]
		w.Scale(negated, row(found), w.Neg(w.Inv(entries[found])))
		// The found row makes way for the one at the rank, and that becomes the pivot.
		copy(row(found), row(rank))
		clear(row(rank))
		entries[found], entries[rank] = entries[rank], w.Neg(w.One)
		factors = w.Widen(factors[:0], entries)
		w.Spread(m.cells[from:], m.stride, negated, factors)
		pivots = append(pivots, column)
	}
	return pivots
}
