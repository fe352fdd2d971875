package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

// Unique decoding stops early on few errors, and then reads those in the tail off a row's discrepancies. So this
// test tries each number of errors in the head and in the tail, with and without erasures, up to one too many.
func TestUniqueDecodingFindsErrorsInHeadAndTail(t *testing.T) {
	const n, k = 24, 10
	for _, sample := range testkit.Samples() {
		for _, backend := range testkit.Backends() {
			code, random := testkit.Must(grs.New(sample.On(backend), n, k)), rand.New(rand.NewPCG(1, 2))
			whole := testkit.Must(decode.New(code))
			for _, erasures := range []int{0, 3} {
				for errors := range (n-k-erasures)/2 + 2 {
					for inHead := range errors + 1 {
						decodePlanted(t, code, whole, random, inHead, errors-inHead, erasures)
					}
				}
			}
		}
	}
}

func decodePlanted(t *testing.T, code *grs.Code, whole *decode.Decoder, random *rand.Rand, head, tail, erasures int) {
	n, k := code.N(), code.K()
	wrong := random.Perm(k)[:head]
	for _, i := range random.Perm(n - k)[:tail] {
		wrong = append(wrong, k+i)
	}
	erased := slices.DeleteFunc(random.Perm(n), func(i int) bool { return slices.Contains(wrong, i) })[:erasures]
	planted := testkit.Plant(code, random, slices.Concat(wrong, erased))
	list := testkit.Must(testkit.Must(whole.Erasing(erased...)).Decode(t.Context(), planted.Word))
	found := len(list) == 1 && slices.Equal(list[0].Codeword, planted.Codeword) &&
		slices.Equal(list[0].Message, planted.Message)
	if within := 2*len(wrong)+erasures <= n-k; within && !found || !within && len(list) > 0 {
		t.Fatalf("%v on %s, errors at %v, erasures at %v: got %v", code, code.Field().Backend(), wrong, erased, list)
	}
}
