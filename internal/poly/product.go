package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file multiplies two polynomials. It has the methods without transforms, and leaves the others to matrix.go.

const (
	// karatsubaTerms is the length from which three half-size products beat four.
	karatsubaTerms = 512
	// band is the number of the shorter factor's coefficients that one sum of shifted rows takes. Such a sum passes
	// over a triangle of zeros at each end, so a narrow band wastes less.
	band = 64
)

// Mul sets dst, which overlaps neither, to a·b modulo x^len(dst).
func Mul[E lane.Symbol](w *lane.Work[E], dst, a, b []E) {
	clear(dst)
	AddProduct(w, dst, 0, a, b)
}

// AddProduct adds to dst, which overlaps neither, the terms of a·b from x^from on.
func AddProduct[E lane.Symbol](w *lane.Work[E], dst []E, from int, a, b []E) {
	if min(len(a), len(b)) < shortestTransformed {
		addDirect(w, dst, from, a, b)
		return
	}
	AddMatrixProduct(w, Single(dst), from, Single(a), Single(b))
}

// addDirect is AddProduct without transforms.
func addDirect[E lane.Symbol](w *lane.Work[E], dst []E, from int, a, b []E) {
	to := from + len(dst)
	a, b = a[:min(len(a), to)], b[:min(len(b), to)]
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return
	}
	mark := w.Mark()
	whole, half := len(a)+len(b)-1, (len(a)+1)/2
	if len(b) >= karatsubaTerms && len(b) > half && from == 0 && to >= whole {
		product := w.Take(whole)
		karatsuba(w, product, a, b, half)
		w.Sum(dst[:whole], dst, product)
	} else {
		w.Sum(dst, dst, convolve(w, from, to, a, b))
	}
	w.Release(mark)
}

// convolve returns the terms of a·b from x^from up to x^to, in w's memory. The product is Σ b_j·x^j·a. With zeros on
// both sides of a, each x^j·a is the same memory read j places earlier, so the sum is a Combine with a stride of −1.
func convolve[E lane.Symbol](w *lane.Work[E], from, to int, a, b []E) []E {
	margin := min(band, len(b))
	padded, sum := w.Zeros(len(a)+2*margin), w.Zeros(to-from)
	copy(padded[margin:], a)
	padded = padded[:cap(padded)]
	for at := 0; at < len(b) && !w.Cancelled(); at += band {
		c := b[at:min(at+band, len(b))]
		low, high := max(from, at), min(to, at+len(a)+len(c)-1)
		if low < high {
			w.Combine(w.Padded(sum[low-from:high-from]), padded, margin+low-at, -1, c)
		}
	}
	return sum
}

// karatsuba sets dst to a·b. With both cut at X = x^half,
//
//	a·b = a₀b₀ + ((a₀+a₁)(b₀+b₁) − a₀b₀ − a₁b₁)·X + a₁b₁·X²
func karatsuba[E lane.Symbol](w *lane.Work[E], dst, a, b []E, half int) {
	low, high := dst[:2*half-1], dst[2*half:]
	Mul(w, low, a[:half], b[:half])
	Mul(w, high, a[half:], b[half:])
	dst[2*half-1] = symbol.Zero[E]()

	fold := func(p []E) []E {
		sum := w.Take(half)
		copy(sum, p)
		w.Sum(sum[:len(p)-half], sum, p[half:])
		return sum
	}
	middle := w.Take(2*half - 1)
	Mul(w, middle, fold(a), fold(b))
	w.MulAdd(middle, low, w.Neg(w.One))
	w.MulAdd(middle[:len(high)], high, w.Neg(w.One))
	w.Sum(dst[half:][:len(middle)], dst[half:], middle)
}
