package lane_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
)

// plainLevel is a level by the reference's arithmetic. Its twiddles carry no radix.
func (s suite[E]) plainLevel(d lane.Direction, data []E, size int, twiddles []E) {
	for at := range len(data) / 2 {
		group := at / (size / 2)
		w, low := twiddles[group], group*size+at%(size/2)
		a, b := &data[low], &data[low+size/2]
		switch {
		case s.P == 2 && d == lane.Forward:
			*a = s.Plus(*a, s.Times(w, *b))
			*b = s.Plus(*a, *b)
		case s.P == 2:
			*b = s.Plus(*a, *b)
			*a = s.Plus(*a, s.Times(w, *b))
		case d == lane.Forward:
			*a, *b = s.Plus(*a, s.Times(w, *b)), s.Minus(*a, s.Times(w, *b))
		default:
			*a, *b = s.Plus(*a, *b), s.Times(w, s.Minus(*a, *b))
		}
	}
}

// butterflies runs all levels on the second half of a transform, against a guard page.
func (s suite[E]) butterflies(t *testing.T) {
	const n = 2 * lane.MinTransform
	var plain, scaled lane.Twiddles[E]
	for size := 2; size <= n; size *= 2 {
		level, memory := s.Fill(make([]E, 2*n/size)), lanetest.Guarded[E](t)
		timesRadix := memory[len(memory)-len(level):]
		s.Scale(timesRadix, level, s.Radix())
		plain, scaled = append(plain, level), append(scaled, timesRadix)
	}
	memory := lanetest.Guarded[E](t)
	data := s.Fill(memory[len(memory)-n:])
	want := slices.Clone(data)
	level := func(d lane.Direction, size int) {
		s.plainLevel(d, want, size, plain[bits.TrailingZeros(uint(size))-1][n/size:])
		if size > s.TailSize() {
			s.Level(d, data, size, n, scaled)
		}
	}
	for size := n; size >= 2; size /= 2 {
		level(lane.Forward, size)
	}
	s.Tail(lane.Forward, data, n, scaled, new(lane.TailArguments))
	lanetest.Expect(t, "Forward", data, func(i int) E { return want[i] })

	s.Tail(lane.Inverse, data, n, scaled, new(lane.TailArguments))
	for size := 2; size <= n; size *= 2 {
		level(lane.Inverse, size)
	}
	lanetest.Expect(t, "Inverse", data, func(i int) E { return want[i] })
}

func (s suite[E]) dot(t *testing.T) {
	memory := [3][]E{lanetest.Guarded[E](t), lanetest.Guarded[E](t), lanetest.Guarded[E](t)}
	last := func(i, n int) []E { return memory[i][len(memory[i])-n:] }
	for _, count := range []int{1, 2, 3, 4, 5, 9, lane.MaxDotTerms} {
		for _, fill := range []func([]E) []E{s.Fill, s.fillLargest} {
			n := 7 * s.Pad(1)
			a, b, dst := fill(last(0, n+count-1)), fill(last(1, n+2*count-2)), last(2, n)
			s.Dot(dst, a, 1, b, 2, count)
			for _, i := range []int{0, 1, n / 2, n - 1} {
				var want E
				for j := range count {
					want = s.Plus(want, s.Times(a[i+j], b[i+2*j]))
				}
				if s.Times(dst[i], s.SumRadix()) != want {
					t.Fatalf("%d terms: index %d is %d, want %d over %d", count, i, dst[i], want, s.SumRadix())
				}
			}
		}
	}
}

func (s suite[E]) reversal(t *testing.T) {
	from, to := lanetest.Guarded[E](t), lanetest.Guarded[E](t)
	for size := 2; size <= 1<<14; size *= 2 {
		src, dst := make([]E, size), make([]E, size)
		if size <= len(from) {
			src, dst = from[len(from)-size:], to[len(to)-size:]
		}
		lane.NewReversal(s.Field, size).Apply(dst, s.Fill(src))
		lanetest.Expect(t, "Reversal", dst, func(i int) E {
			place := 0
			for bit := 1; bit < size; bit *= 2 {
				place = 2*place + i/bit%2
			}
			return src[place]
		})
	}
}
