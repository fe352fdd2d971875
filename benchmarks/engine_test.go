package benchmarks

import (
	"context"
	"fmt"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/factor"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/interp"
)

// guruswamiSudan is a list decoder as a user would build it, without re-encoding. It counts the list.
func guruswamiSudan(ctx context.Context, code *grs.Code, word []uint64, radius int) (count int) {
	s, ell, err := decode.Parameters(code.N(), code.K(), radius)
	check(err)
	var points []interp.Point
	for i, x := range code.Points() {
		points = append(points, interp.Point{X: x, Y: word[i], Multiplicity: s})
	}
	q := testkit.Must(interp.Least(ctx, code.Field(), code.K(), ell, points))
	for _, f := range testkit.Must(factor.Roots(ctx, code.Field(), q, code.K())) {
		if reference.Distance(testkit.Must(code.Encode(f)), word) <= radius {
			count++
		}
	}
	return count
}

// BenchmarkTwoCalls sets packages interp and factor against package decode.
func BenchmarkTwoCalls(b *testing.B) {
	for _, size := range []cell{{256, 255, 64, 121}, {257, 256, 64, 121}} {
		c := testkit.New(size.q, size.n, size.k, gf.Auto)
		b.Run(fmt.Sprint(size, "/impl=decode"), func(b *testing.B) { listDecode(b, c, size.radius) })
		b.Run(fmt.Sprint(size, "/impl=interp+factor"), func(b *testing.B) {
			words := make([][]uint64, 16)
			for i := range words {
				words[i] = c.Noisy(size.radius)
			}
			for i := 0; b.Loop(); i++ {
				if guruswamiSudan(b.Context(), c.Code, words[i%len(words)], size.radius) != 1 {
					b.Fatal("the list is wrong")
				}
			}
		})
	}
}
