package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/table"
)

// This file is the frame of the commands that answer one word at a time.

const inputHelp = `

Input is one word a line, from FILE or standard input. Symbols are integers from
0 to q-1, parted by spaces, tabs, commas or semicolons, and perhaps in brackets.
Answers keep the input's order, and each is written as soon as it is ready.`

// A wordwise is cover, decode or encode.
type wordwise struct {
	codeFlags
	raw, explain bool

	readsMessages bool // and not words
	erasures      bool
	prepare       func(code *grs.Code, p printer) (*service, error)
}

// A service answers words with one code.
type service struct {
	csvHeader string
	numbered  bool // CSV rows are numbered by numberer
	plan      string
	// newAnswer is called once on each thread.
	newAnswer func() answer
}

// An answer appends a word's output.
type answer func(ctx context.Context, out []byte, word []uint64) ([]byte, error)

func (a *app) wordCommand(w *wordwise, command *cobra.Command) *cobra.Command {
	lengthHelp := "the code's length (default: the number of points, or the first word's)"
	if w.readsMessages {
		lengthHelp = "the code's length (default: the number of points)"
	}
	w.define(command, false, lengthHelp)
	command.Flags().BoolVar(&w.raw, "bytes", false, "read and write raw blocks over GF(256) or GF(2^16), high byte first")
	command.Long += inputHelp
	command.Args = cobra.MaximumNArgs(1)
	command.RunE = a.action(func(ctx context.Context, args []string) error { return a.runWordwise(ctx, w, args) })
	return command
}

// open returns the named input, and what to call it.
func (a *app) open(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(a.stdin), "standard input", nil
	}
	file, err := os.Open(path)
	return file, path, err
}

func (a *app) runWordwise(ctx context.Context, w *wordwise, args []string) error {
	f, err := a.family(ctx, &w.codeFlags, w.q[0])
	if err != nil {
		return err
	}
	n, k := f.length, int(w.k[0])
	if len(w.n) > 0 {
		n = int(w.n[0])
	}
	format, p := words.Format{Q: w.q[0], Length: n, Erasures: w.erasures}, printer{format: a.format}
	if w.readsMessages {
		format.Length = k
	}
	if w.raw {
		if format.RawBytes = map[uint64]int{1 << 8: 1, 1 << 16: 2}[format.Q]; format.RawBytes == 0 {
			return usage("--bytes is for -q 256 and -q 65536")
		}
		if !w.command.Flags().Changed("format") {
			p = printer{rawBytes: format.RawBytes}
		}
	}
	if n == 0 && (w.raw || w.readsMessages) {
		return usage("give the length with -n")
	}

	// Where the length is known, bad parameters are refused before any input is awaited.
	var s *service
	if n > 0 {
		if s, err = a.serve(w, f, n, p); err != nil {
			return err
		}
	}
	in, name, err := a.open(append(args, "-")[0])
	if err != nil {
		return err
	}
	defer in.Close()
	reader := words.NewRawReader(in, format.Length*format.RawBytes)
	if !w.raw {
		reader = words.NewReader(in)
		length, err := interruptible(ctx, func() (int, error) {
			return reader.SkipHeadings(format, func(note string) { a.note(name + ", " + note) })
		})
		if err == io.EOF && s == nil {
			return nil
		} else if err != nil && err != io.EOF {
			return located(name, err)
		}
		if s == nil {
			format.Length = length
			if s, err = a.serve(w, f, length, p); err != nil {
				return fmt.Errorf("%w (n is the first word's length)", err)
			}
		}
	}
	return located(name, a.answerAll(ctx, s, reader, format, p))
}

func (a *app) serve(w *wordwise, f family, n int, p printer) (*service, error) {
	code, err := f.code(n, int(w.k[0]))
	if err != nil {
		return nil, err
	}
	s, err := w.prepare(code, p)
	if err == nil && w.explain {
		fmt.Fprintf(a.stderr, "%v, back end %s\n%s", code, f.field.Backend(), s.plan)
	}
	return s, err
}

func (a *app) answerAll(ctx context.Context, s *service, reader *words.Reader, format words.Format, p printer) error {
	out := a.stdout
	if p.format == table.CSV {
		if _, err := fmt.Fprintln(out, s.csvHeader); err != nil {
			return err
		}
		if s.numbered {
			out = &numberer{out: out}
		}
	}
	return stream.Run(ctx, a.threads, reader, func() stream.Handler {
		answer, word := s.newAnswer(), []uint64(nil)
		return func(ctx context.Context, b *words.Batch, out []byte) (_ []byte, err error) {
			var line int64
			if word, line, err = format.Next(b, word); err != nil {
				return out, err
			}
			if out, err = answer(ctx, out, word); err != nil && !errors.Is(err, context.Canceled) {
				err = &words.Error{Line: line, Raw: format.RawBytes > 0, Err: err}
			}
			return out, err
		}
	}, out)
}
