package covertest_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/cover/covertest"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

func ExampleCheck() {
	decoder := cover.ListDecoder(decode.WithJohnsonRadius())
	fmt.Println(covertest.Check(context.Background(), decoder, decode.JohnsonRadius))
	// Output: <nil>
}

// tampered spoils a correct decoder's work.
type tampered func(word []uint64, messages [][]uint64) [][]uint64

func (f tampered) Decode(ctx context.Context, code *grs.Code, word []uint64) ([][]uint64, error) {
	messages, err := cover.ListDecoder(decode.WithJohnsonRadius()).Decode(ctx, code, word)
	return f(word, messages), err
}

func TestFaultsAreFound(t *testing.T) {
	for name, decoder := range map[string]cover.Decoder{
		"too short a radius": cover.ListDecoder(),
		"one entry only":     tampered(func(_ []uint64, m [][]uint64) [][]uint64 { return m[:min(1, len(m))] }),
		"doubled entries":    tampered(func(_ []uint64, m [][]uint64) [][]uint64 { return append(m, m...) }),
		"a changed word":     tampered(func(word []uint64, m [][]uint64) [][]uint64 { clear(word); return m }),
	} {
		if err := covertest.Check(t.Context(), decoder, decode.JohnsonRadius); !errors.Is(err, cover.ErrDecoder) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
