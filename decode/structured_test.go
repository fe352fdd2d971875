package decode_test

import (
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/reference"
	"github.com/rscover/rscover/internal/testkit"
)

func powerOfX(c testkit.Case, exponent uint64) (word []uint64) {
	for _, x := range c.Points() {
		word = append(word, c.Field().Pow(x, exponent))
	}
	return word
}

// The kernel of each linear form is the roots of x^128 + …, so x^127 has a codeword at 128 for each.
// x^191 has as many, and the others have none.
func TestPowersOfXAtTheJohnsonRadius(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a second of vector code")
	}
	c := testkit.New(256, 255, 64, gf.Auto)
	decoder := testkit.Must(decode.New(c.Code, decode.WithRadius(128)))
	for exponent, want := range map[uint64]int{127: 255, 132: 0, 135: 0, 191: 255} {
		word := powerOfX(c, exponent)
		list, err := decoder.Decode(t.Context(), word)
		if err != nil || len(list) != want {
			t.Errorf("x^%d has %d entries, want %d; %v", exponent, len(list), want, err)
		}
		for _, m := range list {
			if reference.Distance(c.Plain.Encode(m.Message), word) != 128 {
				t.Fatalf("x^%d has a wrong entry", exponent)
			}
		}
	}
}

func TestTwoSplicedCodewordsAreListedJointly(t *testing.T) {
	c := testkit.New(testkit.BabyBear, 128, 32, gf.Auto)
	var words [][]uint64
	for range 4 {
		words = append(words, append(c.Codeword()[:64], c.Codeword()[64:]...))
	}
	decoder := testkit.Must(decode.New(c.Code, decode.WithRadius(65), decode.WithJoint(4)))
	list := testkit.Must(decoder.Decode(t.Context(), reference.Interleave(words)))
	if len(list) != 2 || list[0].Distance != 64 || list[1].Distance != 64 {
		t.Errorf("got %d entries", len(list))
	}
}

// Near codewords fill whole subspaces of the locators, and powers of x have syndromes of low rank.
func TestDegenerateWordsAtAHighRate(t *testing.T) {
	for _, size := range []struct {
		q            uint64
		n, k, radius int
	}{{16, 15, 9, 5}, {13, 13, 6, 6}, {17, 16, 8, 6}, {16, 16, 4, 8}} {
		c := testkit.New(size.q, size.n, size.k, gf.Auto)
		decoder := testkit.Must(decode.New(c.Code, decode.WithRadius(size.radius)))
		for i := 0; i <= size.radius && (i < 2 || !testing.Short()); i++ {
			for _, word := range [][]uint64{c.Noisy(i), powerOfX(c, uint64(size.k+i))} {
				got, want := testkit.Must(decoder.Decode(t.Context(),
					word)), c.Plain.Matches(c.Plain.BruteForce(word, size.radius), word)
				if !slices.EqualFunc(got, want,
					func(a decode.Match, b reference.Match) bool { return slices.Equal(a.Codeword, b.Codeword) }) {
					t.Errorf("%v, %v: %d entries, want %d", c.Code, word, len(got), len(want))
				}
			}
		}
	}
}
