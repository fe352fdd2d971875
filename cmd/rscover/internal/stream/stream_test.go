package stream

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

const answerBytes = 100_000

var errBadWord = errors.New("bad word")

// inflate answers the word [v] with answerBytes copies of v, and fails on the word [bad].
func inflate(bad uint64) func() Handler {
	return func() Handler {
		format := words.Format{Alphabet: words.NewAlphabet(big.NewInt(256)), Length: 1}
		return func(_ context.Context, b *words.Batch, out *Output) (int, error) {
			word, _, err := format.Next(b, nil)
			if err != nil {
				return 1, err
			} else if word[0] == bad {
				return 1, errBadWord
			}
			out.Bytes = append(out.Bytes, bytes.Repeat([]byte{byte(word[0])}, answerBytes)...)
			return 1, nil
		}
	}
}

// crowdedLines holds the words [0] to [199], fifty to a line.
func crowdedLines() *words.Reader {
	var text strings.Builder
	for v := range 200 {
		fmt.Fprintf(&text, "[%d]", v)
		if v%50 == 49 {
			text.WriteByte('\n')
		}
	}
	return words.NewReader(strings.NewReader(text.String()))
}

type writerFunc func([]byte) error

func (w writerFunc) Write(p []byte) (int, error) { return len(p), w(p) }

func TestLongAnswersComeInOrderAndInPieces(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		for _, answers := range []int{200, 0, 11, 75, 199} {
			var got, want []byte
			err := Run(t.Context(), threads, crowdedLines(), inflate(uint64(answers)), writerFunc(func(p []byte) error {
				if len(p) >= spillBytes+answerBytes {
					t.Errorf("%d bytes were gathered", len(p))
				}
				for i := 0; i < len(p); i += answerBytes {
					got = append(got, p[i])
				}
				return nil
			}))
			for v := range answers {
				want = append(want, byte(v))
			}
			if !bytes.Equal(got, want) || answers == 200 && err != nil || answers < 200 && err != errBadWord {
				t.Errorf("%d threads, %d good words: got %v and error %v", threads, answers, got, err)
			}
		}
	}
}

func TestNothingFollowsAFailedWrite(t *testing.T) {
	full := errors.New("full")
	for failing := 1; failing <= 6; failing++ {
		writes := 0
		err := Run(t.Context(), 3, crowdedLines(), inflate(200), writerFunc(func([]byte) error {
			if writes++; writes == failing {
				return full
			}
			return nil
		}))
		if err != full || writes != failing {
			t.Errorf("write %d failed, and the run ended after %d with error %v", failing, writes, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Run(ctx, 3, crowdedLines(), inflate(200), writerFunc(func([]byte) error { cancel(); return nil }))
	if err != context.Canceled {
		t.Errorf("got %v", err)
	}
}
