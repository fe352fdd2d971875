package poly

import (
	"math"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file evaluates k terms at n points in n·k products, and interpolates in 3·n². It uses Paterson and
// Stockmeyer's baby steps and giant steps. Cut p into pieces p_j of s terms:
//
//	p(α) = p_0(α) + α^s·(p_1(α) + α^s·(p_2(α) + …))
//
// With a table of the points' powers up to α^s, the values of a piece are one sum of the table's rows, which is
// reduced once. Only the s rows and the k/s giant steps need the dearer product of two vectors.

const (
	// babySteps is s in the table that an Evaluator keeps, and the most in any other.
	babySteps = 64
	// MaxTabledPoints bounds the points whose table is kept.
	MaxTabledPoints = 1 << 16
	// untabledCost is the multiply-adds that a term costs past that bound, where each call builds its table.
	untabledCost = 2
	// cachedTableBytes is how much of a table goes through all giant steps at once, in the first-level cache.
	cachedTableBytes = 16 << 10
	// untabledStrip is the number of points whose table is built at once, where it is not kept.
	untabledStrip = 256
)

// powers holds the e-th powers of the points in row e, for e ≤ steps.
type powers[E lane.Symbol] struct {
	rows          []E
	stride, steps int
}

// stepsFor returns the s for which the two kinds of step cost about the same.
func stepsFor(terms int) int { return min(babySteps, terms, int(math.Sqrt(float64(2*terms)))+1) }

// newPowers builds a table in w's memory.
func newPowers[E lane.Symbol](w *lane.Work[E], points []E, steps int) powers[E] {
	t := powers[E]{stride: scratch.Stride[E](len(points)), steps: steps}
	t.rows = w.Take((steps + 1) * t.stride)
	t.fill(w.Field, points)
	return t
}

func (t *powers[E]) fill(f *lane.Field[E], points []E) {
	ones, first := f.Padded(t.rows[:len(points)]), t.rows[t.stride:]
	clear(ones)
	f.AddConst(ones, ones, f.One)
	copy(first, points)
	for e := 2; e <= t.steps; e++ {
		f.Product(t.rows[e*t.stride:][:len(ones)], t.rows[(e-1)*t.stride:], first)
	}
}

// evaluate sets dst[i] to p at point from+i.
func (t *powers[E]) evaluate(w *lane.Work[E], dst []E, from int, p []E) {
	dst, rows := w.Padded(dst), t.rows[:cap(t.rows)]
	clear(dst)
	if len(p) <= t.steps {
		w.Combine(dst, rows, from, t.stride, p)
		return
	}
	strip := w.Pad(cachedTableBytes / scratch.Size[E]() / t.steps)
	for at := 0; at < len(dst) && !w.Cancelled(); at += strip {
		part := dst[at:min(at+strip, len(dst))]
		for low := (len(p) - 1) / t.steps * t.steps; low >= 0; low -= t.steps {
			w.Combine(part, rows, from+at, t.stride, p[low:min(low+t.steps, len(p))])
			if low > 0 {
				w.Product(part, part, rows[t.steps*t.stride+from+at:])
			}
		}
	}
}

// powerSums returns, in w's memory, the Σ u_i·α_i^j for j < len(u). It uses u up. This is
// the transpose of evaluate: s of the sums are one sum of the rows of the transposed table.
func (t *powers[E]) powerSums(w *lane.Work[E], u []E) []E {
	n, width := len(u), w.Pad(t.steps)
	sums, transposed := w.Zeros(n+width), w.Zeros(n*width)
	for e := range t.steps {
		for i, power := range t.rows[e*t.stride:][:n] {
			transposed[i*width+e] = power
		}
	}
	for low := 0; low < n && !w.Cancelled(); low += t.steps {
		if low > 0 {
			w.Product(w.Padded(u), w.Padded(u), t.rows[t.steps*t.stride:])
		}
		w.Combine(sums[low:][:width], transposed, 0, width, u)
	}
	return sums[:n]
}

// evaluateDirectly is Evaluate without a transform.
func (e *Evaluator[E]) evaluateDirectly(w *lane.Work[E], dst []E, from int, p []E) {
	if len(e.Points) > MaxTabledPoints {
		Values(w, dst, e.Points[from:], p)
		return
	}
	e.powers.Get(nil, func() *powers[E] {
		t := &powers[E]{stride: scratch.Stride[E](len(e.Points)), steps: babySteps}
		t.rows = scratch.Make[E]((babySteps + 1) * t.stride)
		t.fill(w.Field, e.Points)
		return t
	}).evaluate(w, dst, from, p)
}

// Values sets dst[i] to p at points[i]. The points may repeat. It keeps no table, and takes no transform.
func Values[E lane.Symbol](w *lane.Work[E], dst, points, p []E) {
	for at := 0; at < len(dst) && !w.Cancelled(); at += untabledStrip {
		mark, end := w.Mark(), min(at+untabledStrip, len(dst))
		t := newPowers(w, points[at:end], stepsFor(max(1, len(p))))
		t.evaluate(w, dst[at:end], 0, p)
		w.Release(mark)
	}
}

// InterpolateDirectly is [Through] without a transform, and reports whether the points are distinct.
//
// Let G be the product of all x−α, and u = y/G′(α) at each point α with the value y. By Lagrange's formula,
//
//	f/G = Σ u/(x−α) = Σ_j (Σ u·α^j)·x^(−j−1)
//
// So f is the polynomial part of G times that series. G′(α) is 0 exactly if α stands twice.
func InterpolateDirectly[E lane.Symbol](w *lane.Work[E], dst, points, values []E) (distinct bool) {
	n := len(points)
	if n == 0 {
		return true
	}
	defer w.Release(w.Mark())
	vanishing, slopes, u := w.Take(n+1), w.Take(n), w.Take(n)
	FromRoots(w, vanishing, points)
	t := newPowers(w, points, min(n, babySteps, w.Pad(stepsFor(n))))
	t.evaluate(w, slopes, 0, Derivative(w, vanishing))
	if w.Cancelled() || slices.Contains(slopes, symbol.Zero[E]()) {
		return false
	}
	w.Invert(u, slopes)
	w.Product(u, u, values)
	sums := t.powerSums(w, u)
	slices.Reverse(sums)
	clear(dst)
	AddProduct(w, dst, n, sums, vanishing)
	return true
}
