// Package poly multiplies, evaluates and interpolates polynomials in one
// variable, which are slices of coefficients, lowest degree first.
//
// Nearly all the work is constants times vectors, and no table grows like n·k
// past a fixed size. Slices of values must come from [lane.Make] or
// [lane.Work.Take]: their padding is read, and in a dst overwritten.
package poly

import "github.com/rscover/rscover/internal/lane"

const (
	// karatsubaTerms is the length from which three half-size products beat four.
	karatsubaTerms = 512
	// band is the number of coefficients that one convolution takes. It passes
	// over a triangle of zeros at each end, so a narrow band wastes less.
	band = 64
)

// Mul sets dst, which overlaps neither, to a·b modulo x^len(dst).
func Mul[E lane.Symbol](w *lane.Work[E], dst, a, b []E) {
	if a, b = a[:min(len(a), len(dst))], b[:min(len(b), len(dst))]; len(a) < len(b) {
		a, b = b, a
	}
	mark, whole := w.Mark(), len(a)+len(b)-1
	if half := (len(a) + 1) / 2; len(b) >= karatsubaTerms && len(b) > half && len(dst) == whole {
		karatsuba(w, dst, a, b, half)
	} else {
		margin := min(band, len(b))
		padded, sum := w.Zeros(w.Pad(len(a)+margin)+margin), w.Zeros(len(dst))
		copy(padded[margin:], a)
		for at := 0; at < len(b) && !w.Cancelled(); at += band {
			c := b[at:min(at+band, len(b))]
			w.Combine(w.Padded(sum[at:min(len(dst), at+len(a)+len(c)-1)]), padded, margin, -1, c)
		}
		copy(dst, sum)
	}
	w.Release(mark)
}

func karatsuba[E lane.Symbol](w *lane.Work[E], dst, a, b []E, half int) {
	low, high := dst[:2*half-1], dst[2*half:]
	Mul(w, low, a[:half], b[:half])
	Mul(w, high, a[half:], b[half:])
	dst[2*half-1] = 0

	fold := func(p []E) []E {
		sum := w.Take(half)
		copy(sum, p)
		w.MulAdd(sum[:len(p)-half], p[half:], 1)
		return sum
	}
	middle := w.Take(2*half - 1)
	Mul(w, middle, fold(a), fold(b))
	w.MulAdd(middle, low, w.Neg(1))
	w.MulAdd(middle[:len(high)], high, w.Neg(1))
	w.MulAdd(dst[half:][:len(middle)], middle, 1)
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
		p := append(dst[:0], 1)
		for _, root := range roots {
			p = TimesLinear(w.Field, p, root, 0)
		}
		return
	}
	defer w.Release(w.Mark())
	half := len(roots) / 2
	left, right := w.Take(half+1), w.Take(len(roots)-half+1)
	FromRoots(w, left, roots[:half])
	FromRoots(w, right, roots[half:])
	Mul(w, dst, left, right)
}

// Derivative returns p′ in w's memory.
func Derivative[E lane.Symbol](w *lane.Work[E], p []E) []E {
	d := w.Take(max(0, len(p)-1))
	for i, factor := 0, E(1); i < len(d); i, factor = i+1, factor+1 {
		switch {
		case factor == 1:
			d[i] = p[i+1]
		case uint64(factor) == w.P:
			d[i], factor = 0, 0
		default:
			d[i] = w.Mul(factor, p[i+1])
		}
	}
	return d
}

// Trim drops the zeros on top of p.
func Trim[E lane.Symbol](p []E) []E {
	for len(p) > 0 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}
