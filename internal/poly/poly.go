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

// FromRoots sets dst, of len(roots)+1 symbols, to the product of all x−root. It multiplies the products of two halves.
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

// inOppositePairs reports whether the roots stand as r, −r, s, −s, …. Runs of a multiplicative subgroup in
// bit-reversed order do, such as the cells of a PeerDAS blob.
func inOppositePairs[E lane.Symbol](w *lane.Work[E], roots []E) bool {
	for len(roots) > 1 && roots[0] == w.Neg(roots[1]) {
		roots = roots[2:]
	}
	return len(roots) == 0
}

// fromOppositePairs is FromRoots for such roots. As (x−r)(x+r) = x² − r², the product is a polynomial in x² with half
// as many roots.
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

// firstPart returns the greatest power of two below n ≥ 2. Parts of that size fill their transforms.
func firstPart(n int) int { return 1 << (bits.Len(uint(n-1)) - 1) }

// mulMonic sets dst to a·b, for a monic a of degree d, as (a − x^d)·b + x^d·b. The first product is one term shorter
// than a·b, so at a power of two it fits a transform of half the size.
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
	for !symbol.IsHuge[E]() && len(p) > 8 && symbol.IsZero(p[len(p)-1]) {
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

// Reversed returns the first terms of x^degree·p(1/x), in w's memory.
func Reversed[E lane.Symbol](w *lane.Work[E], p []E, degree, terms int) []E {
	dst := w.Take(terms)
	Reverse(dst, p, degree)
	return dst
}
