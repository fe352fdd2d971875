package cli

import (
	"cmp"
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

// This file defines what the commands that answer a row at a time have in common.

// rowFlags are the flags that all of those commands have.
type rowFlags struct {
	flags.Code
	output output.Options
	// otherTask, if it is set and returns a task, replaces the command's usual one.
	otherTask func() pipeline.Task
}

func (f *rowFlags) defineWire(command *cobra.Command) {
	command.Flags().BoolVar(&f.output.Wire, "wire", false, "")
	cobra.CheckErr(command.Flags().MarkHidden("wire"))
}

func (f *rowFlags) defineNotation(command *cobra.Command) {
	set := command.Flags()
	set.BoolVar(&f.Hex, "hex", false, "symbols in text are hexadecimal, of fixed width")
	set.BoolVar(&f.Digits, "digits", false, "a symbol of GF(p^m) is its m digits, the lowest first")
	set.BoolVar(&f.LittleEndian, "little-endian", false, "with --bytes or --hex: the low byte comes first")
}

// readsText reports whether symbols may come as text: in the input, or in the file of a flag. The command words, which
// has --trials, takes no input.
func (f *rowFlags) readsText() bool {
	return !f.Given("bytes") && !f.Given("trials") || f.Given("points") || f.Given("multipliers") || f.Given("matrix")
}

// settle builds the field, and completes the options of the output.
func (a *app) settle(ctx context.Context, f *rowFlags) (flags.Family, error) {
	if f.LittleEndian && !f.Hex && !f.Given("bytes") {
		return flags.Family{}, flags.Usage("--little-endian goes with --bytes or --hex")
	}
	if f.Hex && !f.readsText() && (f.Given("bytes") && !f.Given("format") || a.format != table.Text) {
		a.Console.Note("--hex has no effect here, as no symbol is read or printed as text")
	}
	family, err := f.Family(ctx, f.Q[0])
	if err == nil {
		f.output.Format, f.output.Hex, f.output.Note = a.format, f.Hex, a.Console.Note
		f.output.Alphabet = f.Alphabet(family.Field)
	}
	return family, err
}

// rowCommand has a command run a task. newTask may change the options of the output, as the flags are known by then.
func (a *app) rowCommand(command *cobra.Command, f *rowFlags, newTask func() pipeline.Task) *cobra.Command {
	f.defineWire(command)
	command.Args = cobra.MaximumNArgs(1)
	command.RunE = a.anyFormatAction(func(ctx context.Context, args []string) error {
		family, err := a.settle(ctx, f)
		if err != nil {
			return err
		}
		task := newTask()
		if f.otherTask != nil {
			task = cmp.Or(f.otherTask(), task)
		}
		p := pipeline.Pipeline{
			Stdin:   a.stdin,
			Stdout:  a.stdout,
			Console: a.Console,
			Threads: a.threads,
			Output:  f.output,
			Family:  family,
			N:       cmp.Or(int(flags.First(f.N)), family.Length),
			K:       int(f.K[0]),
		}
		return p.Run(ctx, task, append(args, "-")[0])
	})
	return command
}

const inputHelp = `

Input is one word a line, from FILE or standard input, or a .npy array. Symbols
are integers from 0 to q-1, or in GF(p^m) polynomials such as a^2+1. They are
parted by spaces, tabs, commas or semicolons, and perhaps in brackets. Answers
keep the input's order, and each is written as soon as it is ready. A LIST is
numbers and ranges, or @FILE.`

// wordCommand makes cover, decode or encode.
func (a *app) wordCommand(command *cobra.Command, f *rowFlags, w *pipeline.Words) *cobra.Command {
	lengthHelp := "the code's length (default: the number of points, or the first word's)"
	if w.Encodes {
		lengthHelp = "the code's length (default: the number of points)"
	}
	f.Define(command, &a.Setting, false, lengthHelp)
	set := command.Flags()
	w.Depth = 1
	f.defineNotation(command)
	set.Var(flags.NumberValue(&w.Depth, 1, grs.MaxLength), "interleave",
		"a row or block holds so many words, symbol by symbol")
	set.BoolVar(&w.Raw, "bytes", false,
		"read and write raw blocks; a symbol is as many bytes as q-1 needs, the high one first")
	set.BoolVar(&w.ShortLast, "short-last", false, "with --bytes: a partial last block is of the shortened code")
	if !w.Encodes {
		set.BoolVar(&w.DataOnly, "data-only", false, "with --bytes or --format npy: write messages, not codewords")
		set.BoolVar(&f.output.Positions, "positions", false,
			"also print where the codeword differs from the word, counted from 0")
		set.BoolVar(&w.WireConstraints, "wire-constraints", false, "")
		cobra.CheckErr(set.MarkHidden("wire-constraints"))
	}
	var shares bool
	if w.Decodes {
		set.Var(a.Positions(&w.Erasures), "erasures",
			"positions that are erased in every word, counted from 0, such as 0..63,200")
		set.BoolVar(&w.Joint, "joint", false,
			"with --interleave: decode a row's words as one, as their errors share positions")
		set.BoolVar(&shares, "shares", false,
			"the input is one word, with a line or a pair for each position: the point, then its symbols")
		command.MarkFlagsMutuallyExclusive("shares", "bytes")
		command.MarkFlagsMutuallyExclusive("shares", "digits")
		set.BoolVar(&w.KeepGoing, "keep-going", false,
			"with --bytes: name a hopeless block, pass it on as it is, and exit with 1")
	}
	command.Long += inputHelp
	return a.rowCommand(command, f, func() pipeline.Task {
		if w.Raw && !f.Given("format") {
			f.output.Raw = f.output.Alphabet.Raw()
		}
		if w.Joint && !shares && !f.Given("interleave") {
			a.Console.Note("--joint has no effect without --interleave D, the number of words in a row")
		}
		if w.Counts {
			f.output.Columns = output.CountColumns
		}
		if shares {
			return &pipeline.Shares{Words: w}
		}
		return w
	})
}

// realCommand makes soft or quantize, whose code flags are defined already.
func (a *app) realCommand(
	command *cobra.Command, f *rowFlags, r *pipeline.Reals, prepare prepareSearch, effortHelp string,
) *cobra.Command {
	var effort flags.Number[int64]
	var seed flags.Number[uint64]
	effort.Define(command.Flags(), "effort", 0, math.MaxInt64, effortHelp)
	seed.Define(command.Flags(), "seed", 0, math.MaxUint64, "picks the walk, where there is one (default 0)")
	r.Prepare = func(code *grs.Code) (pipeline.Solver, error) {
		options := []cover.Option{cover.WithSeed(seed.N), cover.WithMaxWork(a.maxWork.Limit)}
		if effort.Given {
			options = append(options, cover.WithEffort(effort.N))
		}
		return prepare(code, options)
	}
	f.output.Columns = "codeword,message," + r.Measure
	return a.rowCommand(command, f, func() pipeline.Task { return r })
}

type prepareSearch func(code *grs.Code, options []cover.Option) (pipeline.Solver, error)
