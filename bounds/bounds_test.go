package bounds_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

func Example() {
	code, _ := bounds.New(17, 14, 2)
	rows, _ := code.Coverage(context.Background())
	best, _ := bounds.TauMax(rows)
	fmt.Println(rows[9].Lower.FloatString(6), rows[10].Lower.FloatString(6), best, code.TauGS())
	// Output: 0.243341 0.326359 10 10
}

func allWords(q uint64, n int) [][]uint64 {
	words := [][]uint64{nil}
	for range n {
		var longer [][]uint64
		for _, word := range words {
			for v := range q {
				longer = append(longer, append(slices.Clone(word), v))
			}
		}
		words = longer
	}
	return words
}

func TestAgainstCounting(t *testing.T) {
	for _, size := range [][3]int{
		{2, 2, 1}, {2, 2, 2}, {3, 3, 1}, {3, 3, 2}, {4, 4, 2}, {5, 5, 1}, {5, 5, 2}, {5, 5, 3}, {5, 4, 3}, {7, 4, 2},
	} {
		q, n, k := uint64(size[0]), size[1], size[2]
		code, plain, words := testkit.Must(bounds.New(q, n, k)), testkit.New(q, n, k, gf.Go).Plain, allWords(q, n)
		equal := func(name string, got *big.Int, want int) {
			if got.Cmp(big.NewInt(int64(want))) != 0 {
				t.Errorf("%v: %s is %v, want %d", size, name, got, want)
			}
		}
		zero, weights := words[0], make([]int, n+1)
		var codewords [][]uint64
		for _, message := range allWords(q, k) {
			codewords = append(codewords, plain.Encode(message))
			weights[reference.Distance(codewords[len(codewords)-1], zero)]++
		}
		for w, count := range weights {
			equal(fmt.Sprint("A_", w), code.Weight(w), count)
			centre := append(slices.Repeat([]uint64{1}, w), zero[w:]...)
			for tau := -1; tau <= n+1; tau++ {
				both := slices.DeleteFunc(slices.Clone(words), func(y []uint64) bool {
					return max(reference.Distance(y, zero), reference.Distance(y, centre)) > tau
				})
				if equal(fmt.Sprintf("I(%d,%d)", w, tau), code.Intersection(w, tau), len(both)); w == 0 {
					equal(fmt.Sprint("Vol ", tau), code.Volume(tau), len(both))
				}
			}
		}

		// A word in m balls counts m times in the upper bound, and m − C(m,2) times in Theorem 2.
		mean, sphere, random := new(big.Rat), new(big.Rat), 0.0
		for tau, row := range testkit.Must(code.Coverage(context.Background())) {
			var balls, pairs, covered int64
			for _, y := range words {
				m := int64(0)
				for _, c := range codewords {
					if reference.Distance(y, c) <= tau {
						m++
					}
				}
				balls, pairs, covered = balls+m, pairs+m*(m-1)/2, covered+min(m, 1)
			}
			all := int64(len(words))
			if row.Upper.Cmp(big.NewRat(balls, all)) != 0 || row.Lower.Cmp(big.NewRat(balls-pairs, all)) != 0 ||
				row.Corollary.Cmp(row.Lower) > 0 {
				t.Errorf("%v: %+v, with %d in balls and %d in pairs of %d words", size, row, balls, pairs, all)
			}
			mean.Add(mean, big.NewRat(all-covered, all))
			sphere.Add(sphere, big.NewRat(max(0, all-balls), all))
		}
		for j := range n {
			random += math.Pow(1-float64(code.Volume(j).Int64())/float64(len(words)), float64(len(codewords)))
		}
		if code.SphereMean().Cmp(sphere) != 0 || sphere.Cmp(mean) > 0 ||
			math.Abs(code.RandomCodeMean()-random) > 1e-12 {
			t.Errorf("%v: the means are %v and %v, want %v and %v",
				size, code.SphereMean(), code.RandomCodeMean(), sphere, random)
		}
	}
}

// With the exponent as printed, the term that is taken off is q times smaller, and the "bound" passes 1.
func TestCorollaryIsRepaired(t *testing.T) {
	row := testkit.Must(testkit.Must(bounds.New(7, 6, 1)).Coverage(context.Background()))[5]
	printed := new(big.Rat).Sub(row.Upper, row.Corollary)
	printed.Sub(row.Upper, printed.Quo(printed, big.NewRat(7, 1)))
	if got := printed.FloatString(2); got != "2.11" || row.Corollary.Sign() > 0 {
		t.Errorf("as printed %s, and repaired %v", got, row.Corollary)
	}
}

func TestTauMax(t *testing.T) {
	for k, want := range map[int]int{10: 29, 23: 16, 44: 2, 45: 0, 46: 0} {
		got, ok := bounds.TauMax(testkit.Must(testkit.Must(bounds.New(47, 46, k)).Coverage(context.Background())))
		if got != want || ok != (want > 0) {
			t.Errorf("k = %d: got %d, %t, want %d", k, got, ok, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, test := range []struct {
		q    uint64
		n, k int
		want error
	}{
		{6, 3, 2, gf.ErrOrder}, {0, 3, 2, gf.ErrOrder}, {7, 8, 2, grs.ErrParameter}, {7, 3, 0, grs.ErrParameter},
		{1 << 16, 1025, 2, grs.ErrLimit}, {1<<64 - 59, 257, 2, grs.ErrLimit}, {1 << 40, 30, 2, nil},
	} {
		if _, err := bounds.New(test.q, test.n, test.k); !errors.Is(err, test.want) {
			t.Errorf("%+v: got %v", test, err)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := testkit.Must(bounds.New(1<<16, 1024, 512)).Coverage(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
