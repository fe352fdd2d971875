package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/paper"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
)

// A sweepPlot is the flags that ask for a figure of an experiment.
type sweepPlot struct {
	path    string // empty for no plot
	measure figure.Measure
}

func (p *sweepPlot) define(command *cobra.Command) {
	p.measure = figure.Distance
	command.Flags().StringVar(&p.path, "plot", "", "draw the means in `FILE`: .svg, .png or .pdf")
	flags.Choice(command, command.Flags(), &p.measure, "plot-y", "what the plot shows", figure.Distance,
		figure.Punctures)
}

// check needs only the rows' sizes and decoders.
func (p *sweepPlot) check(rows []experiment.Row) error {
	switch {
	case p.path != "":
		return figure.Check(p.path, figure.CountSeries(rows))
	case p.measure != figure.Distance:
		return flags.Usage("--plot-y goes with --plot")
	}
	return nil
}

// save draws the rows. Those named "gs" were decoded by gs, which may have a multiplicity.
func (p *sweepPlot) save(ctx context.Context, rows []experiment.Row, gs cover.Kind) error {
	if p.path == "" {
		return nil
	}
	f, err := paper.MeansFigure(ctx, rows, p.measure, gs)
	if err != nil {
		return err
	}
	return f.Save(p.path)
}
