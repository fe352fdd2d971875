package roots

import (
	"math/big"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly"
)

// This file finds the roots of polynomials in one variable.

// maxScanned is the largest order at which one vector evaluation at every
// element costs less than computing x^q.
const maxScanned = 1 << 10

// A Finder finds roots in one field. It is immutable.
type Finder[E lane.Symbol] struct {
	elements    *poly.Evaluator[E] // nil in a large field
	order, half *big.Int           // q and ⌊q/2⌋
}

// NewFinder prepares to find roots in f.
func NewFinder[E lane.Symbol](f *lane.Field[E]) *Finder[E] {
	if f.Q > maxScanned {
		return NewFactoringFinder(f)
	}
	return &Finder[E]{elements: poly.NewElements[E](int(f.Q))}
}

// NewFactoringFinder never tries all elements, however few they are.
func NewFactoringFinder[E lane.Symbol](f *lane.Field[E]) *Finder[E] {
	return &Finder[E]{order: f.Spec.BigOrder(), half: new(big.Int).Rsh(f.Spec.BigOrder(), 1)}
}

// Roots returns the distinct roots of a trimmed, non-zero p, in w's memory. In
// a large field it takes O(log q) products modulo p.
func (f *Finder[E]) Roots(w *lane.Work[E], p []E) []E {
	roots := w.Take(len(p))[:0]
	mark := w.Mark()
	switch {
	case len(p) == 1:
	case len(p) == 2:
		roots = append(roots, w.Neg(w.Mul(p[0], w.Inv(p[1]))))
	case f.elements != nil:
		values := w.Take(int(w.Q))
		f.elements.Evaluate(w, values, 0, p)
		for i := range w.ZeroIndices(values) {
			roots = append(roots, symbol.Of[E](uint64(i)))
		}
	default:
		// x^q − x is the product of all linear factors.
		p = monic(w, p)
		h := powerModulo(w, symbol.Zero[E](), f.order, p)
		h[1] = w.Sub(h[1], w.One)
		roots = f.separate(w, roots, poly.GCD(w, p, h), 0)
	}
	w.Release(mark)
	return roots
}

// MayHaveRoot is false only if a trimmed p has no root. In a large field it looks
// only if that takes fewer scalar products than a no would save.
func (f *Finder[E]) MayHaveRoot(w *lane.Work[E], p []E, saving float64) bool {
	if len(p) <= 2 || f.elements == nil && float64(2*f.order.BitLen())*float64(len(p))*float64(len(p)) > saving {
		return len(p) != 1
	}
	return len(f.Roots(w, p)) > 0
}

// separate appends the roots of p, a product of distinct linear factors. Each
// attempt parts the field in two, until one puts roots on both sides.
func (f *Finder[E]) separate(w *lane.Work[E], roots, p []E, attempt uint64) []E {
	p = monic(w, p)
	for ; len(p) > 2 && !w.Cancelled(); attempt++ {
		mark := w.Mark()
		if part := poly.GCD(w, p, f.splitter(w, attempt, p)); len(part) > 1 && len(part) < len(p) {
			part = monic(w, part)
			poly.Reduce(w, p, part)
			return f.separate(w, f.separate(w, roots, part, attempt+1), p[len(part)-1:], attempt+1)
		}
		w.Release(mark)
	}
	if len(p) == 2 {
		roots = append(roots, w.Neg(p[0]))
	}
	return roots
}

// splitter returns, modulo p, a polynomial that vanishes on about half the field.
// In GF(2^m) it is the trace of β·x, and some β in a basis tells any two elements
// apart. Elsewhere it vanishes where x+attempt is a square.
func (f *Finder[E]) splitter(w *lane.Work[E], attempt uint64, p []E) []E {
	if w.P != 2 {
		shift := w.Element(attempt)
		if w.Packing != nil { // no element of the prime field parts conjugate roots
			shift = w.Scattered(attempt)
		}
		h := powerModulo(w, shift, f.half, p)
		h[0] = w.Sub(h[0], w.One)
		return h
	}
	trace, term, scratch := w.Zeros(len(p)-1), w.Zeros(len(p)-1), w.Take(2*len(p))
	term[1] = symbol.Bit[E](int(attempt % uint64(w.M)))
	for i := 0; i < w.M && !w.Cancelled(); i++ {
		w.Sum(trace, trace, term)
		squareModulo(w, term, p, scratch)
	}
	return trace
}

// powerModulo returns (x+shift)^e modulo a monic p of degree 2 or more.
func powerModulo[E lane.Symbol](w *lane.Work[E], shift E, e *big.Int, p []E) []E {
	r, scratch := w.Zeros(len(p)-1), w.Take(2*len(p))
	r[0] = w.One
	for bit := e.BitLen() - 1; bit >= 0 && !w.Cancelled(); bit-- {
		squareModulo(w, r, p, scratch)
		if e.Bit(bit) == 1 {
			poly.Reduce(w, poly.TimesLinear(w.Field, r, w.Neg(shift), symbol.Zero[E]()), p)
		}
	}
	return r
}

const longestPlainSquare = 32

func squareModulo[E lane.Symbol](w *lane.Work[E], r, p, scratch []E) {
	square := scratch[:2*len(r)-1]
	if len(r) > longestPlainSquare {
		poly.Mul(w, square, r, r)
	} else {
		clear(square)
		for i, c := range r {
			w.MulAdd(square[i:][:len(r)], r, c)
		}
	}
	poly.Reduce(w, square, p)
	copy(r, square)
}

func monic[E lane.Symbol](w *lane.Work[E], p []E) []E {
	scaled := w.Take(len(p))
	w.Scale(scaled, p, w.Inv(p[len(p)-1]))
	return scaled
}

// multiplicity returns how often x−root divides a non-zero p.
func multiplicity[E lane.Symbol](w *lane.Work[E], p []E, root E) (count int) {
	for p = w.Copy(p); ; count, p = count+1, p[1:] {
		for i := len(p) - 2; i >= 0; i-- {
			p[i] = w.Add(p[i], w.Mul(root, p[i+1]))
		}
		if !symbol.IsZero(p[0]) {
			return count
		}
	}
}
