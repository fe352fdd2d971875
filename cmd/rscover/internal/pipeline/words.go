package pipeline

import (
	"context"
	"fmt"
	"io"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// Words is the task of cover, decode and encode.
type Words struct {
	ReadsMessages bool // and not words
	Decodes       bool // so words may have erasures, and lists may be empty
	Prepare       func(code *grs.Code) (*Service, error)

	// These are flags.
	Raw, DataOnly, ShortLast, KeepGoing, Explain bool
	Depth                                        int // words in a row

	pipeline *Pipeline
	format   words.Format
	layout   output.Layout
	whole    *Service
	blocks   blockCount
}

// A Service answers words with one code.
type Service struct {
	Code *grs.Code
	Plan string
	Note string // for people, unless they get the plan
	// NewWorker is called once on each thread.
	NewWorker func() Worker
}

// A Worker may reuse the slices of its last answer.
type Worker interface {
	// Pick returns the one codeword that stands for a word in a block.
	Pick(ctx context.Context, word []uint64) (decode.Match, error)
}

// A Reporter can also print all that it finds.
type Reporter interface {
	Worker
	Report(ctx context.Context, word []uint64, l output.ListLayout, out *stream.Output) error
}

// RawType returns the type of the symbols of GF(q) under --bytes.
func RawType(q uint64) words.Binary {
	return words.Binary{Size: words.Smallest(q).Size, Class: words.Unsigned, BigEndian: true}
}

func (w *Words) rawOutput() bool { return w.pipeline.Output.Raw.Size > 0 }

func (w *Words) check(p *Pipeline) error {
	w.pipeline, w.layout = p, p.Output.Layout()
	w.format = w.inputFormat()
	q, array := p.Family.Order, p.Output.Format == output.NPY
	blocks := w.rawOutput() || array
	switch {
	case w.Raw && q != 1<<8 && q != 1<<16:
		return flags.Usage("--bytes is for -q 256 and -q 65536")
	case p.N == 0 && (w.Raw || w.ReadsMessages):
		return errNoLength
	case w.ShortLast && (!w.Raw || array):
		return flags.Usage("--short-last goes with --bytes, and not with --format npy")
	case w.KeepGoing && !w.rawOutput():
		return flags.Usage("--keep-going goes with --bytes, without --format")
	case w.DataOnly && !blocks:
		return flags.Usage("--data-only goes with raw output from --bytes, or with --format npy")
	case p.Output.Positions && blocks:
		return flags.Usage("--positions needs --format text, csv or jsonl")
	case int64(w.Depth)*int64(p.N) > grs.MaxLength:
		return fmt.Errorf("%w: %d words of %d symbols are more than the %d that a row may hold",
			grs.ErrLimit, w.Depth, p.N, grs.MaxLength)
	}
	return nil
}

func (w *Words) inputFormat() words.Format {
	p := w.pipeline
	f := words.Format{
		Q:        p.Family.Order,
		Length:   w.Depth * p.N,
		Erasures: w.Decodes,
		Messages: w.ReadsMessages,
		Hex:      p.Output.Hex,
	}
	if w.ReadsMessages {
		f.Length = w.Depth * min(p.K, p.N)
	}
	switch {
	case w.Raw:
		f.Binary = RawType(f.Q)
	case p.Output.Wire:
		f.Binary = words.Smallest(f.Q)
		f.Binary.Masked = w.Decodes
	}
	return f
}

func (w *Words) serve(code *grs.Code) (err error) {
	console := w.pipeline.Console
	w.whole, err = w.Prepare(code)
	switch {
	case err != nil:
		return err
	case w.Explain:
		fmt.Fprintf(console, "%v, back end %s\n%s", code, code.Field().Backend(), w.whole.Plan)
	case w.whole.Note != "":
		console.Note(w.whole.Note)
	}
	if w.pipeline.N == 0 && code.N() == code.K() {
		console.Note(fmt.Sprintf("the first word's length is k = %d, so every word is a codeword; "+
			"if the rows are (x, y) shares, give all x with --points, and all y as one word", code.K()))
	}
	return nil
}

func (w *Words) begin(in io.Reader) (*words.Reader, int, error) {
	f := &w.format
	f.Notes = w.pipeline.notes()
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

func (w *Words) rowLength() int { return w.outputLength(w.format.Length, w.Depth) }

// finish ends the decoding of a raw file with a count of its blocks.
func (w *Words) finish(failure error) error {
	if !w.Decodes || !w.rawOutput() {
		return failure
	}
	return w.blocks.summarise(w.pipeline, failure)
}
