package gf

import (
	"fmt"

	"github.com/rscover/rscover/internal/field/lane"
)

// A Matrix is rows of one length, packed for the kernels that take all rows in one
// call. On short rows that is far faster than a [Vector.MulAdd] for each. Like a Vector, it is not
// safe for concurrent use if anyone changes it. Only [Field.NewMatrix] makes one.
type Matrix struct {
	field        *Field
	rows, length int
	cells        lane.Matrix
}

// NewMatrix returns a matrix that holds a copy of one or more rows.
func (f *Field) NewMatrix(rows [][]uint64) (*Matrix, error) {
	if err := lane.Check(f); err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%w: a matrix needs a row", ErrMismatch)
	}
	for j, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("%w: row %d has %d symbols, and the first has %d",
				ErrMismatch, j, len(row), len(rows[0]))
		}
		if err := f.set().Spec().Check(row); err != nil {
			return nil, fmt.Errorf("row %d: %w", j, err)
		}
	}
	return &Matrix{field: f, rows: len(rows), length: len(rows[0]) / f.Limbs(), cells: f.set().NewMatrix(rows)}, nil
}

// AppendRows appends a copy of each row to dst.
func (m *Matrix) AppendRows(dst [][]uint64) [][]uint64 {
	for j := range m.rows {
		dst = append(dst, m.cells.AppendCells(nil, j, 0, m.length))
	}
	return dst
}

// Size returns the numbers of rows and of columns.
func (m *Matrix) Size() (rows, columns int) { return m.rows, m.length }

// AppendAt appends the symbol in a row and a column, which count from 0.
func (m *Matrix) AppendAt(dst []uint64, row, column int) ([]uint64, error) {
	if err := m.checkPlace(row, column); err != nil {
		return dst, err
	}
	return m.cells.AppendCells(dst, row, column, column+1), nil
}

// Set changes that symbol. Above 64 bits it takes the symbol's limbs.
func (m *Matrix) Set(row, column int, symbol ...uint64) error {
	if err := m.checkPlace(row, column); err != nil {
		return err
	}
	if len(symbol) != m.field.Limbs() {
		return fmt.Errorf("%w: a symbol has %d limbs, not %d", ErrMismatch, m.field.Limbs(), len(symbol))
	}
	err := m.field.set().Spec().Check(symbol)
	if err == nil {
		m.cells.SetCell(row, column, symbol)
	}
	return err
}

func (m *Matrix) checkPlace(row, column int) error {
	if row < 0 || row >= m.rows || column < 0 || column >= m.length {
		return fmt.Errorf("%w: (%d, %d) is outside a matrix of %d by %d", ErrMismatch, row, column, m.rows, m.length)
	}
	return nil
}

// MulAdd adds c[j]·src to each row j. The c[j] must be elements.
func (m *Matrix) MulAdd(c []uint64, src *Vector) error {
	if err := m.check(c, src); err != nil {
		return err
	}
	m.cells.Spread(c, &src.row)
	return nil
}

// Combine adds to v the sum of c[j] times row j. The c[j] must be elements.
func (v *Vector) Combine(c []uint64, m *Matrix) error {
	if err := m.check(c, v); err != nil {
		return err
	}
	m.cells.Combine(&v.row, c)
	return nil
}

func (m *Matrix) check(c []uint64, v *Vector) error {
	if m == nil || v == nil || m.field == nil || v.field != m.field || v.length != m.length ||
		len(c) != m.rows*m.field.Limbs() {
		return fmt.Errorf(
			"%w: a matrix needs a vector as long as its rows, from the same Field value, and a factor for each row",
			ErrMismatch,
		)
	}
	return m.field.set().Spec().Check(c)
}
