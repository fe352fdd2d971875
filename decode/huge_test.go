package decode_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

// TestHugeListsAgreeWithEnumeration takes patchworks of two codewords, at every radius, with and without an erasure.
func TestHugeListsAgreeWithEnumeration(t *testing.T) {
	const n, k = 7, 2
	testkit.EachHuge(t, func(t *testing.T, h testkit.Huge, field *gf.Field) {
		random := rand.New(rand.NewPCG(1, 1))
		points := append(h.Random(random, n-1), new(big.Int))
		code := testkit.Must(grs.New(field, n, k, grs.WithPoints(h.Flat(points...))))
		word := slices.Concat(h.Encode(h.Random(random, k), points[:4]), h.Encode(h.Random(random, k), points[4:]))
		for erased := range 2 {
			all := h.List(points[erased:], word[erased:], k, n-k-erased)
			for radius := range n - k + 1 - erased {
				d := testkit.Must(
					testkit.Must(decode.New(code, decode.WithRadius(radius))).Erasing([]int{0}[:erased]...),
				)
				got := testkit.Must(d.Decode(t.Context(), h.Flat(word...)))
				want := slices.DeleteFunc(slices.Clone(all), func(m reference.Match) bool {
					return m.Distance > radius
				})
				same := func(a decode.Match, b reference.Match) bool {
					return slices.Equal(a.Message, b.Message) && a.Distance == b.Distance &&
						slices.Equal(a.Codeword[erased*h.Limbs():], b.Codeword)
				}
				if !slices.EqualFunc(got, want, same) {
					t.Fatalf("radius %d, %d erased: got %v, want %v", radius, erased, got, want)
				}
			}
		}
	})
}

// plant fails unless a decoder finds a codeword with so many errors, and every so many positions erased.
func plant(t *testing.T, h testkit.Huge, code *grs.Code, errors int, erased []int) {
	t.Helper()
	random := rand.New(rand.NewPCG(uint64(errors), 1))
	message := h.Flat(h.Random(random, code.K())...)
	codeword, d := testkit.Must(code.Encode(message)), testkit.Must(decode.New(code, decode.WithRadius(errors)))
	if last := code.N() - 1; !code.Systematic() &&
		h.Evaluate(h.Elements(message), h.Elements(code.Points())[last]).Cmp(h.Elements(codeword)[last]) != 0 {
		t.Fatalf("%v: wrong codeword", code)
	}
	word := h.Corrupt(random, codeword, errors)
	for _, i := range erased {
		word[i*h.Limbs()] ^= 1
	}
	list := testkit.Must(testkit.Must(d.Erasing(erased...)).Decode(t.Context(), word))
	if len(list) != 1 || !slices.Equal(list[0].Message, message) || !slices.Equal(list[0].Codeword, codeword) {
		t.Errorf("%v, %d errors, %d erasures: the list has %d entries, or the wrong one",
			code, errors, len(erased), len(list))
	}
}

func TestHugeLongCodes(t *testing.T) {
	for i, h := range testkit.HugeFields {
		if testing.Short() && i%5 != 4 {
			continue
		}
		t.Run(h.Name, func(t *testing.T) {
			t.Parallel()
			field := h.On(testkit.Backends()[i%len(testkit.Backends())])
			plant(t, h, testkit.Must(grs.New(field, 48, 12)), 22, nil)
			if !testing.Short() {
				plant(t, h, testkit.Must(grs.New(h.On(gf.Auto), 1100, 300)), 390, []int{0, 5, 1099})
				plant(t, h, testkit.Must(grs.New(h.On(gf.Auto), 120, 30)), 55, nil)
			}
		})
	}
}

func TestABlobIsRecoveredFromMissingAndFalseCells(t *testing.T) {
	if testing.Short() {
		t.Skip("a long code")
	}
	const cell = 64
	var erased []int
	for _, missing := range rand.New(rand.NewPCG(1, 1)).Perm(128)[:64] {
		for i := range cell {
			erased = append(erased, missing*cell+i)
		}
	}
	code := testkit.Must(grs.NewNamed("peerdas", 0, 0, 0))
	plant(t, testkit.BLS12381, code, 0, erased)
	plant(t, testkit.BLS12381, code, 5*cell, erased[:54*cell])
	plain := testkit.Must(grs.New(code.Field(), 8192, 4096, grs.WithPoints(code.Points())))
	plant(t, testkit.BLS12381, plain, 0, erased[7:])
}

func TestAllOnesIsASymbolOfABinaryField(t *testing.T) {
	code := testkit.Must(grs.New(testkit.Binary128.On(gf.Auto), 3, 1))
	word := slices.Repeat([]uint64{decode.Erased}, 6)
	list := testkit.Must(testkit.Must(decode.New(code)).Decode(t.Context(), word))
	if len(list) != 1 || !slices.Equal(list[0].Codeword, word) {
		t.Errorf("got %v", list)
	}
}
