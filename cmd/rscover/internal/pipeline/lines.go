package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// Lines is the task of line. Its rows come in pairs, u and then v, and a batch may end between the two.
type Lines struct {
	Options         []decode.Option
	Counts, Explain bool

	pipeline *Pipeline
	format   words.Format
	layout   output.ExceptionLayout
	decoder  *decode.Line

	relay    stream.Relay
	unpaired *placedWord // the u at the end of the batches so far; only the relay touches it
	faulty   bool        // one of those had a bad row
}

// A placedWord is a word, and the line of the input on which it starts.
type placedWord struct {
	symbols []uint64
	line    int64
}

var errUnpaired = errors.New("this word is a u without its v: a line takes two words, so their number must be even")

func (l *Lines) check(p *Pipeline) error {
	layout, ok := p.Output.Layout().(output.ExceptionLayout)
	if !ok {
		return fmt.Errorf("%w: line needs --format text, csv or jsonl", grs.ErrParameter)
	}
	l.pipeline, l.layout = p, layout
	l.format = words.Format{Alphabet: p.Output.Alphabet, Length: p.N, Hex: p.Output.Hex}
	return nil
}

func (l *Lines) serve(code *grs.Code) (err error) {
	if l.decoder, err = decode.NewLine(code, l.Options...); err == nil && l.Explain {
		fmt.Fprintf(l.pipeline.Console, "%v, back end %s\n%s", code, code.Field().Backend(), l.decoder.Explain())
	}
	return err
}

func (l *Lines) begin(in io.Reader) (*words.Reader, int, error) {
	f := &l.format
	if l.pipeline.Output.Wire {
		f.Binary = f.Smallest()
		return words.NewBlockReader(in, *f, false), l.pipeline.N, nil
	}
	f.Notes = l.pipeline.notes()
	reader := words.NewReader(in)
	err := reader.Begin(f)
	return reader, f.Length, err
}

func (l *Lines) rowLength() int { return l.format.Length }

func (l *Lines) handlers() (func() stream.Handler, error) {
	return func() stream.Handler { return l.handle }, nil
}

// handle answers each line whose v is in a batch. Those before a bad row are answered too.
func (l *Lines) handle(ctx context.Context, b *words.Batch, out *stream.Output) (rows int, end error) {
	var batch []placedWord
	for end == nil {
		var word placedWord
		if word.symbols, word.line, end = l.format.Next(b, nil); end == nil {
			batch = append(batch, word)
		}
	}
	rows = len(batch)
	l.relay.Pass(out, func() { batch = l.pair(batch, end != io.EOF) })
	for ; len(batch) > 0; batch = batch[2:] {
		if err := l.answer(ctx, batch[0].symbols, batch[1].symbols, out); err != nil {
			return rows, atRow(batch[0].line, l.format.Binary, err)
		}
	}
	return rows, end
}

// pair returns a batch's words in whole pairs. It takes a u from the batch before, and leaves one to the next.
func (l *Lines) pair(batch []placedWord, faulty bool) []placedWord {
	if l.faulty {
		return nil
	}
	if l.unpaired != nil {
		batch = append([]placedWord{*l.unpaired}, batch...)
	}
	l.unpaired, l.faulty = nil, faulty
	if last := len(batch) - 1; last%2 == 0 {
		l.unpaired, batch = &batch[last], batch[:last]
	}
	return batch
}

func (l *Lines) answer(ctx context.Context, u, v []uint64, out *stream.Output) (err error) {
	counts := output.LineCounts{Radius: l.decoder.Radius()}
	if l.Counts {
		if counts.LineCounts, err = l.decoder.Count(ctx, u, v); err == nil {
			out.Bytes = l.layout.ExceptionCount(out.Bytes, counts)
		}
		return err
	}
	counts.LineCounts, err = l.decoder.Each(ctx, u, v, func(e decode.Exception, index int, c decode.LineCounts) error {
		if counts.LineCounts = c; index == 0 {
			out.Bytes = l.layout.Exceptions(out.Bytes, counts)
		}
		out.Bytes = l.layout.Exception(out.Bytes, &e, index, counts)
		return out.Spill(ctx)
	})
	if err == nil && counts.Exceptions == 0 {
		out.Bytes = l.layout.Exceptions(out.Bytes, counts)
	}
	return err
}

func (l *Lines) finish(failure error) error {
	if failure != nil || l.unpaired == nil {
		return failure
	}
	return words.Located(l.pipeline.name, atRow(l.unpaired.line, l.format.Binary, errUnpaired))
}
