package roots

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file serves the decoder that interpolates polynomials in X, Y0 and Y1, which vanish at Y0 = f(X) and Y1 =
// f′(X). The resultant of two of them has no Y1, and f is among its roots in Y0.

// A Trivariate is Σ Y1^c·Q_c(X, Y0). The Bivariate has the RowsEach rows of Q_0, then those of Q_1, and so on.
type Trivariate[E lane.Symbol] struct {
	Bivariate poly.Bivariate[E]
	RowsEach  int
}

// Part returns Q_c.
func (q Trivariate[E]) Part(c int) poly.Bivariate[E] {
	part := q.Bivariate
	part.Cells, part.Rows = q.Bivariate.Cells[c*q.RowsEach*q.Bivariate.Stride:], q.RowsEach
	return part
}

// Degree returns the degree in Y1, and 0 for 0.
func (q Trivariate[E]) Degree() int {
	row := q.Bivariate.Rows - 1
	for row > 0 && len(poly.Trim(q.Bivariate.Row(row))) == 0 {
		row--
	}
	return row / q.RowsEach
}

// Resultant returns, in w's memory and modulo X^terms, a polynomial that vanishes wherever a and b do for one
// and the same Y1. One of them must have a Y1. The whole of it is zero only if they share a factor that has one.
//
// It is the determinant of Bézout's matrix B, for which (a(u)·b(v) − a(v)·b(u))/(u−v) = Σ B_ij·u^i·v^j. At a
// common root v, the powers of v are in the kernel of B.
func Resultant[E lane.Symbol](w *lane.Work[E], a, b Trivariate[E], terms int) poly.Bivariate[E] {
	size := max(a.Degree(), b.Degree())
	result := poly.NewBivariate(w, 2*size*(a.RowsEach-1)+1, terms)
	defer w.Release(w.Mark())
	r := flatRing[E]{w: w, terms: terms, pitch: 2*terms - 1}
	var left, right [MaxDegree + 1][]E
	for c := range size + 1 {
		left[c], right[c] = r.flatten(a.Part(c)), r.flatten(b.Part(c))
	}
	// B is symmetric, and B[i][j] = B[i−1][j+1] + a_(j+1)·b_i − a_i·b_(j+1), for the coefficients of Y1.
	var bezout [MaxDegree + 1][MaxDegree + 1][]E
	for i := range size {
		for j := i; j < size; j++ {
			entry := r.zero(2*a.RowsEach - 1)
			if i > 0 {
				copy(entry, bezout[i-1][j+1])
			}
			r.addProduct(entry, left[j+1], right[i], false)
			r.addProduct(entry, left[i], right[j+1], true)
			bezout[i][j] = r.truncate(entry)
			bezout[j][i] = bezout[i][j]
		}
	}
	determinant := r.determinant(&bezout, size, a.RowsEach)
	result.Rows = max(1, (len(determinant)+r.pitch-1)/r.pitch)
	for j := range result.Rows {
		copy(result.Row(j), determinant[j*r.pitch:])
	}
	return result
}

// MaxDegree bounds the degree in Y1. A determinant of that size takes some 200 products.
const MaxDegree = 6

// A flatRing is the polynomials in X and Y0, modulo X^terms. It writes Y0 as X^pitch, which is Kronecker's
// substitution, so that a product is one in X alone.
type flatRing[E lane.Symbol] struct {
	w            *lane.Work[E]
	terms, pitch int
}

func (r flatRing[E]) zero(rows int) []E { return r.w.Zeros(rows * r.pitch) }

func (r flatRing[E]) flatten(q poly.Bivariate[E]) []E {
	flat := r.zero(q.Rows)
	for j := range q.Rows {
		copy(flat[j*r.pitch:][:r.terms], q.Row(j))
	}
	return poly.Trim(flat)
}

// addProduct adds ±a·b to a sum, which must be truncated before it is a factor.
func (r flatRing[E]) addProduct(sum, a, b []E, negative bool) {
	defer r.w.Release(r.w.Mark())
	if negative {
		a = r.w.Copy(a)
		r.w.Scale(a, a, r.w.Neg(symbol.Of[E](1)))
	}
	poly.AddProduct(r.w, sum, 0, a, b)
}

func (r flatRing[E]) truncate(sum []E) []E {
	for at := 0; at < len(sum); at += r.pitch {
		clear(sum[at+r.terms : at+r.pitch])
	}
	return poly.Trim(sum)
}

// determinant expands by minors, as the ring has no division. minors[S] is the determinant of the columns in the bit
// set S, and of as many of the first rows.
func (r flatRing[E]) determinant(matrix *[MaxDegree + 1][MaxDegree + 1][]E, size, rowsEach int) []E {
	var minors [1 << MaxDegree][]E
	for columns := uint(1); columns < 1<<size; columns++ {
		row := bits.OnesCount(columns) - 1
		if row == 0 {
			minors[columns] = matrix[0][bits.TrailingZeros(columns)]
			continue
		}
		sum, negative := r.zero(2*(row+1)*(rowsEach-1)+1), row%2 == 1
		for column := range size {
			if bit := uint(1) << column; columns&bit != 0 {
				r.addProduct(sum, matrix[row][column], minors[columns^bit], negative)
				negative = !negative
			}
		}
		minors[columns] = r.truncate(sum)
	}
	return minors[1<<size-1]
}

// CommonCandidates is [Finder.Candidates] for the f with a(X, f, f′) = b(X, f, f′) = 0. Neither a nor b is truncated,
// and both have at most some degree under the weights 1, k−1 and k−2. It fails if they seem to share a factor that has
// a Y1.
func (f *Finder[E]) CommonCandidates(w *lane.Work[E], k, degree int, a, b Trivariate[E]) (found []E, ok bool) {
	// The resultant is needed to many more than k terms only at a repeated root, or if a high power of X divides it.
	// That is rare. So once hopelessFrom times the first number of terms are all zero, it is taken for zero.
	const margin, hopelessFrom = 16, 8
	whole := 2*max(a.Degree(), b.Degree())*degree + 1
	for terms := k + margin; !w.Cancelled(); terms *= 2 {
		mark := w.Mark()
		resultant := Resultant(w, a, b, min(terms, whole))
		vanishes := len(poly.Trim(resultant.Cells)) == 0
		if found, ok = f.YRoots(w, resultant, k); ok {
			return found, true
		}
		w.Release(mark)
		if terms >= whole || vanishes && terms >= hopelessFrom*(k+margin) {
			break
		}
	}
	return nil, false
}
