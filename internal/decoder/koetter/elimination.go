package koetter

import (
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/field/tableau"
	"github.com/rscover/rscover/internal/poly"
)

// A lead is a row's leading monomial, packed so that the integers have the order of the monomials. The high bits are
// its weighted degree. The low bits are its power of y, which never changes, and is the row's own number.
type lead int64

const rowBits = 24

// MaxRows bounds the rows of a basis.
const MaxRows = 1 << rowBits

func newLead(degree, row int) lead { return lead(degree)<<rowBits | lead(row) }
func (r lead) row() int            { return int(r & (MaxRows - 1)) }
func (r lead) degree() int         { return int(r >> rowBits) }

// An elimination is Kötter's algorithm in progress.
//
// The invariant: after each step the rows are a Gröbner basis, over F[x], of those combinations of the starting rows
// that meet the constraints so far.
type elimination[E lane.Symbol] struct {
	tableau tableau.Tableau[E]
	leads   []lead // of all rows, the least first

	records     []E      // a multiplier for each step and row, as tableau.Replay reads them, and room for more
	pivots      []uint32 // the pivot row of each step so far
	leastBefore []lead   // the least lead before each step, which bounds the length of a replay

	product pivotProduct[E]
	stop    earlyStop[E]
}

// eliminate takes a step for each column of a range, but for those that are 0 already. It returns false if it was
// cancelled.
func (s *elimination[E]) eliminate(w *lane.Work[E], from, to int) bool {
	cells, stride, leads := s.tableau.Cells, s.tableau.Stride, s.leads
	s.tableau.Expect(to)
	for column := from; column < to; column++ {
		if column&63 == 63 && w.Cancelled() {
			return false
		}
		s.tableau.Reach(column)
		i := 0
		for i < len(leads) && symbol.IsZero(cells[leads[i].row()*stride+column]) {
			i++
		}
		if i > 0 && s.stop.zeros != nil && s.stopsEarly(w, to) {
			break
		}
		if i == len(leads) {
			s.tableau.Skip() // the earlier constraints imply this one
			continue
		}
		// The pivot gains one degree, and moves up to its place among the leads.
		record, pivot := s.records[len(s.pivots)*len(leads):], leads[i]+newLead(1, 0)
		s.leastBefore = append(s.leastBefore, leads[0])
		s.pivots = append(s.pivots, uint32(pivot.row()))
		for ; i+1 < len(leads) && leads[i+1] < pivot; i++ {
			leads[i] = leads[i+1]
		}
		leads[i] = pivot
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

// copyFirst makes s what another elimination was after its first count steps. It copies no tableau.
func (s *elimination[E]) copyFirst(from *elimination[E], count int) {
	degrees := from.degrees(nil)
	for _, pivot := range from.pivots[count:] {
		degrees[pivot]--
	}
	s.setDegrees(len(degrees), func(row int) int { return degrees[row] })
	s.records = slices.Clone(from.records[:count*len(degrees)])
	s.pivots, s.leastBefore = slices.Clone(from.pivots[:count]), slices.Clone(from.leastBefore[:count])
}

// A Row names a row of the basis as it stood after some number of steps. Its coefficients can be recovered at any
// later time, as the records of those steps stay.
type Row struct {
	Lead   int // the starting row that leads it: in Guruswami and Sudan's problem, the power of y
	Degree int // its (1, k−1)-degree
	steps  int
}

// Row returns the i-th least row of the current basis.
func (s *elimination[E]) Row(i int) Row {
	return Row{Lead: s.leads[i].row(), Degree: s.leads[i].degree(), steps: len(s.pivots)}
}

// Coordinates returns the polynomials u_j with r = Σ u_j·(starting row j), modulo x^terms. They are the rows of the
// result, which is in w's memory.
func (s *elimination[E]) Coordinates(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	u := s.newCoordinates(w, r, terms)
	u.Row(r.Lead)[0] = w.One
	s.replay(w, u, r, terms)
	return u
}

// termsBefore bounds the length of r's coordinates in the basis as it was before a step. In a Gröbner basis no leading
// terms cancel, so deg u_j ≤ deg r − deg (row j), and the least row gives the bound.
func (s *elimination[E]) termsBefore(step int, r Row, terms int) int {
	return min(terms, r.Degree-s.leastBefore[step].degree()+1)
}

// newCoordinates returns zeros, with room for r's coordinates in the starting rows.
func (s *elimination[E]) newCoordinates(w *lane.Work[E], r Row, terms int) poly.Bivariate[E] {
	if r.steps == 0 {
		return poly.NewBivariate(w, len(s.leads), 1)
	}
	return poly.NewBivariate(w, len(s.leads), s.termsBefore(0, r, terms))
}

// replay takes the coordinates u of a polynomial in the basis that r belongs to, and turns them into its coordinates
// in the starting rows. The polynomial's degree must be at most r's.
func (s *elimination[E]) replay(w *lane.Work[E], u poly.Bivariate[E], r Row, terms int) {
	const longestRun = 1 << 12 // of steps between two looks at the context
	rows := len(s.leads)
	for to := r.steps; to > 0 && !w.Cancelled(); {
		// The coordinates grow on the way back. One call takes all the steps for which they fill as many vectors.
		from, padded := 0, w.Pad(s.termsBefore(to-1, r, terms))
		if u.Width > padded {
			from = sort.Search(to, func(step int) bool { return s.termsBefore(step, r, terms) <= padded })
		}
		from = max(from, to-longestRun)
		tableau.Replay(w, u.Cells, padded, u.Stride, rows, s.records[from*rows:], s.pivots[from:to])
		to = from
	}
}
