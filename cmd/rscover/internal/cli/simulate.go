package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/callback"
	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/internal/support/table"
)

type simulation struct {
	flags.Code
	decoderFlags
	kinds      []cover.Kind
	trials     flags.Number[int64]
	exact      bool
	outline    bool // for the Python package: check all, and print a shard of no words
	shard      experiment.Option
	checkpoint string
	plot       sweepPlot
	callbacks  []string // for the Python package: the names of its functions among the decoders
}

func (a *app) simulate() *cobra.Command {
	var s simulation
	command := &cobra.Command{
		Use:   "simulate -q Q -n N -k K --decoder D,D… (--trials N | --exact) [flags]",
		Short: "Measure mean punctures and distance, on random words or on all",
		Long: `Simulate covers words with every code and decoder, and prints a row for each.
-q, -n and -k take lists and ranges, and n and k may follow q and n, as in
-n q-1 -k n/2. A trial's word depends only on the seed, q, n and its number, so
threads, shards and interruptions never change a result.

` + decodersHelp,
		Example: `  rscover simulate -q 7 -n 6 -k 1..5 --decoder bw,gs,map --exact
  rscover simulate -q 47 -n 46 -k 1..45 --decoder bw,gs --trials 200 --plot radius.svg
  rscover simulate -q 257 -n 256 -k 64 --decoder search --trials 1e6 \
      --shard 3/16 --checkpoint 3.json --format jsonl > 3.jsonl`,
		Args: cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error { return a.runSimulation(ctx, &s) }),
	}
	s.Code.Define(command, &a.Setting, true, "the code's length (default: the number of points)")
	set := command.Flags()
	set.Var(flags.List(s.addDecoders), "decoder", "the decoders: "+strings.Join(flags.Names(decoders), ", "))
	flags.Complete(command, "decoder", flags.Names(decoders))
	s.decoderFlags.define(set, "picks the words, and the walk of search and auto")
	s.trials.Define(set, "trials", 1, experiment.MaxTrials, "random words for each row")
	set.BoolVar(&s.exact, "exact", false, "true averages, over all cosets")
	set.Var(flags.Func("I/N", s.setShard), "shard", "run part I of N, for merge; I counts from 1")
	set.StringVar(&s.checkpoint, "checkpoint", "", "save progress in `FILE`, and resume from it")
	s.plot.define(command)
	set.BoolVar(&s.outline, "outline", false, "")
	set.StringSliceVar(&s.callbacks, "callback", nil, "")
	cobra.CheckErr(errors.Join(set.MarkHidden("outline"), set.MarkHidden("callback")))
	flags.Require(command, "decoder")
	command.MarkFlagsOneRequired("trials", "exact")
	command.MarkFlagsMutuallyExclusive("trials", "exact")
	return command
}

func (s *simulation) addDecoders(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		kind, err := parseDecoder(name)
		if err != nil && !slices.Contains(s.callbacks, name) {
			return err
		}
		s.kinds = append(s.kinds, kind)
	}
	return nil
}

func (s *simulation) setShard(text string) error {
	index, count, err := flags.ParseShard(text)
	s.shard = experiment.WithShard(index, count)
	return err
}

func (s *simulation) options(a *app, progress func(done, total int64)) []experiment.Option {
	options := []experiment.Option{
		experiment.WithSeed(s.seed.N), experiment.WithMaxWork(a.maxWork.Limit), experiment.WithThreads(a.threads),
		experiment.WithCheckpoint(s.checkpoint),
		experiment.WithProgress(progress),
		experiment.WithNotes(a.Console.Note),
	}
	for _, o := range []struct {
		given  bool
		option experiment.Option
	}{
		{s.exact, experiment.WithExact()},
		{s.trials.Given, experiment.WithTrials(s.trials.N)},
		{s.multiplicity.Given, experiment.WithMultiplicity(s.multiplicity.N)},
		{s.effort.Given, experiment.WithEffort(s.effort.N)},
		{s.shard != nil, s.shard},
	} {
		if o.given {
			options = append(options, o.option)
		}
	}
	return options
}

// functions returns the options that add the Python package's functions, which may stop the run.
func (s *simulation) functions(a *app, stop func()) (options []experiment.Option) {
	if len(s.callbacks) == 0 {
		return nil
	}
	link := callback.New(a.stdin, a.stdout, stop)
	for _, name := range s.callbacks {
		options = append(options, link.Option(name))
	}
	return options
}

func (a *app) runSimulation(ctx context.Context, s *simulation) error {
	codes, err := s.SweepCodes(ctx)
	if err != nil {
		return err
	}
	var cells []experiment.Row
	for _, code := range codes {
		for _, kind := range s.kinds {
			cells = append(cells, experiment.Row{
				BigQ:    code.Field().BigOrder(),
				N:       code.N(),
				K:       code.K(),
				Decoder: kind,
			})
		}
	}
	if err := s.plot.check(cells); err != nil {
		return err
	}
	bar := a.Console.NewProgress("words")
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options := append(s.options(a, bar.Update), s.functions(a, stop)...)
	e, err := console.Interruptible(ctx, func() (*experiment.Experiment, error) {
		return experiment.New(codes, s.kinds, options...)
	})
	if err != nil {
		return err
	}
	if s.outline {
		return e.WriteShard(a.stdout, cells)
	}
	if s.shard != nil && a.format != table.JSONL {
		a.Console.Note("merge reads only shards that are written with --format jsonl")
	}
	rows, err := e.Run(ctx)
	bar.Clear()
	if s.shard == nil || a.format != table.JSONL {
		err = cmp.Or(err, experiment.Write(a.stdout, string(a.format), rows))
	} else if err == nil {
		err = e.WriteShard(a.stdout, rows)
	}
	if err != nil {
		return err
	}
	return s.plot.save(ctx, rows, s.gs())
}

// gs returns the full name of the decoder that the rows call "gs".
func (s *simulation) gs() cover.Kind {
	if s.multiplicity.Given {
		return cover.Kind(fmt.Sprintf("%s:%d", cover.GS, s.multiplicity.N))
	}
	return cover.GS
}
