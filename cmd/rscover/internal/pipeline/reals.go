package pipeline

import (
	"context"
	"io"
	"math"

	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/plan"
)

// Reals is the task of soft and quantize.
type Reals struct {
	Complex bool   // rows are vectors, and not tables of costs
	Measure string // the name of the real number in an answer
	Prepare func(code *grs.Code) (Solver, error)

	pipeline *Pipeline
	format   words.Reals
	layout   output.Layout
	solve    Solver
}

// A Solver is called on all threads. A row is laid out position by position.
type Solver func(ctx context.Context, row []float64) (codeword, message []uint64, value float64, err error)

func (r *Reals) check(p *Pipeline) error {
	r.pipeline, r.layout = p, p.Output.Layout()
	r.format = words.Reals{Width: int(min(p.Family.Field.Order(), math.MaxInt32)), Complex: r.Complex, Length: p.N}
	if r.Complex {
		r.format.Width = 2
	}
	if p.N > 0 {
		return nil
	}
	// The shortest code shows what is wrong with the field. Only the real one can say what work it needs.
	shortest, err := p.Family.Code(1, 1)
	if err == nil {
		_, err = r.Prepare(shortest)
	}
	if plan.LacksWork(err) {
		return nil
	}
	return err
}

func (r *Reals) serve(code *grs.Code) (err error) {
	r.solve, err = r.Prepare(code)
	if err == nil && r.pipeline.N == 0 && code.N() == 1 {
		r.pipeline.Console.Note("the first row has one position, so n is 1; if it is a column, put it in brackets")
	}
	return err
}

func (r *Reals) begin(in io.Reader) (*words.Reader, int, error) {
	f := &r.format
	if r.pipeline.Output.Wire {
		f.Binary = words.Binary{Size: 8, Class: words.Float}
		return words.NewFixedReader(in, f.Binary.BlockBytes(f.Length*f.Width)), f.Length, nil
	}
	f.Notes = r.pipeline.notes()
	reader := words.NewReader(in)
	err := reader.BeginReals(f)
	return reader, f.Length, err
}

func (r *Reals) rowLength() int { return r.pipeline.code.N() }

func (r *Reals) handlers() (func() stream.Handler, error) { return r.newHandler, nil }

func (r *Reals) newHandler() stream.Handler {
	var row []float64
	var answer output.Answer
	return func(ctx context.Context, b *words.Batch, out *stream.Output) (rows int, err error) {
		var line int64
		row, line, err = r.format.Next(b, row)
		if err != nil {
			return 0, err
		}
		codeword, message, value, err := r.solve(ctx, row)
		if err == nil {
			out.Bytes = r.layout.Single(out.Bytes, answer.Set(codeword, message, output.Real(r.Measure, value)))
		}
		return 1, atRow(line, r.format.Binary, err)
	}
}

func (*Reals) finish(failure error) error { return failure }
