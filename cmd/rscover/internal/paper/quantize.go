package paper

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/support/table"
)

// quantization sets gain against bits, for the paper's purpose and for the plain alternative.
func (r *report) quantization(ctx context.Context) error {
	r.say("## Quantization")
	r.say("The character–polynomial (CP) codes get the default effort, and PSK its best word, on the same vectors.")
	if err := r.quantize(ctx, 17, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15); err != nil {
		return err
	}
	return r.quantize(ctx, 47, 2, 4, 6, 9, 12, 16, 23, 33)
}

// quantize takes n = q−1.
func (r *report) quantize(ctx context.Context, q uint64, dimensions ...int) error {
	n := int(q - 1)
	length := float64(n)
	r.Stage(fmt.Sprintf("quantization, q = %d, n = %d", q, n))
	field, err := gf.New(q, gf.WithBackend(r.Backend))
	if err != nil {
		return err
	}
	vectors := gaussianVectors(r.Seed, min(r.Trials, maxVectors), n)
	f := &figure.Figure{
		Title:  fmt.Sprintf("Quantizing Gaussian vectors of length %d", n),
		XLabel: "bits for each entry",
		YLabel: "mean gain",
		RealX:  true,
	}
	var data []table.Row
	add := func(codebook string, bits float64, gains []float64) {
		mean, spread := meanAndError(gains)
		f.Add(codebook, bits, mean, spread)
		data = append(data, table.Row{
			table.String("codebook", codebook), table.Float("bits", bits, 0), table.Float("gain", mean, 0),
			table.Float("se_gain", spread, 0),
		})
	}
	for _, k := range dimensions {
		quantizer, err := cover.NewQuantizer(field, n, k, cover.WithMaxWork(r.MaxWork))
		if err != nil {
			return err
		}
		gains, err := parallel.Map(ctx, vectors, func(ctx context.Context, h []complex128) (float64, error) {
			result, err := quantizer.Quantize(ctx, h)
			return result.Gain, err
		})
		if err != nil {
			return err
		}
		add(fmt.Sprintf("CP code over GF(%d)", q), float64(k)*math.Log2(float64(q))/length, gains)
	}
	for _, points := range []int{2, 3, 4, 8, 16} {
		var gains []float64
		for _, h := range vectors {
			gains = append(gains, pskGain(h, points))
		}
		add("plain PSK", (length-1)*math.Log2(float64(points))/length, gains)
	}
	limit := math.Pi/4 + (1-math.Pi/4)/length
	f.Add("limit for equal gains", 0, limit, 0)
	f.Add("limit for equal gains", 4, limit, 0)
	r.say(fmt.Sprintf("At n = %d, no codebook whose entries have one magnitude averages more than "+
		"π/4 + (1 − π/4)/n = %.3f. Each point has %d vectors.", n, limit, len(vectors)))
	r.show(fmt.Sprint("quantize-n", n), f)
	r.attach(fmt.Sprint("quantize-n", n), table.Render(table.CSV, data, true))
	return nil
}

// maxVectors bounds the memory, and is precise enough for a chart.
const maxVectors = 10000

func gaussianVectors(seed uint64, count int64, n int) [][]complex128 {
	random, vectors := rand.New(rand.NewPCG(seed, 0)), make([][]complex128, count)
	for i := range vectors {
		for range n {
			vectors[i] = append(vectors[i], complex(random.NormFloat64(), random.NormFloat64()))
		}
	}
	return vectors
}

// pskGain returns the best gain for h of any word of phase-shift keying (PSK) with so many points on the circle.
// The best word is the nearest one to e^(iθ)·h for some θ. As θ grows, the nearest word changes only where an entry
// of h crosses the border between two points. So it is enough to try the n words just past those crossings.
func pskGain(h []complex128, points int) (best float64) {
	const justPast = 1e-9
	step := 2 * math.Pi / float64(points)
	for _, border := range h {
		var sum complex128
		energy := 0.0
		for _, entry := range h {
			phase := step * math.Floor((cmplx.Phase(entry)-cmplx.Phase(border))/step+justPast)
			sum += entry * cmplx.Rect(1, -phase)
			energy += real(entry * cmplx.Conj(entry))
		}
		best = max(best, real(sum*cmplx.Conj(sum))/energy/float64(len(h)))
	}
	return best
}

func meanAndError(values []float64) (mean, standardError float64) {
	count, squares := float64(len(values)), 0.0
	for _, v := range values {
		mean += v / count
	}
	for _, v := range values {
		squares += (v - mean) * (v - mean)
	}
	return mean, math.Sqrt(squares / (count - 1) / count)
}
