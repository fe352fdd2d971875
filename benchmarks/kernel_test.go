package benchmarks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func ourKernel(backend gf.Backend) kernelPeer {
	return kernelPeer{
		name:   string(backend),
		serves: func(q uint64) bool { return testkit.Field(q, backend).Backend() == backend },
		load: func(q uint64, dst, src, constants []uint64) (func(int), func() []uint64) {
			field := testkit.Field(q, backend)
			d, s := testkit.Must(field.NewVector(dst)), testkit.Must(field.NewVector(src))
			return func(calls int) {
				for i := range calls {
					check(d.MulAdd(constants[i%constantCount], s))
				}
			}, func() []uint64 { return d.AppendSymbols(nil) }
		},
	}
}

// BenchmarkKernel is dst += c·src, with a new constant in every call, through the public gf.Vector.
func BenchmarkKernel(b *testing.B) {
	var impls []kernelPeer
	for _, backend := range testkit.Backends() {
		impls = append(impls, ourKernel(backend))
	}
	for _, q := range []uint64{256, 1 << 16, 47, 257, 65537, 1<<31 - 1, 1<<61 - 1} {
		for _, n := range []int{64, 256, 4096} {
			c := testkit.New(q, 2, 1, gf.Go)
			dst, src, constants := c.Plain.Random(c.Rand, n), c.Plain.Random(c.Rand, n), c.Plain.Random(c.Rand, constantCount)
			want := slices.Clone(dst)
			for i := range constants {
				constants[i] = max(constants[i], 2) // some peers skip 0 and 1
			}
			for i := range want {
				for _, constant := range constants[:3] {
					want[i] = c.Plain.Add(want[i], c.Plain.Mul(constant, src[i]))
				}
			}
			for _, impl := range slices.Concat(impls, kernelPeers) {
				if !impl.serves(q) {
					continue
				}
				b.Run(fmt.Sprintf("q=%d/n=%d/impl=%s", q, n, impl.name), func(b *testing.B) {
					run, result := impl.load(q, dst, src, constants)
					if run(3); !slices.Equal(result(), want) {
						b.Fatal("wrong answer")
					}
					b.ResetTimer()
					run(b.N)
					reportRate(b, float64(n))
				})
			}
		}
	}
}

// reportRate reports thousand millions of multiply-adds a second.
func reportRate(b *testing.B, perCall float64) {
	b.ReportMetric(perCall*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "Gmuladd/s")
}
