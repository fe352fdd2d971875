package wordwise

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// ErrHopeless marks a word that has no one nearest codeword within the radius.
var ErrHopeless = errors.New("past mending")

// A hopeless error matches ErrHopeless, and has the text of its cause.
type hopeless struct{ error }

func (h hopeless) Unwrap() []error { return []error{ErrHopeless, h.error} }

// A Picker returns the one codeword that stands for a word in a block. It may reuse the slices of its last answer.
type Picker interface {
	Pick(ctx context.Context, word Word) (decode.Match, error)
}

// An Encoder picks the codeword of a message.
type Encoder struct {
	Code     *grs.Code
	codeword []uint64
}

// Pick returns the message with its codeword.
func (e *Encoder) Pick(ctx context.Context, message Word) (_ decode.Match, err error) {
	e.codeword, err = e.Code.AppendCodeword(ctx, e.codeword[:0], message.Symbols)
	return decode.Match{Codeword: e.codeword, Message: message.Symbols}, err
}

// A Decoder picks the nearest entry of a word's list.
type Decoder struct {
	*decode.Decoder
	nearest decode.Match

	erasing *decode.Decoder // kept for as long as the words have the same erasures
	erased  []int
}

// For returns the decoder for a word: one that takes its erased positions for erasures.
func (d *Decoder) For(word Word) (_ *decode.Decoder, err error) {
	if len(word.Erased) == 0 {
		return d.Decoder, nil
	}
	if d.erasing == nil || !slices.Equal(d.erased, word.Erased) {
		for _, position := range d.Locked() {
			if slices.Contains(word.Erased, position) { // the fault is the word's, and not a parameter's
				return nil, fmt.Errorf("%w: position %d is both locked and erased", decode.ErrErasures, position)
			}
		}
		d.erased = append(d.erased[:0], word.Erased...)
		d.erasing, err = d.Erasing(word.Erased...)
	}
	return d.erasing, err
}

// Nearest is Pick, with the signature that package mend asks for.
func (d *Decoder) Nearest(ctx context.Context, word []uint64, erased []int) ([]uint64, error) {
	m, err := d.Pick(ctx, Word{Symbols: word, Erased: erased})
	return m.Codeword, err
}

var errEnough = errors.New("no more entries are wanted")

// Pick fails unless one codeword is nearest: a block has room for one answer, and no way to say that there is none.
func (d *Decoder) Pick(ctx context.Context, word Word) (decode.Match, error) {
	decoder, err := d.For(word)
	if errors.Is(err, decode.ErrErasures) {
		err = hopeless{err}
	}
	if err != nil {
		return decode.Match{}, err
	}
	empty, best := true, &d.nearest
	err = decoder.Each(ctx, word.Symbols, func(m decode.Match, index, _ int) error {
		switch {
		case index > 0 && m.Distance == best.Distance:
			return hopeless{errors.New("two codewords are equally near")}
		case index > 0:
			return errEnough
		}
		empty = false
		best.Codeword = append(best.Codeword[:0], m.Codeword...)
		best.Message = append(best.Message[:0], m.Message...)
		best.Distance = m.Distance
		return nil
	})
	switch {
	case err == errEnough:
		return *best, nil
	case errors.Is(err, decode.ErrErasures):
		return *best, hopeless{err}
	case err == nil && empty:
		radius, _ := d.Radius(len(word.Erased)) // Each would have failed too
		return *best, hopeless{fmt.Errorf("no codeword is within radius %d", radius)}
	}
	return *best, err
}
