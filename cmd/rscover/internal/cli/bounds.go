package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/paper"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/internal/support/table"
)

func (a *app) bounds() *cobra.Command {
	var (
		given     flags.Sizes
		plot      string
		punctures bool
		kinds     []cover.Kind
	)
	command := &cobra.Command{
		Use:   "bounds -q Q -n N -k K [flags]",
		Short: "Bound the share of words near a codeword, or the mean punctures",
		Long: `Bounds prints, for each code and each radius tau from 0 to n-k, bounds on
the fraction of all words within tau of a codeword. -q, -n and -k take lists and
ranges, and sizes such as q-1 and n/2. Bounds are not clamped to [0,1].
They are exact up to n = 1024 and n log2(q) = 16384, and rounded outward beyond.

  lower        Theorem 2 of the paper
  corollary    its Corollary 1, repaired
  upper        the total volume of the balls
  tau_gs       the Johnson radius
  tau_max      the tau with the best lower bound, for d/2 < tau < d
  sphere_mean  the mean distance that no code of this size can beat
  random_mean  the mean distance to a random code of this size

With --punctures it prints a row for each code and decoder instead, on the mean
punctures that a cover of a random word takes. There n goes up to 2^20.

  lower        the mean is at least this, by a count of codewords
  estimate     the mean, were the codewords independent`,
		Example: `  rscover bounds -q 17 -n 14 -k 2 --plot coverage.svg
  rscover bounds -q 47 -n 46 -k 1..45 --format csv --plot radii.pdf
  rscover bounds -q 4096 -n 4096 -k n/4,n/2 --punctures --decoder bw,gs:2,gs`,
		Args: cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error {
			switch {
			case punctures:
				return a.runPunctures(ctx, &given, kinds, plot)
			case kinds != nil:
				return flags.Usage("--decoder goes with --punctures")
			}
			return a.runBounds(ctx, &given, plot)
		}),
	}
	given.Define(command, true, "the code's length")
	flags.Require(command, "order", "length", "dimension")
	set := command.Flags()
	set.SortFlags = false
	set.BoolVar(&punctures, "punctures", false, "bound the mean punctures of a cover")
	set.Var(flags.List(func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			kinds = append(kinds, cover.Kind(strings.TrimSpace(name)))
		}
		return nil
	}), "decoder", "with --punctures: bw, gs, or gs:S for a multiplicity (default bw,gs)")
	flags.Complete(command, "decoder", []string{string(cover.BW), string(cover.GS)})
	set.StringVar(&plot, "plot", "", "draw the bounds, or the radii of several codes, in `FILE`: .svg, .png or .pdf")
	return command
}

func (a *app) runBounds(ctx context.Context, given *flags.Sizes, plot string) error {
	sizes, err := given.Sweep(a.Console.Note)
	if err != nil {
		return err
	}
	codes, lines := make([]*paper.Bounds, len(sizes)), map[string]bool{}
	for i, s := range sizes {
		codes[i], err = paper.NewBounds(s.Q, s.N, s.K)
		if err != nil {
			return err
		}
		lines[fmt.Sprint(s.Q, s.N)] = true
	}
	if slices.ContainsFunc(codes, func(b *paper.Bounds) bool { return !b.Exact() }) {
		a.Console.Note("exact bounds would be too slow here, so some are rounded outward; csv and jsonl say which")
	}
	if plot != "" {
		if err := figure.Check(plot, 2*len(lines)); err != nil {
			return err
		}
	}
	var last paper.Coverage
	var radii []paper.Radii
	for i, code := range codes {
		last, err = code.Compute(ctx)
		if err != nil {
			return err
		}
		// Text is aligned a code at a time, so there each code has its header.
		if err := a.print(last.Table(), i == 0 || a.format == table.Text); err != nil {
			return err
		}
		radii = append(radii, last.Radii)
	}
	switch {
	case plot == "":
		return nil
	case len(codes) == 1:
		return last.Figure().Save(plot)
	}
	return paper.RadiiFigure(radii).Save(plot)
}

func (a *app) runPunctures(ctx context.Context, given *flags.Sizes, kinds []cover.Kind, plot string) error {
	sizes, err := given.Sweep(a.Console.Note)
	if err != nil {
		return err
	}
	if kinds == nil {
		kinds = []cover.Kind{cover.BW, cover.GS}
	}
	var cells []experiment.Row
	for _, s := range sizes {
		for _, kind := range kinds {
			cells = append(cells, experiment.Row{BigQ: s.Q, N: s.N, K: s.K, Decoder: kind})
		}
	}
	if plot != "" {
		if err := figure.Check(plot, figure.CountSeries(cells)); err != nil {
			return err
		}
	}
	punctures, rows := make([]bounds.Punctures, len(cells)), make([]table.Row, len(cells))
	for i, c := range cells {
		punctures[i], err = bounds.MeanPunctures(ctx, c.BigQ, c.N, c.K, c.Decoder)
		if err != nil {
			return err
		}
		rows[i] = paper.PunctureCells(c.BigQ, c.N, c.K, c.Decoder, punctures[i])
	}
	if err := a.print(rows, true); err != nil || plot == "" {
		return err
	}
	return paper.PuncturesFigure(cells, punctures).Save(plot)
}
