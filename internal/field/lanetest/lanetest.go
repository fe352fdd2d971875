// Package lanetest is what the tests of the kernels share. It aims at the faults that assembly tends to have:
//
//   - A product that is exact only up to some p: [EachField] runs a test on the smallest and the largest field of every
//     kind, on every back end.
//   - A missed carry or correction: [Suite.Symbol] favours 0, q−1, q/2 and the powers of two.
//   - A read or a write past a slice: [Guarded] returns memory between two unreadable pages.
//
// A [Suite] compares one field with package reference. On a slow emulator, with the flag -emulated, it compares with
// the field's Go twin instead, and EachField takes only one field for each set of kernels.
package lanetest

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
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/reference"
)

// testFields has the smallest and the largest field of every kind, and moduli
// that are not primitive or not monic.
var testFields = []struct{ q, modulus uint64 }{
	{2, 0}, {4, 0}, {16, 0}, {16, 0x1f}, {128, 0},
	{256, 0}, {256, 0x11b}, {512, 0}, {1 << 13, 0}, {1 << 16, 0}, {1 << 16, 0x1002b},
	{1 << 17, 0}, {1 << 25, 0}, {1 << 32, 0}, {1 << 32, 0x10000008d},
	{3, 0}, {17, 0}, {127, 0}, {131, 0}, {257, 0}, {349, 0},
	{353, 0}, {32749, 0}, {32771, 0}, {65521, 0}, {65537, 0}, {89989, 0}, {90001, 0},
	{131071, 0}, {131101, 0}, {2097143, 0}, {2097169, 0},
	{1<<31 - 1, 0}, {1<<31 + 11, 0}, {1<<32 - 5, 0}, {1<<32 + 15, 0},
	{1<<61 - 1, 0}, {1<<62 - 57, 0}, {1<<62 + 135, 0}, {1<<64 - 1<<32 + 1, 0}, {1<<64 - 59, 0},
	{9, 0}, {9, 10}, {9, 20}, {125, 0}, {2401, 0}, {81, 0},
	{243, 0}, {729, 0}, {15625, 0}, {2187, 0}, {6561, 0}, {19683, 0}, {59049, 0},
	{50653, 0}, {16129, 0}, {17161, 0}, {63001, 0},
}

// A Suite is a field under test, with the arithmetic that it must agree with, and a source of symbols.
type Suite[E symbol.Narrow] struct {
	*lane.Field[E]
	Ref  arithmetic
	Rand *rand.Rand
}

var emulated = flag.String("emulated", "", "the back end that the tests must run, on a slow emulator")

// SpecOf returns the narrow field of order q, or ends the test. A modulus of 0 is the default.
func SpecOf(t *testing.T, q, modulus uint64) galois.Spec {
	spec, err := galois.NewSpec(q)
	if err == nil && modulus != 0 {
		spec, err = spec.WithModulus(modulus)
	}
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

// Symbol returns a random element. Half of them are near the values at which reductions go wrong.
func (s Suite[E]) Symbol() E {
	near := s.Rand.Uint64N(min(3, s.Q))
	switch s.Rand.IntN(8) {
	case 0:
		return E(near)
	case 1:
		return E(s.Q - 1 - near)
	case 2:
		return E((s.Q/2 + near) % s.Q)
	case 3:
		return E((1<<s.Rand.IntN(64) - near) % s.Q)
	}
	return E(s.Rand.Uint64N(s.Q))
}

// Fill sets v to such symbols.
func (s Suite[E]) Fill(v []E) []E {
	for i := range v {
		v[i] = s.Symbol()
	}
	return v
}

// Plus is the reference's sum.
func (s Suite[E]) Plus(a, b E) E { return E(s.Ref.Add(uint64(a), uint64(b))) }

// Minus is the reference's difference.
func (s Suite[E]) Minus(a, b E) E { return E(s.Ref.Sub(uint64(a), uint64(b))) }

// Times is the reference's product.
func (s Suite[E]) Times(a, b E) E { return E(s.Ref.Mul(uint64(a), uint64(b))) }

// Expect ends the test at the first symbol that is wrong.
func Expect[E symbol.Narrow](t *testing.T, name string, got []E, want func(i int) E) {
	t.Helper()
	for i, x := range got {
		if x != want(i) {
			t.Fatalf("%s, %d symbols: index %d is %d, want %d", name, len(got), i, x, want(i))
		}
	}
}

type arithmetic interface {
	Add(a, b uint64) uint64
	Sub(a, b uint64) uint64
	Mul(a, b uint64) uint64
	Inv(a uint64) uint64
}

// goTwin is the arithmetic of a field on the Go back end.
type goTwin struct{ lane.Scalars }

func (g goTwin) Add(a, b uint64) uint64 { return g.Apply(lane.Plus, a, b) }
func (g goTwin) Sub(a, b uint64) uint64 { return g.Apply(lane.Minus, a, b) }
func (g goTwin) Mul(a, b uint64) uint64 { return g.Apply(lane.Times, a, b) }
func (g goTwin) Inv(a uint64) uint64    { return g.Apply(lane.Reciprocal, a, 0) }

// Emulated reports whether the tests run on a slow emulator.
func Emulated() bool { return *emulated != "" }

// NewSuite returns a suite that compares a field with package reference; or on an emulator, with its Go twin.
func NewSuite[E symbol.Narrow](f *lane.Field[E]) Suite[E] {
	s := Suite[E]{Field: f, Rand: rand.New(rand.NewPCG(f.Q, 1))}
	s.Ref = reference.Field{P: f.P, M: f.M, Modulus: f.Spec.Modulus}
	if Emulated() {
		s.Ref = goTwin{lane.New(f.Spec, backend.Go).Scalars()}
	}
	return s
}

// EachField runs a test on every field, on every back end. On an emulator it takes one field for each set of kernels.
func EachField(t *testing.T, test func(*testing.T, *lane.AnyField)) {
	if Emulated() {
		eachSet(t, test)
		return
	}
	for _, field := range testFields {
		spec := SpecOf(t, field.q, field.modulus)
		for _, b := range backend.Usable() {
			t.Run(fmt.Sprintf("%s/q=%d/modulus=%d", b.Name, spec.Q, spec.Modulus), func(t *testing.T) {
				t.Parallel()
				f := lane.New(spec, b)
				if servesAll(b) && f.Backend().Name != b.Name {
					t.Fatal("the back end has no kernels for this field")
				}
				test(t, f)
			})
		}
	}
}

// servesAll reports whether the back end has kernels for every narrow field here, so that a fall-back to pure Go is a
// fault.
func servesAll(b backend.Backend) bool {
	return b.Name == "avx512" || b.Name == "neon" && slices.Contains(b.Features(), "pmull")
}

// eachSet runs a test on the last of the testFields that each set of kernels serves, and fails if a set serves none.
func eachSet(t *testing.T, test func(*testing.T, *lane.AnyField)) {
	b := backend.Usable()[0]
	if b.Name != *emulated {
		t.Fatalf("the CPU offers only %s", b.Name)
	}
	name := func(s kernel.Set) string {
		return fmt.Sprintf("kind=%d,planes=%d,p=%d", s.Kind, s.Planes, s.Characteristic)
	}
	left := map[string]bool{}
	for _, s := range asm.Sets() {
		if s.Backend == b.Name {
			left[name(s)] = true
		}
	}
	for _, field := range slices.Backward(testFields) {
		f := lane.New(SpecOf(t, field.q, field.modulus), b)
		kernels := lane.VisitNarrow(f, t, kernelsOf, kernelsOf, kernelsOf, kernelsOf)
		if left[name(kernels)] {
			delete(left, name(kernels))
			t.Run(name(kernels), func(t *testing.T) { test(t, f) })
		}
	}
	if len(left) > 0 {
		t.Errorf("no field runs the sets %v", left)
	}
}

func kernelsOf[E symbol.Narrow](f *lane.Field[E], _ *testing.T) kernel.Set { return f.Kernels.Set }
