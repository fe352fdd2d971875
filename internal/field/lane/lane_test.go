package lane_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A suite is the tests of one field on one back end.
type suite[E symbol.Narrow] struct{ lanetest.Suite[E] }

func TestKernels(t *testing.T) {
	lanetest.EachField(t, func(t *testing.T, f *lane.AnyField) { lane.VisitNarrow(f, t, run, run, run, run) })
}

func run[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
	s := suite[E]{lanetest.NewSuite(f)}
	if !lanetest.Emulated() {
		t.Run("pairs", s.pairs)
		t.Run("inverses", s.inverses)
		t.Run("fractions", s.fractions)
	}
	t.Run("lengths", s.lengths)
	t.Run("convert", s.convert)
	if scratch.Size[E]() == 2 {
		t.Run("swap", s.swap)
	}
	t.Run("combine", s.combine)
	t.Run("long sums", s.longSums)
	t.Run("spread", s.spread)
	t.Run("multiply", s.multiply)
	t.Run("exchange", s.exchange)
	t.Run("dot", s.dot)
	if f.ThreeTerms != nil {
		t.Run("three terms", s.threeTerms)
	}
	if scratch.Size[E]() == 1 && f.P == 2 {
		t.Run("byte levels", s.byteLevels)
	}
	if scratch.Size[E]() == 2 && f.P == 2 {
		t.Run("planes", s.planes)
	}
	if scratch.Size[E]() > 1 && (f.P == 2 || f.M == 1) {
		t.Run("butterflies", s.butterflies)
		t.Run("reversal", s.reversal)
	}
	return true
}

// elementwise checks every lane-by-lane operation. dst may be a.
func (s suite[E]) elementwise(t *testing.T, dst, a, b []E, c E) {
	t.Helper()
	d0, a0 := slices.Clone(dst), slices.Clone(a)
	run := func(name string, operation func(), want func(i int) E) {
		t.Helper()
		operation()
		lanetest.Expect(t, name, dst, want)
		copy(dst, d0)
		lanetest.Expect(t, name+"'s source", a, func(i int) E { return a0[i] })
	}
	run("MulAdd", func() { s.MulAdd(dst, a, c) }, func(i int) E { return s.Plus(d0[i], s.Times(c, a0[i])) })
	run("Scale", func() { s.Scale(dst, a, c) }, func(i int) E { return s.Times(c, a0[i]) })
	run("Mix", func() { s.Mix(dst, a, b, c, s.Minus(1, c)) }, func(i int) E {
		return s.Plus(s.Times(c, a0[i]), s.Times(s.Minus(1, c), b[i]))
	})
	run("AddConst", func() { s.AddConst(dst, a, c) }, func(i int) E { return s.Plus(c, a0[i]) })
	run("Sum", func() { s.Sum(dst, a, b) }, func(i int) E { return s.Plus(a0[i], b[i]) })
	run("Mask", func() { s.Mask(dst, a, b) }, func(i int) E { return a0[i] & b[i] })
	run("Product", func() { s.Product(dst, a, b) }, func(i int) E { return s.Times(a0[i], b[i]) })
}

func (s suite[E]) threeTerms(t *testing.T) {
	memory, overRadix := lanetest.Guarded[E](t), E(s.Ref.Inv(-s.P%s.P))
	for n := 1; n < 300; n++ {
		a, b, c := s.Fill(memory[len(memory)-n:]), s.Fill(memory[:n]), s.Fill(make([]E, 3))
		before, shifted := slices.Clone(a), slices.Concat([]E{0}, b)
		s.ThreeTerms(a, b, c[0], c[1], c[2])
		lanetest.Expect(t, "ThreeTerms", a, func(i int) E {
			sum := s.Plus(s.Times(c[0], before[i]), s.Plus(s.Times(c[1], b[i]), s.Times(c[2], shifted[i])))
			return s.Times(sum, overRadix)
		})
	}
}

// inverses has no zero, so that the longer slices are cut into halves, even and odd.
func (s suite[E]) inverses(t *testing.T) {
	for n := 0; n < 300; n += 1 + n/8 {
		values, inverses := s.Fill(make([]E, n)), make([]E, n)
		for i := range values {
			values[i] = max(1, values[i])
		}
		s.Invert(inverses, values)
		lanetest.Expect(t, "Invert", inverses, func(i int) E { return E(s.Ref.Inv(uint64(values[i]))) })
	}
}

// pairs takes all pairs of operands in a small field, and edge values in a large one.
func (s suite[E]) pairs(t *testing.T) {
	values := s.Fill(make([]E, 64))
	if s.Q <= 257 && !testing.Short() {
		values = make([]E, max(s.Q, 64))
		for i := range values {
			values[i] = E(uint64(i) % s.Q)
		}
	}
	inverses := make([]E, len(values))
	s.Invert(inverses, values)
	for i, c := range values {
		s.elementwise(t, s.Fill(make([]E, len(values))), values, slices.Repeat([]E{c}, len(values)), c)
		for _, x := range values {
			if x != 0 && c != 0 &&
				s.Times(s.MulDiv(values[len(values)-1], c, x), x) != s.Times(values[len(values)-1], c) {
				t.Fatalf("%d·%d/%d is not %d", values[len(values)-1], c, x, s.MulDiv(values[len(values)-1], c, x))
			}
			if s.Add(c, x) != s.Plus(c, x) || s.Sub(c, x) != s.Minus(c, x) || s.Mul(c, x) != s.Times(c, x) {
				t.Fatalf("%d and %d: sum %d, difference %d, product %d", c, x, s.Add(c, x), s.Sub(c, x), s.Mul(c, x))
			}
		}
		if inverse := s.Inv(c); inverse != inverses[i] || s.Times(c, inverse) != min(c, 1) || c == 0 && inverse != 0 {
			t.Fatalf("1/%d is %d alone and %d in a slice", c, inverse, inverses[i])
		}
	}
}

// fractions takes every x in the primes whose products rest on a rounded c·2^w/p,
// with the constants that round by the most and by the least, both ways.
func (s suite[E]) fractions(t *testing.T) {
	if kind := s.Spec.Kind(); kind != kernel.Prime16Small && kind != kernel.Prime32Small {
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
			lanetest.Expect(t, "Scale", got, product)
			s.Product(got, all, slices.Repeat([]E{c}, len(all)))
			lanetest.Expect(t, "Product", got, product)
		}
	}
}

// lengths takes every length up to five blocks and more: against each guard
// page, and at shifting alignments between symbols that must not change.
func (s suite[E]) lengths(t *testing.T) {
	memory := [3][]E{lanetest.Guarded[E](t), lanetest.Guarded[E](t), lanetest.Guarded[E](t)}
	for n := range 5*s.Pad(1) + 10 {
		if offset := (n + 1) % s.Pad(1); lanetest.Emulated() && offset > 2 && offset != s.Pad(1)/2 {
			continue // only the lengths around whole and half blocks
		}
		for place := range 3 {
			var v [3][]E
			for i, m := range memory {
				start := []int{0, len(m) - n, 1 + (n*(i+1)+s.Rand.IntN(2))%33}[place]
				v[i] = s.Fill(m[start : start+n : start+n])
			}
			before := slices.Clone(memory[0][:n+128])
			s.elementwise(t, v[0], v[1], v[2], s.Symbol())
			s.elementwise(t, v[0], v[0], v[2], s.Symbol())
			lanetest.Expect(t, "the memory around dst", memory[0][:n+128], func(i int) E { return before[i] })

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
	memory, wideMemory := lanetest.Guarded[E](t), lanetest.Guarded[uint64](t)
	for n := range 40 {
		want, dst, wide := s.Fill(make([]E, n)), memory[len(memory)-n:], wideMemory[len(wideMemory)-n:]
		copy(dst, want)
		lanetest.Expect(t, "Widen", s.Widen(wide[:0], dst), func(i int) uint64 { return uint64(want[i]) })
		if clear(dst); !s.Narrow(dst, wide) {
			t.Fatalf("Narrow refuses %v", wide)
		}
		lanetest.Expect(t, "Narrow", dst, func(i int) E { return want[i] })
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
				lane.VisitNarrow(lane.New(spec, b), t, nil, everyConstant, everyConstant, nil)
			}
		}
	}
}

func everyConstant[E symbol.Narrow](f *lane.Field[E], t *testing.T) bool {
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

func (s suite[E]) exchange(t *testing.T) {
	memory := [2][]E{lanetest.Guarded[E](t), lanetest.Guarded[E](t)}
	for n := range 3*s.Pad(1) + 3 {
		dst, src := s.Fill(memory[0][len(memory[0])-n:]), s.Fill(memory[1][len(memory[1])-n:])
		old, shift, c := slices.Clone(dst), s.Symbol(), s.Symbol()
		s.Exchange(dst, src, make([]E, n), shift, c)
		lanetest.Expect(t, "Exchange", dst, func(i int) E {
			return s.Plus(old[i], s.Times(c, s.Times(s.Plus(old[i], shift), src[i])))
		})
	}
}

func (s suite[E]) swap(t *testing.T) {
	from, to := lanetest.Guarded[E](t), lanetest.Guarded[E](t)
	for n := 1; n <= 100; n++ {
		src, dst := s.Fill(from[len(from)-n:]), to[len(to)-n:]
		s.SwapBytes(scratch.View[uint8](dst), scratch.View[uint8](src))
		lanetest.Expect(t, "SwapBytes", dst, func(i int) E { return E(bits.ReverseBytes16(uint16(src[i]))) })
	}
}
