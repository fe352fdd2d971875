package gf_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/testkit"
)

func Example() {
	aes, err := gf.New(256, gf.WithModulus(0x11b))
	if err != nil {
		panic(err)
	}
	fmt.Printf("%#x %#x %d\n", aes.Mul(0x57, 0x83), aes.Inv(0x53), aes.Primitive())
	// Output: 0xc1 0xca 3
}

func ExampleVector() {
	field, _ := gf.New(257)
	dst, _ := field.NewVector([]uint64{1, 2, 3})
	src, _ := field.NewVector([]uint64{100, 200, 256})
	if err := dst.MulAdd(2, src); err != nil {
		panic(err)
	}
	fmt.Println(dst.AppendSymbols(nil))
	// Output: [201 145 1]
}

func TestOrders(t *testing.T) {
	for q, want := range map[uint64]error{
		0: gf.ErrOrder, 1: gf.ErrOrder, 6: gf.ErrOrder, 561: gf.ErrOrder, 1<<64 - 1: gf.ErrOrder, 36: gf.ErrOrder,
		3215031751: gf.ErrOrder, 3825123056546413051: gf.ErrOrder, // strong pseudoprimes to the first 4 and 9 primes
		1 << 33: gf.ErrUnsupported, 1 << 63: gf.ErrUnsupported, 177147: gf.ErrUnsupported, 257 * 257: gf.ErrUnsupported,
		(1<<32 - 5) * (1<<32 - 5): gf.ErrUnsupported, 2: nil, 1 << 32: nil, 1<<64 - 59: nil,
	} {
		if _, err := gf.New(q); !errors.Is(err, want) {
			t.Errorf("q = %d: got %v, want %v", q, err, want)
		}
	}
}

// Every extension field has a default modulus, which is irreducible and, as Conway's are, primitive.
func TestDefaultModuli(t *testing.T) {
	for p := uint64(2); p < 256; p++ {
		if spec, err := galois.NewSpec(p); err != nil || spec.M > 1 {
			continue
		}
		for q := p * p; q <= 1<<16 || p == 2 && q <= 1<<32; q *= p {
			spec := testkit.Must(galois.NewSpec(q))
			if _, err := spec.WithModulus(spec.Modulus); err != nil || spec.Primitive() != p {
				t.Errorf("GF(%d): the least primitive element is %d, not x; or %v", q, spec.Primitive(), err)
			}
		}
	}
}

// The counts of monic irreducible polynomials are Gauss's.
func TestIrreducibility(t *testing.T) {
	for q, want := range map[uint64]int{4: 1, 16: 3, 256: 30, 1024: 99, 9: 3, 81: 18, 125: 40} {
		count := 0
		for modulus := range 2 * q {
			if _, err := gf.New(q, gf.WithModulus(modulus)); err == nil {
				count++
			} else if !errors.Is(err, gf.ErrModulus) {
				t.Fatal(err)
			}
		}
		if count != want {
			t.Errorf("GF(%d) takes %d monic moduli, want %d", q, count, want)
		}
	}
}

func TestPrimitive(t *testing.T) {
	for q, want := range map[uint64]uint64{
		2:                 1,
		7:                 3,
		41:                6,
		65537:             3,
		998244353:         3,
		1<<31 - 1:         7,
		1<<61 - 1:         37,
		1<<64 - 1<<32 + 1: 7,
		1<<64 - 59:        2,
	} {
		if got := testkit.Field(q, gf.Auto).Primitive(); got != want {
			t.Errorf("GF(%d): got %d, want %d", q, got, want)
		}
	}
}

func TestBackends(t *testing.T) {
	if _, err := gf.New(256, gf.WithBackend("sse")); !errors.Is(err, gf.ErrBackend) {
		t.Errorf("an unknown back end: %v", err)
	}
	for _, backend := range []gf.Backend{gf.AVX512, gf.AVX2, gf.NEON} {
		usable := slices.Contains(testkit.Backends(), backend)
		if _, err := gf.New(256, gf.WithBackend(backend)); errors.Is(err, gf.ErrBackend) == usable {
			t.Errorf("%s, where usable is %t: %v", backend, usable, err)
		}
	}
	if got, want := testkit.Field(256, gf.Auto).Backend(), testkit.Backends()[0]; got != want {
		t.Errorf("auto is %s, want %s", got, want)
	}
	for _, backend := range testkit.Backends() {
		if got := testkit.Field(256, backend).Backend(); got != backend {
			t.Errorf("asked for %s, got %s", backend, got)
		}
	}
}

func TestArithmeticIsTheReferences(t *testing.T) {
	for _, q := range testkit.Orders {
		for _, backend := range testkit.Backends() {
			c := testkit.New(q, 1, 1, backend)
			f, ref := c.Field(), c.Plain.Field
			for _, n := range []int{0, 1, 33, 70} {
				a, b, scale := ref.Random(c.Rand, n), ref.Random(c.Rand, n), c.Rand.Uint64()
				v, w := testkit.Must(f.NewVector(a)), testkit.Must(f.NewVector(b))
				if err := errors.Join(v.MulAdd(scale, w), v.Mul(w)); err != nil {
					t.Fatal(err)
				}
				v.Scale(scale)
				var want []uint64
				for i, x := range a {
					y, s := b[i], scale%q
					want = append(want, ref.Mul(s, ref.Mul(y, ref.Add(x, ref.Mul(s, y)))))
					if f.Add(x, scale) != ref.Add(x, s) || f.Sub(x, y) != ref.Sub(x, y) ||
						f.Mul(x, y) != ref.Mul(x, y) ||
						f.Pow(x, scale) != ref.Pow(x, scale) || f.Mul(x, f.Inv(x)) != min(x, 1) {
						t.Fatalf("%v is wrong on %d, %d and %d", f, x, y, scale)
					}
				}
				if got := v.AppendSymbols(nil); !slices.Equal(got, want) {
					t.Fatalf("%v on %s: got %v, want %v", f, backend, got, want)
				}
			}
		}
	}
}

func TestBadVectors(t *testing.T) {
	f := testkit.Field(7, gf.Auto)
	if _, err := f.NewVector([]uint64{1, 7}); !errors.Is(err, gf.ErrSymbol) {
		t.Errorf("a symbol outside the field: %v", err)
	}
	v := testkit.Must(f.NewVector([]uint64{1, 2}))
	for _, other := range []*gf.Vector{
		nil, testkit.Must(f.NewVector([]uint64{1})),
		testkit.Must(testkit.Field(257, gf.Auto).NewVector([]uint64{1, 2})),
	} {
		if !errors.Is(v.MulAdd(1, other), gf.ErrMismatch) || !errors.Is(v.Mul(other), gf.ErrMismatch) {
			t.Errorf("%v passes as an operand", other)
		}
	}
}
