package pipeline

import (
	"context"
	"errors"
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
	Options []decode.Option
	Locked  []int // in all words, rising
	// OnlyOwnLocks plans for each word's own locked positions alone, as the task may be past the limits without them.
	OnlyOwnLocks bool
	Positions    bool
	Counts       bool   // in place of the entries
	OnEmpty      func() // if not nil, it is called at each empty list
}

// Service returns the service of decode, for so many words at once.
func (l Listing) Service(code *grs.Code, together int) (*Service, error) {
	l.Options = append(slices.Clip(l.Options), decode.WithLocked(l.Locked...))
	s := &Service{Code: code, BlockOptions: []blocks.Option{blocks.WithDecoding(l.Options...)}}
	l.Options = append(slices.Clip(l.Options), decode.WithJoint(together))
	var shared *decode.Decoder
	if !l.OnlyOwnLocks {
		var err error
		if shared, err = decode.New(code, l.Options...); err != nil {
			return nil, err
		}
		s.Plan = shared.Explain()
	}
	s.NewWorker = func() wordwise.Picker {
		return &listWorker{
			listing: l,
			code:    code,
			shared:  wordwise.Decoder{Decoder: shared},
			width:   together * code.Field().Limbs(),
		}
	}
	return s, nil
}

type listWorker struct {
	listing Listing
	code    *grs.Code
	width   int // uint64s at each position
	answer  output.Answer

	shared   wordwise.Decoder // for the words that have no locked positions of their own
	own      wordwise.Decoder // for the last word that had some
	ownLocks []int
}

// decoderFor returns the decoder that locks a word's own positions too.
func (w *listWorker) decoderFor(word wordwise.Word) (*wordwise.Decoder, error) {
	locks := word.Own.Locked
	if len(locks) == 0 && !w.listing.OnlyOwnLocks {
		return &w.shared, nil
	}
	if w.own.Decoder != nil && slices.Equal(locks, w.ownLocks) {
		return &w.own, nil
	}
	more := slices.DeleteFunc(slices.Clone(locks), func(position int) bool {
		_, lockedForAll := slices.BinarySearch(w.listing.Locked, position)
		return lockedForAll
	})
	decoder, err := decode.New(w.code, append(slices.Clip(w.listing.Options), decode.WithLocked(more...))...)
	w.own, w.ownLocks = wordwise.Decoder{Decoder: decoder}, append(w.ownLocks[:0], locks...)
	if errors.Is(err, grs.ErrParameter) && len(locks) > 0 {
		err = errors.New(err.Error()) // the fault is in the data, which has another exit code
	}
	return &w.own, err
}

func (w *listWorker) Pick(ctx context.Context, word wordwise.Word) (decode.Match, error) {
	locking, err := w.decoderFor(word)
	if err != nil {
		return decode.Match{}, err
	}
	return locking.Pick(ctx, word)
}

func (w *listWorker) Report(ctx context.Context, word wordwise.Word, l output.ListLayout, out *stream.Output) error {
	locking, err := w.decoderFor(word)
	if err != nil {
		return err
	}
	radius, err := locking.Radius(len(word.Erased))
	if err != nil {
		return err
	}
	decoder, err := locking.For(word)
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
