package poly

import "github.com/rscover/rscover/internal/lane"

const (
	// MaxTableBytes bounds a Frame's k×n matrices, so that they stay in the cache.
	MaxTableBytes = 1 << 20
	// LeafPoints is the size of the matrices that a Frame keeps past that bound.
	LeafPoints = 64
)

// A Frame parts an Evaluator's points into a head, the first K, and a tail. It
// goes from values on the head to the polynomial c through them, and to c's
// values on the tail. That is all that re-encoding needs.
type Frame[E lane.Symbol] struct {
	*Evaluator[E]
	K         int
	Vanishing []E // V, the product of x−α over the head
	Scales    []E // V′ on the head, and V on the tail

	tailScale []E // −1/V on the tail
	tree      *lagrange[E]
	cauchy    []E // row i: the i-th Lagrange polynomial on the tail; nil if too large
}

// lagrange is a node of the tree that sums y_i·V(x)/((x−α_i)·V′(α_i)), where V
// in the numerator runs over the node's own points only.
type lagrange[E lane.Symbol] struct {
	vanishing   []E
	left, right *lagrange[E]
	matrix      []E // in a leaf, row i is the i-th term for y_i = 1
}

// NewFrame makes the frame whose head is the first k points.
func NewFrame[E lane.Symbol](w *lane.Work[E], e *Evaluator[E], k int) *Frame[E] {
	defer w.Release(w.Mark())
	n := len(e.Points)
	f := &Frame[E]{Evaluator: e, K: k, Vanishing: lane.Make[E](k + 1), Scales: lane.Make[E](n), tailScale: lane.Make[E](n - k)}
	FromRoots(w, f.Vanishing, e.Points[:k])
	e.Evaluate(w, f.Scales[:k], 0, Derivative(w, f.Vanishing))
	weights, values := w.Take(k), f.Scales[k:]
	w.Invert(weights, f.Scales)
	e.Evaluate(w, values, k, f.Vanishing)
	w.Invert(f.tailScale, values)
	w.Scale(f.tailScale, f.tailScale, w.Neg(1))

	if k > MaxTableBytes/lane.Size[E]()/n {
		f.tree = newLagrange(w, e.Points[:k], weights, LeafPoints)
		return f
	}
	f.tree = newLagrange(w, e.Points[:k], weights, k)
	stride, differences := w.Pad(n-k), w.Take(n-k)
	f.cauchy = lane.Make[E](k * stride)
	for i, alpha := range e.Points[:k] {
		row := f.cauchy[i*stride:][:n-k]
		w.AddConst(differences, e.Points[k:], w.Neg(alpha))
		w.Invert(row, differences)
		w.Product(row, row, values)
		w.Scale(row, row, weights[i])
	}
	return f
}

func newLagrange[E lane.Symbol](w *lane.Work[E], points, weights []E, leaf int) *lagrange[E] {
	k := len(points)
	node := &lagrange[E]{vanishing: lane.Make[E](k + 1)}
	if half := k / 2; k > leaf {
		node.left, node.right = newLagrange(w, points[:half], weights[:half], leaf), newLagrange(w, points[half:], weights[half:], leaf)
		Mul(w, node.vanishing, node.left.vanishing, node.right.vanishing)
		return node
	}
	FromRoots(w, node.vanishing, points)
	node.matrix = lane.Make[E](k * w.Pad(k))
	for i, alpha := range points {
		row, quotient := node.matrix[i*w.Pad(k):][:k], E(0)
		for j := k - 1; j >= 0; j-- {
			quotient = w.Add(w.Mul(quotient, alpha), node.vanishing[j+1])
			row[j] = quotient
		}
		w.Scale(row, row, weights[i])
	}
	return node
}

func (node *lagrange[E]) sum(w *lane.Work[E], dst, values []E) {
	if node.left == nil {
		dst = w.Padded(dst)
		clear(dst)
		w.Combine(dst, node.matrix, 0, len(dst), values)
		return
	}
	defer w.Release(w.Mark())
	half := len(values) / 2
	left, right, term := w.Take(half), w.Take(len(values)-half), w.Take(len(values))
	node.left.sum(w, left, values[:half])
	node.right.sum(w, right, values[half:])
	Mul(w, dst, left, node.right.vanishing)
	Mul(w, term, right, node.left.vanishing)
	w.MulAdd(dst, term, 1)
}

// Interpolate sets dst to the K coefficients of the polynomial through the head's values.
func (f *Frame[E]) Interpolate(w *lane.Work[E], dst, values []E) {
	f.tree.sum(w, dst, values[:f.K])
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

// Reduce re-encodes the values y on the first len(y) points. It returns, in w's
// memory, z = (y−c)/V on their tail: the divided differences y[head, j].
func (f *Frame[E]) Reduce(w *lane.Work[E], y []E) []E {
	z := w.Take(len(y) - f.K)
	f.Extend(w, z, y)
	padded := w.Padded(z)
	w.MulAdd(padded, w.Padded(y[f.K:]), w.Neg(1))
	w.Product(padded, padded, w.Padded(f.tailScale))
	return z
}

// Newton sets dst to the polynomial through any points, with no table. It uses up values.
func Newton[E lane.Symbol](w *lane.Work[E], dst, points, values []E) {
	defer w.Release(w.Mark())
	k := len(points)
	a, b := w.Take(k), w.Take(k)
	for i := 0; i < k && !w.Cancelled(); i++ {
		rest := values[i+1:]
		w.AddConst(a[:len(rest)], points[i+1:], w.Neg(points[i]))
		w.Invert(b[:len(rest)], a)
		w.AddConst(rest, rest, w.Neg(values[i]))
		w.Product(rest, rest, b)
	}
	// dst[i:] is the polynomial so far, so moving i down multiplies it by x.
	copy(dst, values)
	for i := k - 2; i >= 0 && !w.Cancelled(); i-- {
		w.MulAdd(dst[i:k-1], a[:copy(a, dst[i+1:])], w.Neg(points[i]))
	}
}
