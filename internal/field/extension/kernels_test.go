package extension_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/testkit"
)

// Each kind of prime field meets both sizes of symbol, full and with lanes to spare, under a dense modulus.
func TestKernels(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, q := range []*big.Int{
		power(1<<31-1, 2), power(testkit.BabyBear, 4), power(257, 5), power(1<<31-1, 8),
		power(1<<32-5, 3), power(1<<32-5, 8), power(1<<64-59, 2), power(1<<32+15, 3), power(1<<64-59, 4),
	} {
		spec := testkit.Must(galois.New(q, dense(q, random)))
		for _, b := range backend.Usable() {
			if b.Name == backend.Go.Name {
				continue
			}
			t.Run(fmt.Sprintf("%s/%d^%d", b.Name, spec.P, spec.M), func(t *testing.T) {
				if spec.Kind() == kernel.Extension128 {
					newPair[[2]uint64](t, spec, b, random).check()
				} else {
					newPair[[4]uint64](t, spec, b, random).check()
				}
			})
		}
	}
}

// A pair is a field on its kernels, and on its plain loops. TestAgainstTheReference holds those to the reference.
type pair[E symbol.Huge] struct {
	*testing.T
	fast, plain *lane.Field[E]
	random      *rand.Rand
	memory      [3][]E
}

func newPair[E symbol.Huge](t *testing.T, s galois.Spec, b backend.Backend, random *rand.Rand) pair[E] {
	return pair[E]{
		T: t, fast: fieldOf[E](s, b), plain: fieldOf[E](s, backend.Go), random: random,
		memory: [3][]E{lanetest.Guarded[E](t), lanetest.Guarded[E](t), lanetest.Guarded[E](t)},
	}
}

// symbols returns some against a guard page, with so many digits each. Half of those are the largest.
func (p pair[E]) symbols(page, count, digits int) []E {
	symbols, all := p.memory[page][len(p.memory[page])-count:], make([]uint64, p.fast.M)
	for i := range symbols {
		for d := range digits {
			all[d] = min(p.fast.P-1, p.random.Uint64N(p.fast.P)|-p.random.Uint64N(2))
		}
		p.fast.Packing.Pack(symbol.Limbs(&symbols[i]), all)
	}
	return symbols
}

// agree runs an operation on both fields, and compares what it leaves in dst.
func (p pair[E]) agree(name string, dst []E, operation func(f *lane.Field[E], dst []E)) {
	p.Helper()
	want := slices.Clone(dst)
	operation(p.plain, want)
	if operation(p.fast, dst); !slices.Equal(dst, want) {
		p.Fatalf("%s differs on %d symbols", name, len(dst))
	}
}

func (p pair[E]) check() {
	m, lengths := p.fast.M, []int{1, 2, 3, 4, 7, 18, 63}
	for i, n := range lengths {
		count := []int{70, 33, 1, 2, 5, 4, 3}[i]
		rows, c := p.symbols(0, n+count, m), p.symbols(1, count, m)
		p.agree("Combine", p.symbols(2, n, m), func(f *lane.Field[E], dst []E) { f.Combine(dst, rows, count, -1, c) })
		p.agree("Scale", p.symbols(2, n, m), func(f *lane.Field[E], dst []E) { f.Scale(dst, dst, c[0]) })
		p.checkInverses(n)
		for _, digits := range []int{1, m} {
			p.checkProducts(n, count, digits)
		}
	}
	for size := 2; size <= 32; size *= 2 {
		p.checkLevel(size, 1)
	}
	p.checkLevel(4, m)
}

func (p pair[E]) checkInverses(n int) {
	symbols, inverses := p.symbols(0, n, p.fast.M), make([]E, n)
	p.fast.Invert(inverses, symbols)
	for i, x := range symbols {
		if inverses[i] != p.plain.Inv(x) {
			p.Fatalf("Invert differs at index %d of %d", i, n)
		}
	}
}

func (p pair[E]) checkProducts(n, count, digits int) {
	m := p.fast.M
	a, b := p.symbols(0, n+count, m), p.symbols(1, n+2*count-2, digits)
	p.agree("Dot", p.symbols(2, n, m), func(f *lane.Field[E], dst []E) {
		f.Dot(dst, a[1:], 1, b, 2, count)
		f.Scale(dst, dst, f.SumRadix())
	})
	p.agree("Product", p.symbols(2, n, m), func(f *lane.Field[E], dst []E) { f.Product(dst, b, dst) })
	mask := make([]E, n)
	for i := 0; i < n; i += 2 {
		mask[i] = symbol.Ones[E]()
	}
	p.agree("TimesX", p.symbols(2, n, m), func(f *lane.Field[E], dst []E) {
		nodes := make([]E, n)
		f.Scale(nodes, b, f.Radix())
		f.Fused.TimesX(dst, a, 1, 1, a[:count], nodes, mask)
	})
}

func (p pair[E]) checkLevel(size, digits int) {
	const n = 32
	plain := slices.Clone(p.symbols(0, n/size, digits))
	for _, forward := range []bool{true, false} {
		p.agree("Level", p.symbols(2, n, p.fast.M), func(f *lane.Field[E], dst []E) {
			twiddles := p.symbols(0, len(plain), 0)
			f.Scale(twiddles, plain, f.Radix())
			f.Rows.Level(forward, dst, size, twiddles)
		})
	}
}

func fieldOf[E symbol.Huge](s galois.Spec, b backend.Backend) (typed *lane.Field[E]) {
	lane.Visit(lane.New(s, b), &typed, nil, nil, nil, nil, take[[2]uint64, E], take[[4]uint64, E], nil, nil)
	return typed
}

// take is only ever called where both lanes are one.
func take[Own, E symbol.Huge](f *lane.Field[Own], dst **lane.Field[E]) bool {
	*dst = any(f).(*lane.Field[E])
	return true
}
