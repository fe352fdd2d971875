package koetter

import "github.com/rscover/rscover/internal/field/lane"

// spaced is a matrix of short series, in which each has as many zeros before it as it has terms:
//
//	| 0 0 0 a₀ a₁ a₂ | 0 0 0 b₀ b₁ b₂ | …
//
// So one convolution multiplies a whole row by a series, and the terms that overflow land in the gaps. This is
// Kronecker's substitution.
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

// addMultiple adds the series factor times a row of src to the first row of s, from a column on. The gaps of s are
// then no longer 0.
func (s spaced[E]) addMultiple(w *lane.Work[E], column int, factor []E, src spaced[E], row int) {
	length := (2*src.columns - 1) * s.terms
	w.Combine(s.cells[s.start(0, column):][:w.Pad(length)], src.cells, src.start(row, 0), -1, factor)
}
