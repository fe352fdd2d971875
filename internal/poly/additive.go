package poly

import (
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/lane"
)

// additiveCost is the work of a transform for each element, in multiply-adds, as measured.
const additiveCost = 160

// An additive transform evaluates a polynomial at all of 0, 1, …, 2^d−1 in GF(2^m),
// in O(2^d·d²) products.
//
// The elements below 2^i are a subspace, so the polynomial s_i that vanishes on them
// is additive, and has only the terms x^(2^j). Each coset is the roots of s_i−c, for some c. The
// transform takes remainders by those, halving the cosets until a table can finish.
type additive[E lane.Symbol] struct {
	elements  *Evaluator[E]
	vanishing [][]E // the coefficient of x^(2^j) in s_i is at [i][j]
}

// newAdditive returns nil unless the points are many, and fill a good part of such a subspace.
func newAdditive[E lane.Symbol](f *lane.Field[E], points []E) *additive[E] {
	if f.P != 2 || len(points) < 2*additiveCost {
		return nil
	}
	d := bits.Len64(uint64(slices.Max(points)))
	if uint64(1)<<d > 4*uint64(len(points)) {
		return nil
	}
	t := &additive[E]{elements: NewElements(f, 1<<d), vanishing: [][]E{{1}}}
	for i := range d - 1 {
		// s_(i+1) = s_i·(s_i + s_i(2^i)).
		next, c := make([]E, i+2), t.vanishingAt(f, i, 1<<i)
		for j, x := range t.vanishing[i] {
			next[j], next[j+1] = next[j]^f.Mul(c, x), f.Mul(x, x)
		}
		t.vanishing = append(t.vanishing, next)
	}
	return t
}

func (t *additive[E]) vanishingAt(f *lane.Field[E], i int, x E) (sum E) {
	for _, c := range t.vanishing[i] {
		sum, x = sum^f.Mul(c, x), f.Mul(x, x)
	}
	return sum
}

// pays reports whether the transform beats evaluating so many terms at each of so many points.
func (t *additive[E]) pays(points, terms int) bool {
	size := len(t.elements.Points)
	return terms <= size && points > additiveCost*size/terms
}

// evaluate sets dst[i] to p at points[i].
func (t *additive[E]) evaluate(w *lane.Work[E], dst, points, p []E) {
	defer w.Release(w.Mark())
	remainders, values := w.Zeros(len(t.elements.Points)), w.Take(len(t.elements.Points))
	t.descend(w, values, remainders, 0, copy(remainders, p))
	for i := range dst {
		dst[i] = values[points[i]]
	}
}

// descend sets values[base+i] for each i below len(p), and uses p up. Past so many terms, p is zero.
func (t *additive[E]) descend(w *lane.Work[E], values, p []E, base, terms int) {
	if len(p) == babySteps {
		t.elements.Evaluate(w, values[base:][:len(p)], base, p)
		return
	}
	if w.Cancelled() {
		return
	}
	half := len(p) / 2
	low, high := p[:half], p[half:]
	if terms <= half {
		copy(high, low)
	} else {
		// Make p = low + s_i·high. As s_i's second term is x^(half/2), that many terms of high are ready at once.
		i := bits.TrailingZeros(uint(half))
		for _, at := range [2]int{half / 2, 0} {
			for j, c := range t.vanishing[i][:i] {
				w.MulAdd(p[at+1<<j:][:half/2], high[at:], c)
			}
		}
		w.MulAdd(low, high, t.vanishingAt(w.Field, i, E(base)))
		w.Scale(high, high, t.vanishingAt(w.Field, i, E(half)))
		w.MulAdd(high, low, 1)
	}
	t.descend(w, values, low, base, terms)
	t.descend(w, values, high, base+half, terms)
}
