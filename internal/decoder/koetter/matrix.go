package koetter

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// This file gives a run of consecutive steps as a matrix M of polynomials: the rows after the run are M times the rows
// before it.

// degrees returns the rows' degrees, by the rows' numbers, in dst's memory.
func (s *elimination[E]) degrees(dst []int) []int {
	dst = slices.Grow(dst[:0], len(s.leads))[:len(s.leads)]
	for _, r := range s.leads {
		dst[r.row()] = r.degree()
	}
	return dst
}

// run finds the longest run that starts at step from, and whose M has at most mostTerms terms in an entry. It returns
// the step after the run, and a bound on those terms. degrees must be the rows' before the run, and becomes theirs
// after it.
//
// Two things bound the degree of the entries in a row of M. It grows only to that of a pivot that is added to the row,
// or by 1 when the row is the pivot. And as only pivots are added to other rows, it is at most the row's own degree
// less that of the lowest pivot of the run.
func (s *elimination[E]) run(w *lane.Work[E], from int, degrees []int, mostTerms int) (to, terms int) {
	rows, lowest := len(s.leads), math.MaxInt
	entries := w.TakeCounts(rows) // by row of M: a bound on the degree of its entries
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

// everyRow asks [elimination.matrix] for all rows.
const everyRow = -1

// matrix returns the M of a run, whose entries have at most so many terms, in w's memory. It has one row, or for
// everyRow all of them in the order of their numbers.
func (s *elimination[E]) matrix(w *lane.Work[E], from, to, terms, row int) poly.Matrix[E] {
	rows := len(s.leads)
	m := poly.Matrix[E]{Rows: 1, Columns: rows, Terms: terms, RowStep: terms}
	if row == everyRow {
		row, m.Rows = 0, rows
	}
	// One replay recovers all rows of M: row i starts at x^(i·terms), and never grows into the next.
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
