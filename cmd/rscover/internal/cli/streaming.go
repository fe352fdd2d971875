package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

// This file is the two ends of every command that answers a row at a time.

// npy is the format that only such commands have.
const npy table.Format = "npy"

// streaming is their flags.
type streaming struct {
	codeFlags
	wire, positions bool
}

func (a *app) streamingCommand(s *streaming, command *cobra.Command, run func(ctx context.Context, path string) error) *cobra.Command {
	command.Flags().BoolVar(&s.wire, "wire", false, "")
	cobra.CheckErr(command.Flags().MarkHidden("wire"))
	command.Args = cobra.MaximumNArgs(1)
	command.RunE = a.anyFormatAction(func(ctx context.Context, args []string) error { return run(ctx, append(args, "-")[0]) })
	return command
}

func (a *app) layout(s *streaming) layout {
	q := s.q[0]
	switch {
	case s.wire:
		return wireLayout{words.Smallest(q)}
	case a.format == npy:
		return blockLayout{words.Smallest(q)}
	case a.format == table.CSV:
		return csvLayout{positions: s.positions}
	case a.format == table.JSONL && q > maxExactJSON:
		return jsonLayout{rounded: sync.OnceFunc(func() {
			a.note("symbols above 2^53 are exact here, but jq and JavaScript round them; Python's json does not")
		})}
	case a.format == table.JSONL:
		return jsonLayout{}
	case s.hex:
		return textLayout{hexWidth: words.HexWidth(q)}
	}
	return textLayout{}
}

// An input is an open file, and what to call it.
type input struct {
	io.ReadCloser
	name string
}

func (a *app) open(path string) (input, error) {
	if path == "-" {
		return input{ReadCloser: unclosed{a.stdin}, name: "standard input"}, nil
	}
	file, err := os.Open(path)
	return input{ReadCloser: file, name: path}, err
}

type unclosed struct{ io.Reader }

func (unclosed) Close() error { return nil }

// size returns that of a regular file, or 0.
func (in input) size() int64 {
	var source io.Reader = in.ReadCloser
	if stdin, ok := source.(unclosed); ok {
		source = stdin.Reader
	}
	if file, ok := source.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// begin reads the start of an input, and reports whether it has any rows.
func (a *app) begin(ctx context.Context, in input, start func() error) (hasRows bool, err error) {
	_, err = interruptible(ctx, func() (struct{}, error) { return struct{}{}, start() })
	if err == io.EOF {
		return false, nil
	}
	return err == nil, located(in.name, err)
}

// A run is all that goes from an input that has begun to the output.
type run struct {
	in        input
	reader    *words.Reader // nil if there are no rows
	code      *grs.Code     // nil if there are none, and its length is not known
	rowLength int           // of the output, for npy
	csvHeader string
	activity  *activity

	// newHandler is called once on each thread.
	newHandler func() stream.Handler
}

func (a *app) stream(ctx context.Context, s *streaming, r run) error {
	if a.format == npy && !s.wire {
		return a.spool(words.Smallest(s.q[0]), r.rowLength, func(out io.Writer) error { return a.answerAll(ctx, r, out) })
	}
	out := r.activity.writer(a.stdout)
	var start []byte
	switch {
	case s.wire:
		start = wireGreeting(r.code)
	case a.format == table.CSV && r.code != nil && s.positions:
		start = []byte(r.csvHeader + ",positions\n")
	case a.format == table.CSV && r.code != nil:
		start = []byte(r.csvHeader + "\n")
	}
	if _, err := bytes.NewReader(start).WriteTo(out); err != nil {
		return err
	}
	if bytes.HasPrefix(start, []byte(listColumns)) {
		out = &numberer{out: out}
	}
	return a.answerAll(ctx, r, out)
}

func (a *app) answerAll(ctx context.Context, r run, out io.Writer) error {
	var err error
	if r.reader != nil {
		stop := r.activity.start()
		err = stream.Run(ctx, a.threads, r.reader, r.activity.watch(r.newHandler), out)
		stop()
	}
	if err == nil && r.activity.rows.Load() == 0 {
		a.note(r.in.name + " has no words")
	}
	return located(r.in.name, err)
}

// spool writes a .npy file. Its header counts the rows, so they wait in a temporary file. After an error,
// the array has those before it.
func (a *app) spool(t words.Binary, length int, write func(io.Writer) error) error {
	file, err := os.CreateTemp("", "rscover-*.npy")
	if err != nil {
		return fmt.Errorf("npy output needs a temporary file: %w", err)
	}
	defer os.Remove(file.Name())
	defer file.Close()
	failure := write(output{file})
	size, err := file.Seek(0, io.SeekCurrent)
	if err == nil {
		rowBytes := int64(t.BlockBytes(max(1, length)))
		rows := size / rowBytes
		header := bytes.NewReader(words.NpyHeader(t, rows, length))
		_, err = io.Copy(a.stdout, io.MultiReader(header, io.NewSectionReader(file, 0, rows*rowBytes)))
	}
	return errors.Join(failure, err)
}

// atRow puts the place of a row on the error of its answer.
func atRow(line int64, binary words.Binary, err error) error {
	if err == nil || errors.Is(err, context.Canceled) || errors.As(err, new(writeError)) {
		return err
	}
	return &words.Error{Line: line, Raw: binary.Size > 0, Err: err}
}
