// Package poly multiplies, divides, evaluates and interpolates polynomials in one
// variable, which are slices of coefficients, lowest degree first.
//
// Each operation takes a direct method on short polynomials and a quasi-linear one on
// long ones, by counted work. No table grows like n·k past a fixed size. Slices of values
// must come from package scratch: their padding is read, and in a dst overwritten.
package poly

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/transform"
)

func convolvers[E lane.Symbol](w *lane.Work[E]) []lane.Convolver[E] {
	return lane.Convolvers(w.Field, transform.Convolvers[E])
}

// TimesLinear returns (x−alpha)·p + c in p's memory, which needs room for one more symbol.
func TimesLinear[E lane.Symbol](f *lane.Field[E], p []E, alpha, c E) []E {
	minus := f.Neg(alpha)
	for i, x := range p {
		p[i], c = f.Add(c, f.Mul(minus, x)), x
	}
	return append(p, c)
}

// FromRoots sets dst, of len(roots)+1 symbols, to the product of all x−root.
func FromRoots[E lane.Symbol](w *lane.Work[E], dst, roots []E) {
	if len(roots) <= 8 {
		p := append(dst[:0], w.One)
		for _, root := range roots {
			p = TimesLinear(w.Field, p, root, symbol.Zero[E]())
		}
		return
	}
	if w.Cancelled() {
		clear(dst)
		return
	}
	defer w.Release(w.Mark())
	if w.P != 2 && inOppositePairs(w, roots) {
		fromOppositePairs(w, dst, roots)
		return
	}
	half := firstPart(len(roots))
	left, right := w.Take(half+1), w.Take(len(roots)-half+1)
	FromRoots(w, left, roots[:half])
	FromRoots(w, right, roots[half:])
	mulMonic(w, dst, left, right)
}

// inOppositePairs is true for runs of a subgroup in bit-reversed order, such as whole cells of a blob.
func inOppositePairs[E lane.Symbol](w *lane.Work[E], roots []E) bool {
	for len(roots) > 1 && roots[0] == w.Neg(roots[1]) {
		roots = roots[2:]
	}
	return len(roots) == 0
}

// fromOppositePairs has a polynomial in x², as (x−r)(x+r) = x² − r².
func fromOppositePairs[E lane.Symbol](w *lane.Work[E], dst, roots []E) {
	squares, product := w.Take(len(roots)/2), w.Take(len(roots)/2+1)
	for i := range squares {
		squares[i] = roots[2*i]
	}
	w.Product(squares, squares, squares)
	FromRoots(w, product, squares)
	clear(dst)
	for i, c := range product {
		dst[2*i] = c
	}
}

// firstPart cuts n ≥ 2 points at a power of two, so that the products below fill their transforms.
func firstPart(n int) int { return 1 << (bits.Len(uint(n-1)) - 1) }

// mulMonic leaves a's leading term out of the product, which is then one term shorter.
func mulMonic[E lane.Symbol](w *lane.Work[E], dst, a, b []E) {
	degree := len(a) - 1
	dst[len(dst)-1] = symbol.Zero[E]()
	Mul(w, dst[:len(dst)-1], a[:degree], b)
	w.Sum(dst[degree:], dst[degree:], b)
}

// Derivative returns p′ in w's memory.
func Derivative[E lane.Symbol](w *lane.Work[E], p []E) []E {
	d := w.Take(max(0, len(p)-1))
	if symbol.IsHuge[E]() && w.P != 2 && w.P > uint64(len(p)) && len(d) > 0 {
		for i := range d {
			d[i] = symbol.Of[E](uint64(i + 1))
		}
		w.Product(d, d, p[1:])
		return d
	}
	for i, factor := 0, uint64(1); i < len(d); i, factor = i+1, factor+1 {
		switch factor {
		case 1:
			d[i] = p[i+1]
		case w.P:
			d[i], factor = symbol.Zero[E](), 0
		default:
			d[i] = w.Mul(symbol.Of[E](factor), p[i+1])
		}
	}
	return d
}

// Trim drops the zeros on top of p. Inlined in its many callers, it would slow the build.
//
//go:noinline
func Trim[E lane.Symbol](p []E) []E {
	for !symbol.IsHuge[E]() && len(p) > 8 {
		top := (*[8]E)(p[len(p)-8:])
		if *top != [8]E{} {
			break
		}
		p = p[:len(p)-8]
	}
	for len(p) > 0 && symbol.IsZero(p[len(p)-1]) {
		p = p[:len(p)-1]
	}
	return p
}

// Reverse sets dst[i] to the coefficient of x^(degree−i) in p.
func Reverse[E lane.Symbol](dst, p []E, degree int) {
	first := min(max(0, degree-len(p)+1), len(dst))
	last := max(min(degree+1, len(dst)), first)
	clear(dst[:first])
	for i := first; i < last; i++ {
		dst[i] = p[degree-i]
	}
	clear(dst[last:])
}

// Reversed is Reverse into so many terms of w's memory.
func Reversed[E lane.Symbol](w *lane.Work[E], p []E, degree, terms int) []E {
	dst := w.Take(terms)
	Reverse(dst, p, degree)
	return dst
}
