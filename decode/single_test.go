package decode_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func TestOneErrorAtEveryPosition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range testkit.Samples() {
		code := testkit.Must(grs.New(sample.On(gf.Auto), 12, 7))
		decoder := testkit.Must(decode.New(code))
		for position := range code.N() {
			planted := testkit.Plant(code, random, []int{position})
			list := testkit.Must(decoder.Decode(t.Context(), planted.Word))
			if len(list) != 1 || list[0].Distance != 1 || !slices.Equal(list[0].Message, planted.Message) {
				t.Errorf("%v, position %d: got %v", code, position, list)
			}
		}
	}
}
