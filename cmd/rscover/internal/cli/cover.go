package cli

import (
	"math"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/variant"
)

var decoders = []cover.Kind{cover.Auto, cover.BW, cover.GS, cover.Baseline, cover.MAP, cover.Search}

const decodersHelp = `Decoders:
  auto      the nearest codeword that a millisecond or a few can find
  bw        decode uniquely, and puncture the last position until that succeeds
  gs        the same with list decoding, at the Johnson radius or --multiplicity
  baseline  the codeword through the first k symbols
  map       an exact nearest codeword
  search    bw, and then --effort steps of local search
A decoder may have its own multiplicity or effort, as in gs:2 or search:1e4.`

const constraintsHelp = `Locked positions keep their symbols. Erased ones, and a ? in a word, do not matter.
A line such as {"word": [1,2,null,4], "locked": [0], "order": [1]} has constraints
of its own. Positions count from 0.`

// parseDecoder reads the name of a decoder. Package cover checks the number after its colon.
func parseDecoder(text string) (cover.Kind, error) {
	kind := cover.Kind(strings.TrimSpace(text))
	_, err := flags.ParseChoice(string(variant.Base(kind)), decoders)
	return kind, err
}

// decoderFlags tune the decoders of cover and simulate.
type decoderFlags struct {
	multiplicity, effort flags.Number[int64]
	seed                 flags.Number[uint64]
}

func (d *decoderFlags) define(set *pflag.FlagSet, seedHelp string) {
	d.multiplicity.Define(set, "multiplicity", 1, math.MaxInt64,
		"gs decodes at this multiplicity's radius (default: the Johnson radius)")
	d.effort.Define(set, "effort", 0, math.MaxInt64, "steps of search; scales the work of auto (default 10000)")
	d.seed.Define(set, "seed", 0, math.MaxUint64, seedHelp+" (default 0)")
}

// A method says how lists are found.
type method string

const (
	planned method = "auto"
	koetter method = "koetter"
)

func definePlanFlags(command *cobra.Command, w *pipeline.Words, m *method) {
	*m = planned
	flags.Choice(command, command.Flags(), m, "method",
		"how to find lists, which does not change them", planned, koetter)
	command.Flags().BoolVar(&w.Explain, "explain", false, "print the plan and its estimated work on standard error")
}

func (a *app) cover() *cobra.Command {
	var (
		kind   = cover.Auto
		tuning decoderFlags
		how    method
		shared cover.Constraints
		w      pipeline.Words
		f      = rowFlags{output: output.Options{Columns: "codeword,message,distance,punctures"}}
	)
	w.Prepare = func(code *grs.Code, _ int) (*pipeline.Service, error) {
		if w.ShortLast && len(shared.Order)+len(shared.Locked)+len(shared.Erased) > 0 {
			return nil, flags.Usage("--short-last moves the positions, so it does not go with constraints")
		}
		options := []cover.Option{cover.WithSeed(tuning.seed.N), cover.WithConstraints(shared)}
		if a.maxWork.Given {
			options = append(options, cover.WithMaxWork(a.maxWork.Limit))
		}
		if tuning.multiplicity.Given {
			options = append(options, cover.WithMultiplicity(tuning.multiplicity.N))
		}
		if tuning.effort.Given {
			options = append(options, cover.WithEffort(tuning.effort.N))
		}
		if how == koetter {
			options = append(options, cover.WithKoetterOnly())
		}
		coverer, err := cover.New(code, kind, options...)
		if err != nil {
			return nil, err
		}
		s := pipeline.Covering{Coverer: coverer, Erased: shared.Erased, Positions: f.output.Positions}.Service(code)
		if variant.Base(kind) == cover.Auto {
			s.Note = coverer.String()
		}
		return s, nil
	}
	f.FieldFlag = "field"
	command := a.wordCommand(&cobra.Command{
		Use:   "cover -q Q -k K [flags] [FILE]",
		Short: "Find a near codeword for every word",
		Long: "Cover finds a codeword within n-k of every word, and usually much nearer.\n\n" + decodersHelp +
			"\n\n" + constraintsHelp,
		Example: `  echo 1 2 3 4 5 0 | rscover cover -q 7 -k 2
  rscover cover -q 256 -k 64 --decoder gs --multiplicity 4 words.txt
  rscover cover -q 257 -k 128 --decoder search --effort 1e5 --format jsonl words.txt`,
	}, &f, &w)
	set := command.Flags()
	set.Var(flags.Func("NAME", func(text string) (err error) {
		kind, err = parseDecoder(text)
		return err
	}), "decoder", "how to cover: "+strings.Join(flags.Names(decoders), ", ")+" (default auto)")
	flags.Complete(command, "decoder", flags.Names(decoders))
	tuning.define(set, "picks the walk of search and auto")
	f.DefineOrder(&shared.Order)
	set.Var(a.Sequence(&shared.Locked), "locked", "positions that keep their symbols, such as 0..3,9")
	set.Var(a.Sequence(&shared.Erased), "erasures", "positions that do not matter")
	definePlanFlags(command, &w, &how)
	defineSets(command, &f, func() (pipeline.SetJob, error) { return a.setCovering(kind, tuning, shared) })
	return command
}
