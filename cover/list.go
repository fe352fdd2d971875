package cover

import (
	"context"
	"slices"
	"sync"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/codec"
)

// maxKept is the longest code whose decoder a listDecoder keeps. Keeping one for
// every length takes memory that grows as n³.
const maxKept = 512

// ListDecoder returns package decode's decoder as a [Decoder], for any code. It
// decodes afresh at each call, and is safe for concurrent use.
func ListDecoder(options ...decode.Option) Decoder {
	return &listDecoder{options: slices.Clone(options)}
}

type listDecoder struct {
	options []decode.Option

	mu   sync.Mutex
	kept [maxKept + 1]struct { // by length
		code    *grs.Code
		decoder *decode.Decoder
	}
}

func (l *listDecoder) decoder(code *grs.Code) (*decode.Decoder, error) {
	if codec.Check(code) != nil || code.N() > maxKept {
		return decode.New(code, l.options...)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	kept := &l.kept[code.N()]
	if !code.Equal(kept.code) {
		decoder, err := decode.New(code, l.options...)
		if err != nil {
			return nil, err
		}
		kept.code, kept.decoder = code, decoder
	}
	return kept.decoder, nil
}

func (l *listDecoder) Decode(ctx context.Context, code *grs.Code, word []uint64) (messages [][]uint64, err error) {
	decoder, err := l.decoder(code)
	if err != nil {
		return nil, err
	}
	list, err := decoder.Decode(ctx, word)
	for _, match := range list {
		messages = append(messages, match.Message)
	}
	return messages, err
}
