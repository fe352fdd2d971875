package koetter

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// A Point is a place where Q must vanish, and to what order.
type Point[E lane.Symbol] struct {
	X, Y         E
	Multiplicity int
	// Infinite puts the point at y = ∞, and Y must then be 0. It is y^(rows−1)·Q(x, 1/y) that must vanish at (X, 0).
	Infinite bool
}

// Plain interpolates through any points, which may come in several calls. Between those it keeps only the records of
// its steps. New points get a tableau of their own, with the discrepancies of the starting rows. The recorded steps
// are repeated on that, which makes its rows those of the current basis, and the elimination goes on from there.
type Plain[E lane.Symbol] struct {
	steps      elimination[E]
	weight     int            // of y: k−1
	reencoding *reencoding[E] // nil if the starting rows are 1, y, y², …
	before     []lead         // the leads before an Add, in case it is cancelled
}

// Reset starts again with no points, from the rows 1, y, …, y^(rows−1).
func (p *Plain[E]) Reset(k, rows int) {
	p.weight, p.reencoding = k-1, nil
	p.steps.setDegrees(rows, func(j int) int { return j * (k - 1) })
	p.steps.pivots, p.steps.leastBefore = p.steps.pivots[:0], p.steps.leastBefore[:0]
}

// Add takes in more points. Constraints that the basis meets already take no step, so a point may come again with a
// higher multiplicity. If Add is cancelled, it returns false and leaves the basis as it was.
func (p *Plain[E]) Add(w *lane.Work[E], points []Point[E]) bool {
	defer w.Release(w.Mark())
	rows, taken := len(p.steps.leads), len(p.steps.pivots)
	var constraints int
	if p.reencoding != nil && len(points) > 0 {
		constraints = p.seedReencoded(w, points)
	} else {
		constraints, _ = p.seed(w, points)
	}
	if constraints == 0 {
		return true
	}
	if w.Cancelled() {
		return false
	}
	for step := range taken {
		if step%64 == 0 && w.Cancelled() {
			return false
		}
		p.steps.tableau.Repeat(int(p.steps.pivots[step]), p.steps.records[step*rows:])
	}
	p.steps.records = slices.Grow(p.steps.records[:taken*rows], constraints*rows)[:(taken+constraints)*rows]
	p.before = append(p.before[:0], p.steps.leads...)
	if p.steps.eliminate(w, 0, constraints) {
		return true
	}
	copy(p.steps.leads, p.before)
	p.steps.pivots, p.steps.leastBefore = p.steps.pivots[:taken], p.steps.leastBefore[:taken]
	return false
}

// seed makes the tableau of some points, for the starting rows y^j. A point of multiplicity m has a jet of m−b terms
// for each order b in y. The jet of y^j at (α, β) is C(j,b)·β^(j−b), and then zeros.
//
// The jets of the highest b go first, in the order of the points. Those of b are the columns from starts[b+1] up to
// starts[b].
func (p *Plain[E]) seed(w *lane.Work[E], points []Point[E]) (constraints int, starts []uint32) {
	rows, orders := len(p.steps.leads), 0
	for _, point := range points {
		own := min(point.Multiplicity, rows)
		orders = max(orders, own)
		constraints += own*point.Multiplicity - own*(own-1)/2
	}
	laid, ys := newJets(constraints, w.Zeros), w.Zeros(constraints)
	starts = w.TakeCounts(orders + 1)
	starts[orders] = 0
	for b, at := orders-1, 0; b >= 0; b-- {
		for _, point := range points {
			if run := point.Multiplicity - b; run > 0 {
				laid.put(at, point.X, run)
				ys[at] = point.Y
				at += run
			}
		}
		starts[b] = uint32(at)
	}
	columns := laid.columns(w, w.Take)
	p.steps.tableau.Reset(w, rows, constraints, &columns)

	// For row j, powers has β^(j−b) at the start of each jet with b ≤ j, and binomials has C(j,b).
	powers, binomials := w.Zeros(constraints), w.Zeros(orders+1)
	binomials[0] = w.One
	for j := range rows {
		w.Product(powers, powers, ys)
		row := p.steps.tableau.Row(j)
		clear(row)
		if j < orders {
			for at := starts[j+1]; at < starts[j]; at++ {
				if symbol.IsZero(laid.carry[at]) {
					powers[at] = w.One
				}
			}
		}
		for b := range min(j+1, orders) {
			w.Scale(row[starts[b+1]:starts[b]], powers[starts[b+1]:], binomials[b])
		}
		nextBinomials(w.Field, binomials)
	}
	p.reverseAtInfinity(points, starts)
	return constraints, starts
}

// reverseAtInfinity mends the seeds of the infinite points, which were taken for points with y = 0. There the jet of
// order b is 1 in row b alone, and at infinity it is 1 in row rows−1−b.
func (p *Plain[E]) reverseAtInfinity(points []Point[E], starts []uint32) {
	if !slices.ContainsFunc(points, func(point Point[E]) bool { return point.Infinite }) {
		return
	}
	for b := range len(starts) - 1 {
		at := int(starts[b+1])
		low, high := p.steps.tableau.Row(b), p.steps.tableau.Row(len(p.steps.leads)-1-b)
		for _, point := range points {
			if point.Infinite && point.Multiplicity > b {
				low[at], high[at] = high[at], low[at]
			}
			at += max(0, point.Multiplicity-b)
		}
	}
}

// Degree returns the (1, k−1)-degree of the i-th least polynomial.
func (p *Plain[E]) Degree(i int) int { return p.steps.Row(i).Degree }

// Truncated returns the i-th least polynomial modulo x^terms, in w's memory. The basis must not be re-encoded.
func (p *Plain[E]) Truncated(w *lane.Work[E], i, terms int) poly.Bivariate[E] {
	return p.steps.Coordinates(w, p.steps.Row(i), terms).Truncated(w, terms)
}

// Least returns the least polynomial, in w's memory. Its leading coefficient is 1, as no step scales a row.
func (p *Plain[E]) Least(w *lane.Work[E]) poly.Bivariate[E] {
	least := p.steps.Row(0)
	u := p.steps.Coordinates(w, least, least.Degree+1)
	if p.reencoding != nil {
		return p.reencoding.polynomial(w, u, least.Degree+1)
	}
	return u
}
