package koetter

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// This file gives a run of steps as a matrix of polynomials, which takes the rows before them to those after.

// degrees returns those of the rows, by their numbers, in dst's memory.
func (s *steps[E]) degrees(dst []int) []int {
	dst = slices.Grow(dst[:0], len(s.ranks))[:len(s.ranks)]
	for _, r := range s.ranks {
		dst[r.row()] = r.degree()
	}
	return dst
}

// run returns the end of the longest run from a step on whose matrix has at most so many terms, and a bound
// on those. It takes the rows' degrees from the start of the run to its end.
//
// A row's entries are no longer than those of the pivots that it gains. And only a pivot is ever
// added to another row, so their degree is also at most the row's own less that of the lowest pivot.
func (s *steps[E]) run(w *lane.Work[E], from int, degrees []int, mostTerms int) (to, terms int) {
	rows, lowest := len(s.ranks), math.MaxInt
	entries := w.TakeCounts(rows) // by row: a bound on their degree
	clear(entries)
	for to, terms = from, 1; to < len(s.pivots) && terms < mostTerms; to++ {
		pivot := s.pivots[to]
		own := entries[pivot]
		for j, multiplier := range s.records[to*rows:][:rows] {
			if !symbol.IsZero(multiplier) {
				entries[j] = max(entries[j], own)
			}
		}
		lowest = min(lowest, degrees[pivot])
		degrees[pivot]++
		entries[pivot] = uint32(min(int(own)+1, degrees[pivot]-lowest))
		terms = max(terms, int(entries[pivot])+1)
	}
	return to, terms
}

// everyRow asks for all of a matrix.
const everyRow = -1

// matrix returns, in w's memory, that of a run: all rows in their own order, or one.
func (s *steps[E]) matrix(w *lane.Work[E], from, to, terms, row int) poly.Matrix[E] {
	rows := len(s.ranks)
	m := poly.Matrix[E]{Rows: 1, Columns: rows, Terms: terms, RowStep: terms}
	if row == everyRow {
		row, m.Rows = 0, rows
	}
	// One replay recovers all rows, side by side. None outgrows its terms, so none spills over.
	u := poly.NewBivariate(w, rows, m.Rows*terms)
	for i := range m.Rows {
		u.Row(row + i)[i*terms] = w.One
	}
	if groups := s.matrixGroups(w, to-from, m.Rows, terms); groups > 1 {
		s.replayInGroups(w, u, from, to, terms, groups)
	} else {
		tableau.Replay(w, u.Cells, u.Width, u.Stride, rows, s.records[from*rows:], s.pivots[from:to])
	}
	m.Cells, m.ColumnStep = u.Cells, u.Stride
	return m.Trimmed()
}
