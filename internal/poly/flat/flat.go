package flat

import (
	"context"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
)

// A Ring serves one goroutine. The public package poly describes its methods, and checks their arguments.
// They append their results, which after a cancellation are meaningless.
type Ring interface {
	// Begin comes before each of the others.
	Begin(ctx context.Context)
	Mul(dst, a, b []uint64) []uint64
	DivMod(quotient, remainder, a, b []uint64) (_, _ []uint64)
	GCD(dst, a, b []uint64) []uint64
	PartialGCD(r, s, t, a, b []uint64, degree int) (_, _, _ []uint64)
	// Roots are in any order.
	Roots(dst, f []uint64) []uint64

	Evaluate(dst, f, points []uint64) []uint64
	// Interpolate and NewPoints return the index of the first point that repeats an earlier one, or −1.
	Interpolate(dst, points, values []uint64) (_ []uint64, repeat int)
	NewPoints(points []uint64) (_ Points, repeat int)
	EvaluateAt(dst, f []uint64, points Points) []uint64
	InterpolateAt(dst []uint64, points Points, values []uint64) []uint64
}

// Points is distinct points with their tables. All Rings of its field may use it at once.
type Points interface{ Len() int }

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

// list copies symbols into the lane.
//
//go:noinline
func (r *ring[E]) list(symbols []uint64) []E {
	elements := r.work.Take(len(symbols) / r.work.Spec.Limbs())
	r.work.Narrow(elements, symbols)
	return elements
}

// in and out are for polynomials, and drop their leading zeros.
func (r *ring[E]) in(p []uint64) []E                { return poly.Trim(r.list(p)) }
func (r *ring[E]) out(dst []uint64, p []E) []uint64 { return r.work.Widen(dst, poly.Trim(p)) }

func (r *ring[E]) Mul(dst, a, b []uint64) []uint64 {
	x, y := r.in(a), r.in(b)
	product := r.work.Take(max(0, len(x)+len(y)-1))
	poly.Mul(&r.work, product, x, y)
	return r.out(dst, product)
}

func (r *ring[E]) DivMod(quotient, remainder, a, b []uint64) (_, _ []uint64) {
	q, rest := poly.Reduce(&r.work, r.in(a), r.in(b))
	return r.out(quotient, q), r.out(remainder, rest)
}

func (r *ring[E]) GCD(dst, a, b []uint64) []uint64 {
	g := poly.GCD(&r.work, r.in(a), r.in(b))
	if len(g) > 0 {
		r.work.Scale(g, g, r.work.Inv(g[len(g)-1]))
	}
	return r.out(dst, g)
}

func (r *ring[E]) PartialGCD(remainder, s, t, a, b []uint64, degree int) (_, _, _ []uint64) {
	w, x, y, one := &r.work, r.in(a), r.in(b), r.work.Take(1)
	one[0] = w.One
	switch {
	case len(x) <= degree:
		return r.out(remainder, x), r.out(s, one), t
	case len(y) <= degree:
		return r.out(remainder, y), s, r.out(t, one)
	case len(x) < len(y): // then the third remainder is a again
		remainder, t, s = r.PartialGCD(remainder, t, s, b, a, degree)
		return remainder, s, t
	}
	m := poly.Steps(w, x, y, len(x)-1-degree)
	_, next := poly.Advance(w, m, x, y)
	return r.out(remainder, next), r.out(s, m.At(1, 0)), r.out(t, m.At(1, 1))
}

func (r *ring[E]) Roots(dst, f []uint64) []uint64 {
	if r.finder == nil {
		r.finder = roots.NewFinder(r.work.Field)
	}
	return r.work.Widen(dst, r.finder.Roots(&r.work, r.in(f)))
}

// distinct returns an evaluator at the points without their repeats, and the place of each point in that.
func distinct[E lane.Symbol](points []E) (e *poly.Evaluator[E], places []int) {
	kept, first := scratch.Make[E](len(points))[:0], make(map[E]int, len(points))
	places = make([]int, len(points))
	for i, x := range points {
		place, seen := first[x]
		if !seen {
			place, first[x] = len(kept), len(kept)
			kept = append(kept, x)
		}
		places[i] = place
	}
	return poly.NewEvaluator(kept), places
}

// firstRepeat takes the places that distinct returns.
func firstRepeat(places []int) int {
	for i, place := range places {
		if place != i {
			return i
		}
	}
	return -1
}

func (r *ring[E]) Evaluate(dst, f, points []uint64) []uint64 {
	w, p, alphas := &r.work, r.in(f), r.list(points)
	values := w.Take(len(alphas))
	if poly.EvaluatesDirectly(w.Field, alphas, len(p)) {
		poly.Values(w, values, alphas, p)
		return w.Widen(dst, values)
	}
	e, places := distinct(alphas)
	e.EvaluateAll(w, values[:len(e.Points)], p)
	for i, place := range slices.Backward(places) { // place ≤ i
		values[i] = values[place]
	}
	return w.Widen(dst, values)
}

func (r *ring[E]) Interpolate(dst, points, values []uint64) (_ []uint64, repeat int) {
	w, alphas := &r.work, r.list(points)
	if poly.InterpolatesDirectly(w.Field, alphas) {
		if p := w.Take(len(alphas)); poly.InterpolateDirectly(w, p, alphas, r.list(values)) {
			return r.out(dst, p), -1
		}
	}
	kept, repeat := r.NewPoints(points)
	if repeat >= 0 {
		return dst, repeat
	}
	return r.InterpolateAt(dst, kept, values), -1
}

func (r *ring[E]) NewPoints(points []uint64) (_ Points, repeat int) {
	e, places := distinct(r.list(points))
	return e, firstRepeat(places)
}

func (r *ring[E]) EvaluateAt(dst, f []uint64, points Points) []uint64 {
	values := r.work.Take(points.Len())
	points.(*poly.Evaluator[E]).EvaluateAll(&r.work, values, r.in(f))
	return r.work.Widen(dst, values)
}

func (r *ring[E]) InterpolateAt(dst []uint64, points Points, values []uint64) []uint64 {
	p := r.work.Take(points.Len())
	if len(p) > 0 {
		points.(*poly.Evaluator[E]).Interpolate(&r.work, p, r.list(values))
	}
	return r.out(dst, p)
}
