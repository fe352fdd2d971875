package poly

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// MaxTableBytes bounds a Frame's k×n matrices, so that they stay in the cache.
const MaxTableBytes = 1 << 20

// A Frame parts an Evaluator's points into a head, which is the first K, and a tail. It goes from a word's values y on
// the head to the polynomial c through them, and on to c's values on the tail. That is all that re-encoding needs: y −
// c is zero on the head, so it can be divided by V, the product of x−α there.
//
// For a short code both maps are tables. The second is a Cauchy matrix with scaled rows and columns:
//
//	c(β) = Σ y(α) · V(β)/(V′(α)·(β−α)),   over the α of the head
type Frame[E lane.Symbol] struct {
	Evaluator *Evaluator[E]
	Points    []E // the Evaluator's
	K         int
	Vanishing []E // V, the product of x−α over the head
	Scales    []E // V′ on the head, and V on the tail

	tailScale []E // −1/V on the tail
	head      *Evaluator[E]

	// Row i of these is the i-th Lagrange polynomial, and its values on the tail. They are nil if too large.
	lagrange, cauchy []E
}

// NewFrame makes the frame whose head is the first k points.
func NewFrame[E lane.Symbol](w *lane.Work[E], e *Evaluator[E], k int) *Frame[E] {
	defer w.Release(w.Mark())
	n := len(e.Points)
	f := &Frame[E]{Evaluator: e, Points: e.Points, K: k, head: e}
	f.Scales, f.tailScale = scratch.Make[E](n), scratch.Make[E](n-k)
	if k < n {
		f.head = NewEvaluator(e.Points[:k])
	}
	tabled := k <= MaxTableBytes/scratch.Size[E]()/n
	if tabled {
		f.Vanishing = scratch.Make[E](k + 1)
		FromRoots(w, f.Vanishing, f.head.Points)
	} else {
		f.Vanishing = f.head.Vanishing(w)
	}
	e.Evaluate(w, f.Scales[:k], 0, Derivative(w, f.Vanishing))
	e.Evaluate(w, f.Scales[k:], k, f.Vanishing)
	w.Invert(f.tailScale, f.Scales[k:])
	w.Scale(f.tailScale, f.tailScale, w.Neg(w.One))
	if tabled {
		f.tabulate(w)
	}
	return f
}

func (f *Frame[E]) tabulate(w *lane.Work[E]) {
	k, tail := f.K, f.Points[f.K:]
	weights, differences := w.Take(k), w.Take(len(tail))
	w.Invert(weights, f.Scales)
	f.lagrange = scratch.Make[E](k * w.Pad(k))
	lagrangeRows(w, f.lagrange, w.Pad(k), f.head.Points, f.Vanishing, weights)

	stride := w.Pad(len(tail))
	f.cauchy = scratch.Make[E](k * stride)
	for i, alpha := range f.head.Points {
		row := f.cauchy[i*stride:][:len(tail)]
		w.AddConst(differences, tail, w.Neg(alpha))
		w.Invert(row, differences)
		w.Product(row, row, f.Scales[k:])
		w.Scale(row, row, weights[i])
	}
}

// Evaluate is the Evaluator's.
func (f *Frame[E]) Evaluate(w *lane.Work[E], dst []E, from int, p []E) {
	f.Evaluator.Evaluate(w, dst, from, p)
}

// Interpolate sets dst to the K coefficients of the polynomial through the head's values.
func (f *Frame[E]) Interpolate(w *lane.Work[E], dst, values []E) {
	if f.lagrange == nil {
		f.head.Interpolate(w, dst, values)
		return
	}
	dst = w.Padded(dst)
	clear(dst)
	w.Combine(dst, f.lagrange, 0, len(dst), values[:f.K])
}

// Extend sets dst to that polynomial's values on the first len(dst) points of the tail.
func (f *Frame[E]) Extend(w *lane.Work[E], dst, values []E) {
	if f.cauchy != nil {
		dst = w.Padded(dst)
		clear(dst)
		w.Combine(dst, f.cauchy, 0, w.Pad(len(f.tailScale)), values[:f.K])
		return
	}
	mark := w.Mark()
	c := w.Take(f.K)
	f.Interpolate(w, c, values)
	f.Evaluate(w, dst, f.K, c)
	w.Release(mark)
}

// Reduce re-encodes the values y on the first len(y) points. It returns, in w's memory, z = (y−c)/V at those of them
// that are in the tail. z(β) is the divided difference of y on the head and β.
func (f *Frame[E]) Reduce(w *lane.Work[E], y []E) []E {
	z := w.Take(len(y) - f.K)
	f.Extend(w, z, y)
	padded := w.Padded(z)
	w.MulAdd(padded, w.Padded(y[f.K:]), w.Neg(w.One))
	w.Product(padded, padded, w.Padded(f.tailScale))
	return z
}
