package bounds_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleMeanPunctures() {
	for _, decoder := range []cover.Kind{cover.BW, cover.GS} {
		p, _ := bounds.MeanPunctures(context.Background(), big.NewInt(47), 46, 23, decoder)
		fmt.Printf("%s: at least %.2f, and about %.2f\n", decoder, p.Lower, p.Estimate)
	}
	// Output:
	// bw: at least 21.17, and about 21.58
	// gs: at least 16.28, and about 16.87
}

var radii = map[cover.Kind]func(m, k int) int{
	cover.BW: plan.UniqueRadius,
	cover.GS: plan.JohnsonRadius,
	"gs:1":   func(m, k int) int { return plan.MultiplicityRadius(m, k, 1) },
	"gs:3":   func(m, k int) int { return plan.MultiplicityRadius(m, k, 3) },
}

func meanPunctures(t *testing.T, q int64, n, k int, decoder cover.Kind) bounds.Punctures {
	return testkit.Must(bounds.MeanPunctures(t.Context(), big.NewInt(q), n, k, decoder))
}

// exactExpected returns E(first). It goes the other way than the package does: from the first position on, it counts
// the words that the zero codeword is near at no length from first on.
func exactExpected(q *big.Int, n, k, first int, radius func(m, k int) int) *big.Rat {
	nonzero := new(big.Int).Sub(q, big.NewInt(1))
	far := make([]big.Int, n+1) // by agreements
	far[0].SetInt64(1)
	for m := 1; m <= n; m++ {
		for a := m; a >= 0; a-- {
			far[a].Mul(&far[a], nonzero)
			if a > 0 {
				far[a].Add(&far[a], &far[a-1])
			}
		}
		if m >= first {
			clear(far[m-radius(m, k):])
		}
	}
	near := new(big.Int).Exp(q, big.NewInt(int64(n)), nil)
	for a := range far {
		near.Sub(near, &far[a])
	}
	return new(big.Rat).SetFrac(near, new(big.Int).Exp(q, big.NewInt(int64(n-k)), nil))
}

func checkAgainstFractions(t *testing.T, q *big.Int, n, k int) {
	for decoder, radius := range radii {
		lower, estimate := new(big.Rat), 0.0
		for m := k + 1; m <= n; m++ {
			expected := exactExpected(q, n, k, m, radius)
			if missed := new(big.Rat).Sub(big.NewRat(1, 1), expected); missed.Sign() > 0 {
				lower.Add(lower, missed)
			}
			rounded, _ := expected.Float64()
			estimate += math.Exp(-rounded)
		}
		got := testkit.Must(bounds.MeanPunctures(t.Context(), q, n, k, decoder))
		shortfall := new(big.Rat).Sub(lower, new(big.Rat).SetFloat64(got.Lower))
		if shortfall.Sign() < 0 || shortfall.Cmp(big.NewRat(1, 1e10)) > 0 || math.Abs(got.Estimate-estimate) > 1e-10 {
			t.Errorf("[%d,%d] over GF(%d), %s: got %v, want %s and %v",
				n, k, q, decoder, got, lower.FloatString(15), estimate)
		}
	}
}

func TestPuncturesAgainstFractions(t *testing.T) {
	for _, q := range []int64{2, 3, 4, 7, 13} {
		for n := 1; n <= int(q); n++ {
			for k := 1; k <= n; k++ {
				checkAgainstFractions(t, big.NewInt(q), n, k)
			}
		}
	}
	checkAgainstFractions(t, new(big.Int).Lsh(big.NewInt(1), 575), 9, 3)
	checkAgainstFractions(t, big.NewInt(1<<61-1), 16, 2)
	checkAgainstFractions(t, big.NewInt(47), 47, 30) // more agreements than the package follows
	if !testing.Short() {
		checkAgainstFractions(t, big.NewInt(47), 46, 2)
		checkAgainstFractions(t, big.NewInt(128), 128, 116)
	}
}

func simulate(t *testing.T, q uint64, n, k int, words experiment.Option) []experiment.Row {
	code := testkit.Must(grs.New(testkit.Field(q, gf.Auto), n, k))
	e := testkit.Must(experiment.New([]*grs.Code{code}, []cover.Kind{cover.BW, cover.GS, "gs:1"}, words))
	return testkit.Must(e.Run(t.Context()))
}

func TestPuncturesAgainstAllWords(t *testing.T) {
	for _, size := range [][2]int{{4, 4}, {5, 5}, {7, 6}, {8, 5}} {
		q, n := size[0], size[1]
		for k := max(1, n-4); k <= n; k++ {
			for _, row := range simulate(t, uint64(q), n, k, experiment.WithExact()) {
				mean, bound := row.Punctures.Mean(), meanPunctures(t, int64(q), n, k, row.Decoder)
				// With one check symbol the count is exact: bw finds at most one codeword, and gs always finds one.
				if bound.Lower > mean || bound.Lower < mean-1 || n-k == 1 && bound.Lower < mean-1e-12 {
					t.Errorf("[%d,%d] over GF(%d), %s: the mean is %v, with %+v", n, k, q, row.Decoder, mean, bound)
				}
			}
		}
	}
}

func TestPuncturesAgainstSimulation(t *testing.T) {
	sizes := [][3]int{{17, 16, 5}, {257, 12, 4}, {32, 31, 23}, {47, 46, 40}}
	if testing.Short() {
		sizes = sizes[:2]
	}
	for _, size := range sizes {
		q, n, k := size[0], size[1], size[2]
		for _, row := range simulate(t, uint64(q), n, k, experiment.WithTrials(300)) {
			mean, bound := row.Punctures.Mean(), meanPunctures(t, int64(q), n, k, row.Decoder)
			chance := 4*row.StdErr(row.Punctures) + 0.02
			if bound.Lower > mean+chance || bound.Lower < mean-1-chance || math.Abs(bound.Estimate-mean) > 1+chance {
				t.Errorf("[%d,%d] over GF(%d), %s: the mean is %v, with %+v", n, k, q, row.Decoder, mean, bound)
			}
		}
	}
}

// The page on the paper proves these two bounds by cruder counts, so they cannot be better than the package's.
func TestPuncturesKeepToTheTheorems(t *testing.T) {
	lengths := []int{16, 256, 4096, grs.MaxLength}
	if testing.Short() {
		lengths = lengths[:3]
	}
	for _, n := range lengths {
		for _, k := range []int{1, n / 2, n - n/16} {
			rate, threshold := float64(k)/float64(n), 1.0
			for threshold < float64(n) && threshold*(rate*math.Log(threshold)-math.Log(4)) < 3*math.Log(float64(n)) {
				threshold++
			}
			bw, gs := meanPunctures(t, int64(n), n, k, cover.BW), meanPunctures(t, int64(n), n, k, cover.GS)
			if bw.Lower <= float64(n-k-5) || gs.Lower < float64(n-k)-2*threshold || gs.Lower > bw.Lower {
				t.Errorf("[%d,%d]: bw has %+v, and gs %+v with T = %v", n, k, bw, gs, threshold)
			}
		}
	}
}

// A merged plot does not know the multiplicity of "gs", and draws the bound for the Johnson radius.
func TestNoMultiplicityPuncturesLessThanJohnson(t *testing.T) {
	for k := 1; k <= 32; k++ {
		johnson := meanPunctures(t, 32, 32, k, cover.GS)
		for _, decoder := range []cover.Kind{"gs:1", "gs:2", "gs:7", "gs:1e3", "gs:1e18"} {
			if own := meanPunctures(t, 32, 32, k, decoder); own.Lower < johnson.Lower {
				t.Errorf("k = %d: %s has %+v, and gs %+v", k, decoder, own, johnson)
			}
		}
	}
}

func TestPuncturesRefuse(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		q       int64
		n, k    int
		decoder cover.Kind
		want    error
	}{
		{6, 5, 2, cover.BW, gf.ErrOrder},
		{7, 8, 2, cover.BW, grs.ErrParameter},
		{7, 6, 0, cover.BW, grs.ErrParameter},
		{7, 6, 7, cover.BW, grs.ErrParameter},
		{1 << 21, grs.MaxLength + 1, 2, cover.BW, grs.ErrLimit},
		{7, 6, 2, cover.MAP, grs.ErrParameter},
		{7, 6, 2, "bw:2", grs.ErrParameter},
		{7, 6, 2, "gs:0", grs.ErrParameter},
		{7, 6, 2, "gs:x", grs.ErrParameter},
		{7, 6, 2, cover.GS, context.Canceled},
	} {
		if _, err := bounds.MeanPunctures(cancelled, big.NewInt(c.q), c.n, c.k, c.decoder); !errors.Is(err, c.want) {
			t.Errorf("%v: the error is %v", c, err)
		}
	}
}
