package extension_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/poly"
)

func power(p uint64, m int64) *big.Int {
	return new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(m), nil)
}

// dense returns a modulus whose digits are random.
func dense(q *big.Int, random *rand.Rand) *big.Int {
	for {
		modulus := new(big.Int).Add(q, reference.BigField{Order: q}.Random(random, 1)[0])
		if _, err := galois.New(q, modulus); err == nil {
			return modulus
		}
	}
}

func TestAgainstTheReference(t *testing.T) {
	random, samples := rand.New(rand.NewPCG(1, 2)), testkit.Extensions()
	for _, q := range []*big.Int{
		power(257, 2), power(5, 8), power(65537, 3), power(testkit.BabyBear, 8), power(1<<32-5, 4), power(1<<64-59, 4),
		power(1<<61-1, 3), power(1<<36-5, 7), power(5, 30),
	} {
		samples = append(samples, testkit.Sample{Order: q, Modulus: dense(q, random)})
	}
	for _, sample := range samples {
		for _, backend := range testkit.Backends() {
			for _, length := range []int{3, 150} {
				checkRows(t, sample.On(backend), random, length)
			}
		}
	}
}

// checkRows takes rows through a sum of products, and a product lane by lane.
func checkRows(t *testing.T, f *gf.Field, random *rand.Rand, length int) {
	plain := reference.Extension{P: new(big.Int).SetUint64(f.Characteristic()), Modulus: f.BigModulus()}
	elements := func(word []uint64) []*big.Int { return testkit.Must(f.Elements(word)) }
	most := testkit.Must(f.AppendSymbols(nil, new(big.Int).Sub(f.BigOrder(), big.NewInt(1))))
	rows := [][]uint64{testkit.Symbols(f, random, length), slices.Repeat(most, length),
		testkit.Symbols(f, random, length)}
	factors := testkit.Must(f.AppendSymbols(slices.Concat(testkit.Symbols(f, random, 1), most), big.NewInt(2)))
	v := testkit.Must(f.NewVector(rows[2]))
	testkit.Must(0, v.Combine(factors, testkit.Must(f.NewMatrix(rows))))
	testkit.Must(0, v.Mul(testkit.Must(f.NewVector(rows[0]))))
	all := [][]*big.Int{elements(rows[0]), elements(rows[1]), elements(rows[2])}
	for i, got := range elements(v.AppendSymbols(nil)) {
		want := all[2][i]
		for j, c := range elements(factors) {
			want = plain.MulAdd(c, all[j][i], want)
		}
		want = plain.MulAdd(want, all[0][i], new(big.Int))
		if got.Cmp(want) != 0 || got.Sign() != 0 && plain.MulAdd(got, f.BigInv(got), new(big.Int)).BitLen() != 1 {
			t.Fatalf("%v on %s, symbol %d of %d: got %v, want %v", f, f.Backend(), i, length, got, want)
		}
	}
}

func TestModuli(t *testing.T) {
	for q, want := range map[*big.Int]int64{
		power(257, 2): 3, power(2, 128): 0x87, power(2, 8): 0x1b, power(3, 11): 11, power(1<<31-1, 2): 1,
	} {
		got := testkit.Must(gf.NewBig(q, gf.WithLeastModulus())).BigModulus()
		if got.Sub(got, q).Int64() != want {
			t.Errorf("the least modulus for %v ends in %v, not %d", q, got, want)
		}
	}
	testkit.Must(gf.NewBig(power(1<<31-1, 4), gf.WithLeastModulus())) // where no binomial is irreducible
	failure := func(q *big.Int, options ...gf.Option) error {
		_, err := gf.NewBig(q, options...)
		return err
	}
	for i, c := range []struct{ got, want error }{
		{failure(power(257, 2)), gf.ErrUnsupported},
		{failure(power(257, 2), gf.WithModulus(257*257+256)), gf.ErrModulus},
		{failure(power(257, 2), gf.WithModulus(258)), gf.ErrModulus},
		{failure(power(testkit.BabyBear, 9), gf.WithLeastModulus()), gf.ErrUnsupported},
		{failure(power(15, 20), gf.WithLeastModulus()), gf.ErrOrder},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v", i, c.got)
		}
	}
}

// Each product runs on a new goroutine, whose stack moves while it grows.
func TestLongProductsOnEveryBackEnd(t *testing.T) {
	for _, sample := range testkit.Extensions() {
		a := testkit.Symbols(sample.On(gf.Go), rand.New(rand.NewPCG(1, 2)), 300)
		var products [][]uint64
		for _, backend := range testkit.Backends() {
			done := make(chan []uint64)
			go func() { done <- testkit.Must(poly.Mul(t.Context(), sample.On(backend), a, a)) }()
			products = append(products, <-done)
		}
		if len(slices.CompactFunc(products, slices.Equal)) != 1 {
			t.Errorf("%s: the back ends differ", sample.Name)
		}
	}
}
