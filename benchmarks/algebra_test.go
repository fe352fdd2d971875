package benchmarks

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/poly"
)

// An algebraCase is the arguments of a job, and our ways to do it.
type algebraCase struct {
	a, b []uint64
	run  func() []uint64
	kept func() []uint64 // with the points' tables and the result's storage kept; nil if the job has no points
}

// BenchmarkAlgebra is the small calls of other designs: scalars, short polynomials, ranks and roots.
func BenchmarkAlgebra(b *testing.B) {
	binary := func(m uint) *gf.Field {
		return testkit.Must(gf.NewBig(new(big.Int).Lsh(big.NewInt(1), m), gf.WithLeastModulus()))
	}
	prime := func(p uint64) *gf.Field { return testkit.Field(p, gf.Auto) }
	gf256, gf32, gf64 := testkit.Field(256, gf.Auto), binary(32), binary(64)
	babyBear, mersenne, wide := prime(testkit.BabyBear), prime(1<<31-1), prime(1<<60-93)
	for _, row := range []struct {
		name   string
		job    algebraJob
		fields []*gf.Field
		sizes  []int
	}{
		{"horner", hornerJob, []*gf.Field{gf256, babyBear, wide, gf64}, []int{9}},
		{"evaluate", evaluateJob, []*gf.Field{gf256, babyBear, wide}, []int{9, 256}},
		{"interpolate", interpolateJob, []*gf.Field{mersenne, wide}, []int{16, 256}},
		{"gcd", gcdJob, []*gf.Field{mersenne, wide}, []int{16, 256}},
		{"rank", rankJob, []*gf.Field{gf256, babyBear, wide}, []int{16, 1024}},
		{"roots", rootsJob, []*gf.Field{gf32, gf64}, []int{16, 256, 2048}},
	} {
		for _, field := range row.fields {
			for _, size := range row.sizes {
				b.Run(fmt.Sprintf("job=%s/q=%v/size=%d", row.name, field.BigOrder(), size), func(b *testing.B) {
					compareAlgebra(b, row.job, field, size)
				})
			}
		}
	}
}

// mostPeerRoots bounds the degree at which the peers find roots. Past it, FLINT takes minutes.
const mostPeerRoots = 256

func compareAlgebra(b *testing.B, job algebraJob, field *gf.Field, size int) {
	c := newAlgebraCase(b.Context(), job, field, size)
	want := slices.Clone(c.run())
	ours := func(name string, run func() []uint64) {
		b.Run("impl="+name, func(b *testing.B) {
			if !slices.Equal(run(), want) {
				b.Fatal("the results differ")
			}
			for b.Loop() {
				run()
			}
		})
	}
	if ours("rscover", c.run); c.kept != nil {
		ours("kept", c.kept)
	}
	for _, peer := range algebraPeers {
		if !peer.serves(job, field) || job == rootsJob && size > mostPeerRoots {
			continue
		}
		b.Run("impl="+peer.name, func(b *testing.B) {
			got := peer.run(job, field, c.a, c.b, b.N)
			if b.StopTimer(); job == rootsJob {
				slices.Sort(got)
			}
			if !slices.Equal(got, want) {
				b.Fatal("the results differ")
			}
		})
	}
}

func newAlgebraCase(ctx context.Context, job algebraJob, field *gf.Field, size int) (c algebraCase) {
	random := rand.New(rand.NewPCG(1, 2))
	distinct := func(count int) (symbols []uint64) {
		for seen := map[uint64]bool{}; len(symbols) < count; {
			if x := random.Uint64N(field.Order()); !seen[x] {
				seen[x], symbols = true, append(symbols, x)
			}
		}
		return symbols
	}
	times := func(a, b []uint64) []uint64 { return testkit.Must(poly.Mul(ctx, field, a, b)) }
	var storage []uint64
	switch job {
	case hornerJob:
		c.a, c.b, storage = distinct(size), distinct(255), make([]uint64, 255)
		c.run = func() []uint64 { return hornerByScalars(field, storage, c.a, c.b) }
	case evaluateJob:
		c.a, c.b = distinct(size), distinct(max(size, 255))
		points := testkit.Must(poly.NewPoints(field, c.b))
		c.run = func() []uint64 { return testkit.Must(poly.Evaluate(ctx, field, c.a, c.b)) }
		c.kept = func() []uint64 {
			storage = testkit.Must(points.AppendEvaluate(ctx, storage[:0], c.a))
			return storage
		}
	case interpolateJob:
		c.a, c.b = distinct(size), distinct(size)
		points := testkit.Must(poly.NewPoints(field, c.a))
		c.run = func() []uint64 { return testkit.Must(poly.Interpolate(ctx, field, c.a, c.b)) }
		c.kept = func() []uint64 {
			storage = testkit.Must(points.AppendInterpolate(ctx, storage[:0], c.b))
			return storage
		}
	case gcdJob:
		common := distinct(3)
		c.a, c.b = times(common, distinct(size)), times(common, distinct(size-1))
		c.run = func() []uint64 { return testkit.Must(poly.GCD(ctx, field, c.a, c.b)) }
	case rankJob:
		c.a, c.b = testkit.Symbols(field, random, (size-1)*size), make([]uint64, size)
		c.a = append(c.a, c.a[:copy(c.b, c.a)]...) // the first row again
		m := testkit.Must(field.NewMatrix(slices.Collect(slices.Chunk(c.a, size))))
		c.run = func() []uint64 { return []uint64{uint64(testkit.Must(m.Rank(ctx)))} }
	case rootsJob:
		c.a, c.b = []uint64{1}, distinct(size)
		for _, root := range c.b {
			c.a = times(c.a, []uint64{root, 1})
		}
		c.run = func() []uint64 { return testkit.Must(poly.Roots(ctx, field, c.a)) }
	}
	return c
}

func hornerByScalars(field *gf.Field, values, f, points []uint64) []uint64 {
	for i, x := range points {
		var value uint64
		for j := len(f) - 1; j >= 0; j-- {
			value = field.Add(field.Mul(value, x), f[j])
		}
		values[i] = value
	}
	return values
}

// BenchmarkHugeScalars is one operation on a symbol of several limbs, and on a big integer.
func BenchmarkHugeScalars(b *testing.B) {
	for _, name := range []string{"bn254", "babybear^4"} {
		field, random := testkit.Must(gf.NewNamed(name)), rand.New(rand.NewPCG(1, 2))
		x, y, z := testkit.Symbols(field, random, 1), testkit.Symbols(field, random, 1), make([]uint64, field.Limbs())
		integers := testkit.Must(field.Elements(slices.Concat(x, y)))
		for _, job := range []struct {
			name  string
			limbs func(dst, a, b []uint64) error
			big   func(a, b *big.Int) *big.Int
		}{{"add", field.AddLimbs, field.BigAdd}, {"mul", field.MulLimbs, field.BigMul}} {
			prefix := fmt.Sprintf("q=%s/job=%s/impl=", name, job.name)
			b.Run(prefix+"limbs", func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					check(job.limbs(z, x, y))
				}
			})
			b.Run(prefix+"big", func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					job.big(integers[0], integers[1])
				}
			})
		}
	}
}
