package benchmarks

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/examples/textbook"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/poly"
)

// BenchmarkPoly has operands of one degree, but for the dividend, which has twice that.
func BenchmarkPoly(b *testing.B) {
	ctx, random := b.Context(), rand.New(rand.NewPCG(1, 2))
	for _, q := range []uint64{testkit.BabyBear, 1 << 16} {
		field := testkit.Field(q, gf.Auto)
		monic := func(degree int) []uint64 { return append(testkit.Symbols(field, random, degree), 1) }
		for _, degree := range []int{1 << 8, 1 << 16} {
			common := monic(7)
			x := testkit.Must(poly.Mul(ctx, field, monic(degree-7), common))
			y := testkit.Must(poly.Mul(ctx, field, monic(degree-7), common))
			dividend := monic(2 * degree)
			for _, job := range []struct {
				name  string
				first []uint64
				run   func() []uint64
			}{
				{"product", x, func() []uint64 { return testkit.Must(poly.Mul(ctx, field, x, y)) }},
				{"quotient", dividend, func() []uint64 {
					quotient, _, err := poly.DivMod(ctx, field, dividend, y)
					return testkit.Must(quotient, err)
				}},
				{"gcd", x, func() []uint64 { return testkit.Must(poly.GCD(ctx, field, x, y)) }},
			} {
				name := fmt.Sprintf("q=%d/degree=%d/job=%s/impl=", q, degree, job.name)
				b.Run(name+"rscover", func(b *testing.B) {
					for b.Loop() {
						job.run()
					}
				})
				for _, peer := range polyPeers {
					b.Run(name+peer.name, func(b *testing.B) {
						got := peer.run(field, job.name, job.first, y, b.N)
						if b.StopTimer(); !slices.Equal(got, job.run()) {
							b.Fatal("the results differ")
						}
					})
				}
			}
		}
	}
}

// BenchmarkSolve is Berlekamp–Welch at [255,127], with its equations written down each time. Beside it is one
// call of MulAdd on the whole matrix for each pivot, and nothing else.
func BenchmarkSolve(b *testing.B) {
	c := testkit.New(256, 255, 127, gf.Auto)
	word := c.Noisy(64)
	b.Run("impl=solve", func(b *testing.B) {
		for b.Loop() {
			if len(testkit.Must(textbook.BerlekampWelch{}.Decode(b.Context(), c.Code, word))) != 1 {
				b.Fatal("the codeword is lost")
			}
		}
	})
	b.Run("impl=kernels", func(b *testing.B) {
		rows, side, err := textbook.Equations(c.Code, word, 64)
		check(err)
		m, pivot := testkit.Must(c.Field().NewMatrix(rows)), testkit.Must(c.Field().NewVector(rows[1]))
		for b.Loop() {
			for range rows {
				check(m.MulAdd(side, pivot))
			}
		}
	})
}
