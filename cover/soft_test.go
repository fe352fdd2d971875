package cover_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleSoftDecoder() {
	field, _ := gf.New(3)
	code, _ := grs.New(field, 3, 1)
	decoder, _ := cover.NewSoftDecoder(code)
	// Two positions lean towards 0, but the third is sure of 1.
	r, err := decoder.Decode(context.Background(), [][]float64{{0, 1, 5}, {0, 1, 5}, {4, 0, 5}})
	fmt.Println(r.Codeword, r.Cost, err)
	// Output: [1 1 1] 2 <nil>
}

func ExampleQuantizer() {
	field, _ := gf.New(5)
	quantizer, _ := cover.NewQuantizer(field, 4, 1)
	r, err := quantizer.Quantize(context.Background(), []complex128{1, 1i, -1, -1i})
	fmt.Printf("%v %v %.3f %v\n", r.Codeword, r.Message, r.Gain, err)
	// Output: [1 2 3 4] [1] 0.882 <nil>
}

// drawCosts returns a table of some kind: smooth, with ties, of extreme size, or with one cheap symbol in each row.
func drawCosts(c testkit.Case) (costs [][]float64) {
	kind, word := c.Rand.IntN(5), c.Word()
	for i := range c.N() {
		row := make([]float64, c.Field().Order())
		for s := range row {
			x := c.Rand.NormFloat64()
			row[s] = []float64{x, math.Round(x), x * 1e-300, math.Exp(60 * x), 3 + x}[kind]
		}
		if kind == 4 {
			row[word[i]] = -c.Rand.Float64()
		}
		costs = append(costs, row)
	}
	return costs
}

func price(costs [][]float64, codeword []uint64) (cost float64) {
	for i, s := range codeword {
		cost += costs[i][s]
	}
	return cost
}

// everyMessage yields one slice, again and again.
func everyMessage(q uint64, k int) func(func([]uint64) bool) {
	return func(yield func([]uint64) bool) {
		for f, carried := make([]uint64, k), 0; carried < k && yield(f); {
			for carried = 0; carried < k; carried++ {
				f[carried] = (f[carried] + 1) % q
				if f[carried] != 0 {
					break
				}
			}
		}
	}
}

func soft(c testkit.Case, costs [][]float64, options ...cover.Option) cover.SoftResult {
	return testkit.Must(testkit.Must(cover.NewSoftDecoder(c.Code, options...)).Decode(context.Background(), costs))
}

func TestSoftIsEnumeration(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{2, 3, 4, 5, 7, 8, 9, 11, 16, 27, 67, 131, 243, 1024, 2809}, 12).Enumerable(20000)
		q := c.Field().Order()
		costs, want := drawCosts(c), math.Inf(1)
		for codeword := range c.Codewords() {
			want = min(want, price(costs, codeword))
		}
		r := soft(c, costs, cover.WithEffort(int64(math.Pow(float64(q), float64(c.K()-1)))))
		if r.Cost-want > 1e-12*math.Abs(want) || r.Cost != price(costs, r.Codeword) ||
			!slices.Equal(testkit.Must(c.Encode(r.Message)), r.Codeword) {
			t.Fatalf("%v: got %v, want the cost %v", c, r, want)
		}
	})
}

func TestMoreEffortIsNeverWorseOnAnyBackend(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, []uint64{8, 17, 27, 64, 127, 256, 257, 1024}, 40)
		costs, seed := drawCosts(c), cover.WithSeed(c.Rand.Uint64())
		var cheapest []uint64
		for _, row := range costs {
			cheapest = append(cheapest, uint64(slices.Index(row, slices.Min(row))))
		}
		twin := testkit.Of(testkit.Must(grs.New(testkit.Field(c.Field().Order(), gf.Go),
			c.N(), c.K(), grs.WithPoints(c.Points()), grs.WithMultipliers(c.Multipliers()))), 1)
		last := price(costs, run(c, cheapest, cover.BW).Codeword)
		for _, effort := range []int64{0, 1, 30, 300} {
			r := soft(c, costs, seed, cover.WithEffort(effort))
			if r.Cost > last || !c.Contains(r.Codeword) {
				t.Fatalf("%v, effort %d: the cost goes from %v to %v", c, effort, last, r.Cost)
			}
			if !c.Systematic() && !c.LowFirst() &&
				!reflect.DeepEqual(r, soft(twin, costs, seed, cover.WithEffort(effort))) {
				t.Fatalf("%v, effort %d: the back ends differ", c, effort)
			}
			last = r.Cost
		}
	})
}

func hardCosts(c testkit.Case, word []uint64) (costs [][]float64) {
	for _, symbol := range word {
		row := slices.Repeat([]float64{1}, int(c.Field().Order()))
		row[symbol] = 0
		costs = append(costs, row)
	}
	return costs
}

func TestCostsOfZeroAndOneAreCovering(t *testing.T) {
	t.Parallel()
	c := testkit.New(17, 16, 8, gf.Auto)
	for range 20 {
		word := c.Plain.Random(c.Rand, c.N())
		got, want := soft(c, hardCosts(c, word), cover.WithEffort(4000)).Cost, run(c, word, cover.MAP).Distance
		if got != float64(want) {
			t.Errorf("word %v: the cost is %v, and the distance %d", word, got, want)
		}
	}
}

// The words have many more errors than half the distance, but the wrong symbols are less sure.
func TestSoftDecodesNamedCodes(t *testing.T) {
	t.Parallel()
	for name, errors := range map[string]int{"jt65": 38, "ccsds": 20} {
		c := testkit.Of(testkit.Must(grs.NewNamed(name, 0, 63, 0)), 1)
		sent := c.Codeword()
		word := c.Plain.Corrupt(c.Rand, sent, errors)
		costs := hardCosts(c, word)
		for i, symbol := range word {
			costs[i][symbol] -= c.Rand.Float64()
			if symbol == sent[i] {
				costs[i][symbol] -= 0.7
			}
		}
		if r := soft(c, costs, cover.WithEffort(2000)); !slices.Equal(r.Codeword, sent) {
			t.Errorf("%s: the cost is %v, and that of the sent word %v", name, r.Cost, price(costs, sent))
		}
	}
}

func gain(h []complex128, codeword []uint64, q uint64) float64 {
	var sum complex128
	energy := 0.0
	for i, entry := range h {
		sum += entry * cmplx.Rect(1, -2*math.Pi*float64(codeword[i])/float64(q))
		energy += real(entry * cmplx.Conj(entry))
	}
	return real(sum*cmplx.Conj(sum)) / energy / float64(len(h))
}

func gaussian(c testkit.Case) []complex128 {
	h := make([]complex128, c.N())
	for i := range h {
		h[i] = complex(c.Rand.NormFloat64(), c.Rand.NormFloat64())
	}
	return h
}

func TestQuantizeClimbsToEnumeration(t *testing.T) {
	t.Parallel()
	for _, size := range [][3]int{
		{2, 1, 1}, {2, 2, 2}, {3, 3, 3}, {3, 2, 1}, {5, 5, 2}, {5, 4, 4}, {7, 6, 3}, {11, 10, 4}, {67, 9, 2},
	} {
		q, n, k := uint64(size[0]), size[1], size[2]
		c := testkit.New(q, n, k, gf.Auto)
		for range 3 {
			h, want, last := gaussian(c), 0.0, 0.0
			for f := range everyMessage(q, k) {
				want = max(want, gain(h, c.Plain.Encode(append([]uint64{0}, f...)), q))
			}
			all := int64(math.Pow(float64(q), float64(k)))
			for _, effort := range []int64{0, all / 100, all / 10, all - 1, all} {
				r := testkit.Must(testkit.Must(cover.NewQuantizer(c.Field(), n, k, cover.WithEffort(effort))).Quantize(
					t.Context(), h,
				))
				isCodeword := len(r.Message) == k &&
					slices.Equal(c.Plain.Encode(append([]uint64{0}, r.Message...)), r.Codeword)
				if !isCodeword || math.Abs(r.Gain-gain(h, r.Codeword, q)) > 1e-12 || r.Gain < last-1e-12 {
					t.Fatalf("%v, effort %d: got %v after a gain of %v", c, effort, r, last)
				}
				last = r.Gain
			}
			if math.Abs(last-want) > 1e-12 {
				t.Errorf("%v: the gain is %v, want %v", c, last, want)
			}
		}
	}
}

func TestTheScaleOfAVectorDoesNotMatter(t *testing.T) {
	c := testkit.New(17, 16, 8, gf.Auto)
	quantizer, h := testkit.Must(cover.NewQuantizer(c.Field(), 16, 8, cover.WithEffort(500))), gaussian(c)
	want := testkit.Must(quantizer.Quantize(t.Context(), h))
	for _, scale := range []complex128{0x1p-1000, 0x1p1000} {
		scaled := slices.Clone(h)
		for i := range scaled {
			scaled[i] *= scale
		}
		if got := testkit.Must(quantizer.Quantize(t.Context(), scaled)); !reflect.DeepEqual(got, want) {
			t.Errorf("times %v: got %v, want %v", scale, got, want)
		}
	}
}

func TestBadCostsAndVectors(t *testing.T) {
	field := testkit.Field(3, gf.Auto)
	code := testkit.Must(grs.New(field, 2, 1))
	decode := func(costs ...[]float64) error {
		_, err := testkit.Must(cover.NewSoftDecoder(code)).Decode(t.Context(), costs)
		return err
	}
	quantize := func(h ...complex128) error {
		_, err := testkit.Must(cover.NewQuantizer(field, 2, 1)).Quantize(t.Context(), h)
		return err
	}
	newSoft := func(code *grs.Code, options ...cover.Option) error {
		_, err := cover.NewSoftDecoder(code, options...)
		return err
	}
	newQuantizer := func(q uint64, n, k int) error {
		_, err := cover.NewQuantizer(testkit.Field(q, gf.Auto), n, k)
		return err
	}
	good, huge := []float64{0, 1, 2}, slices.Repeat([]float64{math.MaxFloat64}, 3)
	for want, all := range map[error][]error{
		cover.ErrValue: {
			decode(good, []float64{0, math.NaN(), 0}), decode(good, []float64{0, math.Inf(-1), 0}), decode(huge, huge),
			quantize(0, 0), quantize(1, cmplx.Inf()), quantize(1, cmplx.NaN()),
		},
		grs.ErrLength: {decode(good), decode(good, good[:2]), quantize(1)},
		grs.ErrParameter: {
			newSoft(nil), newSoft(code, cover.WithEffort(-1)), newSoft(code, cover.WithMultiplicity(2)),
			newQuantizer(9, 4, 2), newQuantizer(7, 4, 5),
		},
		grs.ErrLimit: {
			newSoft(testkit.New(1<<16, 257, 2, gf.Auto).Code), newQuantizer(1<<61-1, 4, 2),
			newSoft(testkit.New(64, 63, 12, gf.Auto).Code, cover.WithEffort(math.MaxInt64)),
		},
		nil: {
			decode(good, []float64{math.MaxFloat64, 0, math.MaxFloat64}),
			newSoft(code, cover.WithEffort(math.MaxInt64)),
		},
	} {
		for i, err := range all {
			if !errors.Is(err, want) {
				t.Errorf("case %d of %v: got %v", i, want, err)
			}
		}
	}
}

func TestSearchesByCostAreCancelledCleanly(t *testing.T) {
	c := testkit.New(31, 30, 8, gf.Auto)
	costs, h := drawCosts(c), gaussian(c)
	testkit.CancelAtEveryStage(t, func() func(context.Context) (cover.SoftResult, error) {
		d := testkit.Must(cover.NewSoftDecoder(testkit.New(31, 30, 8, gf.Auto).Code, cover.WithEffort(3000)))
		return func(ctx context.Context) (cover.SoftResult, error) { return d.Decode(ctx, costs) }
	})
	testkit.CancelAtEveryStage(t, func() func(context.Context) (cover.Quantized, error) {
		z := testkit.Must(cover.NewQuantizer(c.Field(), 30, 8, cover.WithEffort(3000)))
		return func(ctx context.Context) (cover.Quantized, error) { return z.Quantize(ctx, h) }
	})
}

func TestAutoComesNearerWithEffortOnEveryBackend(t *testing.T) {
	t.Parallel()
	for _, size := range [][3]int{
		{47, 46, 23}, {256, 100, 40}, {243, 60, 20}, {257, 257, 200}, {1024, 90, 33}, {65537, 50, 30},
	} {
		var want []cover.Result
		for _, backend := range testkit.Backends() {
			c := testkit.New(uint64(size[0]), size[1], size[2], backend)
			word, last := c.Plain.Random(c.Rand, c.N()), c.N()
			var got []cover.Result
			for _, effort := range []int64{0, 300, 3000} {
				r := run(c, word, cover.Auto, cover.WithEffort(effort))
				if r.Distance > last || !c.Contains(r.Codeword) {
					t.Errorf("%v, effort %d: the distance goes from %d to %d", c, effort, last, r.Distance)
				}
				last, got = r.Distance, append(got, r)
			}
			if last >= got[0].Distance || want != nil && !reflect.DeepEqual(got, want) {
				t.Errorf("%v on %s: the search gains nothing, or the back ends differ", c, backend)
			}
			want = got
		}
	}
}

// Twelve errors are past the eight that the code corrects. All are
// among the forty least sure symbols, whose runners-up are right.
func TestSoftGainsAtHighRates(t *testing.T) {
	c := testkit.Of(testkit.Must(grs.NewNamed("dvb", 0, 0, 0)), 1)
	sent := c.Codeword()
	costs := hardCosts(c, sent)
	for rank, i := range c.Rand.Perm(c.N())[:40] {
		costs[i][sent[i]^1] = 0.001 * float64(1+rank)
		if rank%3 == 0 && rank < 36 {
			costs[i][sent[i]^1] *= -1
		}
	}
	if r := soft(c, costs, cover.WithEffort(30000)); !slices.Equal(r.Codeword, sent) {
		t.Errorf("the cost is %v, and that of the sent word %v", r.Cost, price(costs, sent))
	}
}

func TestTheScaleOfCostsDoesNotMatter(t *testing.T) {
	c := testkit.New(7, 6, 2, gf.Auto)
	for range 20 {
		costs, huge := make([][]float64, c.N()), make([][]float64, c.N())
		for i := range costs {
			for range 7 {
				cost := c.Rand.NormFloat64()
				costs[i], huge[i] = append(costs[i], cost), append(huge[i], cost*0x1p1010)
			}
		}
		if got, want := soft(c, huge), soft(c, costs); !slices.Equal(got.Codeword, want.Codeword) {
			t.Fatalf("%v: got %v, want %v", huge, got, want)
		}
	}
}

// The costs make one codeword the cheapest, though most of its symbols are not. The fields have each layout of rows,
// and 3^11 lies in a lane of digits.
func TestSoftFindsAPlantedCodewordInLargeFields(t *testing.T) {
	t.Parallel()
	extensions := testkit.Extensions()
	for _, field := range []*gf.Field{
		testkit.Field(4001, gf.Auto), testkit.Field(1<<12, gf.Auto), testkit.Field(2187, gf.Auto),
		testkit.Field(65537, gf.Auto), extensions[len(extensions)-1].On(gf.Auto),
	} {
		code, random := testkit.Must(grs.New(field, 12, 3)), rand.New(rand.NewPCG(1, 1))
		sent := testkit.Plant(code, random, nil).Codeword
		var costs [][]float64
		for i, symbol := range sent {
			row := slices.Repeat([]float64{10}, int(field.Order()))
			row[random.IntN(len(row))], row[symbol] = 0, 1+float64(i)/100
			costs = append(costs, row)
		}
		r := testkit.Must(testkit.Must(cover.NewSoftDecoder(code, cover.WithEffort(40))).Decode(t.Context(), costs))
		if !slices.Equal(r.Codeword, sent) {
			t.Errorf("%v: the cost is %v, and that of the sent word %v", code, r.Cost, price(costs, sent))
		}
	}
}

// The last message lies in the last range of the enumeration.
func TestQuantizeEnumeratesOnAnyNumberOfThreads(t *testing.T) {
	for _, threads := range []int{1, 2, 3, 16} {
		field, message := testkit.Field(17, gf.Auto), []uint64{16, 16, 16, 16}
		z := testkit.Must(cover.NewQuantizer(field, 16, 4, cover.WithEffort(1e5), cover.WithThreads(threads)))
		h := testkit.Must(z.Vector(message))
		if r := testkit.Must(z.Quantize(t.Context(), h)); !slices.Equal(r.Message, message) {
			t.Errorf("%d threads: got %v", threads, r)
		}
	}
}
