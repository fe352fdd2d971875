package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/testkit"
)

// wordCount is how many different words a benchmark goes round, so that no branch predictor learns one.
func wordCount(work float64) int { return int(min(512, 2+2e8/work)) }

// listDecode times the decoding of codewords with radius errors.
func listDecode(b *testing.B, c testkit.Case, radius int, options ...decode.Option) {
	decodeErrors(b, c, radius, radius, options...)
}

// BenchmarkFewErrors is unique decoding of a systematic [255,223].
func BenchmarkFewErrors(b *testing.B) {
	c := testkit.Of(testkit.Must(grs.NewCyclic(testkit.Field(256, gf.Auto), 255, 223, 0)), 1)
	for _, errors := range []int{0, 1, 2, 16} {
		b.Run(fmt.Sprint("impl=", errors), func(b *testing.B) { decodeErrors(b, c, 16, errors) })
	}
}

func decodeErrors(b *testing.B, c testkit.Case, radius, errors int, options ...decode.Option) {
	d := testkit.Must(decode.New(c.Code, append(options, decode.WithRadius(radius))...))
	words, ctx := make([][]uint64, wordCount(d.Work())), b.Context()
	var list []decode.Match
	for i := range words {
		codeword := c.Codeword()
		words[i] = c.Plain.Corrupt(c.Rand, codeword, errors)
		list = testkit.Must(d.Append(ctx, list[:0], words[i]))
		if !slices.ContainsFunc(list, func(m decode.Match) bool { return slices.Equal(m.Codeword, codeword) }) {
			b.Fatal("the sent codeword is missing")
		}
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		list, _ = d.Append(ctx, list[:0], words[i%len(words)])
	}
}

type cell struct {
	q            uint64
	n, k, radius int
}

func (c cell) String() string {
	return fmt.Sprintf("q=%d/n=%d/k=%d/radius=%d", c.q, c.n, c.k, c.radius)
}

func onBackends(b *testing.B, cells ...cell) {
	for _, c := range cells {
		for _, backend := range testkit.Backends() {
			b.Run(fmt.Sprintf("%v/impl=%s", c, backend), func(b *testing.B) {
				listDecode(b, testkit.New(c.q, c.n, c.k, backend), c.radius)
			})
		}
	}
}

// BenchmarkFar goes up to the Johnson radius of [1024,256], which is 513.
func BenchmarkFar(b *testing.B) {
	for _, radius := range []int{480, 490, 500, 513} {
		c := cell{q: 65537, n: 1024, k: 256, radius: radius}
		b.Run(fmt.Sprintf("%v/impl=rscover", c), func(b *testing.B) {
			listDecode(b, testkit.New(c.q, c.n, c.k, gf.Auto), c.radius)
		})
	}
}

func BenchmarkList(b *testing.B) {
	onBackends(b,
		cell{16, 15, 7, 5}, cell{64, 63, 21, 24},
		cell{256, 255, 64, 106}, cell{256, 255, 64, 115}, cell{256, 255, 64, 121},
		cell{256, 255, 64, 124}, cell{256, 255, 127, 69},
		cell{1 << 16, 1024, 256, 461}, cell{11, 10, 5, 3}, cell{47, 46, 10, 24},
		cell{257, 256, 64, 116}, cell{257, 256, 64, 121},
		cell{65537, 1024, 256, 461}, cell{1<<31 - 1, 256, 64, 121}, cell{1 << 32, 256, 64, 121},
		cell{59049, 256, 64, 121},
		cell{testkit.Goldilocks, 256, 64, 121})
}

func BenchmarkJohnson(b *testing.B) {
	onBackends(b, cell{47, 46, 8, 28}, cell{47, 46, 23, 14}, cell{47, 46, 34, 7}, cell{64, 63, 20, 28})
}

// BenchmarkMethod sets the planner against one interpolation, and that against the textbook's.
func BenchmarkMethod(b *testing.B) {
	for _, test := range []struct {
		cell
		s int
	}{{cell{16, 15, 7, 5}, 4}, {cell{64, 63, 21, 24}, 2}, {cell{47, 46, 23, 14}, 26}} {
		c := testkit.New(test.q, test.n, test.k, gf.Auto)
		b.Run(fmt.Sprint(test.cell, "/impl=planner"), func(b *testing.B) { listDecode(b, c, test.radius) })
		b.Run(fmt.Sprint(test.cell, "/impl=koetter"), func(b *testing.B) {
			listDecode(b, c, test.radius, decode.WithKoetterOnly())
		})
		if test.s > 4 {
			continue // the reference would take hours
		}
		b.Run(fmt.Sprint(test.cell, "/impl=reference"), func(b *testing.B) {
			word := c.Noisy(test.radius)
			for b.Loop() {
				if len(c.Plain.GuruswamiSudan(word, test.s)) == 0 {
					b.Fatal("the list is empty")
				}
			}
		})
	}
}

// BenchmarkUnique corrects (n−k)/2 errors. Ours is libfec's own code, and the default one too.
func BenchmarkUnique(b *testing.B) {
	for _, k := range []int{223, 127} {
		c := cell{256, 255, k, (255 - k) / 2}
		for _, backend := range testkit.Backends() {
			cyclic := testkit.Of(testkit.Must(grs.NewCyclic(testkit.Field(c.q, backend), c.n, k, 0)), 1)
			b.Run(fmt.Sprintf("%v/impl=%s", c, backend), func(b *testing.B) { listDecode(b, cyclic, c.radius) })
		}
		plain := testkit.New(c.q, c.n, k, gf.Auto)
		b.Run(fmt.Sprint(c, "/impl=nonsystematic"), func(b *testing.B) { listDecode(b, plain, c.radius) })
		for _, peer := range decoderPeers {
			b.Run(fmt.Sprintf("%v/impl=%s", c, peer.name), func(b *testing.B) {
				encode, decode := peer.load(c.n, k)
				words := make([][]byte, 512)
				for i := range words {
					data := convert[byte](plain.Plain.Random(plain.Rand, k))
					words[i] = convert[byte](plain.Plain.Corrupt(plain.Rand, convert[uint64](encode(data)), c.radius))
					if i < 8 && !slices.Equal(decode(words[i:i+1], 1), data) {
						b.Fatal("wrong answer")
					}
				}
				b.ResetTimer()
				decode(words, b.N)
			})
		}
	}
}

// BenchmarkInterpolation is Kötter's algorithm alone, at [255,64] with multiplicity
// 8 and list size 15, from a re-encoded word to the coefficients of Q.
//
// It counts one multiply-add for each row and each constraint not yet met, in
// every step: 16·C·(C+1)/2 for C constraints. So the pivot's two products count
// as one, and setting up and recovering Q are timed but not counted. The points go
// one by one, so that no row sits out, as some do in a real decode.
func BenchmarkInterpolation(b *testing.B) {
	const n, k, s, ell, constraints = 255, 64, 8, 15, (255 - 64) * 36
	c := testkit.New(256, n, k, gf.Auto)
	lane.VisitNarrow(lane.Of(c.Field()), b, func(f *lane.Field[uint8], b *testing.B) bool {
		w := new(lane.Work[uint8]{Field: f})
		frame := poly.NewFrame(w, poly.NewEvaluator(f.Pack(c.Points())), k)
		layout := koetter.NewLayout(w, frame, k, n, koetter.Shape{S: s, Ell: ell}, nil)
		z := frame.Reduce(w, f.Pack(c.Noisy(124)))
		var basis koetter.Basis[uint8]
		for mark := w.Mark(); b.Loop(); w.Release(mark) {
			basis.Start(w, layout, z, 0)
			basis.Advance(w, n)
			if q := basis.Polynomial(w, basis.Row(0), basis.Row(0).Degree+1); q.Width > s*(n-124) {
				b.Fatal("Q's degree is too high")
			}
		}
		reportRate(b, (ell+1)*constraints*(constraints+1)/2)
		return true
	}, nil, nil, nil)
}

// BenchmarkReach follows one code up to the Johnson radius, 129, and past it.
func BenchmarkReach(b *testing.B) {
	c := testkit.New(257, 256, 64, gf.Auto)
	for radius := 116; radius <= 132; radius++ {
		name := cell{257, 256, 64, radius}
		b.Run(fmt.Sprint(name, "/impl=planner"), func(b *testing.B) { listDecode(b, c, radius) })
		if radius <= 127 {
			b.Run(fmt.Sprint(name, "/impl=koetter"), func(b *testing.B) {
				listDecode(b, c, radius, decode.WithKoetterOnly(), decode.WithMaxWork(1e13))
			})
		}
		b.Run(fmt.Sprint(name, "/impl=derivative"), func(b *testing.B) { byDerivative(b, c, radius) })
	}
}

// byDerivative times one interpolation with a hidden derivative, even where the planner would not take it.
func byDerivative(b *testing.B, c testkit.Case, radius int) {
	planner := testkit.Must(plan.New(lane.Of(c.Field()).Spec(), c.N(), c.K(), nil, false))
	code := instance.NewEngine(codec.Of(c.Code))
	program, word := code.Compile(planner.ListBy(plan.Derivative, radius)), c.Noisy(radius)
	run := func() {
		job := testkit.Must(code.Start(b.Context(), word, engine.All))
		defer job.Close()
		job.Run(program)
		if testkit.Must(job.Finish()) != 1 || job.Distance(0) != radius {
			b.Fatal("the sent codeword is missing")
		}
	}
	run()
	for b.Loop() {
		run()
	}
}
