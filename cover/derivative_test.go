package cover_test

import (
	"reflect"
	"regexp"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func TestSweepsWithAHiddenDerivativeAreAlgorithm1(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a minute in pure Go")
	}
	c := testkit.New(128, 110, 20, gf.Auto)
	coverer := testkit.Must(cover.New(c.Code, cover.GS))
	if !regexp.MustCompile(`hidden derivative.*in one sweep`).MatchString(coverer.Explain()) {
		t.Fatal(coverer.Explain())
	}
	decoder := cover.ListDecoder(decode.WithJohnsonRadius())
	for _, length := range []int{110, 104, 93, 77, 60, 0} {
		// A codeword is at the Johnson radius of a prefix, and the rest is noise.
		word := c.Plain.Random(c.Rand, c.N())
		if length > 0 {
			copy(word,
				c.Plain.Corrupt(c.Rand, c.Codeword()[:length], testkit.Must(decode.JohnsonRadius(length, c.K()))))
		}
		got := testkit.Must(coverer.Cover(t.Context(), word))
		if want := testkit.Must(cover.Algorithm1(t.Context(), c.Code, word, decoder)); !reflect.DeepEqual(got, want) {
			t.Errorf("length %d: %d punctures, want %d", length, got.Punctures, want.Punctures)
		}
	}
}
