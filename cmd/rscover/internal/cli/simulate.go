package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

type simulation struct {
	codeFlags
	decoderFlags
	kinds            []cover.Kind
	trials           number[int64]
	exact            bool
	shard            experiment.Option
	checkpoint, plot string
}

func (a *app) simulate() *cobra.Command {
	var s simulation
	command := &cobra.Command{
		Use:   "simulate -q Q -n N -k K --decoder D,D… (--trials N | --exact) [flags]",
		Short: "Measure mean punctures and distance, on random words or on all",
		Long: `Simulate covers words with every code and decoder, and prints a row for each.
-q, -n and -k take lists and ranges. A trial's word depends only on the seed, q,
n and its number, so threads, shards and interruptions never change a result.

` + decodersHelp,
		Example: `  rscover simulate -q 7 -n 6 -k 1..5 --decoder bw,gs,map --exact
  rscover simulate -q 47 -n 46 -k 1..45 --decoder bw,gs --trials 200 --plot radius.svg
  rscover simulate -q 257 -n 256 -k 64 --decoder search --trials 1e6 \
      --shard 3/16 --checkpoint 3.json --format jsonl > 3.jsonl`,
		Args: cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error { return a.runSimulation(ctx, &s) }),
	}
	s.codeFlags.define(command, true, "the code's length (default: the number of points)")
	flags := command.Flags()
	flags.Var(&value{kind: "LIST", parse: s.addDecoders}, "decoder", "the decoders: "+strings.Join(names(decoders), ", "))
	complete(command, "decoder", names(decoders))
	s.decoderFlags.define(flags, "picks the words, and the walk of search and auto")
	s.trials.define(flags, "trials", 1, experiment.MaxTrials, "random words for each row")
	flags.BoolVar(&s.exact, "exact", false, "true averages, over all cosets")
	flags.Var(&value{kind: "I/N", parse: s.setShard}, "shard", "run part I of N, for merge; I counts from 1")
	flags.StringVar(&s.checkpoint, "checkpoint", "", "save progress in `FILE`, and resume from it")
	flags.StringVar(&s.plot, "plot", "", "draw the mean distances in `FILE`: .svg, .png or .pdf")
	require(command, "decoder")
	command.MarkFlagsOneRequired("trials", "exact")
	command.MarkFlagsMutuallyExclusive("trials", "exact")
	return command
}

func (s *simulation) addDecoders(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		kind, err := parseChoice(strings.TrimSpace(name), decoders)
		if err != nil {
			return err
		}
		s.kinds = append(s.kinds, kind)
	}
	return nil
}

func (s *simulation) setShard(text string) error {
	index, count, err := parseShard(text)
	s.shard = experiment.WithShard(index, count)
	return err
}

func parseShard(text string) (index, count int, err error) {
	left, right, _ := strings.Cut(text, "/")
	n, countErr := parseNumber(right, 1, 1e6)
	i, indexErr := parseNumber(left, 1, n)
	if countErr != nil || indexErr != nil {
		return 0, 0, errors.New("it must be I/N with 1 ≤ I ≤ N ≤ 1000000")
	}
	return int(i), int(n), nil
}

func (a *app) sweepCodes(ctx context.Context, c *codeFlags) (codes []*grs.Code, err error) {
	f, err := a.family(ctx, c, c.q[0])
	if err != nil {
		return nil, err
	}
	if len(c.n) == 0 {
		if f.length == 0 {
			return nil, usage("give the length with -n")
		}
		c.n = []uint64{uint64(f.length)}
	}
	if len(c.q) > maxFields {
		return nil, fmt.Errorf("%w: a sweep may have %d fields, not %d", grs.ErrLimit, maxFields, len(c.q))
	}
	sizes, err := c.sweep(a.note)
	if err != nil {
		return nil, err
	}
	total := 0
	for _, s := range sizes {
		total += s.n
		if total > experiment.MaxTotalLength {
			return nil, fmt.Errorf("%w: the lengths of all codes add up to more than %d; run fewer at a time", grs.ErrLimit, experiment.MaxTotalLength)
		}
	}
	for _, s := range sizes {
		if s.q != f.order {
			f, err = a.family(ctx, c, s.q)
			if err != nil {
				return nil, err
			}
		}
		code, err := f.code(s.n, s.k)
		if err != nil {
			return nil, err
		}
		codes = append(codes, code)
	}
	return codes, nil
}

// maxFields keeps the tables of a sweep's fields within the memory limit.
const maxFields = 500

func (s *simulation) options(a *app, progress func(done, total int64)) []experiment.Option {
	options := []experiment.Option{
		experiment.WithSeed(s.seed.n), experiment.WithMaxWork(a.maxWork.limit), experiment.WithThreads(a.threads),
		experiment.WithCheckpoint(s.checkpoint), experiment.WithProgress(progress), experiment.WithNotes(a.note),
	}
	for _, o := range []struct {
		given  bool
		option experiment.Option
	}{
		{s.exact, experiment.WithExact()},
		{s.trials.given, experiment.WithTrials(s.trials.n)},
		{s.multiplicity.given, experiment.WithMultiplicity(s.multiplicity.n)},
		{s.effort.given, experiment.WithEffort(s.effort.n)},
		{s.shard != nil, s.shard},
	} {
		if o.given {
			options = append(options, o.option)
		}
	}
	return options
}

func (a *app) runSimulation(ctx context.Context, s *simulation) error {
	codes, err := a.sweepCodes(ctx, &s.codeFlags)
	if err != nil {
		return err
	}
	var cells []experiment.Row
	for _, code := range codes {
		for _, kind := range s.kinds {
			cells = append(cells, experiment.Row{Q: code.Field().Order(), N: code.N(), K: code.K(), Decoder: kind})
		}
	}
	if err := checkDistancePlot(s.plot, cells); err != nil {
		return err
	}
	bar := a.newProgress()
	e, err := interruptible(ctx, func() (*experiment.Experiment, error) {
		return experiment.New(codes, s.kinds, s.options(a, bar.update)...)
	})
	if err != nil {
		return err
	}
	if s.shard != nil && a.format != table.JSONL {
		a.note("merge reads only shards that are written with --format jsonl")
	}
	rows, err := e.Run(ctx)
	bar.clear()
	if s.shard == nil || a.format != table.JSONL {
		err = cmp.Or(err, experiment.Write(a.stdout, string(a.format), rows))
	} else if err == nil {
		err = e.WriteShard(a.stdout, rows)
	}
	if err != nil {
		return err
	}
	return saveDistancePlot(s.plot, rows)
}
