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

func (e *encoder) Pick(ctx context.Context, message []uint64) (_ decode.Match, err error) {
	e.codeword, err = e.code.AppendCodeword(ctx, e.codeword[:0], message)
	return decode.Match{Codeword: e.codeword, Message: message}, err
}

// Covering returns the service of cover.
func Covering(code *grs.Code, coverer *cover.Coverer, positions bool) *Service {
	newWorker := func() Worker { return &coverWorker{coverer: coverer, positions: positions} }
	return &Service{Code: code, Plan: coverer.Explain(), NewWorker: newWorker}
}

type coverWorker struct {
	coverer   *cover.Coverer
	positions bool
	result    cover.Result
	answer    output.Answer
}

func (c *coverWorker) Pick(ctx context.Context, word []uint64) (decode.Match, error) {
	err := c.coverer.CoverInto(ctx, &c.result, word)
	return decode.Match{Codeword: c.result.Codeword, Message: c.result.Message, Distance: c.result.Distance}, err
}

func (c *coverWorker) Report(ctx context.Context, word []uint64, l output.ListLayout, out *stream.Output) error {
	m, err := c.Pick(ctx, word)
	if err != nil {
		return err
	}
	c.answer.Set(m.Codeword, m.Message, output.Count("distance", m.Distance), output.Count("punctures", c.result.Punctures))
	if c.positions {
		c.answer.Locate(word)
	}
	out.Bytes = l.Single(out.Bytes, &c.answer)
	return nil
}

// Listing returns the service of decode.
func Listing(code *grs.Code, decoder *decode.Decoder, positions bool) *Service {
	newWorker := func() Worker { return &listWorker{decoder: decoder, positions: positions} }
	return &Service{Code: code, Plan: decoder.Explain(), NewWorker: newWorker}
}

type listWorker struct {
	decoder   *decode.Decoder
	positions bool
	nearest   decode.Match
	answer    output.Answer
}

func (w *listWorker) radius(word []uint64) (int, error) {
	erasures := 0
	for _, v := range word {
		if v == decode.Erased {
			erasures++
		}
	}
	return w.decoder.Radius(erasures)
}

func (w *listWorker) Report(ctx context.Context, word []uint64, l output.ListLayout, out *stream.Output) error {
	radius, err := w.radius(word)
	if err != nil {
		return err
	}
	empty := true
	err = w.decoder.Each(ctx, word, func(m decode.Match, index, count int) error {
		empty = false
		w.answer.Set(m.Codeword, m.Message, output.Count("distance", m.Distance))
		if w.positions {
			w.answer.Locate(word)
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
func (w *listWorker) Pick(ctx context.Context, word []uint64) (decode.Match, error) {
	empty, best := true, &w.nearest
	err := w.decoder.Each(ctx, word, func(m decode.Match, index, _ int) error {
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
		radius, _ := w.radius(word) // Each would have failed too
		return *best, HopelessError{Cause: fmt.Sprint("no codeword is within radius ", radius)}
	}
	if err == errEnough {
		err = nil
	}
	return *best, err
}
