package pipeline

import (
	"context"
	"slices"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/internal/wordwise"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// This file holds the workers of encode and decode.

// Encoding returns the service of encode.
func Encoding(code *grs.Code) *Service {
	newWorker := func() wordwise.Picker { return &wordwise.Encoder{Code: code} }
	return &Service{Code: code, NewWorker: newWorker, BlockOptions: []blocks.Option{}}
}

// A Listing says what decode prints.
type Listing struct {
	Options   []decode.Option
	Positions bool
	Counts    bool   // in place of the entries
	OnEmpty   func() // if not nil, it is called at each empty list
}

// Service returns the service of decode, for so many words at once.
func (l Listing) Service(code *grs.Code, together int) (*Service, error) {
	decoder, err := decode.New(code, append(slices.Clip(l.Options), decode.WithJoint(together))...)
	if err != nil {
		return nil, err
	}
	s := &Service{Code: code, Plan: decoder.Explain(), BlockOptions: []blocks.Option{blocks.WithDecoding(l.Options...)}}
	s.NewWorker = func() wordwise.Picker {
		return &listWorker{
			Decoder: wordwise.Decoder{Decoder: decoder},
			listing: l,
			width:   together * code.Field().Limbs(),
		}
	}
	return s, nil
}

type listWorker struct {
	wordwise.Decoder
	listing Listing
	width   int // uint64s at each position
	answer  output.Answer
}

func (w *listWorker) Report(ctx context.Context, word wordwise.Word, l output.ListLayout, out *stream.Output) error {
	radius, err := w.Radius(len(word.Erased))
	if err != nil {
		return err
	}
	decoder, err := w.For(word)
	if err != nil {
		return err
	}
	if w.listing.Counts {
		counts, err := decoder.Count(ctx, word.Symbols)
		if err == nil {
			out.Bytes = l.Counts(out.Bytes, counts)
		}
		return err
	}
	empty := true
	err = decoder.Each(ctx, word.Symbols, func(m decode.Match, index, count int) error {
		empty = false
		w.answer.Set(m.Codeword, m.Message, output.Count("distance", m.Distance))
		if w.listing.Positions {
			w.answer.Locate(word.Symbols, w.width, word.Erased)
		}
		out.Bytes = l.Entry(out.Bytes, &w.answer, output.Place{Index: index, Count: count, Radius: radius})
		return out.Spill(ctx)
	})
	if empty && err == nil {
		out.Bytes = l.EmptyList(out.Bytes, radius)
		if w.listing.OnEmpty != nil {
			w.listing.OnEmpty()
		}
	}
	return err
}
