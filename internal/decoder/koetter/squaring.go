package koetter

import (
	"slices"
	"sort"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// Squaring finds one low polynomial of multiplicity 2s and y-degree 2ℓ, from the whole basis of multiplicity s
// and y-degree ℓ ≥ s. That basis has about a quarter of the constraints, and so takes a twentieth of the work.
// Its zero value is ready for Solve, and it reuses its memory.
//
// The products of two of its rows generate all the polynomials that are wanted: at each point those are the
// combinations of (x−α)^(2s−b)·(y−β)^b and of the higher powers of y−β, and each of these is such a product. Their
// degrees are only a little too high. So a low polynomial is a combination of them in which a few top terms cancel.
// With all polynomials reversed, that is a short problem for a tableau at the one point 0, with a row for each product
// and a jet for each power of y. At [256,64] and radius 121 it has about 450 columns and the half basis 576, where the
// plain problem has 1,920. The idea of multiplying bases is from Trifonov's binary interpolation (2010).
type Squaring[E lane.Symbol] struct {
	half    Basis[E]       // for s and ℓ
	rows    poly.Matrix[E] // the half's rows, the least first; a column is a power of y
	degrees []int          // of those rows
	weight  int            // of y: k−1

	pairs       []pair         // the least first
	cancelling  elimination[E] // the short problem
	multipliers poly.Matrix[E] // at (i, j), that of the product of rows i and j; empty if the least row will do

	// Degree bounds the (1, k−1)-degree of the polynomial.
	Degree int
}

// A pair is two rows i ≤ j, and the degree of their product.
type pair struct{ i, j, degree int }

// Solve takes the layout of the half and a re-encoded word, as [Basis.Start] does. There must be a
// polynomial of a degree below the bound. It finds one in w's memory, or returns false if it is cancelled.
//
// It returns that polynomial modulo x^terms. [Squaring.Polynomial] gives more of it.
func (s *Squaring[E]) Solve(w *lane.Work[E], l *Layout[E], z []E, bound, terms int) (q poly.Bivariate[E], ok bool) {
	s.half.Start(w, l, z, 0)
	if !s.half.Advance(w, l.frame.K+len(z)) {
		return q, false
	}
	s.multipliers = poly.Matrix[E]{}
	if s.Degree = s.half.Row(0).Degree; 2*s.Degree < bound { // its square is low, and has the same roots
		return s.Polynomial(w, terms), !w.Cancelled()
	}
	s.recoverRows(w)
	return s.combine(w, bound, terms, s.leastOrder(bound))
}

// combine looks for a combination of the products in which so many top terms cancel, and which is not 0.
//
// The products are not independent, and in a relation among them all terms cancel. At the least order, the relations
// have too high a degree to be found, unless the word has structure. If only relations are found, we cancel twice as
// many terms. From some order on a low polynomial appears beside them, so there is no fallback.
func (s *Squaring[E]) combine(w *lane.Work[E], bound, terms, order int) (q poly.Bivariate[E], ok bool) {
	for ; !w.Cancelled(); order *= 2 {
		mark := w.Mark()
		used := s.cancel(w, bound, order)
		for i := 0; i < len(used) && s.cancelling.Row(i).Degree-order < bound && !w.Cancelled(); i++ {
			before := w.Mark()
			s.setMultipliers(w, used, s.cancelling.Row(i), order)
			if q = s.Polynomial(w, terms); !isZero(q) || !isZero(s.Polynomial(w, s.Degree+1)) {
				return q, !w.Cancelled()
			}
			w.Release(before)
		}
		w.Release(mark)
	}
	return q, false
}

func isZero[E lane.Symbol](q poly.Bivariate[E]) bool { return len(poly.Trim(q.Cells)) == 0 }

// recoverRows replays all rows of the half, and lists their pairs by degree.
func (s *Squaring[E]) recoverRows(w *lane.Work[E]) {
	count := len(s.half.leads)
	s.weight = s.half.layout.frame.K - 1
	s.rows = s.half.Polynomials(w)
	s.degrees, s.pairs = s.degrees[:0], s.pairs[:0]
	for j := range count {
		s.degrees = append(s.degrees, s.half.Row(j).Degree)
		for i := range j + 1 {
			s.pairs = append(s.pairs, pair{i: i, j: j, degree: s.degrees[i] + s.degrees[j]})
		}
	}
	slices.SortStableFunc(s.pairs, func(a, b pair) int { return a.degree - b.degree })
}

// powers counts the powers of y in a product of two rows: 2ℓ+1.
func (s *Squaring[E]) powers() int { return 2*s.rows.Columns - 1 }

// leastOrder returns the least number of top terms to cancel in each power of y, at which the unknown coefficients of
// the multipliers outnumber those equations.
func (s *Squaring[E]) leastOrder(bound int) (order int) {
	for unknowns, used := 0, 0; unknowns <= order*s.powers(); order++ {
		for used < len(s.pairs) && s.pairs[used].degree <= bound+order {
			used++
		}
		unknowns += used
	}
	return order
}

// cancel solves the short problem for so many top terms. It returns the pairs that it took for rows: those of a degree
// below bound+order, as no other can be in a low combination.
func (s *Squaring[E]) cancel(w *lane.Work[E], bound, order int) (used []pair) {
	used = s.pairs[:sort.Search(len(s.pairs), func(g int) bool { return s.pairs[g].degree >= bound+order })]
	constraints := s.powers() * order
	laid := newJets(constraints, w.Zeros)
	for at := 0; at < constraints; at += order {
		laid.put(at, symbol.Zero[E](), order)
	}
	columns := laid.columns(w, w.Take)
	s.cancelling.setDegrees(len(used), func(g int) int { return used[g].degree })
	s.cancelling.pose(w, &columns, constraints)
	s.seedProducts(w, used, order)
	s.cancelling.eliminate(w, 0, constraints)
	return used
}

// seedProducts sets the tableau's rows to the top terms of the products, which need only the top terms of the rows.
func (s *Squaring[E]) seedProducts(w *lane.Work[E], used []pair, order int) {
	defer w.Release(w.Mark())
	tops := newSpaced(w, s.rows.Rows, s.rows.Columns, order)
	for i, degree := range s.degrees {
		for b := range s.rows.Columns {
			poly.Reverse(tops.at(i, b), s.rows.At(i, b), degree-b*s.weight)
		}
	}
	product := newSpaced(w, 1, s.powers(), order)
	for g := 0; g < len(used) && !w.Cancelled(); g++ {
		clear(product.cells)
		for a := range s.rows.Columns {
			product.addMultiple(w, a, poly.Trim(tops.at(used[g].i, a)), tops, used[g].j)
		}
		row := s.cancelling.tableau.Row(g)
		clear(row)
		for c := range s.powers() {
			copy(row[c*order:], product.at(0, c))
		}
	}
}

// setMultipliers replays one row of the short problem, and reverses its coordinates back.
func (s *Squaring[E]) setMultipliers(w *lane.Work[E], used []pair, r Row, order int) {
	terms := r.Degree - used[0].degree + 1
	s.Degree, s.multipliers = r.Degree-order, poly.NewMatrix(w, s.rows.Rows, s.rows.Rows, terms)
	defer w.Release(w.Mark())
	reversed := s.cancelling.Coordinates(w, r, terms)
	for g, p := range used {
		poly.Reverse(s.multipliers.At(p.i, p.j), reversed.Row(g), r.Degree-p.degree)
	}
}

// Polynomial returns the last Solve's modulo x^terms, in w's memory. With Degree+1 terms, that is all of it.
func (s *Squaring[E]) Polynomial(w *lane.Work[E], terms int) poly.Bivariate[E] {
	if s.multipliers.Rows == 0 {
		return s.half.Polynomial(w, s.half.Row(0), terms)
	}
	q := poly.NewBivariate(w, s.powers(), terms)
	defer w.Release(w.Mark())
	// Q = Σ_i row_i·cofactor_i, where cofactor_i = Σ_j multiplier_ij·row_j.
	cofactors := poly.NewMatrix(w, s.rows.Rows, s.rows.Columns, terms)
	poly.AddMatrixProduct(w, cofactors, 0, s.multipliers, s.rows)
	for a := range s.rows.Columns {
		sum := poly.Matrix[E]{Cells: q.Cells[a*q.Stride:], Rows: 1, Columns: s.rows.Columns, Terms: terms,
			ColumnStep: q.Stride}
		poly.AddMatrixProduct(w, sum, 0, s.rows.Column(a).Transposed(), cofactors)
	}
	return q
}
