package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/paper"
	"github.com/rscover/rscover/internal/support/table"
)

func (a *app) bounds() *cobra.Command {
	var (
		given flags.Sizes
		plot  string
	)
	command := &cobra.Command{
		Use:   "bounds -q Q -n N -k K [flags]",
		Short: "Bound the share of words within each radius of a codeword",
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
  random_mean  the mean distance to a random code of this size`,
		Example: `  rscover bounds -q 17 -n 14 -k 2 --plot coverage.svg
  rscover bounds -q 47 -n 46 -k 1..45 --format csv --plot radii.pdf`,
		Args: cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error { return a.runBounds(ctx, &given, plot) }),
	}
	given.Define(command, true, "the code's length")
	flags.Require(command, "order", "length", "dimension")
	command.Flags().SortFlags = false
	command.Flags().StringVar(&plot, "plot", "",
		"draw one code's bounds, or the radii of several, in `FILE`: .svg, .png or .pdf")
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
