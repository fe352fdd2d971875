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
			dst := c.Plain.Random(c.Rand, n)
			src := c.Plain.Random(c.Rand, n)
			constants := c.Plain.Random(c.Rand, constantCount)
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
					run(3)
					if !slices.Equal(result(), want) {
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

// ourRows combines by adding to a sum, where a peer overwrites.
func ourRows(backend gf.Backend) rowsPeer {
	return rowsPeer{name: string(
		backend,
	), load: func(rows [][]uint64, src, c []uint64) (spread, combine func(int), result func() []uint64) {
		field := testkit.Field(256, backend)
		m, v := testkit.Must(field.NewMatrix(rows)), testkit.Must(field.NewVector(src))
		sum := testkit.Must(field.NewVector(make([]uint64, len(src))))
		spread = func(calls int) {
			for range calls {
				check(m.MulAdd(c, v))
			}
		}
		combine = func(calls int) {
			for range calls {
				check(sum.Combine(c, m))
			}
		}
		return spread, combine, func() []uint64 { return sum.AppendSymbols(nil) }
	}}
}

// BenchmarkWideSums is why 64-bit primes have two kinds of assembly without AVX-512. Single products are
// scalar there, and each is reduced; a sum of many is formed in vectors, and reduced once.
func BenchmarkWideSums(b *testing.B) {
	const n = 256
	for _, backend := range testkit.Backends() {
		c := testkit.New(testkit.Goldilocks, 2, 1, backend)
		row := c.Plain.Random(c.Rand, n)
		for _, count := range []int{1, 2, 4, 32} {
			m := testkit.Must(c.Field().NewMatrix(slices.Repeat([][]uint64{row}, count)))
			factors := c.Plain.Random(c.Rand, count)
			sum, src := testkit.Must(c.Field().NewVector(row)), testkit.Must(c.Field().NewVector(row))
			for name, add := range map[string]func() error{
				"sum":  func() error { return sum.Combine(factors, m) },
				"each": func() error { return m.MulAdd(factors, src) },
			} {
				b.Run(fmt.Sprintf("rows=%d/impl=%s-%s", count, backend, name), func(b *testing.B) {
					for b.Loop() {
						check(add())
					}
					reportRate(b, float64(n*count))
				})
			}
		}
	}
}

// BenchmarkRows is the two operations of gf.Matrix, on 12 rows over GF(256).
func BenchmarkRows(b *testing.B) {
	impls := slices.Clone(rowsPeers)
	for _, backend := range testkit.Backends() {
		impls = append(impls, ourRows(backend))
	}
	for _, n := range []int{64, 256, 2048} {
		c := testkit.New(256, 2, 1, gf.Go)
		src, factors, want := c.Plain.Random(c.Rand, n), c.Plain.Random(c.Rand, 12), make([]uint64, n)
		var rows [][]uint64
		for j, factor := range factors {
			rows = append(rows, c.Plain.Random(c.Rand, n))
			for i := range want {
				want[i] ^= c.Plain.Mul(factor, rows[j][i]^c.Plain.Mul(factor, src[i]))
			}
		}
		for _, impl := range impls {
			spread, combine, result := impl.load(rows, src, factors)
			spread(1)
			combine(1)
			if !slices.Equal(result(), want) {
				b.Fatal(impl.name, " gives a wrong answer")
			}
			for name, run := range map[string]func(int){"spread": spread, "combine": combine} {
				b.Run(fmt.Sprintf("op=%s/n=%d/impl=%s", name, n, impl.name), func(b *testing.B) {
					run(b.N)
					reportRate(b, float64(n*len(rows)))
				})
			}
		}
	}
}
