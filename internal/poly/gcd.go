package poly

import "github.com/rscover/rscover/internal/field/lane"

// This file is Euclid's algorithm. On long polynomials it is the half-gcd: the quotients that lower the degree by d
// depend only on the top 2d terms. So it finds the steps for half of d from a shorter problem, applies them all at
// once as a 2×2 matrix of polynomials, and does the same for the other half.

const (
	// longestPlainGCD is the length up to which single steps, without cofactors, beat the half-gcd.
	longestPlainGCD = 4096
	// leafDrop is the fall in degree up to which the half-gcd takes single steps.
	leafDrop = 63
	// longestPlainQuotient is the length up to which long division beats Newton's.
	longestPlainQuotient = 32
	// longestCrossProduct is the length up to which one more product for each term costs less than an inverse.
	longestCrossProduct = 512
)

// Reduce divides a by a trimmed b, in place. It leaves the remainder in the low terms of a and the quotient above
// them, and returns both.
func Reduce[E lane.Symbol](w *lane.Work[E], a, b []E) (quotient, remainder []E) {
	degree := len(b) - 1
	if len(a) <= degree {
		return nil, a
	}
	if terms := len(a) - degree; terms > longestPlainQuotient && len(a) > 4*longestPlainQuotient {
		mark := w.Mark()
		copy(a[degree:], Divide(w, a, b))
		w.Release(mark)
		return a[degree:], a[:degree]
	}
	monic, inverse := b[degree] == w.One, w.One
	if !monic {
		inverse = w.Inv(b[degree])
	}
	for top := len(a) - 1; top >= degree; top-- {
		if !monic {
			a[top] = w.Mul(a[top], inverse)
		}
		w.MulAdd(a[top-degree:top], b, w.Neg(a[top]))
	}
	return a[degree:], a[:degree]
}

// GCD returns a greatest common divisor, trimmed, in w's memory.
func GCD[E lane.Symbol](w *lane.Work[E], a, b []E) []E {
	a, b = Trim(w.Copy(a)), Trim(w.Copy(b))
	for len(b) > 1 && (len(b) <= longestPlainQuotient || !w.Cancelled()) {
		if len(b) > longestPlainGCD && len(a) > len(b) {
			if a, b = Advance(w, Steps(w, a, b, len(a)/2), a, b); len(b) == 0 {
				break
			}
		}
		a, b = b, nextRemainder(w, a, b)
	}
	if len(b) == 1 {
		return b
	}
	return a
}

// nextRemainder returns a multiple of a modulo b, in a's memory. Where the quotient is linear it needs no inverse.
// That takes three products for each term in place of two, so it pays only on short polynomials.
func nextRemainder[E lane.Symbol](w *lane.Work[E], a, b []E) []E {
	short := len(b) <= longestCrossProduct && w.Tables.Inverse == nil
	if len(a) != len(b)+1 || len(b) < 2 || !short && w.ThreeTerms == nil {
		_, remainder := Reduce(w, a, b)
		return Trim(remainder)
	}
	// The remainder times lead² is lead²·a + (constant + linear·x)·b.
	degree := len(b) - 1
	lead, top := b[degree], a[degree+1]
	square, linear := w.Mul(lead, lead), w.Neg(w.Mul(lead, top))
	constant := w.Sub(w.Mul(top, b[degree-1]), w.Mul(lead, a[degree]))
	if w.ThreeTerms != nil {
		w.ThreeTerms(a[:degree], b, square, constant, linear)
	} else {
		w.Mix(a[:degree], a, b, square, constant)
		w.MulAdd(a[1:degree], b, linear)
	}
	return Trim(a[:degree])
}

// Steps returns, in w's memory, the matrix that takes the trimmed a and b to two consecutive remainders: the last
// whose degree is at least deg a − drop, and the next. b must be no longer than a.
func Steps[E lane.Symbol](w *lane.Work[E], a, b []E, drop int) Matrix[E] {
	m := NewMatrix(w, 2, 2, drop+1)
	defer w.Release(w.Mark())
	unused := max(0, len(a)-1-2*drop)
	a, b = a[unused:], b[min(unused, len(b)):]
	if drop <= leafDrop || len(b) == 0 || len(a)-len(b) > drop || w.Cancelled() {
		plainSteps(w, m, a, b)
		return m.Trimmed()
	}
	first := Steps(w, a, b, drop/2)
	c, d := Advance(w, first, a, b)
	left := drop - (len(a) - len(d))
	if len(d) == 0 || left < 0 || w.Cancelled() {
		AddMatrixProduct(w, m, 0, identity(w), first)
		return m.Trimmed()
	}
	quotient, remainder := Reduce(w, c, d)
	AddMatrixProduct(w, m, 0, Steps(w, d, Trim(remainder), left), afterQuotient(w, first, quotient))
	return m.Trimmed()
}

func identity[E lane.Symbol](w *lane.Work[E]) Matrix[E] {
	m := NewMatrix(w, 2, 2, 1)
	m.At(0, 0)[0], m.At(1, 1)[0] = w.One, w.One
	return m
}

// afterQuotient takes a matrix of Steps through one more division. Its rows (r, s) become (s, r − quotient·s). It uses
// the quotient up.
func afterQuotient[E lane.Symbol](w *lane.Work[E], m Matrix[E], quotient []E) Matrix[E] {
	next := NewMatrix(w, 2, 2, m.Terms+len(quotient)-1)
	w.Scale(quotient, quotient, w.Neg(w.One))
	for j := range 2 {
		copy(next.At(0, j), m.At(1, j))
		copy(next.At(1, j), m.At(0, j))
		AddProduct(w, next.At(1, j), 0, quotient, m.At(1, j))
	}
	return next
}

// Advance applies a matrix of [Steps] to its a and b. The two remainders are trimmed, and in w's memory.
func Advance[E lane.Symbol](w *lane.Work[E], m Matrix[E], a, b []E) (c, d []E) {
	if w.Cancelled() {
		return Trim(w.Copy(a)), nil
	}
	// The degree of entry (1, 1) is deg a − deg c, which bounds the terms that the product must compute.
	after := NewMatrix(w, 2, 1, len(a)-max(0, len(Trim(m.At(1, 1)))-1))
	defer w.Release(w.Mark())
	before := NewMatrix(w, 2, 1, after.Terms)
	copy(before.At(0, 0), a)
	copy(before.At(1, 0), b)
	AddMatrixProduct(w, after, 0, m, before)
	return Trim(after.At(0, 0)), Trim(after.At(1, 0))
}

// plainSteps fills m as Steps does, a division at a time. A row is a remainder r = s·a + t·b and its two cofactors,
// end to end, so one MulAdd updates all three:
//
//	| zeros | r | s | t |
func plainSteps[E lane.Symbol](w *lane.Work[E], m Matrix[E], a, b []E) {
	if len(b) == 0 || len(a)-len(b) >= m.Terms || m.Terms > leafDrop+1 {
		m.At(0, 0)[0], m.At(1, 1)[0] = w.One, w.One
		return
	}
	// A row times x^shift is the same row, read from shift places earlier. That is what the zeros are for.
	margin, width := w.Pad(m.Terms), w.Pad(len(a)+2*m.Terms)
	rows := [2][]E{w.Zeros(margin + width), w.Zeros(margin + width)}
	terms := [2]int{copy(rows[0][margin:], a), copy(rows[1][margin:], b)}
	cofactors := margin + len(a)
	rows[0][cofactors], rows[1][cofactors+m.Terms] = w.One, w.One
	for terms[1] > 0 && len(a)-terms[1] < m.Terms {
		factor, row := w.Neg(w.Inv(rows[1][margin+terms[1]-1])), rows[0][margin:]
		for shift := terms[0] - terms[1]; shift >= 0; shift-- {
			w.MulAdd(row, rows[1][margin-shift:], w.Mul(factor, row[terms[1]-1+shift]))
		}
		rows[0], rows[1] = rows[1], rows[0]
		terms[0], terms[1] = terms[1], len(Trim(row[:terms[1]-1]))
	}
	for i, row := range rows {
		copy(m.At(i, 0), row[cofactors:])
		copy(m.At(i, 1), row[cofactors+m.Terms:])
	}
}
