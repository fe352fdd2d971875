package gf_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

func ExampleField_MulLimbs() {
	field, _ := gf.NewNamed("bn254")
	x := [4]uint64{1 << 63}
	if err := field.MulLimbs(x[:], x[:], x[:]); err != nil {
		panic(err)
	}
	fmt.Printf("%x\n", x)
	// Output: [0 4000000000000000 0 0]
}

// A slowField is the reference's arithmetic in a field of any kind.
type slowField struct {
	add, mul func(a, b *big.Int) *big.Int
	minusOne *big.Int
}

func newSlowField(f *gf.Field) slowField {
	if f.Degree() == 1 || f.Characteristic() == 2 {
		plain := reference.BigField{Order: f.BigOrder(), Modulus: f.BigModulus()}
		return slowField{add: plain.Add, mul: plain.Mul, minusOne: plain.Sub(number(0), number(1))}
	}
	digits := reference.Extension{P: number(f.Characteristic()), Modulus: f.BigModulus()}
	return slowField{
		add:      func(a, b *big.Int) *big.Int { return digits.MulAdd(a, number(1), b) },
		mul:      func(a, b *big.Int) *big.Int { return digits.MulAdd(a, b, number(0)) },
		minusOne: number(f.Characteristic() - 1),
	}
}

func (s slowField) sub(a, b *big.Int) *big.Int { return s.add(a, s.mul(s.minusOne, b)) }

func number(v uint64) *big.Int { return new(big.Int).SetUint64(v) }

// eachScalarField runs a test in a field of each kind and width.
func eachScalarField(t *testing.T, test func(t *testing.T, f *gf.Field, slow slowField)) {
	samples := testkit.Samples()
	for _, name := range []string{"bn254", "koalabear^8"} {
		q, modulus := galois.Named(name), galois.NamedModulus(name)
		samples = append(samples, testkit.Sample{Name: name, Order: q, Modulus: modulus})
	}
	for _, q := range []uint64{2, 3, 16, 1<<32 + 15, 1<<61 - 1, 1<<63 + 29} {
		samples = append(samples, testkit.Sample{Name: fmt.Sprint(q), Order: number(q)})
	}
	for _, sample := range samples {
		t.Run(sample.Name, func(t *testing.T) {
			f := sample.On(gf.Auto)
			test(t, f, newSlowField(f))
		})
	}
}

// checkFits wants the true value if that fits, and otherwise a panic that names the method on big integers.
func checkFits(t *testing.T, method string, want *big.Int, call func() uint64) {
	t.Helper()
	defer func() {
		cause := recover()
		if cause != nil && (want.IsUint64() || !strings.Contains(fmt.Sprint(cause), "use Field.Big"+method)) {
			t.Errorf("%s should be %v, and panics: %v", method, want, cause)
		}
	}()
	if got := call(); number(got).Cmp(want) != 0 {
		t.Errorf("%s is %d, want %v", method, got, want)
	}
}

func TestUint64sGiveTheTrueValueOrPanic(t *testing.T) {
	eachScalarField(t, func(t *testing.T, f *gf.Field, slow slowField) {
		random := rand.New(rand.NewPCG(1, 2))
		operands := []uint64{0, 1, 2, 3, f.Characteristic() - 1, f.Order() - 1, f.Order(), math.MaxUint64,
			random.Uint64(), random.Uint64N(f.Order()), random.Uint64N(f.Order())}
		element := func(v uint64) *big.Int { return new(big.Int).Mod(number(v), f.BigOrder()) }
		for _, a := range operands {
			x, inverse := element(a), f.BigInv(number(a))
			if slow.mul(x, inverse).Cmp(number(uint64(x.Sign()))) != 0 {
				t.Errorf("1/%d is not %v", a, inverse)
			}
			checkFits(t, "Inv", inverse, func() uint64 { return f.Inv(a) })
			checkFits(t, "Pow", number(1), func() uint64 { return f.Pow(a, 0) })
			checkFits(t, "Pow", slow.mul(x, slow.mul(x, x)), func() uint64 { return f.Pow(a, 3) })
			for _, b := range operands {
				checkFits(t, "Add", slow.add(x, element(b)), func() uint64 { return f.Add(a, b) })
				checkFits(t, "Sub", slow.sub(x, element(b)), func() uint64 { return f.Sub(a, b) })
				checkFits(t, "Mul", slow.mul(x, element(b)), func() uint64 { return f.Mul(a, b) })
			}
		}
		// Only the result has to fit, and not the powers on the way to it.
		if p := f.Characteristic(); p != math.MaxUint64 {
			checkFits(t, "Pow", number(1), func() uint64 { return f.Pow(p-1, 1<<40) })
		}
	})
}

func TestProductsModuloPrimes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{
		3, 257, testkit.BabyBear, 1<<31 + 11, 1<<32 - 17, 1<<32 - 5,
		1<<32 + 15, 1<<61 - 1, 1<<62 + 135, 1<<63 + 29, testkit.Goldilocks, 1<<64 - 59,
	} {
		f := testkit.Field(p, gf.Auto)
		for range 5000 {
			a, b := p-1-random.Uint64N(p)>>random.IntN(64), p-1-random.Uint64N(p)>>random.IntN(64)
			if got, want := f.Mul(a, b), galois.MulMod(a, b, p); got != want {
				t.Fatalf("%d·%d modulo %d is %d, want %d", a, b, p, got, want)
			}
		}
	}
}

func TestFactorsOfVectorsAndMatrices(t *testing.T) {
	eachScalarField(t, func(t *testing.T, f *gf.Field, slow slowField) {
		random := rand.New(rand.NewPCG(1, 2))
		for _, c := range []uint64{2, math.MaxUint64, random.Uint64()} {
			symbols, factor := testkit.Symbols(f, random, 3), new(big.Int).Mod(number(c), f.BigOrder())
			var want []uint64
			for _, x := range testkit.Must(f.Elements(symbols)) {
				want = testkit.Must(f.AppendSymbols(want, slow.mul(factor, x)))
			}
			zeros, limbs := make([]uint64, len(symbols)), testkit.Must(f.AppendSymbols(nil, factor))
			v, sum, combined := testkit.Must(f.NewVector(symbols)), testkit.Must(f.NewVector(zeros)),
				testkit.Must(f.NewVector(zeros))
			m, spread := testkit.Must(f.NewMatrix([][]uint64{symbols})), testkit.Must(f.NewMatrix([][]uint64{zeros}))
			if err := errors.Join(sum.MulAdd(c, v), combined.Combine(limbs, m), spread.MulAdd(limbs, v)); err != nil {
				t.Fatal(err)
			}
			v.Scale(c)
			for i, got := range spread.AppendRows([][]uint64{
				v.AppendSymbols(nil), sum.AppendSymbols(nil), combined.AppendSymbols(nil),
			}) {
				if !slices.Equal(got, want) {
					t.Errorf("product %d with %d is %v, want %v", i, c, got, want)
				}
			}
			if f.Limbs() > 1 && (m.Set(0, 0, c) == nil || m.MulAdd([]uint64{c}, v) == nil) {
				t.Error("a matrix takes one limb for a symbol")
			}
		}
	})
}

func TestLimbs(t *testing.T) {
	eachScalarField(t, func(t *testing.T, f *gf.Field, slow slowField) {
		random := rand.New(rand.NewPCG(1, 2))
		a, b := testkit.Symbols(f, random, 3), testkit.Symbols(f, random, 3)
		x, y := testkit.Must(f.Elements(a)), testkit.Must(f.Elements(b))
		for name, test := range map[string]struct {
			limbs func(dst, a, b []uint64) error
			want  func(a, b *big.Int) *big.Int
		}{
			"Add": {f.AddLimbs, slow.add}, "Sub": {f.SubLimbs, slow.sub}, "Mul": {f.MulLimbs, slow.mul},
			"Inv": {
				func(dst, a, _ []uint64) error { return f.InvLimbs(dst, a) },
				func(a, _ *big.Int) *big.Int { return f.BigInv(a) },
			},
		} {
			var want []uint64
			for i := range x {
				want = testkit.Must(f.AppendSymbols(want, test.want(x[i], y[i])))
			}
			got := slices.Clone(a)
			if err := test.limbs(got, got, b); err != nil || !slices.Equal(got, want) {
				t.Errorf("%s gives %v and %v, want %v", name, got, err, want)
			}
		}
		allocations := testing.AllocsPerRun(2, func() {
			var memory [9]uint64
			own, other := memory[:f.Limbs()], b[:f.Limbs()]
			err := errors.Join(f.AddLimbs(own, own, other), f.MulLimbs(own, own, other), f.InvLimbs(own, own))
			testkit.Must(0, err)
		})
		if allocations > 0 && !testkit.Racing() {
			t.Errorf("%v allocations", allocations)
		}
	})
}

func TestBadLimbs(t *testing.T) {
	f := testkit.Must(gf.NewNamed("bn254"))
	one, outside := []uint64{1, 0, 0, 0}, []uint64{0, 0, 0, math.MaxUint64}
	for i, c := range []struct{ got, want error }{
		{f.AddLimbs(one, one, outside), gf.ErrSymbol},
		{f.InvLimbs(one, outside), gf.ErrSymbol},
		{f.MulLimbs(one, one, one[:3]), gf.ErrMismatch},
		{f.SubLimbs(one[:1], one[:1], one[:1]), grs.ErrLength},
	} {
		if !errors.Is(c.got, c.want) || one[0] != 1 {
			t.Errorf("case %d: got %v, and %v", i, c.got, one)
		}
	}
}
