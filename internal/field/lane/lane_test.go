package lane

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf/asm"
	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/reference"
)

// testFields has the smallest and the largest field of every kind, and moduli
// that are not primitive or not monic.
var testFields = []struct{ q, modulus uint64 }{
	{2, 0}, {4, 0}, {16, 0}, {16, 0x1f}, {128, 0}, {256, 0}, {256, 0x11b}, {512, 0}, {1 << 13, 0}, {1 << 16, 0}, {1 << 16, 0x1002b},
	{1 << 17, 0}, {1 << 25, 0}, {1 << 32, 0}, {1 << 32, 0x10000008d},
	{3, 0}, {17, 0}, {127, 0}, {131, 0}, {257, 0}, {349, 0}, {353, 0}, {32749, 0}, {32771, 0}, {65521, 0}, {65537, 0}, {89989, 0}, {90001, 0},
	{131071, 0}, {131101, 0}, {2097143, 0}, {2097169, 0},
	{1<<31 - 1, 0}, {1<<31 + 11, 0}, {1<<32 - 5, 0}, {1<<32 + 15, 0}, {1<<61 - 1, 0}, {1<<64 - 1<<32 + 1, 0}, {1<<64 - 59, 0},
	{9, 0}, {9, 10}, {9, 20}, {125, 0}, {2401, 0}, {243, 0}, {15625, 0}, {2187, 0}, {6561, 0}, {19683, 0}, {59049, 0},
	{50653, 0}, {16129, 0}, {17161, 0}, {63001, 0},
}

// A suite holds one field on one back end to the reference; or, where that would take hours, to its Go twin.
type suite[E Symbol] struct {
	*Field[E]
	ref Scalars
	rng *rand.Rand
}

var emulated = flag.String("emulated", "", "the back end that TestEmulatedKernels must run, on a slow emulator")

func runSuite[E Symbol](f *Field[E], t *testing.T) bool {
	s := suite[E]{Field: f, ref: reference.Field{P: f.P, M: f.M, Modulus: f.Modulus}, rng: rand.New(rand.NewPCG(f.Q, 1))}
	if *emulated == "" {
		t.Run("pairs", s.pairs)
		t.Run("fractions", s.fractions)
	} else {
		s.ref = widened[E]{NewField[E](f.Spec, backend.Go)}
	}
	t.Run("lengths", s.lengths)
	t.Run("convert", s.convert)
	t.Run("combine", s.combine)
	t.Run("long sums", s.longSums)
	t.Run("spread", s.spread)
	t.Run("pivot", s.pivot)
	t.Run("panel", s.panel)
	t.Run("replay", s.replay)
	t.Run("exchange", s.exchange)
	if f.Q <= MaxBallotOrder {
		t.Run("ballot", s.ballot)
	}
	if f.Q < 400 {
		t.Run("pencil", s.pencil)
	}
	if scratch.Size[E]() > 1 && (f.P == 2 || f.M == 1) {
		t.Run("butterflies", s.butterflies)
		t.Run("dot", s.dot)
	}
	return true
}

func TestKernels(t *testing.T) {
	for _, field := range testFields {
		spec := specOf(t, field.q, field.modulus)
		for _, b := range backend.Usable() {
			t.Run(fmt.Sprintf("%s/q=%d/modulus=%d", b.Name, spec.Q, spec.Modulus), func(t *testing.T) {
				t.Parallel()
				set := New(spec, b)
				if b.Name == "avx512" && set.Backend().Name != b.Name {
					t.Fatal("the back end has no kernels for this field")
				}
				Visit(set, t, runSuite, runSuite, runSuite, runSuite)
			})
		}
	}
}

func specOf(t *testing.T, q, modulus uint64) galois.Spec {
	spec, err := galois.NewSpec(q)
	if err == nil && modulus != 0 {
		spec, err = spec.WithModulus(modulus)
	}
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

// TestEmulatedKernels takes the last field of each set of kernels, and fails if any set is left out.
func TestEmulatedKernels(t *testing.T) {
	if *emulated == "" {
		t.Skip("tools/test-avx512 runs this")
	}
	b := backend.Usable()[0]
	if b.Name != *emulated {
		t.Fatalf("the CPU offers only %s", b.Name)
	}
	name := func(s kernel.Set) string { return fmt.Sprintf("kind=%d,planes=%d", s.Kind, s.Planes) }
	left := map[string]bool{}
	for _, s := range asm.Sets() {
		if s.Backend == b.Name {
			left[name(s)] = true
		}
	}
	for _, field := range slices.Backward(testFields) {
		set := New(specOf(t, field.q, field.modulus), b)
		kernels := Visit(set, t, kernelsOf, kernelsOf, kernelsOf, kernelsOf)
		if left[name(kernels)] {
			delete(left, name(kernels))
			t.Run(name(kernels), func(t *testing.T) { Visit(set, t, runSuite, runSuite, runSuite, runSuite) })
		}
	}
	if len(left) > 0 {
		t.Errorf("no field runs the sets %v", left)
	}
}

func kernelsOf[E Symbol](f *Field[E], _ *testing.T) kernel.Set { return f.kernels.Set }

// symbol favours the values at which reductions go wrong.
func (s suite[E]) symbol() E {
	near := s.rng.Uint64N(min(3, s.Q))
	switch s.rng.IntN(8) {
	case 0:
		return E(near)
	case 1:
		return E(s.Q - 1 - near)
	case 2:
		return E((s.Q/2 + near) % s.Q)
	case 3:
		return E((1<<s.rng.IntN(64) - near) % s.Q)
	}
	return E(s.rng.Uint64N(s.Q))
}

func (s suite[E]) fill(v []E) []E {
	for i := range v {
		v[i] = s.symbol()
	}
	return v
}

func (s suite[E]) plus(a, b E) E  { return E(s.ref.Add(uint64(a), uint64(b))) }
func (s suite[E]) minus(a, b E) E { return E(s.ref.Sub(uint64(a), uint64(b))) }
func (s suite[E]) times(a, b E) E { return E(s.ref.Mul(uint64(a), uint64(b))) }

func expect[E Symbol](t *testing.T, name string, got []E, want func(i int) E) {
	t.Helper()
	for i, x := range got {
		if x != want(i) {
			t.Fatalf("%s, %d symbols: index %d is %d, want %d", name, len(got), i, x, want(i))
		}
	}
}

// elementwise checks every lane-by-lane operation. dst may be a.
func (s suite[E]) elementwise(t *testing.T, dst, a, b []E, c E) {
	t.Helper()
	d0, a0 := slices.Clone(dst), slices.Clone(a)
	run := func(name string, operation func(), want func(i int) E) {
		t.Helper()
		operation()
		expect(t, name, dst, want)
		copy(dst, d0)
		expect(t, name+"'s source", a, func(i int) E { return a0[i] })
	}
	run("MulAdd", func() { s.MulAdd(dst, a, c) }, func(i int) E { return s.plus(d0[i], s.times(c, a0[i])) })
	run("Scale", func() { s.Scale(dst, a, c) }, func(i int) E { return s.times(c, a0[i]) })
	run("AddConst", func() { s.AddConst(dst, a, c) }, func(i int) E { return s.plus(c, a0[i]) })
	run("Sum", func() { s.Sum(dst, a, b) }, func(i int) E { return s.plus(a0[i], b[i]) })
	run("Mask", func() { s.Mask(dst, a, b) }, func(i int) E { return a0[i] & b[i] })
	run("Product", func() { s.Product(dst, a, b) }, func(i int) E { return s.times(a0[i], b[i]) })
}

// pairs takes all pairs of operands in a small field, and edge values in a large one.
func (s suite[E]) pairs(t *testing.T) {
	values := s.fill(make([]E, 64))
	if s.Q <= 257 && !testing.Short() {
		values = make([]E, max(s.Q, 64))
		for i := range values {
			values[i] = E(uint64(i) % s.Q)
		}
	}
	inverses := make([]E, len(values))
	s.Invert(inverses, values)
	for i, c := range values {
		s.elementwise(t, s.fill(make([]E, len(values))), values, slices.Repeat([]E{c}, len(values)), c)
		for _, x := range values {
			if x != 0 && c != 0 && s.times(s.MulDiv(values[len(values)-1], c, x), x) != s.times(values[len(values)-1], c) {
				t.Fatalf("%d·%d/%d is not %d", values[len(values)-1], c, x, s.MulDiv(values[len(values)-1], c, x))
			}
			if s.Add(c, x) != s.plus(c, x) || s.Sub(c, x) != s.minus(c, x) || s.Mul(c, x) != s.times(c, x) {
				t.Fatalf("%d and %d: sum %d, difference %d, product %d", c, x, s.Add(c, x), s.Sub(c, x), s.Mul(c, x))
			}
		}
		if inverse := s.Inv(c); inverse != inverses[i] || s.times(c, inverse) != min(c, 1) || c == 0 && inverse != 0 {
			t.Fatalf("1/%d is %d alone and %d in a slice", c, inverse, inverses[i])
		}
	}
}

// fractions takes every x in the primes whose products rest on a rounded c·2^w/p,
// with the constants that round by the most and by the least, both ways.
func (s suite[E]) fractions(t *testing.T) {
	if kind := s.Kind(); kind != kernel.Prime16Small && kind != kernel.Prime32Small {
		return
	}
	all, got := make([]E, s.P), make([]E, s.P)
	for x := range all {
		all[x] = E(x)
	}
	for _, c := range all {
		if rest := uint64(c) << (8 * scratch.Size[E]()) % s.P; rest < 4 || rest >= s.P-4 || rest+4-s.P/2 < 9 {
			product := func(x int) E { return E(uint64(x) * uint64(c) % s.P) }
			s.Scale(got, all, c)
			expect(t, "Scale", got, product)
			s.Product(got, all, slices.Repeat([]E{c}, len(all)))
			expect(t, "Product", got, product)
		}
	}
}

// lengths takes every length up to five blocks and more: against each guard
// page, and at shifting alignments between symbols that must not change.
func (s suite[E]) lengths(t *testing.T) {
	memory := [3][]E{guarded[E](t), guarded[E](t), guarded[E](t)}
	for n := range 5*s.block + 10 {
		if offset := (n + 1) % s.block; *emulated != "" && offset > 2 && offset != s.block/2 {
			continue // only the lengths around whole and half blocks
		}
		for place := range 3 {
			var v [3][]E
			for i, m := range memory {
				start := []int{0, len(m) - n, 1 + (n*(i+1)+s.rng.IntN(2))%33}[place]
				v[i] = s.fill(m[start : start+n : start+n])
			}
			before := slices.Clone(memory[0][:n+128])
			s.elementwise(t, v[0], v[1], v[2], s.symbol())
			s.elementwise(t, v[0], v[0], v[2], s.symbol())
			expect(t, "the memory around dst", memory[0][:n+128], func(i int) E { return before[i] })

			differences := 0
			for i := range n {
				if v[1][i] != v[2][i] {
					differences++
				}
			}
			if got := s.Distance(v[1], v[2]); got != differences {
				t.Fatalf("Distance of %d symbols is %d, want %d", n, got, differences)
			}
			var zeros []int
			for i, x := range v[1] {
				if x == 0 {
					zeros = append(zeros, i)
				}
			}
			if got := slices.Collect(s.ZeroIndices(v[1])); !slices.Equal(got, zeros) {
				t.Fatalf("the zeros of %d symbols are at %v, want %v", n, got, zeros)
			}
		}
	}
}

func (s suite[E]) convert(t *testing.T) {
	memory, wideMemory := guarded[E](t), guarded[uint64](t)
	for n := range 40 {
		want, dst, wide := s.fill(make([]E, n)), memory[len(memory)-n:], wideMemory[len(wideMemory)-n:]
		copy(dst, want)
		expect(t, "Widen", s.Widen(wide[:0], dst), func(i int) uint64 { return uint64(want[i]) })
		if clear(dst); !s.Narrow(dst, wide) {
			t.Fatalf("Narrow refuses %v", wide)
		}
		expect(t, "Narrow", dst, func(i int) E { return want[i] })
		for i := range wide {
			for _, outside := range []uint64{s.Q, max(s.Q, 1<<32), max(s.Q, 1<<63), 1<<64 - 1} {
				if wide[i] = outside; s.Narrow(dst, wide) {
					t.Fatalf("Narrow takes %d at index %d of %d", outside, i, n)
				}
			}
			wide[i] = 0
		}
	}
}

// The Small kernels live on a bound that is nearly tight. Their error grows with
// the symbol, so every constant is tried on the least and the largest symbols.
func TestSmallPrimesAreExact(t *testing.T) {
	t.Parallel()
	for _, span := range [][2]uint64{{128, 360}, {32768, 32800}, {65500, 65540}, {75200, 75230}, {89800, 90010}} {
		for p := span[0]; p < span[1]; p++ {
			spec, err := galois.NewSpec(p)
			if err != nil || spec.M > 1 {
				continue
			}
			for _, b := range backend.Usable() {
				Visit(New(spec, b), t, nil, everyConstant, everyConstant, nil)
			}
		}
	}
}

func everyConstant[E Symbol](f *Field[E], t *testing.T) bool {
	src, dst := make([]E, 16), make([]E, 16)
	for i := range src {
		src[i] = E((f.P + 4 - uint64(i)) % f.P)
	}
	for c := range f.P {
		f.Scale(dst, src, E(c))
		for i, x := range src {
			if uint64(dst[i]) != c*uint64(x)%f.P {
				t.Fatalf("%d·%d mod %d is not %d", c, x, f.P, dst[i])
			}
		}
	}
	return true
}
