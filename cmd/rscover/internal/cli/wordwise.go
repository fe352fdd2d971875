package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

// This file sets up the commands that read words or messages.

const inputHelp = `

Input is one word a line, from FILE or standard input, or a .npy array. Symbols
are integers from 0 to q-1, parted by spaces, tabs, commas or semicolons, and
perhaps in brackets. Answers keep the input's order, and each is written as soon
as it is ready.`

// A wordwise is cover, decode or encode.
type wordwise struct {
	streaming
	raw, dataOnly, shortLast, keepGoing, explain bool
	depth                                        int // words in a row

	readsMessages bool // and not words
	erasures      bool // and so lists, which may be empty
	csvHeader     string
	prepare       func(code *grs.Code) (*service, error)
}

// A service answers words with one code.
type service struct {
	code *grs.Code
	plan string
	note string // for people, unless they get the plan
	// newWorker is called once on each thread.
	newWorker func() worker
}

// A worker may reuse the slices of its last answer.
type worker interface {
	// pick returns the one codeword that stands for a word in a block.
	pick(ctx context.Context, word []uint64) (decode.Match, error)
}

// A reporter can also print all that it finds.
type reporter interface {
	worker
	report(ctx context.Context, word []uint64, l listLayout, out *stream.Output) error
}

func (a *app) wordCommand(w *wordwise, command *cobra.Command) *cobra.Command {
	lengthHelp := "the code's length (default: the number of points, or the first word's)"
	if w.readsMessages {
		lengthHelp = "the code's length (default: the number of points)"
	}
	w.define(command, false, lengthHelp)
	flags := command.Flags()
	w.depth = 1
	flags.BoolVar(&w.hex, "hex", false, "symbols in text are hexadecimal, of fixed width")
	flags.Var(numberValue(&w.depth, 1, grs.MaxLength), "interleave", "a row or block holds so many words, symbol by symbol")
	flags.BoolVar(&w.raw, "bytes", false, "read and write raw blocks over GF(256) or GF(2^16), high byte first")
	flags.BoolVar(&w.shortLast, "short-last", false, "with --bytes: a partial last block is of the shortened code")
	if !w.readsMessages {
		flags.BoolVar(&w.dataOnly, "data-only", false, "with --bytes or --format npy: write messages, not codewords")
		flags.BoolVar(&w.positions, "positions", false, "also print where the codeword differs from the word, counted from 0")
	}
	if w.erasures {
		flags.BoolVar(&w.keepGoing, "keep-going", false, "with --bytes: name a hopeless block, pass it on as it is, and exit with 1")
	}
	command.Long += inputHelp
	return a.streamingCommand(&w.streaming, command, func(ctx context.Context, path string) error { return a.runWordwise(ctx, w, path) })
}

func (w *wordwise) rawType() words.Binary {
	return words.Binary{Size: words.Smallest(w.q[0]).Size, Class: words.Unsigned, BigEndian: true}
}

func (w *wordwise) rawOutput() bool { return w.raw && !w.given("format") }

func (w *wordwise) check(a *app, n int) error {
	blocks := w.rawOutput() || a.format == npy
	switch {
	case w.raw && w.q[0] != 1<<8 && w.q[0] != 1<<16:
		return usage("--bytes is for -q 256 and -q 65536")
	case n == 0 && (w.raw || w.wire || w.readsMessages):
		return usage("give the length with -n")
	case w.shortLast && (!w.raw || a.format == npy):
		return usage("--short-last goes with --bytes, and not with --format npy")
	case w.keepGoing && !w.rawOutput():
		return usage("--keep-going goes with --bytes, without --format")
	case w.dataOnly && !blocks:
		return usage("--data-only goes with raw output from --bytes, or with --format npy")
	case w.positions && blocks:
		return usage("--positions needs --format text, csv or jsonl")
	case int64(w.depth)*int64(n) > grs.MaxLength:
		return fmt.Errorf("%w: %d words of %d symbols are more than the %d that a row may hold", grs.ErrLimit, w.depth, n, grs.MaxLength)
	}
	return nil
}

func (a *app) runWordwise(ctx context.Context, w *wordwise, path string) error {
	f, err := a.family(ctx, &w.codeFlags, w.q[0])
	if err != nil {
		return err
	}
	n := cmp.Or(int(first(w.n)), f.length)
	if err := w.check(a, n); err != nil {
		return err
	}
	r := &rows{wordwise: w, app: a, layout: a.layout(&w.streaming), format: w.inputFormat(n)}
	if w.rawOutput() {
		r.layout = blockLayout{w.rawType()}
	}

	// Where the length is known, bad parameters are refused before any input is awaited.
	if n > 0 {
		if err := r.serve(f, n); err != nil {
			return err
		}
	}
	in, err := a.open(path)
	if err != nil {
		return err
	}
	defer in.Close()
	r.name, r.format.Notes = in.name, a.notesOn(in.name)
	activity, source := a.follow(in)
	reader, err := r.begin(ctx, in, source)
	if err == nil && n == 0 && reader != nil {
		err = r.serveInferred(f)
	}
	if err != nil {
		return err
	}
	job := run{in: in, reader: reader, csvHeader: w.csvHeader, activity: activity, newHandler: r.newHandler}
	if r.whole != nil {
		job.code, job.rowLength = r.whole.code, r.outputLength(r.format.Length, w.depth)
	}
	if err := a.stream(ctx, &w.streaming, job); err != nil {
		return err
	}
	return r.summarise()
}

func (w *wordwise) inputFormat(n int) words.Format {
	f := words.Format{Q: w.q[0], Length: w.depth * n, Erasures: w.erasures, Messages: w.readsMessages, Hex: w.hex}
	if w.readsMessages {
		f.Length = w.depth * int(min(w.k[0], uint64(n)))
	}
	switch {
	case w.raw:
		f.Binary = w.rawType()
	case w.wire:
		f.Binary = words.Smallest(f.Q)
		f.Binary.Masked = w.erasures
	}
	return f
}

// begin returns nil for text without words.
func (r *rows) begin(ctx context.Context, in input, source io.Reader) (*words.Reader, error) {
	if r.format.Binary.Size > 0 {
		return words.NewBlockReader(source, r.format, r.shortLast), nil
	}
	reader, format := words.NewReader(source), r.format
	hasRows, err := r.app.begin(ctx, in, func() error { return reader.Begin(&format) })
	if !hasRows {
		return nil, err
	}
	r.format = format
	return reader, nil
}

func (r *rows) serve(f family, n int) error {
	code, err := f.code(n, int(r.k[0]))
	if err != nil {
		return err
	}
	r.whole, err = r.prepare(code)
	switch {
	case err != nil:
		return err
	case r.explain:
		fmt.Fprintf(r.app.stderr, "%v, back end %s\n%s", code, code.Field().Backend(), r.whole.plan)
	case r.whole.note != "":
		r.app.note(r.whole.note)
	}
	return nil
}

// serveInferred takes the length from the first row.
func (r *rows) serveInferred(f family) error {
	length := r.format.Length
	if length%r.depth != 0 {
		return fmt.Errorf("%s: the first row has %d symbols, which is no multiple of --interleave %d", r.name, length, r.depth)
	}
	if err := r.serve(f, length/r.depth); err != nil {
		return fmt.Errorf("%w (n is the first word's length)", err)
	}
	if code := r.whole.code; code.N() == code.K() {
		r.app.note(fmt.Sprintf("the first word's length is k = %d, so every word is a codeword; "+
			"if the rows are (x, y) shares, give all x with --points, and all y as one word", code.K()))
	}
	return nil
}
