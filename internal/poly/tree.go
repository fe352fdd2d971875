package poly

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/support/lazy"
)

// LeafPoints returns the most points at a leaf of a tree on n points. A leaf has a square matrix of that size, so a
// very large tree has small leaves.
func LeafPoints(n int) int {
	if n > MaxTabledPoints {
		return 16
	}
	return 64
}

// A tree is the subproduct tree: the structure that any points have, at a cost of O(n·log²n). Each branch holds the
// product of x−α over a run of the points, and its two children those of the run's two parts.
type tree[E lane.Symbol] struct {
	of   *Evaluator[E]
	work int64

	branches lazy.Value[*branch[E]] // the root, which is not built just to learn the cost
	inverse  lazy.Value[*[]E]       // of the reverse of the root's product, as a series
	matrices lazy.Value[*[]E]       // each leaf's lagrangeRows
}

// A branch is a run of points, and the product of their x−α.
type branch[E lane.Symbol] struct {
	first       int
	product     []E
	left, right *branch[E]
}

func (b *branch[E]) count() int { return len(b.product) - 1 }

func newTree[E lane.Symbol](w *lane.Work[E], e *Evaluator[E]) *tree[E] {
	n := len(e.Points)
	t := &tree[E]{of: e}
	t.work = 2*productCost(w, n) + 2*babySteps*int64(n)
	for size := 1 << bits.Len(uint(n-1)); size > LeafPoints(n); size /= 2 {
		t.work += 2 * productCost(w, size/2) * int64(n) / int64(size)
	}
	return t
}

func (t *tree[E]) root(w *lane.Work[E]) *branch[E] {
	return t.branches.Get(w.Done, func() *branch[E] { return grow(w, t.of.Points, 0, LeafPoints(len(t.of.Points))) })
}

// productCost is the multiply-adds of a product of two polynomials of so many terms.
func productCost[E lane.Symbol](w *lane.Work[E], terms int) int64 {
	least := int64(terms) * int64(terms)
	for _, c := range convolvers(w) {
		size := min(c.MaxSize(), 2<<bits.Len(uint(max(terms, 64)-1)))
		pieces := int64((2*terms-1)/size + 1)
		least = min(least, (pieces+2*pieces*pieces)*c.Cost(size))
	}
	return least
}

// grow builds the branch of some points, of which the first has that index among all.
func grow[E lane.Symbol](w *lane.Work[E], points []E, first, leaf int) *branch[E] {
	b := &branch[E]{first: first, product: scratch.Make[E](len(points) + 1)}
	if len(points) <= leaf || w.Cancelled() {
		FromRoots(w, b.product, points)
		return b
	}
	half := firstPart(len(points))
	b.left = grow(w, points[:half], first, leaf)
	b.right = grow(w, points[half:], first+half, leaf)
	mulMonic(w, b.product, b.left.product, b.right.product)
	return b
}

func (t *tree[E]) cost() int64                        { return t.work }
func (t *tree[E]) vanishing(w *lane.Work[E], dst []E) { copy(dst, t.root(w).product) }

// evaluate is Bernstein's scaled remainder tree, which needs only one division. A branch of m points with the product
// G gets the first m terms of (p mod G)/G as a series in 1/x, the last one first. A child's series is the fractional
// part of its parent's times its sibling's product.
func (t *tree[E]) evaluate(w *lane.Work[E], dst, p []E) {
	defer w.Release(w.Mark())
	n := len(t.of.Points)
	inverse := *t.inverse.Get(w.Done, func() *[]E {
		series := scratch.Make[E](n)
		Invert(w, series, Reversed(w, t.root(w).product, n, n))
		return &series
	})
	quotient := w.Take(len(p))
	Mul(w, quotient, Reversed(w, p, len(p)-1, len(p)), inverse)
	t.descend(w, dst, t.root(w), Reversed(w, quotient, len(p)-1, n))
}

// descend takes a branch's series down to its values. At a leaf, the polynomial part of the series times G is p mod G.
func (t *tree[E]) descend(w *lane.Work[E], dst []E, b *branch[E], series []E) {
	if w.Cancelled() {
		clear(dst[b.first:][:b.count()])
		return
	}
	defer w.Release(w.Mark())
	if b.count() <= babySteps {
		remainder, values := w.Zeros(b.count()), w.Take(b.count())
		AddProduct(w, remainder, b.count(), series, b.product)
		t.of.evaluateDirectly(w, values, b.first, remainder)
		copy(dst[b.first:], values)
		return
	}
	for _, pair := range [2][2]*branch[E]{{b.left, b.right}, {b.right, b.left}} {
		child, sibling := pair[0], pair[1]
		own := w.Zeros(child.count())
		AddProduct(w, own, sibling.count(), series, sibling.product)
		t.descend(w, dst, child, own)
	}
}

func (t *tree[E]) interpolate(w *lane.Work[E], dst, values []E) {
	stride := w.Pad(LeafPoints(len(t.of.Points)))
	matrices := *t.matrices.Get(w.Done, func() *[]E {
		rows := scratch.Make[E](len(t.of.Points) * stride)
		t.fillLeaves(w, rows, stride, t.root(w), t.of.Weights(w))
		return &rows
	})
	t.ascend(w, dst, t.root(w), values, matrices, stride)
}

func (t *tree[E]) fillLeaves(w *lane.Work[E], rows []E, stride int, b *branch[E], weights []E) {
	switch {
	case w.Cancelled():
	case b.left == nil:
		lagrangeRows(w, rows[b.first*stride:], stride, t.of.Points[b.first:][:b.count()], b.product, weights[b.first:])
	default:
		t.fillLeaves(w, rows, stride, b.left, weights)
		t.fillLeaves(w, rows, stride, b.right, weights)
	}
}

// lagrangeRows sets row i to weights[i]·product/(x−α_i). It runs all n synthetic divisions side by side, a term at a
// time.
func lagrangeRows[E lane.Symbol](w *lane.Work[E], rows []E, stride int, points, product, weights []E) {
	defer w.Release(w.Mark())
	n := len(points)
	alphas, factors := w.Padded(w.Copy(points)), w.Padded(w.Copy(weights[:n]))
	terms := w.Padded(w.Zeros(n))
	for j := n - 1; j >= 0; j-- {
		w.Product(terms, terms, alphas)
		w.MulAdd(terms, factors, product[j+1])
		for i, term := range terms[:n] {
			rows[i*stride+j] = term
		}
	}
}

// ascend sets dst to Σ y/G′(α) · B/(x−α) over a branch's points, where B is the branch's product and G the root's.
// That is each child's sum times the other child's product.
func (t *tree[E]) ascend(w *lane.Work[E], dst []E, b *branch[E], values, matrices []E, stride int) {
	clear(dst)
	switch {
	case w.Cancelled():
	case b.left == nil:
		w.Combine(w.Padded(dst), matrices, b.first*stride, stride, values[b.first:][:b.count()])
	default:
		mark := w.Mark()
		left, right := w.Take(b.left.count()), w.Take(b.right.count())
		t.ascend(w, left, b.left, values, matrices, stride)
		t.ascend(w, right, b.right, values, matrices, stride)
		AddProduct(w, dst, 0, left, b.right.product)
		AddProduct(w, dst, 0, right, b.left.product)
		w.Release(mark)
	}
}
