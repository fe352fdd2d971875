package decode_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// Plain interpolation reaches these radii too, at a far higher multiplicity.
func TestAHiddenDerivativeAgreesWithPlainInterpolation(t *testing.T) {
	for _, q := range []uint64{128, 243, 257, testkit.BabyBear} {
		for _, backend := range testkit.Backends() {
			if backend == gf.Go && q != 128 || testing.Short() && q != 257 {
				continue
			}
			c := testkit.New(q, 100, 26, backend)
			fast := testkit.Must(decode.New(c.Code, decode.WithRadius(49)))
			plain := testkit.Must(decode.New(c.Code, decode.WithRadius(49), decode.WithKoetterOnly()))
			if !strings.Contains(fast.Explain(), "hidden derivative") {
				t.Fatalf("%v: %s", c, fast.Explain())
			}
			// Two codewords share the word, and agree with each other in two positions.
			first, second := c.Codeword(), make([]uint64, c.N())
			difference := testkit.Must(
				c.Encode(append([]uint64{2, c.Field().Sub(0, c.Field().Add(1, 2)), 1}, make([]uint64, 23)...)),
			)
			for i := range second {
				second[i] = c.Field().Add(first[i], difference[i])
			}
			shared := slices.Concat(first[:51], second[51:])
			for word, least := range map[*[]uint64]int{new(c.Noisy(49)): 1, &shared: 2} {
				got := testkit.Must(fast.Decode(t.Context(), *word))
				want := testkit.Must(plain.Decode(t.Context(), *word))
				if len(got) < least || !reflect.DeepEqual(got, want) {
					t.Errorf("%v on %s: %d codewords, want %d", c, backend, len(got), len(want))
				}
			}
		}
	}
}

func TestPastTheJohnsonRadiusOfALongCode(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds in pure Go")
	}
	c := testkit.New(256, 255, 64, gf.Auto)
	d, codeword := testkit.Must(decode.New(c.Code, decode.WithRadius(129))), c.Codeword()
	word := c.Plain.Corrupt(c.Rand, codeword, 129)
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if _, err := d.Decode(ctx, word); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a cancelled call: %v", err)
	}
	if list := testkit.Must(d.Decode(t.Context(), word)); len(list) != 1 || !slices.Equal(list[0].Codeword, codeword) {
		t.Errorf("got %d codewords", len(list))
	}
}
