package blocks_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func TestALockedPositionIsNeverMended(t *testing.T) {
	code := testkit.Must(grs.New(testkit.Must(gf.New(251)), 6, 2))
	locking := blocks.WithDecoding(decode.WithLocked(0))
	// The errors are beside the locked position, at it, and at it with a symbol outside the field.
	received := bytes.Repeat([]byte{7, 9, 7, 7, 7, 7, 9, 7, 7, 7, 7, 7, 255, 7, 7, 7, 7, 7}, 40)
	want := bytes.Repeat([]byte{7, 7, 7, 7, 7, 7, 9, 7, 7, 7, 7, 7, 255, 7, 7, 7, 7, 7}, 40)
	codec := testkit.Must(blocks.New(code, locking, blocks.WithKeepGoing()))
	got, tally, err := codec.AppendDecoded(t.Context(), nil, received)
	if err != nil || !bytes.Equal(got, want) || tally.Mended != 40 || tally.Lost != 80 {
		t.Errorf("got %v, %v, %v", got, tally, err)
	}
	for _, option := range []blocks.Option{blocks.WithShortLast(), blocks.WithErasures(0)} {
		if _, err := blocks.New(code, locking, option); !errors.Is(err, grs.ErrParameter) {
			t.Errorf("got %v", err)
		}
	}
}
