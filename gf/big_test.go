package gf_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func TestBigArithmetic(t *testing.T) {
	testkit.EachHuge(t, func(t *testing.T, h testkit.Huge, field *gf.Field) {
		x := h.Random(rand.New(rand.NewPCG(1, 1)), 2)
		a, b := x[0], x[1]
		got := []*big.Int{
			field.BigAdd(a, b), field.BigSub(a, b), field.BigMul(a, b), field.BigInv(a), field.BigPow(a, big.NewInt(2)),
		}
		want := h.Flat(h.Add(a, b), h.Sub(a, b), h.Mul(a, b), h.Inv(a), h.Mul(a, a))
		if word := testkit.Must(field.AppendSymbols(nil, got...)); !slices.Equal(word, want) {
			t.Errorf("got %v, want %v", word, want)
		}
		if _, err := field.AppendSymbols(nil, h.Order); !errors.Is(err, gf.ErrSymbol) {
			t.Errorf("q is a symbol: %v", err)
		}
	})
}

func TestBadHugeFields(t *testing.T) {
	number := func(text string) *big.Int {
		n, _ := new(big.Int).SetString(text, 0)
		return n
	}
	power := func(bits uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), bits) }
	for name, test := range map[string]struct {
		q, modulus *big.Int
		want       error
	}{
		"a strong pseudoprime to all bases up to 41": {number("3317044064679887385961981"), nil, gf.ErrOrder},
		"a prime's square without a modulus": {
			new(big.Int).Exp(big.NewInt(1<<61-1), big.NewInt(2), nil), nil, gf.ErrUnsupported,
		},
		"a negative q":        {big.NewInt(-7), nil, gf.ErrOrder},
		"too many bits":       {new(big.Int).Sub(power(607), big.NewInt(1)), nil, gf.ErrUnsupported},
		"too high a degree":   {power(129), power(129), gf.ErrUnsupported},
		"no modulus":          {power(128), nil, gf.ErrUnsupported},
		"a reducible modulus": {power(64), number("0x10000000000000005"), gf.ErrModulus},
		"the wrong degree":    {power(128), number("0x87"), gf.ErrModulus},
	} {
		if _, err := gf.NewBig(test.q, gf.WithBigModulus(test.modulus)); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
	}
}
