package cli

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/output"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/grs"
)

func (a *app) decode() *cobra.Command {
	var (
		radius       flags.Number[int]
		multiplicity flags.Number[int64]
		how          method
		nearest      bool
		locked       []int
		w            = pipeline.Words{Decodes: true}
		f            = rowFlags{output: output.Options{Columns: output.ListColumns + "codeword,message,distance"}}
	)
	adviseOnce := sync.OnceFunc(func() {
		a.Console.Note("--nearest looks only within the radius, which is half the distance by default; " +
			"give a larger --radius, or use cover --decoder map")
	})
	w.Prepare = func(code *grs.Code, together int) (*pipeline.Service, error) {
		if err := checkLocked(locked, &w); err != nil {
			return nil, err
		}
		options := []decode.Option{decode.WithMaxWork(a.maxWork.Limit)}
		if radius.Given {
			options = append(options, decode.WithRadius(radius.N))
		}
		if multiplicity.Given {
			options = append(options, decode.WithMultiplicity(multiplicity.N))
		}
		if how == koetter {
			options = append(options, decode.WithKoetterOnly())
		}
		if w.Counts {
			options = append(options, decode.WithoutEntries())
		}
		if nearest {
			options = append(options, decode.WithNearestOnly())
		}
		listing := pipeline.Listing{
			Options: options, Locked: locked, OnlyOwnLocks: w.WireConstraints,
			Positions: f.output.Positions, Counts: w.Counts,
		}
		if nearest && !radius.Given && !multiplicity.Given && !f.output.Wire {
			listing.OnEmpty = adviseOnce
		}
		return listing.Service(code, together)
	}
	command := a.wordCommand(&cobra.Command{
		Use:   "decode -q Q -k K [flags] [FILE]",
		Short: "List every codeword within a radius of every word",
		Long: `Decode lists every codeword within a radius, nearest first. The radius can be
anything up to n-k, and is half the distance by default. A ? is an erasure: it
counts in neither the radius nor the distance. A locked position is known to be
right: the list has only the codewords that agree with the word there.

With --interleave D --joint, a row is D words whose errors share positions. Those
can be found up to about D/(D+1) of n-k.`,
		Example: `  echo 1 2 3 ? 5 0 | rscover decode -q 7 -k 2
  rscover decode -q 256 -k 64 --radius 121 --explain words.txt
  rscover decode -q babybear -k 256 --interleave 4 --joint --radius 610 --nearest words.txt
  rscover decode --code dvb --bytes --data-only --short-last coded.bin > data.bin`,
	}, &f, &w)
	radius.Define(command.Flags(), "radius", 0, grs.MaxLength, "the most errors (default (n-k)/2)")
	multiplicity.Define(command.Flags(), "multiplicity", 1, math.MaxInt64,
		"use the radius that this multiplicity reaches")
	command.Flags().BoolVar(&nearest, "nearest", false, "keep only the entries at the least distance")
	command.Flags().BoolVar(&w.Counts, "count", false, "in place of each list, print its entries' number, by distance")
	command.Flags().Var(a.Positions(&locked), "locked", "positions that are known to be right, such as 0..3,9")
	command.MarkFlagsMutuallyExclusive("radius", "multiplicity")
	command.MarkFlagsMutuallyExclusive("count", "positions")
	definePlanFlags(command, &w, &how)
	defineSets(command, &f, func() (pipeline.SetJob, error) { return a.setListing(radius, nearest, w.Counts) })
	return command
}

// checkLocked refuses the flags that do not go with some locked positions. Package decode checks the rest.
func checkLocked(locked []int, w *pipeline.Words) error {
	if w.ShortLast && len(locked) > 0 {
		return flags.Usage("--short-last moves the positions, so it does not go with --locked")
	}
	for _, position := range locked {
		if _, erased := slices.BinarySearch(w.Erasures, position); erased {
			return flags.Usage(fmt.Sprintf("position %d is both locked and erased", position))
		}
	}
	return nil
}
