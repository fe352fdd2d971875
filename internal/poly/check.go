package poly

import "github.com/rscover/rscover/internal/field/lane"

// This file computes single numbers in linear time and without a transform. The decoder of long codes checks what
// transforms give against them, before it reports an empty list.

// ValueAt returns p(x). As p = low + X^h·high has the same value as low + x^h·high, one MulAdd halves p. The last few
// terms take Horner's rule.
func ValueAt[E lane.Symbol](w *lane.Work[E], p []E, x E) E {
	const fewest = 16
	defer w.Release(w.Mark())
	p = w.Copy(Trim(p))
	for len(p) > fewest {
		half := firstPart(len(p))
		w.MulAdd(p[:len(p)-half], p[half:], w.Pow(x, uint64(half)))
		p = p[:half]
	}
	return w.Horner(p, x)
}

// ProductTerm returns the coefficient of x^i in a·b, given b and the reverse of a.
func ProductTerm[E lane.Symbol](w *lane.Work[E], reversed, b []E, i int) E {
	defer w.Release(w.Mark())
	first := i + 1 - len(reversed) // the term of b that meets the top of a
	reversed, b = reversed[max(0, -first):], b[min(max(0, first), len(b)):]
	products := w.Take(min(len(reversed), len(b)))
	w.Product(products, reversed, b)
	return ValueAt(w, products, w.One)
}
