package koetter

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/tableau"
)

// This file is the seam between the forms of interpolation and the one elimination. A form poses a problem:
// it gives the rows' degrees, lays the constraints out in blocks, and seeds each row with its discrepancies.

// blocks is the columns of a problem, as they are being laid out. A block is the first terms of a power series at
// a point, all of which must vanish. Multiplying a row by x moves along a block, so its columns are neighbours.
type blocks[E lane.Symbol] struct{ points, carry []E }

// newBlocks has room for so many columns. zeros supplies the memory.
func newBlocks[E lane.Symbol](width int, zeros func(n int) []E) blocks[E] {
	return blocks[E]{points: zeros(width), carry: zeros(width)}
}

// put lays a block of one or more terms at a column.
func (b blocks[E]) put(column int, point E, terms int) {
	fill(b.points[column:][:terms], point)
	fill(b.carry[column+1:][:terms-1], tableau.Carry[E]())
}

// columns ends the laying out. take supplies the memory.
func (b blocks[E]) columns(w *lane.Work[E], take func(n int) []E) tableau.Columns[E] {
	return tableau.NewColumns(w.Field, b.points, b.carry, take)
}

// setRanks starts from rows of the given degrees.
func (s *steps[E]) setRanks(rows int, degree func(row int) int) {
	s.ranks = s.ranks[:0]
	for j := range rows {
		s.ranks = append(s.ranks, newRank(degree(j), j))
	}
	slices.Sort(s.ranks)
}

// pose forgets all steps, and makes a tableau in w's memory. The caller seeds its rows next.
func (s *steps[E]) pose(w *lane.Work[E], columns *tableau.Columns[E], constraints int) {
	s.forget(w, constraints)
	s.tableau.Reset(w, len(s.ranks), constraints, columns)
}

// forget drops all steps, and takes room for so many from w.
func (s *steps[E]) forget(w *lane.Work[E], room int) {
	s.records = w.Take(room * len(s.ranks))
	s.pivots, s.floors = s.pivots[:0], s.floors[:0]
}

func fill[E lane.Symbol](s []E, value E) {
	for i := range s {
		s[i] = value
	}
}
