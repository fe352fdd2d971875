package benchmarks

import (
	"fmt"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// BenchmarkConstraints covers with a random order, two locked positions and two erased ones: the same for all words,
// or each word's own.
func BenchmarkConstraints(b *testing.B) {
	for _, c := range []testkit.Case{testkit.New(47, 46, 23, gf.Auto), testkit.New(256, 255, 223, gf.Auto)} {
		words, own := make([][]uint64, 512), make([]cover.Constraints, 512)
		for i := range words {
			positions := c.Rand.Perm(c.N())
			words[i] = c.Plain.Random(c.Rand, c.N())
			own[i] = cover.Constraints{Order: c.Rand.Perm(c.N()), Locked: positions[:2], Erased: positions[2:4]}
		}
		for _, kind := range []cover.Kind{cover.BW, "gs:2", cover.Auto} {
			run := func(impl string, shared cover.Constraints, each []cover.Constraints, locked []int) {
				b.Run(fmt.Sprintf("n=%d/decoder=%s/impl=%s", c.N(), kind, impl), func(b *testing.B) {
					coverer, ctx := testkit.Must(cover.New(c.Code, kind, cover.WithConstraints(shared))), b.Context()
					var r cover.Result
					check(coverer.CoverWith(ctx, &r, words[0], each[0]))
					if !c.Contains(r.Codeword) || len(locked) > 0 && r.Codeword[locked[0]] != words[0][locked[0]] {
						b.Fatal("that is no cover within the constraints")
					}
					b.ReportAllocs()
					for i := 0; b.Loop(); i++ {
						check(coverer.CoverWith(ctx, &r, words[i%len(words)], each[i%len(each)]))
					}
				})
			}
			none := make([]cover.Constraints, 1)
			run("plain", none[0], none, nil)
			run("shared", own[0], none, own[0].Locked)
			run("own", none[0], own, own[0].Locked)
		}
	}
}
