package transform_test

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/testkit"
)

func TestTransforms(t *testing.T) {
	for _, sample := range testkit.Samples() {
		spec := testkit.Must(galois.New(sample.Order, sample.Modulus))
		if spec.Huge != nil {
			continue // TestHugeTransforms has those
		}
		for _, b := range backend.Usable() {
			t.Run(sample.Name+"/"+b.Name, func(t *testing.T) {
				lane.VisitNarrow(lane.New(spec, b), t, run, run, run, run)
			})
		}
	}
}

type suite[E symbol.Narrow] struct {
	lanetest.Suite[E]
	w *lane.Work[E]
}

func run[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	s := suite[E]{Suite: lanetest.NewSuite(f), w: &lane.Work[E]{Field: f}}
	for _, c := range transform.Convolvers(f) {
		s.products(t, c, transform.MinSize)
		s.products(t, c, min(c.MaxSize(), 4*transform.MinSize))
	}
	for size := transform.MinSize; size <= 1<<14; size *= 8 {
		s.grid(t, size)
	}
	return true
}

// products holds a sum of two products to the schoolbook's.
func (s suite[E]) products(t *testing.T, c lane.Convolver[E], size int) {
	const count, from = 2, 3
	pitch := c.Pitch(size)
	left, right := s.w.Take(count*pitch), s.w.Take(count*pitch)
	want := s.Fill(make([]E, size))
	got := s.w.Copy(want[from:])
	for j := range count {
		a, b := s.Fill(s.w.Take(9)), s.Fill(s.w.Take(size-8))
		c.Forward(s.w, size, left[j*pitch:][:pitch], a)
		c.Forward(s.w, size, right[j*pitch:][:pitch], b)
		for i, x := range a {
			for l, y := range b {
				want[i+l] = s.Plus(want[i+l], s.Times(x, y))
			}
		}
	}
	c.AddProducts(s.w, size, got, from, left, right, count)
	lanetest.Expect(t, "AddProducts", got, func(i int) E { return want[from+i] })
}

// grid holds some values on a shifted grid to Horner's rule, and interpolates them back.
func (s suite[E]) grid(t *testing.T, size int) {
	g := transform.NewCoset(s.Field, size, s.Add(1, 1))
	if s.P == 2 && uint64(size) <= s.Q {
		points := make([]E, size)
		for i := range points {
			points[i] = E(uint64(i) ^ s.Q/2)
		}
		g = transform.AffineSpan(s.Field, points, size)
	}
	if g == nil {
		return // the field has none of this size
	}
	points, values, vanishing := s.w.Take(size), s.w.Take(size), s.w.Take(size+1)
	p := s.Fill(s.w.Take(size - s.Rand.IntN(size)))
	g.Evaluate(s.w, points, []E{0, 1})
	g.Evaluate(s.w, values, p)
	g.Vanishing(vanishing)
	for range 8 {
		if i := s.Rand.IntN(size); values[i] != s.Horner(p, points[i]) || s.Horner(vanishing, points[i]) != 0 {
			t.Fatalf("size %d: a value at point %d is wrong", size, i)
		}
	}
	s.Scale(values, values, g.Interpolate(s.w, values))
	p = append(slices.Clip(p), make([]E, size-len(p))...)
	lanetest.Expect(t, "Interpolate", values, func(i int) E { return p[i] })
}
