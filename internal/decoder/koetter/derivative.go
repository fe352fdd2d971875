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
// At a point with the value y, the monomial Y0^b·Y1^c has one term in each jet j of the band e. With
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

// term returns the t and the factor C(b,z)·C(j+t,j) of the term that Y0^b·Y1^c has in jet j of band e. The factor is 0
// if there is no such term.
func (p pascal[E]) term(f *lane.Field[E], s Shape, b, c, e, j int) (t int, factor E) {
	z := e - c
	t = z - s.lo(e) - j
	if t < 0 || z > b {
		return 0, symbol.Zero[E]()
	}
	return t, f.Mul(p[b][z], p[j+t][j])
}

// startFromHead sets the starting rows and their seeds.
func (l *Layout[E]) startFromHead(w *lane.Work[E], tail []E) {
	triangle := newPascal(w.Field, l.shape.Ell+1)
	for d := range l.shape.Ell + 1 {
		l.rows = append(l.rows, l.headBasis(w, triangle, d)...)
	}
	l.seedRows(w, triangle, len(tail))
}

// headBasis returns the starting rows of the degree d, by an elimination on the monomials Y0^(d−c)·Y1^c. Where y = 0,
// those have discrepancies in band d alone.
func (l *Layout[E]) headBasis(w *lane.Work[E], triangle pascal[E], d int) []startingRow[E] {
	defer w.Release(w.Mark())
	shape, head := l.shape, l.frame.Points[:l.frame.K]
	var s elimination[E]
	s.setDegrees(shape.rowsOf(d), func(c int) int { return d*(len(head)-1) - c })
	if d < shape.bands() {
		width := l.bandWidth(d)
		laid := newJets(width*len(head), w.Zeros)
		seeds := poly.NewBivariate(w, shape.rowsOf(d), width*len(head))
		at := 0
		for _, alpha := range head {
			for j, terms := range shape.jets(d) {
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

// seedRow fills in a row's seeds at so many points of the tail. Each jet is the sum, over the row's monomials, of the
// monomial's term times the series of its factor. That term has y^(d−e) = z^(d−e)·V^(d−e) in it, and the seeds take
// the power of V.
func (l *Layout[E]) seedRow(w *lane.Work[E], triangle pascal[E], row *startingRow[E], points int) {
	defer w.Release(w.Mark())
	shape := l.shape
	var expansions []series[E]
	for _, factor := range row.factors {
		expansions = append(expansions, l.expand(w, factor, points))
	}
	power, sum := oneSeries(w, 1, points)[0], w.Take(points)
	for e := row.d; e >= 0; e-- {
		offset := 0
		for j, terms := range shape.jets(e) {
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
