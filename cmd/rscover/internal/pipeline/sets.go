package pipeline

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// Sets is the task of cover --sets and decode --sets.
type Sets struct {
	Conflict  error // among the flags, or nil
	WireMasks bool  // the Python package sends blocks of n·q booleans, and not lines of text
	Job       SetJob

	pipeline *Pipeline
	format   words.Sets
	layout   output.Layout
}

// A SetJob is what is done with each word: a [SetCovering] or a [SetListing].
type SetJob interface {
	check(o *output.Options) error
	serve(code *grs.Code) error
	// answer is called on all threads.
	answer(ctx context.Context, row *setRow, out *stream.Output) error
}

// A setRow is one thread's word, and what it needs to print a codeword for it.
type setRow struct {
	words.SetWord
	layout    output.Layout
	limbs     int
	positions bool
	answer    output.Answer
}

func (r *setRow) describe(codeword, message []uint64, figures ...output.Measure) *output.Answer {
	r.answer.Set(codeword, message, figures...)
	if r.positions {
		r.answer.LocateMisses(r.Sets, r.limbs)
	}
	return &r.answer
}

func (s *Sets) check(p *Pipeline) error {
	s.pipeline, s.layout = p, p.Output.Layout()
	s.format.Format = words.Format{Alphabet: p.Output.Alphabet, Length: p.N, Hex: p.Output.Hex}
	s.format.Order = int(min(p.Family.Field.Order(), math.MaxInt32))
	switch {
	case s.Conflict != nil:
		return s.Conflict
	case p.Output.Check() != nil:
		return p.Output.Check()
	case p.Output.Positions && p.Output.Format == output.NPY:
		return flags.Usage("--positions needs --format text, csv or jsonl")
	}
	return s.Job.check(&p.Output)
}

func (s *Sets) serve(code *grs.Code) error { return s.Job.serve(code) }

func (s *Sets) begin(in io.Reader) (*words.Reader, int, error) {
	f := &s.format
	switch {
	case s.WireMasks:
		f.Binary = words.Binary{Size: 1, Class: words.Unsigned}
		return words.NewFixedReader(in, f.Length*f.Order), f.Length, nil
	case s.pipeline.Output.Wire:
		return words.NewSetReader(in), f.Length, nil
	}
	f.Notes = s.pipeline.notes()
	reader := words.NewReader(in)
	err := reader.BeginSets(f)
	return reader, f.Length, err
}

func (s *Sets) rowLength() int { return s.pipeline.code.N() }

func (s *Sets) handlers() (func() stream.Handler, error) { return s.newHandler, nil }

func (s *Sets) newHandler() stream.Handler {
	row := &setRow{layout: s.layout, limbs: s.format.Limbs(), positions: s.pipeline.Output.Positions}
	return func(ctx context.Context, b *words.Batch, out *stream.Output) (rows int, err error) {
		line, err := s.format.Next(b, &row.SetWord)
		if err == nil {
			rows, err = 1, atRow(line, s.format.Binary, s.Job.answer(ctx, row, out))
		}
		if fault, ok := errors.AsType[*words.Error](err); ok && s.pipeline.Output.Wire {
			fault.Raw = true // the Python package counts its lines as blocks
		}
		return rows, err
	}
}

func (*Sets) finish(failure error) error { return failure }

// A SetCovering covers each word.
type SetCovering struct {
	Options []cover.Option
	coverer *cover.SetCoverer
}

func (*SetCovering) check(*output.Options) error { return nil }

func (c *SetCovering) serve(code *grs.Code) (err error) {
	c.coverer, err = cover.NewSetCoverer(code, c.Options...)
	return err
}

func (c *SetCovering) answer(ctx context.Context, row *setRow, out *stream.Output) error {
	r, err := c.coverer.Cover(ctx, row.Sets)
	if err == nil {
		distance, punctures := output.Count("distance", r.Distance), output.Count("punctures", r.Punctures)
		out.Bytes = row.layout.Single(out.Bytes, row.describe(r.Codeword, r.Message, distance, punctures))
	}
	return err
}

// A SetListing lists the codewords within a radius of each word, or counts them.
type SetListing struct {
	Radius  int
	Counts  bool
	Options []decode.Option
	decoder *decode.SetDecoder
}

func (*SetListing) check(o *output.Options) error {
	if _, ok := o.Layout().(output.ListLayout); !ok {
		return flags.Usage("decode --sets needs --format text, csv or jsonl")
	}
	return nil
}

func (l *SetListing) serve(code *grs.Code) (err error) {
	l.decoder, err = decode.NewSetDecoder(code, l.Radius, l.Options...)
	return err
}

func (l *SetListing) answer(ctx context.Context, row *setRow, out *stream.Output) error {
	layout := row.layout.(output.ListLayout)
	if l.Counts {
		counts, err := l.decoder.Count(ctx, row.Sets)
		if err == nil {
			out.Bytes = layout.Counts(out.Bytes, counts)
		}
		return err
	}
	list, err := l.decoder.Decode(ctx, row.Sets)
	if err == nil && len(list) == 0 {
		out.Bytes = layout.EmptyList(out.Bytes, l.Radius)
	}
	for i := 0; i < len(list) && err == nil; i++ {
		entry := row.describe(list[i].Codeword, list[i].Message, output.Count("distance", list[i].Distance))
		out.Bytes = layout.Entry(out.Bytes, entry, output.Place{Index: i, Count: len(list), Radius: l.Radius})
		err = out.Spill(ctx)
	}
	return err
}
