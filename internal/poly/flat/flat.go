// Package flat is the arithmetic of polynomials on flat lists of symbols, whatever their lane.
package flat

import (
	"context"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
)

// A Ring serves one goroutine. Package poly at the top describes its methods, and checks their arguments.
// What they return after a cancellation is meaningless.
type Ring interface {
	// Begin comes before each of the others.
	Begin(ctx context.Context)
	Mul(a, b []uint64) []uint64
	DivMod(a, b []uint64) (quotient, remainder []uint64)
	GCD(a, b []uint64) []uint64
	PartialGCD(a, b []uint64, degree int) (r, s, t []uint64)
	Evaluate(f, points []uint64) []uint64
	// Interpolate returns the position of a point that stands twice, or −1.
	Interpolate(points, values []uint64) (f []uint64, twice int)
	// Roots are in any order.
	Roots(f []uint64) []uint64
}

type ring[E lane.Symbol] struct {
	work   lane.Work[E]
	finder *roots.Finder[E]
}

// NewRing returns that of a field.
func NewRing[E lane.Symbol](f *lane.Field[E]) Ring { return &ring[E]{work: lane.Work[E]{Field: f}} }

func (r *ring[E]) Begin(ctx context.Context) {
	r.work.Done = ctx.Done()
	r.work.Release(0)
}

func (r *ring[E]) list(symbols []uint64) []E {
	elements := r.work.Take(len(symbols) / r.work.Spec.Limbs())
	r.work.Narrow(elements, symbols)
	return elements
}

func (r *ring[E]) in(p []uint64) []E  { return poly.Trim(r.list(p)) }
func (r *ring[E]) out(p []E) []uint64 { return r.work.Widen([]uint64{}, poly.Trim(p)) }

func (r *ring[E]) Mul(a, b []uint64) []uint64 {
	x, y := r.in(a), r.in(b)
	product := r.work.Take(max(0, len(x)+len(y)-1))
	poly.Mul(&r.work, product, x, y)
	return r.out(product)
}

func (r *ring[E]) DivMod(a, b []uint64) (quotient, remainder []uint64) {
	q, rest := poly.Reduce(&r.work, r.in(a), r.in(b))
	return r.out(q), r.out(rest)
}

func (r *ring[E]) GCD(a, b []uint64) []uint64 {
	g := poly.GCD(&r.work, r.in(a), r.in(b))
	if len(g) > 0 {
		r.work.Scale(g, g, r.work.Inv(g[len(g)-1]))
	}
	return r.out(g)
}

func (r *ring[E]) PartialGCD(a, b []uint64, degree int) (remainder, s, t []uint64) {
	w, x, y, one := &r.work, r.in(a), r.in(b), r.out([]E{r.work.One})
	switch {
	case len(x) <= degree:
		return r.out(x), one, r.out(nil)
	case len(y) <= degree:
		return r.out(y), r.out(nil), one
	case len(x) < len(y): // then the third remainder is a again
		remainder, t, s = r.PartialGCD(b, a, degree)
		return remainder, s, t
	}
	m := poly.Steps(w, x, y, len(x)-1-degree)
	_, next := poly.Advance(w, m, x, y)
	return r.out(next), r.out(m.At(1, 0)), r.out(m.At(1, 1))
}

// distinct returns an evaluator at the points without their repeats, and the place of each point in that.
func (r *ring[E]) distinct(symbols []uint64) (e *poly.Evaluator[E], places []int) {
	points := r.list(symbols)
	kept, first := scratch.Make[E](len(points))[:0], make(map[E]int, len(points))
	for _, x := range points {
		place, seen := first[x]
		if !seen {
			place, first[x] = len(kept), len(kept)
			kept = append(kept, x)
		}
		places = append(places, place)
	}
	return poly.NewEvaluator(kept), places
}

func (r *ring[E]) Evaluate(f, points []uint64) []uint64 {
	w, p := &r.work, r.in(f)
	e, places := r.distinct(points)
	values, all := w.Zeros(len(e.Points)), w.Take(len(places))
	if len(p) > len(values) && len(values) > 0 {
		_, p = poly.Reduce(w, p, e.Vanishing(w))
	}
	if len(p) > 0 && len(values) > 0 && !w.Cancelled() {
		e.Evaluate(w, values, 0, p)
	}
	for i, place := range places {
		all[i] = values[place]
	}
	return w.Widen([]uint64{}, all)
}

func (r *ring[E]) Interpolate(points, values []uint64) (f []uint64, twice int) {
	e, places := r.distinct(points)
	for i, place := range places {
		if place != i {
			return nil, i
		}
	}
	p := r.work.Take(len(places))
	if len(p) > 0 {
		e.Interpolate(&r.work, p, r.list(values))
	}
	return r.out(p), -1
}

func (r *ring[E]) Roots(f []uint64) []uint64 {
	w, p := &r.work, r.in(f)
	if len(p) > 2 && w.Q <= scannedPerTerm*uint64(len(p)) && w.Q <= mostScanned {
		return r.scan(f)
	}
	if r.finder == nil {
		r.finder = roots.NewFinder(w.Field)
	}
	return w.Widen([]uint64{}, r.finder.Roots(w, p))
}

// To try all elements beats factoring where they are few for each term.
const (
	scannedPerTerm = 1024
	mostScanned    = 1 << 17
)

func (r *ring[E]) scan(f []uint64) []uint64 {
	elements := make([]uint64, r.work.Q)
	for i := range elements {
		elements[i] = uint64(i)
	}
	found := []uint64{}
	for x, value := range r.Evaluate(f, elements) {
		if value == 0 {
			found = append(found, uint64(x))
		}
	}
	return found
}
