package lane

import "github.com/rscover/rscover/internal/field/scratch"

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
	// Eliminate brings a copy of the matrix to echelon form. If side is not empty, the copy
	// has −side for one more column. It returns early once done is closed.
	Eliminate(done <-chan struct{}, result *Echelon, side []uint64, reach Reach)
}

// NewMatrix packs one or more rows of elements of the field.
//
//go:noinline
func (s *AnyField) NewMatrix(rows [][]uint64) Matrix {
	return Visit(s, rows, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix, newMatrix)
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
