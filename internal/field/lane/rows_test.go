package lane_test

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/lanetest"
)

func (s suite[E]) combine(t *testing.T) {
	memory, target := lanetest.Guarded[E](t), lanetest.Guarded[E](t)
	for n := 1; n < 16*s.Pad(1)+5; n += 1 + s.Pad(1)/3 {
		for _, stride := range []int{n, n + 3, -1} {
			c := s.Fill(make([]E, 1+s.Rand.IntN(5)))
			span := (len(c) - 1) * max(stride, -stride)
			rows, first := s.Fill(memory[len(memory)-span-n:]), 0
			if stride < 0 {
				first = span
			}
			dst := s.Fill(target[len(target)-n:])
			want := slices.Clone(dst)
			for i := range want {
				for j, x := range c {
					want[i] = s.Plus(want[i], s.Times(x, rows[first+j*stride+i]))
				}
			}
			s.Combine(dst, rows, first, stride, c)
			lanetest.Expect(t, "Combine", dst, func(i int) E { return want[i] })
		}
	}
}

func (s suite[E]) multiply(t *testing.T) {
	memory, target := lanetest.Guarded[E](t), lanetest.Guarded[E](t)
	sizes := [][3]int{{1, 1, 129}, {2, 3, 128}, {3, 11, 64}, {4, 23, 200}, {5, 3, 63}, {6, 11, 1}, {7, 1, 130}}
	if s.Kernels != nil && s.Kernels.MultiplyStep > 0 { // each kernel, with few sources and with many
		sizes = append(sizes, [][3]int{{5, 10, 700}, {6, 9, 650}, {7, 10, 640}, {5, 11, 700}, {6, 12, 650},
			{7, 21, 640}}...)
	}
	for _, size := range sizes {
		outputs, width := size[0], size[2]
		inputs := min(size[1], len(memory)/width)
		src := slices.Collect(slices.Chunk(s.Fill(memory[len(memory)-inputs*width:]), width))
		dst := slices.Collect(slices.Chunk(s.Fill(target[len(target)-outputs*width:]), width))
		matrix := s.Fill(make([]E, inputs*outputs))
		s.Multiply(dst, src, matrix)
		for o, row := range dst {
			lanetest.Expect(t, "Multiply", row, func(i int) (sum E) {
				for j, source := range src {
					sum = s.Plus(sum, s.Times(matrix[j*outputs+o], source[i]))
				}
				return sum
			})
		}
	}
}

// longSums takes the largest symbols, and more rows than one reduction can hold.
func (s suite[E]) longSums(t *testing.T) {
	for _, count := range []int{3, 4, 5, 6, 7, 16, 17, 63, 64, 65, 130} {
		for _, fill := range []func([]E) []E{s.Fill, s.fillLargest} {
			n := 5 * s.Pad(1)
			rows, c, dst := fill(make([]E, n+count)), fill(make([]E, count)), fill(make([]E, n))
			old := slices.Clone(dst)
			s.Combine(dst, rows, 0, 1, c)
			for _, i := range []int{0, 1, n / 2, n - 1} {
				want := old[i]
				for j, x := range c {
					want = s.Plus(want, s.Times(x, rows[i+j]))
				}
				if dst[i] != want {
					t.Fatalf("%d rows: index %d is %d, want %d", count, i, dst[i], want)
				}
			}
		}
	}
}

func (s suite[E]) fillLargest(v []E) []E {
	for i := range v {
		v[i] = E(s.Q - 1)
	}
	return v
}

func (s suite[E]) spread(t *testing.T) {
	memory, source := lanetest.Guarded[E](t), lanetest.Guarded[E](t)
	for blocks := 1; blocks <= 9; blocks++ {
		n, c := blocks*s.Pad(1), s.Widen(nil, s.Fill(make([]E, 1+s.Rand.IntN(4))))
		rows, src := s.Fill(memory[len(memory)-len(c)*n:]), s.Fill(source[len(source)-n:])
		old := slices.Clone(rows)
		s.Spread(rows, n, src, c)
		lanetest.Expect(t, "Spread", rows, func(i int) E { return s.Plus(old[i], s.Times(E(c[i/n]), src[i%n])) })
	}
}
