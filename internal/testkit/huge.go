package testkit

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/reference"
)

// A Huge is a field whose symbols have several limbs, with its name and its arithmetic in package reference.
type Huge struct {
	Name string
	reference.BigField
}

func nearPower(bits uint, offset int64) *big.Int {
	power := new(big.Int).Lsh(big.NewInt(1), bits)
	return power.Add(power, big.NewInt(offset))
}

func hugePrime(bits uint, offset int64) Huge {
	return Huge{
		Name:     fmt.Sprintf("2^%d%+d", bits, offset),
		BigField: reference.BigField{Order: nearPower(bits, offset)},
	}
}

func hugeBinary(m uint, lowTerms int64) Huge {
	field := reference.BigField{Order: nearPower(m, 0), Modulus: nearPower(m, lowTerms)}
	return Huge{Name: fmt.Sprint("2^", m), BigField: field}
}

// Some fields that people use.
var (
	BLS12381  = Huge{Name: "bls12-381", BigField: reference.BigField{Order: galois.Named("bls12-381")}}
	Binary128 = hugeBinary(128, 0x87)
)

// HugeFields has the least and the greatest field of each width, and some between.
var HugeFields = []Huge{
	hugeBinary(33, 1<<13+1), hugeBinary(64, 0x1b), hugeBinary(65, 1<<18+1), hugeBinary(127, 3), Binary128,
	hugePrime(64, 13), hugePrime(127, -1), hugePrime(128, -159),
	hugePrime(128, 51), BLS12381, hugePrime(256, -189),
	hugePrime(256, 297), hugePrime(384, -317),
	hugePrime(384, 231), hugePrime(512, -569), hugePrime(521, -1), hugePrime(576, -789),
}

// On returns the field on a back end.
func (h Huge) On(backend gf.Backend) *gf.Field {
	return Must(gf.NewBig(h.Order, gf.WithBigModulus(h.Modulus), gf.WithBackend(backend)))
}

// EachHuge runs a test on each of those fields, on every back end.
func EachHuge(t *testing.T, test func(t *testing.T, h Huge, field *gf.Field)) {
	for _, h := range HugeFields {
		for _, backend := range Backends() {
			t.Run(fmt.Sprint(h.Name, "/", backend), func(t *testing.T) {
				t.Parallel()
				test(t, h, h.On(backend))
			})
		}
	}
}
