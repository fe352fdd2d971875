// Package koetter is Kötter's interpolation, in five forms that share one elimination.
// [Plain] takes any points and multiplicities. [Basis] starts from a re-encoded word, and serves
// every prefix, with or without a hidden derivative. [Halving] takes quasi-linear time on a long code.
// [Squaring] doubles the multiplicity of a basis. [Locators] takes several words whose errors share their positions.
//
// A row never holds coefficients. It holds its discrepancies at all the
// constraints to come, so that a step is one kernel call on a shrinking matrix.
// Steps are recorded, and the one row that is wanted in the end is recovered by
// replaying them backwards, at the cost of one more row.
//
// The invariant: after each step the rows are a Gröbner basis, over F[x] and in the order of
// their ranks, of the combinations of the starting rows that meet the constraints so far.
package koetter

import (
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// A rank orders rows by their leading monomials: by degree, and then by the
// power of y, which is the row's own number.
type rank int64

const rowBits = 24

// MaxRows bounds the rows of a basis.
const MaxRows = 1 << rowBits

func newRank(degree, row int) rank { return rank(degree)<<rowBits | rank(row) }
func (r rank) row() int            { return int(r & (MaxRows - 1)) }
func (r rank) degree() int         { return int(r >> rowBits) }

// steps is an elimination in progress.
type steps[E lane.Symbol] struct {
	tableau tableau.Tableau[E]
	ranks   []rank // the rows, least first

	records []E      // as tableau.Replay reads them, with room for the steps to come
	pivots  []uint32 // of the steps so far
	floors  []rank   // the least row before each of them

	product pivotProduct[E]
	stop    earlyStop[E]
}

// eliminate clears a range of columns. It returns false if it was cancelled.
func (s *steps[E]) eliminate(w *lane.Work[E], from, to int) bool {
	cells, stride, ranks := s.tableau.Cells, s.tableau.Stride, s.ranks
	s.tableau.Expect(to)
	for column := from; column < to; column++ {
		if column&63 == 63 && w.Cancelled() {
			return false
		}
		s.tableau.Reach(column)
		i := 0
		for i < len(ranks) && symbol.IsZero(cells[ranks[i].row()*stride+column]) {
			i++
		}
		if i > 0 && s.stop.zeros != nil && s.stopsEarly(w, to) {
			break
		}
		if i == len(ranks) {
			s.tableau.Skip() // the earlier constraints imply this one
			continue
		}
		record, pivot := s.records[len(s.pivots)*len(ranks):], ranks[i]+newRank(1, 0)
		s.floors = append(s.floors, ranks[0])
		s.pivots = append(s.pivots, uint32(pivot.row()))
		for ; i+1 < len(ranks) && ranks[i+1] < pivot; i++ {
			ranks[i] = ranks[i+1]
		}
		ranks[i] = pivot
		if s.product.wanted {
			s.multiplyProduct(w, pivot.row(), column)
		}
		s.tableau.Pivot(pivot.row(), column, record)
	}
	if symbol.IsHuge[E]() {
		s.tableau.Divide(w)
	}
	return true
}

// copyFirst makes s the elimination that another one was after its first few steps, but for the tableau.
func (s *steps[E]) copyFirst(from *steps[E], count int) {
	degrees := from.degrees(nil)
	for _, pivot := range from.pivots[count:] {
		degrees[pivot]--
	}
	s.setRanks(len(degrees), func(row int) int { return degrees[row] })
	s.records = slices.Clone(from.records[:count*len(degrees)])
	s.pivots, s.floors = slices.Clone(from.pivots[:count]), slices.Clone(from.floors[:count])
}

// A Row names a row of the basis as it stood after some number of steps.
type Row struct {
	Lead   int // the starting row that leads it: in Guruswami and Sudan's problem, the power of y
	Degree int // its (1, k−1)-degree
	steps  int
}

// Row returns the i-th least row of the current basis.
func (s *steps[E]) Row(i int) Row {
	return Row{Lead: s.ranks[i].row(), Degree: s.ranks[i].degree(), steps: len(s.pivots)}
}

// Coordinates returns, in w's memory, the polynomials u_j that give r as a
// combination of the starting rows, modulo x^terms.
func (s *steps[E]) Coordinates(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	u := s.newCoordinates(w, r, terms)
	u.Row(r.Lead)[0] = w.One
	s.replay(w, u, r, terms)
	return u
}

// termsBefore bounds the terms of the coordinates of r before a
// step. That of row j has a degree of at most r's less row j's.
func (s *steps[E]) termsBefore(step int, r Row, terms int) int {
	return min(terms, r.Degree-s.floors[step].degree()+1)
}

func (s *steps[E]) newCoordinates(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	if r.steps == 0 {
		return poly.NewBivariate(w, len(s.ranks), 1)
	}
	return poly.NewBivariate(w, len(s.ranks), s.termsBefore(0, r, terms))
}

// replay takes coordinates in the basis that r belongs to, of at most r's degree, back to the starting rows.
func (s *steps[E]) replay(w *lane.Work[E], u poly.Bivariate[E], r Row, terms int) {
	const longestRun = 1 << 12 // of steps between two looks at the context
	rows := len(s.ranks)
	for to := r.steps; to > 0 && !w.Cancelled(); {
		// Lengths grow on the way back. One call takes all steps that need as many blocks.
		from, padded := 0, w.Pad(s.termsBefore(to-1, r, terms))
		if u.Width > padded {
			from = sort.Search(to, func(step int) bool { return s.termsBefore(step, r, terms) <= padded })
		}
		from = max(from, to-longestRun)
		tableau.Replay(w, u.Cells, padded, u.Stride, rows, s.records[from*rows:], s.pivots[from:to])
		to = from
	}
}
