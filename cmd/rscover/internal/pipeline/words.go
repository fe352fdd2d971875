package pipeline

import (
	"context"
	"fmt"
	"io"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/internal/wordwise"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
)

// Words is the task of cover, decode and encode.
type Words struct {
	Decodes bool // so lists may be empty
	// Prepare serves a code, for so many words at once.
	Prepare func(code *grs.Code, together int) (*Service, error)

	// These are flags, but for Encodes.
	wordwise.Shape
	Raw, ShortLast, Explain bool
	Counts                  bool // lists are counted, and not printed
	WireConstraints         bool // each block of the Python package has its own

	pipeline *Pipeline
	format   words.Format
	layout   output.Layout
	whole    *Service
	blocks   blockCount
	oneRow   bool // so an error needs no place
}

// A Service answers words with one code.
type Service struct {
	Code *grs.Code
	Plan string
	Note string // for people, unless they get the plan
	// NewWorker is called once on each thread.
	NewWorker func() wordwise.Picker
	// BlockOptions, unless they are nil, have package blocks give the same picks.
	BlockOptions []blocks.Option
}

// A Reporter is a worker that can also print all that it finds.
type Reporter interface {
	Report(ctx context.Context, word wordwise.Word, l output.ListLayout, out *stream.Output) error
}

func (w *Words) rawOutput() bool { return w.pipeline.Output.Raw.Size > 0 }

func (w *Words) check(p *Pipeline) error {
	w.pipeline, w.layout = p, p.Output.Layout()
	w.format = w.inputFormat()
	array := p.Output.Format == output.NPY
	binary := w.rawOutput() || array
	switch {
	case p.Output.Check() != nil:
		return p.Output.Check()
	case p.N == 0 && (w.Raw || w.Encodes):
		return errNoLength
	case w.ShortLast && (!w.Raw || array):
		return flags.Usage("--short-last goes with --bytes, and not with --format npy")
	case w.ShortLast && !w.format.IsPlain():
		return flags.Usage("--short-last goes with neither --digits nor --little-endian")
	case w.KeepGoing && !w.rawOutput():
		return flags.Usage("--keep-going goes with --bytes, without --format")
	case w.DataOnly && !binary:
		return flags.Usage("--data-only goes with raw output from --bytes, or with --format npy")
	case w.Counts && binary:
		return flags.Usage("--count needs --format text, csv or jsonl")
	case p.Output.Positions && binary:
		return flags.Usage("--positions needs --format text, csv or jsonl")
	}
	return w.CheckSize(p.N)
}

func (w *Words) inputFormat() words.Format {
	p := w.pipeline
	f := words.Format{
		Alphabet:    p.Output.Alphabet,
		Length:      w.Depth * p.N,
		MaxLength:   w.MaxSymbols(),
		Depth:       w.Depth,
		Erasures:    !w.Encodes,
		Constraints: !w.Encodes && !w.Decodes,
		Locks:       w.Decodes,
		Messages:    w.Encodes,
		Hex:         p.Output.Hex,
	}
	if w.Encodes {
		f.Length = w.Depth * min(p.K, p.N)
	}
	switch {
	case w.Raw:
		f.Binary, f.OutsideErases = f.Raw(), w.Decodes
	case p.Output.Wire:
		f.Binary = f.Smallest()
		f.Binary.Masked, f.Binary.Constrained = w.Decodes || w.WireConstraints, w.WireConstraints
	}
	return f
}

func (w *Words) serve(code *grs.Code) (err error) {
	if last := len(w.Erasures) - 1; last >= 0 && w.Erasures[last] >= code.N() {
		return flags.Usage(fmt.Sprintf("--erasures has %d, and positions count from 0 to %d",
			w.Erasures[last], code.N()-1))
	}
	console := w.pipeline.Console
	w.whole, err = w.Prepare(code, w.Together())
	switch {
	case err != nil:
		return err
	case w.Explain:
		fmt.Fprintf(console, "%v, back end %s\n%s", code, code.Field().Backend(), w.whole.Plan)
	case w.whole.Note != "":
		console.Note(w.whole.Note)
	}
	if w.pipeline.N == 0 && code.N() == code.K() && w.format.Binary.Size == 0 {
		console.Note(fmt.Sprintf("the first word's length is k = %d, so every word is a codeword; "+
			"if the rows are (x, y) shares, use decode --shares, or give all x with --points and all y as one word",
			code.K()))
	}
	return nil
}

func (w *Words) begin(in io.Reader) (*words.Reader, int, error) {
	f := &w.format
	f.Notes = w.pipeline.notes()
	if w.Raw {
		in = f.PlainReader(in, w.Decodes)
	}
	if f.Binary.Size > 0 {
		return words.NewBlockReader(in, *f, w.ShortLast), w.pipeline.N, nil
	}
	reader := words.NewReader(in)
	err := reader.Begin(f)
	if err == nil && f.Length%w.Depth != 0 {
		err = fmt.Errorf("the first row has %d symbols, which is no multiple of --interleave %d", f.Length, w.Depth)
	}
	return reader, f.Length / w.Depth, err
}

func (w *Words) rowLength() int { return w.OutputLength(w.whole.Code, w.format.Length, w.Depth) }

func (w *Words) handlers() (func() stream.Handler, error) {
	if !w.servesBlocks() {
		return w.newRowHandler, nil
	}
	codec, err := w.newCodec()
	return func() stream.Handler { return w.newBlockHandler(codec) }, err
}

// finish ends the decoding of a raw file with a count of its blocks.
func (w *Words) finish(failure error) error {
	if !w.Decodes || !w.rawOutput() {
		return failure
	}
	return w.blocks.summarise(w.pipeline, failure)
}
