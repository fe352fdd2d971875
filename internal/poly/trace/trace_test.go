package trace_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/binary64"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/poly/trace"
	"github.com/rscover/rscover/internal/reference"
)

func eachField(t *testing.T, degrees []int, test func(spec galois.Spec, field *binary64.Field, finder *trace.Finder)) {
	for _, m := range degrees {
		q := new(big.Int).Lsh(big.NewInt(1), uint(m))
		modulus, err := galois.LeastModulus(q)
		if err != nil {
			t.Fatal(err)
		}
		spec, err := galois.New(q, modulus)
		if err != nil {
			t.Fatal(err)
		}
		for _, b := range backend.Usable() {
			field := binary64.New(spec, b)
			test(spec, field, trace.NewFinder(field))
		}
	}
}

func product(field *binary64.Field, a, b []uint64) []uint64 {
	c := make([]uint64, len(a)+len(b)-1)
	for i, x := range a {
		for j, y := range b {
			c[i+j] ^= field.Mul(x, y)
		}
	}
	return c
}

// In a small field, random polynomials have repeated roots and irreducible factors, and every element can be tried.
func TestRootsAreThoseOfEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	eachField(t, []int{2, 3, 6}, func(spec galois.Spec, _ *binary64.Field, finder *trace.Finder) {
		slow := reference.Field{P: 2, M: spec.M, Modulus: spec.Modulus}
		for i := range 200 {
			p := append(slow.Random(random, 1+i%20), 1+random.Uint64N(spec.Q-1))
			var want []uint64
			for x := range spec.Q {
				if slow.Evaluate(p, x) == 0 {
					want = append(want, x)
				}
			}
			if got := slices.Sorted(slices.Values(finder.Append(nil, nil, p))); !slices.Equal(got, want) {
				t.Fatalf("%v: the roots of %v are %v, want %v", spec, p, got, want)
			}
		}
	})
}

// rootless returns a quadratic without roots: x² + x + k has none where the trace of k is 1.
func rootless(field *binary64.Field, random *rand.Rand) []uint64 {
	for {
		k, sum := random.Uint64()>>(64-field.M), uint64(0)
		for i, power := 0, k; i < field.M; i, power = i+1, field.Mul(power, power) {
			sum ^= power
		}
		if sum == 1 {
			return []uint64{k, 1, 1}
		}
	}
}

func TestPlantedRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	eachField(t, []int{13, 32, 33, 64}, func(spec galois.Spec, field *binary64.Field, finder *trace.Finder) {
		for _, count := range []int{0, 1, 2, 3, 4, 7, 16, 17, 70} {
			scattered, small := make([]uint64, count), make([]uint64, count)
			for i := range count {
				scattered[i], small[i] = random.Uint64()>>(64-spec.M), uint64(i)
			}
			for _, planted := range [][]uint64{scattered, small} {
				p := []uint64{3}
				for _, x := range planted {
					p = product(field, p, []uint64{x, 1})
				}
				want := slices.Compact(slices.Sorted(slices.Values(planted)))
				for _, p := range [][]uint64{p, product(field, p, p), product(field, p, rootless(field, random))} {
					if got := slices.Sorted(slices.Values(finder.Append(nil, nil, p))); !slices.Equal(got, want) {
						t.Fatalf("%v, degree %d: got %v, want %v", spec, len(p)-1, got, want)
					}
				}
			}
		}
	})
}

func TestCancelling(t *testing.T) {
	eachField(t, []int{64}, func(_ galois.Spec, field *binary64.Field, finder *trace.Finder) {
		done, p := make(chan struct{}), product(field, []uint64{6, 1, 1}, []uint64{5, 1})
		close(done)
		if got := finder.Append(done, nil, p); len(got) > 0 {
			t.Errorf("a cancelled call goes on, and finds %v", got)
		}
		if got := finder.Append(nil, nil, p); len(got) != 3 {
			t.Errorf("the next call finds %v", got)
		}
	})
}
