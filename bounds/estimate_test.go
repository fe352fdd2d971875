package bounds_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/internal/testkit"
)

func TestEstimatesEncloseTheExactBounds(t *testing.T) {
	for _, size := range [][3]int{{2, 2, 1}, {7, 6, 6}, {7, 7, 1}, {17, 14, 2}, {47, 46, 40}, {256, 255, 64},
		{65537, 99, 50}} {
		q, n, k := size[0], size[1], size[2]
		code := testkit.Must(bounds.New(uint64(q), n, k))
		e := testkit.Must(bounds.Estimate(t.Context(), big.NewInt(int64(q)), n, k))
		for tau, row := range testkit.Must(code.Coverage(t.Context())) {
			for i, pair := range []struct {
				estimate *big.Float
				exact    *big.Rat
				side     int
			}{{e.Lower[tau], row.Lower, -1}, {e.Corollary[tau], row.Corollary, -1}, {e.Upper[tau], row.Upper, 1}} {
				gap, _ := pair.estimate.Rat(nil)
				gap.Sub(gap, pair.exact)
				relative, _ := gap.Quo(gap, new(big.Rat).Add(row.Upper, new(big.Rat).Abs(pair.exact))).Float64()
				if gap.Sign() != pair.side || math.Abs(relative) > 1e-9 {
					t.Errorf("%v, τ = %d, bound %d is off by %g", size, tau, i, relative)
				}
			}
		}
		sphere, _ := code.SphereMean().Float64()
		if math.Abs(e.SphereMean-sphere)+math.Abs(e.RandomCodeMean-code.RandomCodeMean()) > 1e-9 {
			t.Errorf("%v: the means are %v and %v", size, e.SphereMean, e.RandomCodeMean)
		}
		alone := testkit.Must(bounds.RandomCodeMean(t.Context(), big.NewInt(int64(q)), n, k))
		if math.Abs(alone-code.RandomCodeMean()) > 1e-9 {
			t.Errorf("%v: a random code's mean is %v", size, alone)
		}
	}
}
