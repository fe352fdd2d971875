package koetter

import "github.com/rscover/rscover/internal/field/lane"

// spaced is rows of short series, with as many zeros before each series as it has terms. So one
// convolution multiplies a whole row by a series, and what overflows lands between them.
type spaced[E lane.Symbol] struct {
	cells          []E
	columns, terms int
	pitch          int // of the rows, which end in zeros too
}

func newSpaced[E lane.Symbol](w *lane.Work[E], rows, columns, terms int) spaced[E] {
	pitch := 2*columns*terms + w.Pad(1) + terms
	return spaced[E]{cells: w.Zeros(rows * pitch), columns: columns, terms: terms, pitch: pitch}
}

func (s spaced[E]) start(i, j int) int { return i*s.pitch + (2*j+1)*s.terms }
func (s spaced[E]) at(i, j int) []E    { return s.cells[s.start(i, j):][:s.terms] }

// addMultiple adds factor times a row of src to the first row, from a column on. It leaves s no longer spaced.
func (s spaced[E]) addMultiple(w *lane.Work[E], column int, factor []E, src spaced[E], row int) {
	length := (2*src.columns - 1) * s.terms
	w.Combine(s.cells[s.start(0, column):][:w.Pad(length)], src.cells, src.start(row, 0), -1, factor)
}
