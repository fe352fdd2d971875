package roots

import (
	"math/big"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// longestPlainSquare is the degree up to which a row at a time, and long division, beat three calls for a product.
const longestPlainSquare = 8

// A modulus is a monic p of degree n ≥ 2, made ready for many products modulo p. A residue has n terms.
//
// It reduces by Barrett's method, which for polynomials is exact. If a has degree below 2n, then
//
//	⌊a/p⌋ = ⌊ ⌊a/x^n⌋·reciprocal / x^(n−1) ⌋
type modulus[E lane.Symbol] struct {
	p          []E
	reciprocal []E // −⌊x^(2n−1)/p⌋, so that the quotient comes out negated; nil up to longestPlainSquare
	product    []E // room for 2n terms
}

func newModulus[E lane.Symbol](w *lane.Work[E], p []E) modulus[E] {
	n := len(p) - 1
	m := modulus[E]{p: p, product: w.Take(2 * n)}
	if n > longestPlainSquare {
		dividend := w.Zeros(2 * n)
		dividend[2*n-1] = w.Neg(w.One)
		m.reciprocal, _ = poly.Reduce(w, dividend, p)
	}
	return m
}

// power returns (x+shift)^e modulo p, in w's memory.
func (m modulus[E]) power(w *lane.Work[E], shift E, e *big.Int) []E {
	r := w.Zeros(len(m.p))[:len(m.p)-1] // with room for the product by x+shift
	r[0] = w.One
	for bit := e.BitLen() - 1; bit >= 0 && !w.Cancelled(); bit-- {
		m.square(w, r)
		if e.Bit(bit) == 1 {
			poly.Reduce(w, poly.TimesLinear(w.Field, r, w.Neg(shift), symbol.Zero[E]()), m.p)
		}
	}
	return r
}

// square replaces a residue by its square.
func (m modulus[E]) square(w *lane.Work[E], r []E) {
	n, square := len(r), m.product[:2*len(r)-1]
	clear(square)
	switch {
	case w.P == 2: // the cross terms cancel
		w.Product(r, r, r)
		for i, c := range r {
			square[2*i] = c
		}
	case m.reciprocal == nil:
		for i, c := range r {
			w.MulAdd(square[i:][:n], r, c)
		}
	default:
		poly.AddProduct(w, square, 0, poly.Trim(r), poly.Trim(r))
	}
	if m.reciprocal == nil {
		poly.Reduce(w, square, m.p)
	} else {
		quotient := r[:n-1]
		clear(quotient)
		poly.AddProduct(w, quotient, n-1, poly.Trim(square[n:]), m.reciprocal)
		poly.AddProduct(w, square[:n], 0, poly.Trim(quotient), m.p)
	}
	copy(r, square)
}
