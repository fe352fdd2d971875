package benchmarks

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func noise(c testkit.Case) complex128 {
	return complex(c.Rand.NormFloat64(), c.Rand.NormFloat64()) * math.Sqrt2 / 2
}

// logBessel is the logarithm of I₀(x), by its series.
func logBessel(x float64) float64 {
	sum := 1.0
	for j, term := 1.0, 1.0; term > 1e-12*sum; j++ {
		term *= x * x / (4 * j * j)
		sum += term
	}
	return math.Log(sum)
}

// overFSK returns the costs that a non-coherent receiver gives a codeword's tones, at an Eb/N0 in decibels.
func overFSK(c testkit.Case, codeword []uint64, decibels float64) (costs [][]float64) {
	q := c.Field().Order()
	amplitude := math.Sqrt(math.Pow(10, decibels/10) * math.Log2(float64(q)) * float64(c.K()) / float64(c.N()))
	for _, sent := range codeword {
		row := make([]float64, q)
		for tone := range row {
			heard := noise(c)
			if uint64(tone) == sent {
				heard += complex(amplitude, 0)
			}
			row[tone] = -logBessel(2 * amplitude * cmplx.Abs(heard))
		}
		costs = append(costs, row)
	}
	return costs
}

// BenchmarkJT65 reports the share of words that are lost. Each round sends other words.
func BenchmarkJT65(b *testing.B) {
	const words = 100
	code := testkit.Must(grs.NewNamed("jt65", 0, 0, 0))
	decoder := testkit.Must(cover.NewSoftDecoder(code))
	for _, decibels := range []float64{4.1, 5.1} {
		b.Run(fmt.Sprint("dB=", decibels), func(b *testing.B) {
			c, lost := testkit.Of(code, rand.Uint64()), 0
			for b.Loop() {
				for range words {
					sent := c.Codeword()
					if !slices.Equal(testkit.Must(decoder.Decode(b.Context(), overFSK(c, sent, decibels))).Codeword,
						sent) {
						lost++
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*words), "ns/op")
			b.ReportMetric(float64(lost)/float64(b.N*words), "lost")
		})
	}
}

// BenchmarkQuantize reports the mean gain on Gaussian vectors.
func BenchmarkQuantize(b *testing.B) {
	for _, size := range []cell{
		{q: 11, n: 10, k: 4}, {q: 17, n: 16, k: 8}, {q: 31, n: 30, k: 6}, {q: 47, n: 46, k: 23},
	} {
		b.Run(fmt.Sprintf("q=%d/n=%d/k=%d", size.q, size.n, size.k), func(b *testing.B) {
			c, total := testkit.New(size.q, size.n, size.k, gf.Auto), 0.0
			quantizer, h := testkit.Must(cover.NewQuantizer(c.Field(), size.n, size.k)), make([]complex128, size.n)
			for b.Loop() {
				for i := range h {
					h[i] = noise(c)
				}
				total += testkit.Must(quantizer.Quantize(b.Context(), h)).Gain
			}
			b.ReportMetric(total/float64(b.N), "gain")
		})
	}
}
