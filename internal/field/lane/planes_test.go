package lane_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
)

// planes takes eight rows to their planar form, through all that works there, and back. Their
// ends are ragged, and lie against a guard page.
func (s suite[E]) planes(t *testing.T) {
	const rows, width = 8, 2 * lane.PlanarUnit
	memory := lanetest.Guarded[E](t)
	twiddles := make(lane.Twiddles[E], bits.Len(rows*width)-1)
	for i := bits.Len(width) - 1; i < len(twiddles); i++ {
		twiddles[i] = s.Fill(make([]E, rows*width>>(i+1)))
	}
	for _, words := range []int{1, 63, 64, 100, width} {
		if words == 64 { // as at the point 0, for which the kernels have a way of their own
			twiddles[bits.Len(width)][0], twiddles[bits.Len(width)-1][0] = 0, 0
		}
		order, d := lane.ByteOrder(words%2 == 0), lane.Direction(words%3 == 1)
		spell := func(x E) E {
			if order == lane.Swapped {
				return E(bits.ReverseBytes16(uint16(x)))
			}
			return x
		}
		planar, want, row := make([]E, rows*width), make([]E, rows*width), memory[len(memory)-words:]
		factors := s.Fill(make([]E, rows))
		factors[0], factors[1] = 1, 1 // for which the kernels have a way of their own too
		for at := 0; at < len(want); at += width {
			for i, x := range s.Fill(want[at:][:words]) {
				row[i], want[at+i] = spell(x), s.Times(factors[at/width], x)
			}
			s.ToPlanar(planar[at:][:width], row, factors[at/width], order)
		}
		s.PlanarLevel(d, planar, 8*width, 0, twiddles)
		s.PlanarLevels(d, planar, 4*width, 0, twiddles)
		sizes := []int{8 * width, 4 * width, 2 * width}
		if d == lane.Inverse {
			slices.Reverse(sizes[1:])
		}
		for _, size := range sizes {
			s.plainLevel(d, want, size, twiddles[bits.Len(uint(size))-2])
		}
		c := s.Symbol()
		s.PlanarMulAdd(planar[:width], planar[width:], c)
		for i := range width {
			want[i] = s.Plus(want[i], s.Times(c, want[width+i]))
		}
		for at := 0; at < len(want); at += width {
			s.FromPlanar(row, planar[at:][:width], factors[at/width], order)
			lanetest.Expect(t, "planes", row, func(i int) E { return spell(s.Times(factors[at/width], want[at+i])) })
		}
	}
}
