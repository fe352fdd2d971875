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
	// Infinite puts it at y = ∞, and Y must be 0. There Q is reversed in y, as a polynomial of degree rows−1.
	Infinite bool
}

// Plain interpolates through any points, from the rows 1, y, y², …. It keeps only its
// steps: new points get a tableau of their own, on which those are taken again.
type Plain[E lane.Symbol] struct {
	steps      steps[E]
	weight     int            // of y: k−1
	reencoding *reencoding[E] // nil if the starting rows are 1, y, y², …
	before     []rank         // the ranks before an Add, which may have to be undone
}

// Reset starts again, with no points.
func (p *Plain[E]) Reset(k, rows int) {
	p.weight, p.reencoding = k-1, nil
	p.steps.setRanks(rows, func(j int) int { return j * (k - 1) })
	p.steps.pivots, p.steps.floors = p.steps.pivots[:0], p.steps.floors[:0]
}

// Add takes in more points. If it is cancelled, it returns false and leaves the basis as it was.
func (p *Plain[E]) Add(w *lane.Work[E], points []Point[E]) bool {
	defer w.Release(w.Mark())
	rows, taken := len(p.steps.ranks), len(p.steps.pivots)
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
	p.before = append(p.before[:0], p.steps.ranks...)
	if p.steps.eliminate(w, 0, constraints) {
		return true
	}
	copy(p.steps.ranks, p.before)
	p.steps.pivots, p.steps.floors = p.steps.pivots[:taken], p.steps.floors[:taken]
	return false
}

// seed lays out the Hasse derivatives of order b in y and a in x, for a+b below each multiplicity, and counts
// them. As in a [Layout], the highest b goes first. That of y^j is C(j,b)·y^(j−b) for a = 0, and otherwise 0.
func (p *Plain[E]) seed(w *lane.Work[E], points []Point[E]) (constraints int, starts []uint32) {
	rows, orders := len(p.steps.ranks), 0
	for _, point := range points {
		own := min(point.Multiplicity, rows)
		orders = max(orders, own)
		constraints += own*point.Multiplicity - own*(own-1)/2
	}
	laid, ys := newBlocks(constraints, w.Zeros), w.Zeros(constraints)
	starts = w.TakeCounts(orders + 1) // the columns of order b lie between starts[b+1] and starts[b]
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

// reverseAtInfinity moves the seeds of the infinite points, which are those of y = 0, from row b to the b-th last.
func (p *Plain[E]) reverseAtInfinity(points []Point[E], starts []uint32) {
	if !slices.ContainsFunc(points, func(point Point[E]) bool { return point.Infinite }) {
		return
	}
	for b := range len(starts) - 1 {
		at := int(starts[b+1])
		low, high := p.steps.tableau.Row(b), p.steps.tableau.Row(len(p.steps.ranks)-1-b)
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

// Truncated returns the i-th least polynomial modulo x^terms, in w's memory.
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
