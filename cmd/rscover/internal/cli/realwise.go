package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
)

// This file sets up the commands that read real numbers.

// A realwise is soft or quantize.
type realwise struct {
	streaming
	effort  number[int64]
	seed    number[uint64]
	complex bool
	measure string // the name of the real number in an answer
	prepare func(code *grs.Code, options []cover.Option) (realAnswer, error)
}

// A realAnswer is called on all threads. A row is laid out position by position.
type realAnswer func(ctx context.Context, row []float64) (codeword, message []uint64, value float64, err error)

func (a *app) realCommand(r *realwise, command *cobra.Command, effortHelp string) *cobra.Command {
	r.effort.define(command.Flags(), "effort", 0, math.MaxInt64, effortHelp)
	r.seed.define(command.Flags(), "seed", 0, math.MaxUint64, "picks the walk, where there is one (default 0)")
	return a.streamingCommand(&r.streaming, command, func(ctx context.Context, path string) error { return a.runRealwise(ctx, r, path) })
}

func (r *realwise) serve(a *app, f family, n, k int) (*grs.Code, realAnswer, error) {
	code, err := f.code(n, k)
	if err != nil {
		return nil, nil, err
	}
	options := []cover.Option{cover.WithSeed(r.seed.n), cover.WithMaxWork(a.maxWork.limit)}
	if r.effort.given {
		options = append(options, cover.WithEffort(r.effort.n))
	}
	answer, err := r.prepare(code, options)
	return code, answer, err
}

func (a *app) runRealwise(ctx context.Context, r *realwise, path string) error {
	f, err := a.family(ctx, &r.codeFlags, r.q[0])
	if err != nil {
		return err
	}
	// The shortest code shows what is wrong with the field, before any input is awaited.
	n := cmp.Or(int(first(r.n)), f.length)
	k := int(r.k[0])
	if n == 0 {
		k = 1
	}
	code, answer, err := r.serve(a, f, max(1, n), k)
	switch {
	case err != nil:
		return err
	case n == 0 && r.wire:
		return usage("give the length with -n")
	}
	in, err := a.open(path)
	if err != nil {
		return err
	}
	defer in.Close()
	format := words.Reals{Width: int(f.order), Complex: r.complex, Length: n}
	if r.complex {
		format.Width = 2
	}
	activity, source := a.follow(in)
	reader, err := r.begin(ctx, a, in, source, &format)
	if err != nil {
		return err
	}
	if n == 0 && reader != nil {
		code, answer, err = r.serve(a, f, format.Length, int(r.k[0]))
		if err != nil {
			return fmt.Errorf("%w (n is the first row's length)", err)
		}
	}
	layout := a.layout(&r.streaming)
	return a.stream(ctx, &r.streaming, run{
		in: in, reader: reader, code: code, rowLength: code.N(), csvHeader: "codeword,message," + r.measure, activity: activity,
		newHandler: func() stream.Handler { return r.handler(format, answer, layout) },
	})
}

// begin returns nil for an input without rows.
func (r *realwise) begin(ctx context.Context, a *app, in input, source io.Reader, format *words.Reals) (*words.Reader, error) {
	if r.wire {
		format.Binary = words.Binary{Size: 8, Class: words.Float}
		return words.NewFixedReader(source, format.Binary.BlockBytes(format.Length*format.Width)), nil
	}
	reader := words.NewReader(source)
	if hasRows, err := a.begin(ctx, in, func() error { return reader.BeginReals(format) }); !hasRows {
		return nil, err
	}
	return reader, nil
}

func (r *realwise) handler(format words.Reals, solve realAnswer, l layout) stream.Handler {
	var row []float64
	var a answer
	return func(ctx context.Context, b *words.Batch, out *stream.Output) (err error) {
		var line int64
		row, line, err = format.Next(b, row)
		if err != nil {
			return err
		}
		codeword, message, value, err := solve(ctx, row)
		if err == nil {
			out.Bytes = l.single(out.Bytes, a.set(codeword, message, measure{name: r.measure, real: value, isReal: true}))
		}
		return atRow(line, format.Binary, err)
	}
}
