package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// halves returns a random set of half the field for each position: an instance of optimal polynomial intersection.
func halves(c testkit.Case) (sets [][]uint64) {
	q := int(c.Field().Order())
	for range c.N() {
		var set []uint64
		for _, symbol := range c.Rand.Perm(q)[:q/2] {
			set = append(set, uint64(symbol))
		}
		slices.Sort(set)
		sets = append(sets, set)
	}
	return sets
}

// asCosts charges 1 for each symbol outside a set.
func asCosts(sets [][]uint64, q uint64) (costs [][]float64) {
	for _, set := range sets {
		row := slices.Repeat([]float64{1}, int(q))
		for _, symbol := range set {
			row[symbol] = 0
		}
		costs = append(costs, row)
	}
	return costs
}

// hitsAgainstTime reports the mean hits of a search, at three efforts of which the last takes a second or two. Each
// round has a new instance, so give it several, as with -benchtime 6x.
func hitsAgainstTime(
	b *testing.B, size cell, effort int64, prepare func(testkit.Case, [][]uint64, cover.Option) func() []uint64,
) {
	for _, effort := range []int64{effort / 100, effort / 10, effort} {
		b.Run(fmt.Sprintf("q=%d/n=%d/k=%d/effort=%d", size.q, size.n, size.k, effort), func(b *testing.B) {
			c, hits := testkit.New(size.q, size.n, size.k, gf.Auto), 0
			for b.Loop() {
				b.StopTimer()
				sets := halves(c)
				search := prepare(c, sets, cover.WithEffort(effort))
				b.StartTimer()
				hits += c.N() - testkit.Misses(sets, search())
			}
			b.ReportMetric(float64(hits)/float64(b.N), "hits")
		})
	}
}

// BenchmarkSets covers words with sets of half the field.
func BenchmarkSets(b *testing.B) {
	prepare := func(c testkit.Case, sets [][]uint64, effort cover.Option) func() []uint64 {
		coverer := testkit.Must(cover.NewSetCoverer(c.Code, effort))
		return func() []uint64 { return testkit.Must(coverer.Cover(b.Context(), sets)).Codeword }
	}
	hitsAgainstTime(b, cell{q: 401, n: 400, k: 40}, 2e6, prepare)
	hitsAgainstTime(b, cell{q: 1009, n: 1008, k: 101}, 4e5, prepare)
	hitsAgainstTime(b, cell{q: 4001, n: 4000, k: 400}, 2e4, prepare)
}

// BenchmarkSetsByCost gives the soft decoder the same words, as costs of 0 and 1.
func BenchmarkSetsByCost(b *testing.B) {
	prepare := func(c testkit.Case, sets [][]uint64, effort cover.Option) func() []uint64 {
		decoder, costs := testkit.Must(cover.NewSoftDecoder(c.Code, effort)), asCosts(sets, c.Field().Order())
		return func() []uint64 { return testkit.Must(decoder.Decode(b.Context(), costs)).Codeword }
	}
	hitsAgainstTime(b, cell{q: 401, n: 400, k: 40}, 2e5, prepare)
	hitsAgainstTime(b, cell{q: 1009, n: 1008, k: 101}, 3e4, prepare)
}

// BenchmarkSetLists lists three codewords from sets that hold their symbols, with errors up to the radius.
func BenchmarkSetLists(b *testing.B) {
	for _, q := range []uint64{256, testkit.BabyBear} {
		for _, radius := range []int{35, 45, 50} {
			b.Run(fmt.Sprintf("q=%d/n=100/k=8/radius=%d", q, radius), func(b *testing.B) {
				c := testkit.New(q, 100, 8, gf.Auto)
				sets := testkit.SetsOf(1, c.Noisy(radius), c.Noisy(radius), c.Noisy(radius))
				decoder := testkit.Must(decode.NewSetDecoder(c.Code, radius))
				for b.Loop() {
					if list := testkit.Must(decoder.Decode(b.Context(), sets)); len(list) != 3 {
						b.Fatalf("the list has %d entries", len(list))
					}
				}
			})
		}
	}
}
