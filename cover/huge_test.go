package cover_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func TestEveryDecoderCoversInHugeFields(t *testing.T) {
	const n, k = 8, 2
	testkit.EachHuge(t, func(t *testing.T, h testkit.Huge, field *gf.Field) {
		random, code := rand.New(rand.NewPCG(1, 1)), testkit.Must(grs.New(field, n, k))
		points := h.Elements(code.Points())
		// The codeword shows only after some punctures, and only to a list decoder.
		planted := h.Encode(h.Random(random, k), points)
		word := slices.Concat(h.Random(random, 2), planted[2:5], h.Random(random, 3))
		for kind, want := range map[cover.Kind]int{
			cover.Baseline: 6,
			cover.BW:       6,
			cover.GS:       5,
			cover.MAP:      5,
			cover.Search:   5,
			cover.Auto:     5,
		} {
			var options []cover.Option
			if kind == cover.Search {
				options = append(options, cover.WithEffort(100))
			}
			r := testkit.Must(testkit.Must(cover.New(code, kind, options...)).Cover(t.Context(), h.Flat(word...)))
			encoded := h.Flat(h.Encode(h.Elements(r.Message), points)...)
			if r.Distance != want || !slices.Equal(r.Codeword, encoded) ||
				want == 5 && !slices.Equal(r.Codeword, h.Flat(planted...)) {
				t.Errorf("%s: got %+v, want distance %d", kind, r, want)
			}
		}
	})
}
