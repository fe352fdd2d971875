package lane

import (
	"math/bits"
	"slices"
	"testing"
)

// plainLevel is a level by the reference's arithmetic. Its twiddles carry no radix.
func (s suite[E]) plainLevel(d Direction, data []E, size int, twiddles []E) {
	for at := range len(data) / 2 {
		group := at / (size / 2)
		w, low := twiddles[group], group*size+at%(size/2)
		a, b := &data[low], &data[low+size/2]
		switch {
		case s.P == 2 && d == Forward:
			*a = s.plus(*a, s.times(w, *b))
			*b = s.plus(*a, *b)
		case s.P == 2:
			*b = s.plus(*a, *b)
			*a = s.plus(*a, s.times(w, *b))
		case d == Forward:
			*a, *b = s.plus(*a, s.times(w, *b)), s.minus(*a, s.times(w, *b))
		default:
			*a, *b = s.plus(*a, *b), s.times(w, s.minus(*a, *b))
		}
	}
}

// butterflies runs all levels on the second half of a transform, against a guard page.
func (s suite[E]) butterflies(t *testing.T) {
	const n = 2 * MinTransform
	var plain, raised Twiddles[E]
	for size := 2; size <= n; size *= 2 {
		level, memory := s.fill(make([]E, 2*n/size)), guarded[E](t)
		timesRadix := memory[len(memory)-len(level):]
		s.Scale(timesRadix, level, s.Radix())
		plain, raised = append(plain, level), append(raised, timesRadix)
	}
	memory := guarded[E](t)
	data := s.fill(memory[len(memory)-n:])
	want := slices.Clone(data)
	level := func(d Direction, size int) {
		s.plainLevel(d, want, size, plain[bits.TrailingZeros(uint(size))-1][n/size:])
		if size > s.TailSize() {
			s.Level(d, data, size, n, raised)
		}
	}
	for size := n; size >= 2; size /= 2 {
		level(Forward, size)
	}
	s.Tail(Forward, data, n, raised, new(TailArguments))
	expect(t, "Forward", data, func(i int) E { return want[i] })

	s.Tail(Inverse, data, n, raised, new(TailArguments))
	for size := 2; size <= n; size *= 2 {
		level(Inverse, size)
	}
	expect(t, "Inverse", data, func(i int) E { return want[i] })
}

func (s suite[E]) dot(t *testing.T) {
	memory := [3][]E{guarded[E](t), guarded[E](t), guarded[E](t)}
	last := func(i, n int) []E { return memory[i][len(memory[i])-n:] }
	for _, count := range []int{1, 2, 3, 4, 5, 9, MaxDotTerms} {
		for _, fill := range []func([]E) []E{s.fill, s.fillLargest} {
			n := 3 * s.block
			a, b, dst := fill(last(0, n+count-1)), fill(last(1, n+2*count-2)), last(2, n)
			s.Dot(dst, a, 1, b, 2, count)
			for _, i := range []int{0, 1, n / 2, n - 1} {
				var want E
				for j := range count {
					want = s.plus(want, s.times(a[i+j], b[i+2*j]))
				}
				if s.times(dst[i], s.SumRadix()) != want {
					t.Fatalf("%d terms: index %d is %d, want %d over %d", count, i, dst[i], want, s.SumRadix())
				}
			}
		}
	}
}
