package cli

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
)

// trialWords are the flags of the command words.
type trialWords struct {
	rowFlags
	trials flags.Number[int64]
	seed   flags.Number[uint64]
}

func (a *app) words() *cobra.Command {
	t := trialWords{rowFlags: rowFlags{output: output.Options{Columns: output.WordColumn}}}
	command := &cobra.Command{
		Use:   "words -q Q -n N --trials N [flags]",
		Short: "Print the random words that simulate covers",
		Long: `Words prints the uniformly random words that simulate covers with this seed, in
their order. They depend only on the seed, q and n.`,
		Example: "  rscover words -q 17 -n 16 --trials 1000 | rscover decode -q 17 -k 5 --radius 8 --count",
		Args:    cobra.NoArgs,
		RunE:    a.anyFormatAction(func(ctx context.Context, _ []string) error { return a.runWords(ctx, &t) }),
	}
	t.DefineWords(command, &a.Setting)
	t.defineWire(command)
	t.trials.Define(command.Flags(), "trials", 1, experiment.MaxTrials, "the number of words")
	t.seed.Define(command.Flags(), "seed", 0, math.MaxUint64, "picks the words (default 0)")
	t.defineNotation(command)
	flags.Require(command, "trials")
	return command
}

func (a *app) runWords(ctx context.Context, t *trialWords) error {
	family, err := a.settle(ctx, &t.rowFlags)
	if err != nil {
		return err
	}
	code, err := family.Code(int(t.N[0]), 1)
	if err := cmp.Or(err, t.output.Check()); err != nil {
		return err
	}
	return t.output.Frame(a.stdout, code, code.N(), func(out io.Writer) error { return t.print(ctx, code, out) })
}

func (t *trialWords) print(ctx context.Context, code *grs.Code, out io.Writer) (err error) {
	layout, buffered := t.output.Layout(), bufio.NewWriterSize(out, 64<<10)
	var word []uint64
	var line output.Line
	var answer output.Answer
	for trial := int64(0); trial < t.trials.N && err == nil; trial++ {
		if word, err = experiment.AppendWord(word[:0], code.Field(), code.N(), t.seed.N, trial); err != nil {
			return err
		}
		line = layout.Single(line[:0], answer.Set(word, nil))
		_, err = buffered.Write(line)
		err = cmp.Or(err, ctx.Err())
	}
	return cmp.Or(err, buffered.Flush())
}
