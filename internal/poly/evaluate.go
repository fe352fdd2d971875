package poly

import "github.com/rscover/rscover/internal/lane"

// babySteps is the number of powers of each point that an Evaluator keeps.
const babySteps = 64

// An Evaluator evaluates polynomials at fixed points, by Horner's rule in
// x^babySteps: one lane-by-lane product serves that many constant ones. Long
// polynomials take the additive transform, where the points allow it.
type Evaluator[E lane.Symbol] struct {
	Points []E

	powers   []E // row e holds the e-th powers
	stride   int
	additive *additive[E] // nil where there is none
}

// NewEvaluator keeps points, which come from [lane.Make].
func NewEvaluator[E lane.Symbol](f *lane.Field[E], points []E) *Evaluator[E] {
	e := newPowers(f, points)
	e.additive = newAdditive(f, points)
	return e
}

// NewElements returns an Evaluator of short polynomials at the elements 0, 1, …, count−1.
func NewElements[E lane.Symbol](f *lane.Field[E], count int) *Evaluator[E] {
	elements := lane.Make[E](count)
	for i := range elements {
		elements[i] = E(i)
	}
	return newPowers(f, elements)
}

func newPowers[E lane.Symbol](f *lane.Field[E], points []E) *Evaluator[E] {
	n, stride := len(points), lane.Stride[E](len(points))
	powers := lane.Make[E]((babySteps + 2) * stride)
	f.AddConst(powers[:n], powers, 1)
	for e := range babySteps {
		f.Product(f.Padded(powers[(e+1)*stride:][:n]), powers[e*stride:], f.Padded(points))
	}
	return &Evaluator[E]{Points: points, powers: powers, stride: stride}
}

// Evaluate sets dst[i] to p at point from+i.
func (e *Evaluator[E]) Evaluate(w *lane.Work[E], dst []E, from int, p []E) {
	if e.additive != nil && len(p) > babySteps && e.additive.pays(len(dst), len(p)) {
		e.additive.evaluate(w, dst, e.Points[from:], p)
		return
	}
	dst = w.Padded(dst)
	clear(dst)
	if len(p) <= babySteps {
		w.Combine(dst, e.powers, from, e.stride, p)
		return
	}
	// A strip of the table stays in the first-level cache for all giant steps.
	strip := 256 / lane.Size[E]()
	for at := 0; at < len(dst) && !w.Cancelled(); at += strip {
		part := dst[at:min(at+strip, len(dst))]
		for low := (len(p) - 1) / babySteps * babySteps; low >= 0; low -= babySteps {
			w.Combine(part, e.powers, from+at, e.stride, p[low:min(low+babySteps, len(p))])
			if low > 0 {
				w.Product(part, part, e.powers[babySteps*e.stride+from+at:])
			}
		}
	}
}
