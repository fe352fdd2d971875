package circle

import (
	"math"
	"math/cmplx"
	"testing"
)

func TestPoint(t *testing.T) {
	for _, b := range []int{1, 2, 3, 47, 1 << 22} {
		for a := -50; a < 50; a++ {
			if got, want := Point(a, b), cmplx.Rect(1, 2*math.Pi*float64(a%b)/float64(b)); cmplx.Abs(got-want) > 2e-15 {
				t.Errorf("Point(%d, %d) = %v, want %v", a, b, got, want)
			}
		}
	}
}
