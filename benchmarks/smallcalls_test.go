package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/klauspost/reedsolomon"

	"github.com/rscover/rscover/factor"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/interp"
)

// koetterVardyPoints has multiplicity 4 at each symbol of a word, but for 12 doubtful ones with two guesses of 2.
func koetterVardyPoints(c testkit.Case, word []uint64) (points []interp.Point) {
	doubts := c.Rand.Perm(c.N())[:12]
	for i, x := range c.Points() {
		if !slices.Contains(doubts, i) {
			points = append(points, interp.Point{X: x, Y: word[i], Multiplicity: 4})
			continue
		}
		points = append(points, interp.Point{X: x, Y: word[i], Multiplicity: 2},
			interp.Point{X: x, Y: c.Field().Add(word[i], 5), Multiplicity: 2})
	}
	return points
}

// BenchmarkKoetterVardy is the interpolation of a soft-decision decoder at [255,239]. An Incremental whose first call
// has one point does not re-encode, and so shows what that saves.
func BenchmarkKoetterVardy(b *testing.B) {
	const ell = 4
	c, ctx := testkit.New(256, 255, 239, gf.Auto), b.Context()
	points := koetterVardyPoints(c, c.Noisy(4))
	run := func(name string, least func() [][]uint64) {
		b.Run("impl="+name, func(b *testing.B) {
			if len(testkit.Must(factor.Roots(ctx, c.Field(), least(), c.K()))) == 0 {
				b.Fatal("the polynomial has no root")
			}
			for b.Loop() {
				least()
			}
		})
	}
	run("reencoded", func() [][]uint64 { return testkit.Must(interp.Least(ctx, c.Field(), c.K(), ell, points)) })
	run("plain", func() [][]uint64 {
		in := testkit.Must(interp.NewIncremental(c.Field(), c.K(), ell))
		check(in.Add(ctx, points[0]))
		check(in.Add(ctx, points[1:]...))
		return testkit.Must(in.Least(ctx))
	})
}

// BenchmarkChase is one guess of a Chase decoder at [255,239], at its last four symbols.
func BenchmarkChase(b *testing.B) {
	c, ctx := testkit.New(256, 255, 239, gf.Auto), b.Context()
	var points []interp.Point
	for i, y := range c.Noisy(8) {
		points = append(points, interp.Point{X: c.Points()[i], Y: y, Multiplicity: 1})
	}
	sure, guess := testkit.Must(interp.NewIncremental(c.Field(), c.K(), 1)), points[c.N()-4:]
	check(sure.Add(ctx, points[:c.N()-4]...))
	b.Run("impl=Clone", func(b *testing.B) {
		for b.Loop() {
			trial := sure.Clone()
			check(trial.Add(ctx, guess...))
			testkit.Must(trial.Least(ctx))
		}
	})
	b.Run("impl=Least", func(b *testing.B) {
		for b.Loop() {
			testkit.Must(interp.Least(ctx, c.Field(), c.K(), 1, points))
		}
	})
}

// BenchmarkErrorCounts is unique decoding of [255,223] with a message of coefficients. What no errors cost is mostly
// the interpolation of that message, which a systematic code does without: see BenchmarkFewErrors.
func BenchmarkErrorCounts(b *testing.B) {
	for _, q := range []uint64{256, 257, 1 << 16, testkit.BabyBear, testkit.Goldilocks} {
		c := testkit.New(q, 255, 223, gf.Auto)
		for _, errors := range []int{0, 1, 2, 4, 8, 16} {
			b.Run(fmt.Sprintf("q=%d/impl=%d", q, errors), func(b *testing.B) { decodeErrors(b, c, 16, errors) })
		}
	}
}

// BenchmarkHalfRateShards has klauspost's matrices, which give the same parity, and its Leopard code, which does not.
func BenchmarkHalfRateShards(b *testing.B) {
	const length = 16 << 10
	alone := reedsolomon.WithMaxGoroutines(1)
	for _, n := range []int{32, 64, 256} {
		k := n / 2
		name := fmt.Sprintf("code=[%d,%d]/impl=", n, k)
		timeCoder(b, name+"rscover", inOrder(256, n, k, gf.Auto), n, length)
		timeCoder(b, name+"klauspost", testkit.Must(reedsolomon.New(k, k, alone)), n, length)
		timeCoder(b, name+"leopard", testkit.Must(reedsolomon.New(k, k, alone, reedsolomon.WithLeopardGF(true))),
			n, length)
	}
}
