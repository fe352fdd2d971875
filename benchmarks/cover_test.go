package benchmarks

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// coverRandom times the covering of uniformly random words, and reports their mean distance.
func coverRandom(b *testing.B, c testkit.Case, kind cover.Kind, options ...cover.Option) {
	coverer, ctx := testkit.Must(cover.New(c.Code, kind, options...)), b.Context()
	words := make([][]uint64, min(512, 2+1<<17/c.N()))
	for i := range words {
		words[i] = c.Plain.Random(c.Rand, c.N())
	}
	r := testkit.Must(coverer.Cover(ctx, words[0]))
	if !c.Contains(r.Codeword) || r.Distance != reference.Distance(r.Codeword, words[0]) || r.Distance > c.N()-c.K() {
		b.Fatal("that is no cover")
	}
	b.ReportAllocs()
	total := 0
	for i := 0; b.Loop(); i++ {
		check(coverer.CoverInto(ctx, &r, words[i%len(words)]))
		total += r.Distance
	}
	b.ReportMetric(float64(total)/float64(b.N), "distance")
}

// BenchmarkCover is Algorithm 1 at [255,64] with multiplicity 4, where a random word takes
// about 190 punctures: as a sweep on each back end, and by restarting after each
// puncture. Beside them is one decode at full length.
func BenchmarkCover(b *testing.B) {
	const n, k, s, radius = 255, 64, 4, 121
	for _, q := range []uint64{256, 1 << 16, 257, 1<<31 - 1} {
		for _, backend := range testkit.Backends() {
			b.Run(fmt.Sprintf("q=%d/impl=%s", q, backend), func(b *testing.B) {
				coverRandom(b, testkit.New(q, n, k, backend), cover.GS, cover.WithMultiplicity(s))
			})
		}
		c := testkit.New(q, n, k, gf.Auto)
		b.Run(fmt.Sprintf("q=%d/impl=one-decode", q), func(b *testing.B) { listDecode(b, c, radius) })
		b.Run(fmt.Sprintf("q=%d/impl=restart", q), func(b *testing.B) {
			decoder, word := cover.ListDecoder(decode.WithMultiplicity(s)), c.Plain.Random(c.Rand, n)
			want := testkit.Must(
				testkit.Must(cover.New(c.Code, cover.GS, cover.WithMultiplicity(s))).Cover(b.Context(), word),
			)
			got := testkit.Must(cover.Algorithm1(b.Context(), c.Code, word, decoder))
			if !reflect.DeepEqual(got, want) {
				b.Fatal("restarting and sweeping differ")
			}
			for b.Loop() {
				testkit.Must(cover.Algorithm1(b.Context(), c.Code, word, decoder))
			}
		})
	}
}

func BenchmarkBW(b *testing.B) {
	for _, backend := range testkit.Backends() {
		b.Run(fmt.Sprint("q=256/n=255/k=127/impl=", backend), func(b *testing.B) {
			coverRandom(b, testkit.New(256, 255, 127, backend), cover.BW)
		})
	}
}

// BenchmarkPaperRadius is gs at the Johnson radius for every k at the paper's (47,46), and map past it.
func BenchmarkPaperRadius(b *testing.B) {
	for k := 1; k <= 46; k++ {
		b.Run(fmt.Sprintf("q=47/n=46/k=%d/impl=gs", k), func(b *testing.B) {
			coverRandom(b, testkit.New(47, 46, k, gf.Auto), cover.GS)
		})
	}
	b.Run("q=31/n=30/k=15/impl=map", func(b *testing.B) { coverRandom(b, testkit.New(31, 30, 15, gf.Auto), cover.MAP) })
}

// BenchmarkDecoders sets distance against time.
func BenchmarkDecoders(b *testing.B) {
	for _, c := range []cell{
		{q: 17, n: 16, k: 8}, {q: 47, n: 46, k: 23}, {q: 257, n: 256, k: 128}, {q: 257, n: 256, k: 64},
	} {
		run := func(name string, kind cover.Kind, options ...cover.Option) {
			b.Run(fmt.Sprintf("q=%d/n=%d/k=%d/impl=%s", c.q, c.n, c.k, name), func(b *testing.B) {
				coverRandom(b, testkit.New(c.q, c.n, c.k, gf.Auto), kind, options...)
			})
		}
		run("baseline", cover.Baseline)
		run("bw", cover.BW)
		run("gs2", cover.GS, cover.WithMultiplicity(2))
		if c.n < 50 {
			run("gs", cover.GS)
		}
		if c.n < 20 {
			run("map", cover.MAP)
		}
		for _, effort := range []int64{100, 10000} {
			run(fmt.Sprint("search", effort), cover.Search, cover.WithEffort(effort))
		}
		run("auto", cover.Auto)
		run("auto100000", cover.Auto, cover.WithEffort(1e5))
	}
}
