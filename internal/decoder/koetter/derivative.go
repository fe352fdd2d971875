package koetter

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file holds the starting rows where Y1 stands for a hidden derivative. The head's basis has no closed
// form there. But the word is zero on the head, so each degree d is a small problem of its own.
//
// At a point with the value y, the monomial Y0^b·Y1^c has one term in each block j of the band e. With
// z = e−c and t = z−lo−j, it is C(b,z)·C(j+t,j)·y^(b−z)·T^t, if z ≤ b and t ≥ 0.

// pascal holds C(n,r) at [n][r].
type pascal[E lane.Symbol] [][]E

func newPascal[E lane.Symbol](f *lane.Field[E], size int) pascal[E] {
	triangle, row := make(pascal[E], size), make([]E, size)
	row[0] = f.One
	for n := range triangle {
		triangle[n] = slices.Clone(row)
		nextBinomials(f, row)
	}
	return triangle
}

// term returns the t and the factor of that term, without the power of y. The factor is 0 if there is none.
func (p pascal[E]) term(f *lane.Field[E], s Shape, b, c, e, j int) (t int, factor E) {
	z := e - c
	t = z - s.lo(e) - j
	if t < 0 || z > b {
		return 0, symbol.Zero[E]()
	}
	return t, f.Mul(p[b][z], p[j+t][j])
}

func (l *Layout[E]) startFromHead(w *lane.Work[E], tail []E) {
	triangle := newPascal(w.Field, l.shape.Ell+1)
	for d := range l.shape.Ell + 1 {
		l.rows = append(l.rows, l.headBasis(w, triangle, d)...)
	}
	l.plantRows(w, triangle, len(tail))
}

// headBasis returns the starting rows of one degree.
func (l *Layout[E]) headBasis(w *lane.Work[E], triangle pascal[E], d int) []startingRow[E] {
	defer w.Release(w.Mark())
	shape, head := l.shape, l.frame.Points[:l.frame.K]
	var s steps[E]
	s.setRanks(shape.rowsOf(d), func(c int) int { return d*(len(head)-1) - c })
	if d < shape.bands() {
		width := l.bandWidth(d)
		laid := newBlocks(width*len(head), w.Zeros)
		seeds := poly.NewBivariate(w, shape.rowsOf(d), width*len(head))
		at := 0
		for _, alpha := range head {
			for j, terms := range shape.blocks(d) {
				laid.put(at, alpha, terms)
				for c := range seeds.Rows {
					if t, factor := triangle.term(w.Field, shape, d-c, c, d, j); t < terms {
						seeds.Row(c)[at+t] = factor
					}
				}
				at += terms
			}
		}
		columns := laid.columns(w, w.Take)
		s.pose(w, &columns, at)
		for c := range seeds.Rows {
			copy(s.tableau.Row(c), w.Padded(seeds.Row(c)))
		}
		s.eliminate(w, 0, at)
	}
	rows := make([]startingRow[E], shape.rowsOf(d))
	for i := range rows {
		r := s.Row(i)
		u := s.Coordinates(w, r, r.Degree+1)
		rows[r.Lead] = startingRow[E]{d: d, degree: r.Degree}
		for c := range u.Rows {
			rows[r.Lead].factors = append(rows[r.Lead].factors, scratch.Clone(poly.Trim(u.Row(c))))
		}
	}
	return rows
}

// plant fills in a row's seeds: in each block, the sum of its factors' series times their monomials' terms.
// The value y is z·V, so the seeds take the power of V.
func (l *Layout[E]) plant(w *lane.Work[E], triangle pascal[E], row *startingRow[E], points int) {
	defer w.Release(w.Mark())
	shape := l.shape
	var expansions []series[E]
	for _, factor := range row.factors {
		expansions = append(expansions, l.expand(w, factor, points))
	}
	power, sum := oneSeries(w, 1, points)[0], w.Take(points)
	for e := row.d; e >= 0; e-- {
		offset := 0
		for j, terms := range shape.blocks(e) {
			for order := range terms {
				clear(sum)
				for c, expansion := range expansions {
					t, factor := triangle.term(w.Field, shape, row.d-c, c, e, j)
					if t <= order && !symbol.IsZero(factor) {
						w.MulAdd(sum, expansion[order-t], factor)
					}
				}
				w.Product(sum, sum, power)
				for i, seed := range sum {
					row.seeds[l.place(i, e)+offset] = seed
				}
				offset++
			}
		}
		w.Product(power, power, l.frame.Scales[l.frame.K:])
	}
}

// expand returns, in w's memory, the first S terms of p's series at so many points of the tail.
func (l *Layout[E]) expand(w *lane.Work[E], p []E, points int) series[E] {
	terms := make(series[E], l.shape.S)
	derivatives := newDerivatives(w, p)
	for a := range terms {
		terms[a] = w.Zeros(points)
		if a < len(p) {
			l.frame.Evaluate(w, terms[a], l.frame.K, derivatives.next(w))
		}
	}
	return terms
}
