package lane_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
)

// byteLevels takes eight rows of single bytes through three levels. They end against a guard page.
func (s suite[E]) byteLevels(t *testing.T) {
	const rows, width = 8, lane.PlanarUnit
	memory := lanetest.Guarded[E](t)
	twiddles := make(lane.Twiddles[E], bits.Len(rows*width)-1)
	for _, atZero := range []bool{false, true} {
		for i := bits.Len(width) - 1; i < len(twiddles); i++ {
			twiddles[i] = s.Fill(make([]E, rows*width>>(i+1)))
			if atZero { // for which the kernels have a way of their own
				twiddles[i][0] = 0
			}
		}
		for d, sizes := range map[lane.Direction][]int{lane.Forward: {8, 4, 2}, lane.Inverse: {8, 2, 4}} {
			data := s.Fill(memory[len(memory)-rows*width:])
			want := slices.Clone(data)
			s.PlanarLevel(d, data, 8*width, 0, twiddles)
			s.PlanarLevels(d, data, 4*width, 0, twiddles)
			for _, size := range sizes {
				s.plainLevel(d, want, size*width, twiddles[bits.Len(uint(size*width))-2])
			}
			lanetest.Expect(t, "byte levels", data, func(i int) E { return want[i] })
		}
	}
}
