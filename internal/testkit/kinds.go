package testkit

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/reference"
)

// A Sample is a field that stands for its kind and width.
type Sample struct {
	Name           string
	Order, Modulus *big.Int
}

// On returns the field on a back end.
func (s Sample) On(backend gf.Backend) *gf.Field {
	return Must(gf.NewBig(s.Order, gf.WithBigModulus(s.Modulus), gf.WithBackend(backend)))
}

// Samples returns a field of each kind, and within a kind one for each number of limbs. Where polynomials are
// multiplied in two ways, by the field's own transforms or without, there is a field for each. It panics if a kind has
// no field.
func Samples() (samples []Sample) {
	for _, q := range []uint64{
		256, 1 << 16, 1 << 32, 127, 257, 32749, 65537, 1<<31 - 1, BabyBear, 1<<32 - 5, 1<<64 - 59, Goldilocks, 59049,
		251 * 251,
	} {
		samples = append(samples, Sample{Name: fmt.Sprint(q), Order: new(big.Int).SetUint64(q)})
	}
	for _, h := range []Huge{
		hugeBinary(64, 0x1b), Binary128, hugePrime(127, -1), hugePrime(128, 51), BLS12381, hugePrime(256, -189),
		hugePrime(256, 297), hugePrime(384, -317), hugePrime(384, 231), hugePrime(512, -569), hugePrime(521, -1),
	} {
		samples = append(samples, Sample{Name: h.Name, Order: h.Order, Modulus: h.Modulus})
	}
	samples = append(samples, Extensions()...)
	for kind := range kernel.Kinds {
		ofKind := func(s Sample) bool { return Must(galois.New(s.Order, s.Modulus)).Kind() == kind }
		if !slices.ContainsFunc(samples, ofKind) {
			panic(fmt.Sprint("testkit: no sample is of the kind ", kind))
		}
	}
	return samples
}

// Extensions returns the samples that are odd prime powers past 2^16: for each size of a digit's slot, with and without
// transforms of their own.
func Extensions() (samples []Sample) {
	for _, name := range []string{"babybear^4", "babybear^5", "goldilocks^2"} {
		samples = append(samples, Sample{Name: name, Order: galois.Named(name), Modulus: galois.NamedModulus(name)})
	}
	for _, power := range [][2]int64{{7, 6}, {1<<31 - 1, 3}, {3, 11}} {
		q := new(big.Int).Exp(big.NewInt(power[0]), big.NewInt(power[1]), nil)
		samples = append(samples, Sample{Name: fmt.Sprint(power[0], "^", power[1]), Order: q,
			Modulus: Must(galois.LeastModulus(q))})
	}
	return samples
}

// Symbols returns so many random elements of any field, as a flat word.
func Symbols(field *gf.Field, random *rand.Rand, count int) []uint64 {
	return reference.BigField{Order: field.BigOrder()}.Symbols(random, count)
}

// A Planted is a codeword with errors, in any field.
type Planted struct{ Message, Codeword, Word []uint64 }

// Plant encodes a random message, and changes the symbols at some positions.
func Plant(code *grs.Code, random *rand.Rand, positions []int) Planted {
	field, limbs := code.Field(), code.Field().Limbs()
	p := Planted{Message: Symbols(field, random, code.K())}
	p.Codeword = Must(code.Encode(p.Message))
	p.Word = slices.Clone(p.Codeword)
	for _, i := range positions {
		for own := p.Word[i*limbs:][:limbs]; slices.Equal(own, p.Codeword[i*limbs:][:limbs]); {
			copy(own, Symbols(field, random, 1))
		}
	}
	return p
}

// Interleave joins flat words of one length, symbol by symbol.
func Interleave(limbs int, words ...[]uint64) (row []uint64) {
	for at := 0; at < len(words[0]); at += limbs {
		for _, word := range words {
			row = append(row, word[at:][:limbs]...)
		}
	}
	return row
}
