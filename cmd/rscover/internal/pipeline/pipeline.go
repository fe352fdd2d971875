// Package pipeline takes the rows of an input to their answers. One [Pipeline] serves every command
// that answers a row at a time; a [Task] supplies what differs between words and real numbers.
//
// Where the length is known, bad parameters are refused before any input is awaited. After an error
// in a row, all earlier rows have been answered.
//
//	input ── words.Reader ──▶ batches ── stream.Run ──▶ a Handler on each thread ── output.Layout ──▶ output
//
// pipeline.go has those steps. The task of cover, decode and encode is [Words], in words.go. Its command supplies a
// [Service], whose workers answer one word each (workers.go, covering.go). rows.go hands them the words of a row;
// where bytes go to bytes, blocks.go hands whole batches to package blocks instead. Each other task has its own file.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/internal/wordwise"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
)

// A Pipeline is the two ends of one run.
type Pipeline struct {
	Stdin   io.Reader
	Stdout  io.Writer
	Console *console.Console
	Threads int
	Output  output.Options

	Family flags.Family
	N, K   int // N is 0 if the first row is to show it

	name string    // of the input
	code *grs.Code // nil until N is known
}

// A Task is one kind of row, and the way to its answer. Its methods are called in this order, but
// for serve, which comes after begin if that finds the length.
type Task interface {
	// check refuses what cannot work, before any input.
	check(p *Pipeline) error
	// serve prepares for the code.
	serve(code *grs.Code) error
	// begin reads up to the first row. It returns the length that the input shows, and io.EOF if it has no rows.
	begin(in io.Reader) (reader *words.Reader, n int, err error)
	// rowLength is the symbols of an answer, as a row of an array.
	rowLength() int
	// handlers returns what is called once on each thread.
	handlers() (func() stream.Handler, error)
	// finish sums the run up, whether or not it failed.
	finish(failure error) error
}

// Run answers all rows of a file, or of standard input for "-".
func (p *Pipeline) Run(ctx context.Context, task Task, path string) error {
	if p.N == 0 && p.Output.Wire {
		return errNoLength
	}
	if err := task.check(p); err != nil {
		return err
	}
	if p.N > 0 {
		if err := p.serve(task, p.N); err != nil {
			return err
		}
	}
	in, err := Open(path, p.Stdin)
	if err != nil {
		return err
	}
	defer in.Close()
	p.name = in.name
	activity := p.Console.NewActivity(in.size())
	reader, err := p.begin(ctx, task, activity.Follow(in))
	if err != nil {
		return err
	}
	rowLength := 0
	if p.code != nil {
		rowLength = task.rowLength()
	}
	return task.finish(p.Output.Frame(p.Stdout, p.code, rowLength, func(out io.Writer) error {
		return p.answerAll(ctx, task, reader, activity, out)
	}))
}

var errNoLength = flags.Usage("give the length with -n")

func (p *Pipeline) serve(task Task, n int) error {
	code, err := p.Family.Code(n, p.K)
	if err == nil {
		err = task.serve(code)
	}
	if err == nil {
		p.code = code
	}
	return err
}

// begin reads up to the first row, and builds the code if that row gives its length. Without rows it returns nil.
func (p *Pipeline) begin(ctx context.Context, task Task, in io.Reader) (*words.Reader, error) {
	var n int
	reader, err := console.Interruptible(ctx, func() (reader *words.Reader, err error) {
		reader, n, err = task.begin(in)
		return reader, err
	})
	switch {
	case err == io.EOF:
		if p.code == nil && n > 0 {
			_ = p.serve(task, n) // an empty array's shape only shapes the output, so it need not fit a code
		}
		return nil, nil
	case err != nil:
		return nil, words.Located(p.name, err)
	case p.code != nil:
		return reader, nil
	}
	if err := p.serve(task, n); err != nil {
		return nil, fmt.Errorf("%w (n is the first word's length)", err)
	}
	return reader, nil
}

func (p *Pipeline) answerAll(
	ctx context.Context, task Task, reader *words.Reader, activity *console.Activity, out io.Writer,
) (err error) {
	if reader != nil {
		newHandler, refusal := task.handlers()
		if refusal != nil {
			return refusal
		}
		stop := activity.Start()
		err = stream.Run(ctx, p.Threads, reader, func() stream.Handler { return watched(newHandler(), activity) }, out)
		stop()
	}
	if err == nil && activity.Idle() {
		p.Console.Note(p.name + " has no words")
	}
	if output.Failed(err) {
		return err
	}
	return words.Located(p.name, err)
}

func watched(handle stream.Handler, activity *console.Activity) stream.Handler {
	return func(ctx context.Context, b *words.Batch, out *stream.Output) (int, error) {
		activity.Enter()
		rows, err := handle(ctx, b, out)
		activity.Leave(rows)
		return rows, err
	}
}

// notes returns the sink for notes on places in the input.
func (p *Pipeline) notes() *words.Notes { return words.NewNotes(p.Console.NotesOn(p.name)) }

// atRow puts the place of a row on the error of its answer.
func atRow(line int64, binary words.Binary, err error) error {
	if err == nil || errors.Is(err, context.Canceled) || output.Failed(err) {
		return err
	}
	if errors.Is(err, wordwise.ErrHopeless) && !errors.Is(err, decode.ErrErasures) {
		err = fmt.Errorf("%w; binary output cannot say so, but --format text can, "+
			"and with --bytes --keep-going passes such a block on", err)
	}
	return &words.Error{Line: line, Raw: binary.Size > 0, Err: err}
}
