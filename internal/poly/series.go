package poly

import "github.com/rscover/rscover/internal/field/lane"

// This file divides, by Newton's iteration on power series. If q is a/b modulo x^h, then
//
//	a/b = q + (a − q·b)/b
//
// and the bracket is a multiple of x^h. So h terms of 1/b give h more terms of the quotient.

// Invert sets dst to 1/a modulo x^len(dst). a[0] must not be zero.
func Invert[E lane.Symbol](w *lane.Work[E], dst, a []E) {
	if len(dst) == 1 {
		dst[0] = w.Inv(a[0])
		return
	}
	half := firstPart(len(dst))
	Invert(w, dst[:half], a)
	extend(w, dst, half, nil, a, dst[:half])
}

// Quotient sets dst to a/b modulo x^len(dst). b[0] must not be zero.
func Quotient[E lane.Symbol](w *lane.Work[E], dst, a, b []E) {
	defer w.Release(w.Mark())
	half := (len(dst) + 1) / 2
	inverse := w.Take(half)
	Invert(w, inverse, b)
	Mul(w, dst[:half], a, inverse)
	extend(w, dst, half, a[min(half, len(a)):], b, inverse)
}

// extend takes that step. The quotient's first terms are known. above is the dividend's terms from x^known on, and
// inverse has as many terms of 1/b as the quotient lacks.
func extend[E lane.Symbol](w *lane.Work[E], quotient []E, known int, above, b, inverse []E) {
	mark := w.Mark()
	rest := w.Zeros(len(quotient) - known)
	AddProduct(w, rest, known, quotient[:known], b)
	w.Scale(rest, rest, w.Neg(w.One))
	w.Sum(rest[:min(len(rest), len(above))], rest, above)
	Mul(w, quotient[known:], rest, inverse)
	w.Release(mark)
}

// Divide returns, in w's memory, the quotient of a by a trimmed b, and leaves the remainder in a. The quotient's
// reverse is the series of a's reverse over b's.
func Divide[E lane.Symbol](w *lane.Work[E], a, b []E) (quotient []E) {
	degree, terms := len(b)-1, len(a)-len(b)+1
	if terms <= 0 {
		return nil
	}
	quotient = w.Take(terms)
	mark := w.Mark()
	reversed := w.Take(terms)
	Quotient(w, reversed, Reversed(w, a, len(a)-1, terms), Reversed(w, b, degree, min(terms, len(b))))
	Reverse(quotient, reversed, terms-1)
	w.Scale(reversed, quotient, w.Neg(w.One))
	AddProduct(w, a[:degree], 0, reversed, b)
	clear(a[degree:])
	w.Release(mark)
	return quotient
}
