package pipeline

import (
	"context"
	"errors"
	"fmt"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// This file holds the workers of the three commands.

// Encoding returns the service of encode.
func Encoding(code *grs.Code) *Service {
	return &Service{Code: code, NewWorker: func() Worker { return &encoder{code: code} }}
}

type encoder struct {
	code     *grs.Code
	codeword []uint64
}

func (e *encoder) Pick(ctx context.Context, message Word) (_ decode.Match, err error) {
	e.codeword, err = e.code.AppendCodeword(ctx, e.codeword[:0], message.Symbols)
	return decode.Match{Codeword: e.codeword, Message: message.Symbols}, err
}

// Covering returns the service of cover.
func Covering(code *grs.Code, coverer *cover.Coverer, positions bool) *Service {
	newWorker := func() Worker {
		return &coverWorker{coverer: coverer, positions: positions, limbs: code.Field().Limbs()}
	}
	return &Service{Code: code, Plan: coverer.Explain(), NewWorker: newWorker}
}

type coverWorker struct {
	coverer   *cover.Coverer
	positions bool
	limbs     int
	result    cover.Result
	answer    output.Answer
}

func (c *coverWorker) Pick(ctx context.Context, word Word) (decode.Match, error) {
	err := c.coverer.CoverInto(ctx, &c.result, word.Symbols)
	return decode.Match{Codeword: c.result.Codeword, Message: c.result.Message, Distance: c.result.Distance}, err
}

func (c *coverWorker) Report(ctx context.Context, word Word, l output.ListLayout, out *stream.Output) error {
	m, err := c.Pick(ctx, word)
	if err != nil {
		return err
	}
	c.answer.Set(m.Codeword, m.Message, output.Count("distance", m.Distance), output.Count("punctures", c.result.Punctures))
	if c.positions {
		c.answer.Locate(word.Symbols, c.limbs, nil)
	}
	out.Bytes = l.Single(out.Bytes, &c.answer)
	return nil
}

// Listing returns the service of decode.
func Listing(code *grs.Code, decoder *decode.Decoder, positions bool) *Service {
	newWorker := func() Worker { return &listWorker{decoder: decoder, positions: positions, limbs: code.Field().Limbs()} }
	return &Service{Code: code, Plan: decoder.Explain(), NewWorker: newWorker}
}

type listWorker struct {
	decoder   *decode.Decoder
	positions bool
	limbs     int
	nearest   decode.Match
	answer    output.Answer
}

func (w *listWorker) each(ctx context.Context, word Word, visit func(m decode.Match, index, count int) error) (err error) {
	decoder := w.decoder
	if len(word.Erased) > 0 {
		decoder, err = decoder.Erasing(word.Erased...)
	}
	if err != nil {
		return err
	}
	return decoder.Each(ctx, word.Symbols, visit)
}

func (w *listWorker) Report(ctx context.Context, word Word, l output.ListLayout, out *stream.Output) error {
	radius, err := w.decoder.Radius(len(word.Erased))
	if err != nil {
		return err
	}
	empty := true
	err = w.each(ctx, word, func(m decode.Match, index, count int) error {
		empty = false
		w.answer.Set(m.Codeword, m.Message, output.Count("distance", m.Distance))
		if w.positions {
			w.answer.Locate(word.Symbols, w.limbs, word.Erased)
		}
		out.Bytes = l.Entry(out.Bytes, &w.answer, output.Place{Index: index, Count: count, Radius: radius})
		return out.Spill(ctx)
	})
	if empty && err == nil {
		out.Bytes = l.EmptyList(out.Bytes, radius)
	}
	return err
}

var errEnough = errors.New("no more entries are wanted")

// Pick fails unless one codeword is nearest: a block has room for one answer, and no way to say that there is none.
func (w *listWorker) Pick(ctx context.Context, word Word) (decode.Match, error) {
	empty, best := true, &w.nearest
	err := w.each(ctx, word, func(m decode.Match, index, _ int) error {
		switch {
		case index > 0 && m.Distance == best.Distance:
			return HopelessError{Cause: "two codewords are equally near"}
		case index > 0:
			return errEnough
		}
		empty = false
		*best = decode.Match{Codeword: append(best.Codeword[:0], m.Codeword...), Message: append(best.Message[:0], m.Message...), Distance: m.Distance}
		return nil
	})
	if empty && err == nil {
		radius, _ := w.decoder.Radius(len(word.Erased)) // Each would have failed too
		return *best, HopelessError{Cause: fmt.Sprint("no codeword is within radius ", radius)}
	}
	if err == errEnough {
		err = nil
	}
	return *best, err
}
