package pipeline

import (
	"context"
	"io"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

// Vectors is the task of dequantize.
type Vectors struct {
	pipeline  *Pipeline
	format    words.Format
	quantizer *cover.Quantizer
}

func (v *Vectors) check(p *Pipeline) error {
	v.pipeline = p
	v.format = words.Format{Alphabet: p.Output.Alphabet, Length: p.K, Messages: true}
	if p.N == 0 {
		return errNoLength
	}
	return nil
}

func (v *Vectors) serve(code *grs.Code) (err error) {
	v.quantizer, err = cover.NewQuantizer(code.Field(), code.N(), code.K(), cover.WithEffort(0))
	return err
}

func (v *Vectors) begin(in io.Reader) (*words.Reader, int, error) {
	f := &v.format
	if v.pipeline.Output.Wire {
		f.Binary = f.Smallest()
		return words.NewBlockReader(in, *f, false), v.pipeline.N, nil
	}
	f.Notes = v.pipeline.notes()
	reader := words.NewReader(in)
	return reader, v.pipeline.N, reader.Begin(f)
}

func (v *Vectors) rowLength() int { return v.pipeline.N }

func (v *Vectors) handlers() (func() stream.Handler, error) {
	return func() stream.Handler { return v.handle }, nil
}

func (v *Vectors) handle(_ context.Context, b *words.Batch, out *stream.Output) (rows int, err error) {
	message, line, err := v.format.Next(b, nil)
	if err != nil {
		return 0, err
	}
	vector, err := v.quantizer.Vector(message)
	if err == nil {
		out.Bytes = v.pipeline.Output.AppendVector(out.Bytes, vector)
	}
	return 1, atRow(line, v.format.Binary, err)
}

func (*Vectors) finish(failure error) error { return failure }
