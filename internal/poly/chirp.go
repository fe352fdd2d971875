package poly

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/lazy"
)

// sparsestChirp is the length of a progression for each point, up to which one product beats a tree.
const sparsestChirp = 4

// A chirp is the structure of points among a·r^j, for j < size. With T(i) = r^(i(i−1)/2), Bluestein's identity is
// r^(ij) = T(i+j)/(T(i)·T(j)). So
//
//	Σ_i u_i·r^(ij) = 1/T(j) · Σ_i u_i/T(i) · T(i+j)
//
// and the sums on the right, for all j, are the middle terms of one product. With u_i = p_i·a^i they are p's values.
type chirp[E lane.Symbol] struct {
	of        *Evaluator[E]
	places    embedding[E]
	triangles []E // T(i), for i < size+n
	inverses  []E // 1/T(i), for i < size
	powers    []E // a^i, for i < n
	work      int64
	lagrange  lazy.Value[*[]E]
}

// findProgression looks for the geometric progression that the first three points begin.
func findProgression[E lane.Symbol](w *lane.Work[E], e *Evaluator[E]) structure[E] {
	if len(e.Points) <= babySteps || slices.Contains(e.Points, symbol.Zero[E]()) {
		return nil
	}
	ratio := w.MulDiv(w.One, e.Points[1], e.Points[0])
	if w.Mul(ratio, e.Points[1]) != e.Points[2] {
		return nil
	}
	// A punctured code's progression has gaps, and is longer.
	if s := newChirp(w, e, ratio, len(e.Points)); s != nil {
		return s
	}
	return newChirp(w, e, ratio, 2*len(e.Points))
}

// newChirp returns nil unless all points are among size terms of the progression that starts at the first point.
func newChirp[E lane.Symbol](w *lane.Work[E], e *Evaluator[E], ratio E, size int) structure[E] {
	n := len(e.Points)
	if size > sparsestChirp*n {
		return nil
	}
	defer w.Release(w.Mark())
	elements := w.Take(size)
	w.Powers(elements, e.Points[0], ratio)
	if period := slices.Index(elements[1:], elements[0]); period >= 0 {
		size = period + 1
	}
	places := embed(e.Points, elements[:size])
	if places == nil {
		return nil
	}
	c := &chirp[E]{
		of:        e,
		places:    places,
		triangles: triangles(w, ratio, size+n),
		inverses:  triangles(w, w.Inv(ratio), size),
		powers:    scratch.Make[E](n),
		work:      productCost(w, (size+n)/2)*3/2 + 2*gatherCost*int64(size),
	}
	w.Powers(c.powers, w.One, e.Points[0])
	return c
}

// triangles returns the T(i) for i < count. Their exponents are the triangular numbers.
func triangles[E lane.Symbol](w *lane.Work[E], ratio E, count int) []E {
	t := scratch.Make[E](count)
	value, step := w.One, w.One
	for i := range t {
		t[i] = value
		value = w.Mul(value, step)
		step = w.Mul(step, ratio)
	}
	return t
}

// sums sets dst[j] = Σ u_i·r^(ij), and uses u up.
func (c *chirp[E]) sums(w *lane.Work[E], dst, u []E) {
	w.Product(u, u, c.inverses)
	slices.Reverse(u)
	clear(dst)
	AddProduct(w, dst, len(u)-1, u, c.triangles)
	w.Product(dst, dst, c.inverses)
}

func (c *chirp[E]) cost() int64                        { return c.work }
func (c *chirp[E]) vanishing(w *lane.Work[E], dst []E) { FromRoots(w, dst, c.of.Points) }

func (c *chirp[E]) evaluate(w *lane.Work[E], dst, p []E) {
	defer w.Release(w.Mark())
	scaled, all := w.Take(len(p)), w.Take(len(c.inverses))
	w.Product(scaled, p, c.powers)
	c.sums(w, all, scaled)
	c.places.gather(dst, all)
}

// interpolate rests on f/G = Σ u_i/(x−α_i), for u = y/G′(α). As a series in 1/x, that has the coefficients Σ
// u_i·α_i^j, which are one call of sums. f is the polynomial part of G times the series.
func (c *chirp[E]) interpolate(w *lane.Work[E], dst, values []E) {
	defer w.Release(w.Mark())
	n := len(c.of.Points)
	weights := *c.lagrange.Get(w.Done, func() *[]E { return new(c.of.Weights(w)) })
	all, moments := w.Take(len(c.inverses)), w.Take(n)
	w.Product(dst, values, weights)
	c.places.scatter(all, dst)
	c.sums(w, moments, all)
	w.Product(moments, moments, c.powers)
	Mul(w, all[:n], moments, Reversed(w, c.of.Vanishing(w), n, n))
	Reverse(dst, all, n-1)
}
