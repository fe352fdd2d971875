package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
)

// This file gives cover and decode the flag --sets.

const setsHelp = `

With --sets, each position allows a set of symbols, and a codeword's distance is
the number of sets that it misses. A word is a line of n lists, such as
[[1,5],[0],[]]; or a .npy array of booleans, of the shape (words, n, q).`

// notWithSets are the flags of both commands that have no meaning for sets.
var notWithSets = []string{
	"multiplicity", "method", "explain", "locked", "erasures", "interleave", "joint", "shares",
	"bytes", "short-last", "data-only", "keep-going",
}

// defineSets adds the flag. Once all flags are known, job says what to do with each word, or why that cannot be done.
func defineSets(command *cobra.Command, f *rowFlags, job func() (pipeline.SetJob, error)) {
	var given, wireMasks bool
	set := command.Flags()
	set.BoolVar(&given, "sets", false, "each position has a set of allowed symbols")
	set.BoolVar(&wireMasks, "wire-masks", false, "")
	cobra.CheckErr(set.MarkHidden("wire-masks"))
	command.Long += setsHelp
	f.otherTask = func() pipeline.Task {
		if !given {
			return nil
		}
		task := &pipeline.Sets{WireMasks: wireMasks && f.output.Wire}
		task.Job, task.Conflict = job()
		for _, name := range notWithSets {
			if set.Changed(name) {
				task.Conflict = cmp.Or(task.Conflict, conflictWithSets("--"+name))
			}
		}
		return task
	}
}

func conflictWithSets(flag string) error { return flags.Usage(flag + " does not go with --sets") }

func (a *app) setCovering(kind cover.Kind, tuning decoderFlags, shared cover.Constraints) (pipeline.SetJob, error) {
	switch {
	case kind != cover.Auto:
		return nil, conflictWithSets("--decoder " + string(kind))
	case len(shared.Order) > 0:
		return nil, conflictWithSets("--order")
	}
	options := []cover.Option{cover.WithSeed(tuning.seed.N), cover.WithMaxWork(a.maxWork.Limit)}
	if tuning.effort.Given {
		options = append(options, cover.WithEffort(tuning.effort.N))
	}
	return &pipeline.SetCovering{Options: options}, nil
}

func (a *app) setListing(radius flags.Number[int], nearest, counts bool) (pipeline.SetJob, error) {
	if !radius.Given {
		return nil, flags.Usage("decode --sets needs --radius")
	}
	options := []decode.Option{decode.WithMaxWork(a.maxWork.Limit)}
	if nearest {
		options = append(options, decode.WithNearestOnly())
	}
	return &pipeline.SetListing{Radius: radius.N, Counts: counts, Options: options}, nil
}
