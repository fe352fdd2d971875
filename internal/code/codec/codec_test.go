package codec_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/testkit"
)

func TestEveryKindOfMessageGoesThereAndBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, ctx := testkit.Draw(t, testkit.Orders, 40), context.Background()
		n, k := c.N(), c.K()
		f := c.Plain.Random(c.Rand, k)
		want := make([]uint64, n)
		for i, alpha := range c.Points() {
			want[i] = c.Plain.Mul(c.Multipliers()[i], c.Plain.Evaluate(f, alpha))
		}
		messages := map[codec.Message][]uint64{
			codec.Coefficients: f,
			codec.FirstSymbols: want[:k],
			codec.LastSymbols:  want[n-k:],
		}
		for kind, message := range messages {
			shared := codec.Shared{Definition: codec.Of(c.Code).Definition}
			shared.Message = kind
			if got, err := instance.Codec(&shared).AppendCodeword(ctx, nil, message); !slices.Equal(got, want) {
				t.Fatalf("%v, kind %d: the codeword is %v, want %v; %v", c, kind, got, want, err)
			}
			if got, err := instance.Codec(&shared).AppendMessage(ctx, nil, want); !slices.Equal(got, message) {
				t.Fatalf("%v, kind %d: the message is %v, want %v; %v", c, kind, got, message, err)
			}
			_, err := instance.Codec(&shared).AppendMessage(ctx, nil, c.Plain.Corrupt(c.Rand, want, 1))
			if k < n && !errors.Is(err, codec.ErrNotCodeword) {
				t.Fatalf("%v, kind %d: a word with an error gives %v", c, kind, err)
			}
		}
	})
}

func TestShortening(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := testkit.Draw(t, testkit.Orders, 40)
		roots := c.Plain.Random(c.Rand, c.Rand.IntN(60))
		d := codec.Of(c.Code).Definition
		instance.Of(d.Field).Shorten(&d, roots)
		for i, got := range d.Multipliers {
			want := c.Multipliers()[i]
			for _, root := range roots {
				want = c.Plain.Mul(want, c.Plain.Sub(c.Points()[i], root))
			}
			if got != want {
				t.Fatalf("%v, roots %v: value %d is %d, want %d", c, roots, i, got, want)
			}
		}
	})
}
