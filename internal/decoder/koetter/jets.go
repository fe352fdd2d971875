package koetter

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/tableau"
)

// This file is the seam between the forms of the problem and the one elimination. A form calls setDegrees, lays out
// its jets, calls pose, and then seeds the tableau: it sets each row to the discrepancies of a starting row.

// jets is the columns of a problem, while they are being laid out. A jet is the first few terms of a power series in
// x−α, all of which must vanish. Here is one of three terms at α, and one of two at β:
//
//	order    0  1  2  0  1
//	points   α  α  α  β  β
//	carry    0  ✓  ✓  0  ✓
//
// Term a of x·g is α·g^[a] + g^[a−1], so in a product by x a column with a carry takes in its left neighbour.
type jets[E lane.Symbol] struct{ points, carry []E }

// newJets has room for so many columns. zeros supplies the memory.
func newJets[E lane.Symbol](width int, zeros func(n int) []E) jets[E] {
	return jets[E]{points: zeros(width), carry: zeros(width)}
}

// put lays out a jet of one or more terms, from a column on.
func (j jets[E]) put(column int, point E, terms int) {
	fill(j.points[column:][:terms], point)
	fill(j.carry[column+1:][:terms-1], tableau.Carry[E]())
}

// columns returns the finished columns, as a tableau takes them. take supplies the memory.
func (j jets[E]) columns(w *lane.Work[E], take func(n int) []E) tableau.Columns[E] {
	return tableau.NewColumns(w.Field, j.points, j.carry, take)
}

// setDegrees starts from rows of the given weighted degrees.
func (s *elimination[E]) setDegrees(rows int, degree func(row int) int) {
	s.leads = s.leads[:0]
	for j := range rows {
		s.leads = append(s.leads, newLead(degree(j), j))
	}
	slices.Sort(s.leads)
}

// pose forgets all steps, and makes a tableau in w's memory, whose first columns are so many constraints.
func (s *elimination[E]) pose(w *lane.Work[E], columns *tableau.Columns[E], constraints int) {
	s.forget(w, constraints)
	s.tableau.Reset(w, len(s.leads), constraints, columns)
}

// forget drops all steps, and takes room for the records of so many new ones from w.
func (s *elimination[E]) forget(w *lane.Work[E], room int) {
	s.records = w.Take(room * len(s.leads))
	s.pivots, s.leastBefore = s.pivots[:0], s.leastBefore[:0]
}

func fill[E lane.Symbol](s []E, value E) {
	for i := range s {
		s[i] = value
	}
}
