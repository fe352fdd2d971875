package cli

import (
	"context"
	"math"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rscover/rscover/cmd/rscover/internal/stream"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

var decoders = []cover.Kind{cover.Auto, cover.BW, cover.GS, cover.Baseline, cover.MAP, cover.Search}

const decodersHelp = `Decoders:
  auto      the nearest codeword that a millisecond or a few can find
  bw        decode uniquely, and puncture the last position until that succeeds
  gs        the same with list decoding, at the Johnson radius or --multiplicity
  baseline  the codeword through the first k symbols
  map       an exact nearest codeword
  search    bw, and then --effort steps of local search`

// decoderFlags tune the decoders of cover and simulate.
type decoderFlags struct {
	multiplicity, effort number[int64]
	seed                 number[uint64]
}

func (d *decoderFlags) define(flags *pflag.FlagSet, seedHelp string) {
	d.multiplicity.define(flags, "multiplicity", 1, math.MaxInt64, "gs decodes at this multiplicity's radius (default: the Johnson radius)")
	d.effort.define(flags, "effort", 0, math.MaxInt64, "steps of search; scales the work of auto (default 10000)")
	d.seed.define(flags, "seed", 0, math.MaxUint64, seedHelp+" (default 0)")
}

// A method says how lists are found.
type method string

const (
	planned method = "auto"
	koetter method = "koetter"
)

func (w *wordwise) definePlanFlags(m *method) {
	*m = planned
	choiceFlag(w.command, w.command.Flags(), m, "method", "how to find lists, which does not change them", planned, koetter)
	w.command.Flags().BoolVar(&w.explain, "explain", false, "print the plan and its estimated work on standard error")
}

func (a *app) cover() *cobra.Command {
	var (
		kind  = cover.Auto
		flags decoderFlags
		how   method
		w     = wordwise{csvHeader: "codeword,message,distance,punctures"}
	)
	w.prepare = func(code *grs.Code) (*service, error) {
		options := []cover.Option{cover.WithSeed(flags.seed.n)}
		if a.maxWork.given {
			options = append(options, cover.WithMaxWork(a.maxWork.limit))
		}
		if flags.multiplicity.given {
			options = append(options, cover.WithMultiplicity(flags.multiplicity.n))
		}
		if flags.effort.given {
			options = append(options, cover.WithEffort(flags.effort.n))
		}
		if how == koetter {
			options = append(options, cover.WithKoetterOnly())
		}
		coverer, err := cover.New(code, kind, options...)
		if err != nil {
			return nil, err
		}
		s := &service{code: code, plan: coverer.Explain()}
		s.newWorker = func() worker { return &coverWorker{coverer: coverer, positions: w.positions} }
		if kind == cover.Auto {
			s.note = coverer.String()
		}
		return s, nil
	}
	command := a.wordCommand(&w, &cobra.Command{
		Use:   "cover -q Q -k K [flags] [FILE]",
		Short: "Find a near codeword for every word",
		Long:  "Cover finds a codeword within n-k of every word, and usually much nearer.\n\n" + decodersHelp,
		Example: `  echo 1 2 3 4 5 0 | rscover cover -q 7 -k 2
  rscover cover -q 256 -k 64 --decoder gs --multiplicity 4 words.txt
  rscover cover -q 257 -k 128 --decoder search --effort 1e5 --format jsonl words.txt`,
	})
	choiceFlag(command, command.Flags(), &kind, "decoder", "how to cover", decoders...)
	flags.define(command.Flags(), "picks the walk of search and auto")
	w.definePlanFlags(&how)
	return command
}

type coverWorker struct {
	coverer   *cover.Coverer
	positions bool
	result    cover.Result
	answer    answer
}

func (c *coverWorker) pick(ctx context.Context, word []uint64) (decode.Match, error) {
	err := c.coverer.CoverInto(ctx, &c.result, word)
	return decode.Match{Codeword: c.result.Codeword, Message: c.result.Message, Distance: c.result.Distance}, err
}

func (c *coverWorker) report(ctx context.Context, word []uint64, l listLayout, out *stream.Output) error {
	m, err := c.pick(ctx, word)
	if err != nil {
		return err
	}
	c.answer.set(m.Codeword, m.Message, measure{name: "distance", count: m.Distance}, measure{name: "punctures", count: c.result.Punctures})
	if c.positions {
		c.answer.locate(word)
	}
	out.Bytes = l.single(out.Bytes, &c.answer)
	return nil
}
