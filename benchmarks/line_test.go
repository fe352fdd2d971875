package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// BenchmarkLine lists the exceptions of a line over BabyBear, on a subgroup. Beside it is one decode of a word of that
// line, of which a loop over z takes 2·10^9.
func BenchmarkLine(b *testing.B) {
	field := testkit.Field(testkit.BabyBear, gf.Auto)
	for _, size := range []struct {
		n, k, radius int
		joint        bool // the line is next to a joint codeword
	}{
		{32, 8, 18, false}, {32, 8, 20, false}, {32, 16, 12, false}, {64, 4, 56, false}, {64, 16, 31, false},
		{256, 64, 106, false}, {256, 64, 106, true}, {256, 64, 115, false},
		{1024, 512, 170, false}, {1024, 512, 255, false}, {1024, 512, 256, false},
	} {
		points := grs.WithPoints(testkit.Must(grs.Subgroup(field, size.n)))
		c := testkit.Of(testkit.Must(grs.New(field, size.n, size.k, points)), 1)
		wrong, v := c.Rand.Perm(size.n)[:size.radius+1], c.Plain.Random(c.Rand, size.n)
		if size.joint {
			v = testkit.Plant(c.Code, c.Rand, wrong).Word
		}
		l := testkit.PlantLine(c.Code, c.Rand, v, wrong[1:])
		name := fmt.Sprintf("n=%d/k=%d/radius=%d/joint=%t/impl=", size.n, size.k, size.radius, size.joint)
		b.Run(name+"line", func(b *testing.B) {
			line := testkit.Must(decode.NewLine(c.Code, decode.WithRadius(size.radius)))
			for b.Loop() {
				list, _, err := line.Exceptions(b.Context(), l.U, l.V)
				if !slices.ContainsFunc(list, func(e decode.Exception) bool { return slices.Equal(e.Z, l.Z) }) {
					b.Fatal("the planted exception is missing; ", err)
				}
			}
		})
		b.Run(name+"decode", func(b *testing.B) {
			decoder := testkit.Must(decode.New(c.Code, decode.WithRadius(size.radius)))
			for b.Loop() {
				testkit.Must(decoder.Decode(b.Context(), l.U))
			}
		})
	}
}
