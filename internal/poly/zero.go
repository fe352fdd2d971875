package poly

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// withZero is the structure of points among which is 0, which no multiplicative structure has. It writes a polynomial
// as p(0) + x·g, and leaves g to the structure of the other points.
type withZero[E lane.Symbol] struct {
	at       int // the index of 0
	others   *Evaluator[E]
	inverses []E // of the others
	work     int64
}

func findZero[E lane.Symbol](w *lane.Work[E], e *Evaluator[E]) structure[E] {
	at := slices.Index(e.Points, symbol.Zero[E]())
	if at < 0 || len(e.Points) <= babySteps {
		return nil
	}
	others := slices.Delete(scratch.Clone(e.Points), at, at+1)
	z := &withZero[E]{at: at, others: NewEvaluator(others), inverses: scratch.Make[E](len(others))}
	w.Invert(z.inverses, others)
	z.work = z.others.fast(w).cost()
	return z
}

func (z *withZero[E]) cost() int64 { return z.work }

func (z *withZero[E]) evaluate(w *lane.Work[E], dst, p []E) {
	values := dst[:len(z.inverses)]
	z.others.Evaluate(w, values, 0, p[1:])
	w.Product(values, values, z.others.Points)
	w.AddConst(values, values, p[0])
	copy(dst[z.at+1:], values[z.at:])
	dst[z.at] = p[0]
}

func (z *withZero[E]) interpolate(w *lane.Work[E], dst, values []E) {
	defer w.Release(w.Mark())
	rest, g := slices.Delete(w.Copy(values), z.at, z.at+1), w.Take(len(values)-1)
	w.AddConst(rest, rest, w.Neg(values[z.at]))
	w.Product(rest, rest, z.inverses)
	z.others.Interpolate(w, g, rest)
	dst[0] = values[z.at]
	copy(dst[1:], g)
}

func (z *withZero[E]) vanishing(w *lane.Work[E], dst []E) {
	dst[0] = symbol.Zero[E]()
	copy(dst[1:], z.others.Vanishing(w))
}
