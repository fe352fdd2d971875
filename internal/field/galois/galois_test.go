package galois

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/reference"
)

func TestEveryOrderUpTo70000(t *testing.T) {
	const end = 70000
	base := make([]uint64, end) // the prime that a number is a power of
	composite := make([]bool, end)
	for p := uint64(2); p < end; p++ {
		for multiple := 2 * p; multiple < end; multiple += p {
			composite[multiple] = true
		}
		for power := p; power < end && !composite[p]; power *= p {
			base[power] = p
		}
	}
	for q := range uint64(end) {
		s, err := NewSpec(q)
		switch p := base[q]; {
		case p == 0 && errors.Is(err, ErrOrder):
		case p > 2 && p != q && q > 1<<16 && errors.Is(err, ErrUnsupported):
		case p == 0 || err != nil || s.P != p:
			t.Fatalf("q = %d: got %v, %v", q, s, err)
		}
	}
}

func TestConwaysModuliArePrimitive(t *testing.T) {
	for q, modulus := range conway {
		s, _ := NewSpec(q)
		if _, err := s.WithModulus(modulus); err != nil || s.Primitive() != s.P {
			t.Errorf("q = %d: x is not the smallest primitive element; %v", q, err)
		}
	}
}

// Gauss's formula gives the numbers of monic irreducible polynomials.
func TestIrreducibleModuliAreCounted(t *testing.T) {
	for q, want := range map[uint64]int{4: 1, 16: 3, 256: 30, 4096: 335, 9: 3, 81: 18, 125: 40, 49: 21} {
		s, _ := NewSpec(q)
		count := 0
		for modulus := q; modulus < 2*q; modulus++ {
			if _, err := s.WithModulus(modulus); err == nil {
				count++
			}
		}
		if count != want {
			t.Errorf("q = %d: %d moduli, want %d", q, count, want)
		}
	}
}

func TestProductsAndInversesAreTheReferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, q := range []uint64{2, 3, 256, 343, 59049, 65537, 1 << 32, 1<<61 - 1, 1<<64 - 59} {
		s, _ := NewSpec(q)
		plain := reference.Field{P: s.P, M: s.M, Modulus: s.Modulus}
		for range 200 {
			a, b := 1+random.Uint64N(q-1), random.Uint64N(q)
			switch {
			case s.Mul(a, b) != plain.Mul(a, b):
				t.Fatalf("q = %d: %d·%d is wrong", q, a, b)
			case s.M == 1 && InverseMod(a, q) != plain.Inv(a), s.P == 2 && s.M > 1 &&
				BinaryInverse(a, s.Modulus) != plain.Inv(a):
				t.Fatalf("q = %d: 1/%d is wrong", q, a)
			}
		}
	}
}

func TestTheMultiplicativeGroup(t *testing.T) {
	for q, want := range map[uint64]uint64{
		2:                 1,
		7:                 3,
		41:                6,
		65537:             3,
		15<<27 + 1:        31,
		1<<64 - 1<<32 + 1: 7,
		1<<61 - 1:         37,
	} {
		if s, _ := NewSpec(q); s.Primitive() != want {
			t.Errorf("q = %d: the smallest primitive element is %d, not %d", q, want, s.Primitive())
		}
	}
	s, _ := NewSpec(61)
	if got := s.SubgroupOrders(20); !slices.Equal(got, []uint64{1, 2, 3, 4, 5, 6, 10, 12, 15, 20}) {
		t.Errorf("the subgroups of GF(61) have the orders %v", got)
	}
	got := primeFactors(4294967291 * 4294967279)
	if !slices.Equal(slices.Sorted(slices.Values(got)), []uint64{4294967279, 4294967291}) {
		t.Errorf("two large primes are found as %v", got)
	}
}
