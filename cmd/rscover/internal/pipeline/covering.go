package pipeline

import (
	"context"
	"slices"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/wordwise"
)

// A Covering says what cover prints.
type Covering struct {
	Coverer   *cover.Coverer
	Erased    []int // in all words; the coverer knows them too
	Positions bool
}

// Service returns the service of cover.
func (c Covering) Service(code *grs.Code) *Service {
	newWorker := func() wordwise.Picker { return &coverWorker{Covering: c, limbs: code.Field().Limbs()} }
	return &Service{Code: code, Plan: c.Coverer.Explain(), NewWorker: newWorker}
}

type coverWorker struct {
	Covering
	limbs  int
	erased []int // in the last word
	result cover.Result
	answer output.Answer
}

func (c *coverWorker) Pick(ctx context.Context, word wordwise.Word) (decode.Match, error) {
	own := word.Own
	c.erased = append(c.erased[:0], own.Erased...)
	slices.Sort(c.erased)
	for _, position := range word.Erased {
		if _, listed := slices.BinarySearch(c.erased[:len(own.Erased)], position); !listed {
			c.erased = append(c.erased, position)
		}
	}
	own.Erased = c.erased
	err := c.Coverer.CoverWith(ctx, &c.result, word.Symbols, own)
	return decode.Match{Codeword: c.result.Codeword, Message: c.result.Message, Distance: c.result.Distance}, err
}

func (c *coverWorker) Report(ctx context.Context, word wordwise.Word, l output.ListLayout, out *stream.Output) error {
	m, err := c.Pick(ctx, word)
	if err != nil {
		return err
	}
	c.answer.Set(m.Codeword, m.Message, output.Count("distance", m.Distance),
		output.Count("punctures", c.result.Punctures))
	if c.Positions {
		c.erased = append(c.erased, c.Erased...)
		slices.Sort(c.erased)
		c.answer.Locate(word.Symbols, c.limbs, slices.Compact(c.erased))
	}
	out.Bytes = l.Single(out.Bytes, &c.answer)
	return nil
}
