package paper

import (
	"context"
	"math/big"
	"slices"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/internal/support/table"
)

// This file lays out the bound on punctures: alone, for "rscover bounds", and beside a simulation.

// PunctureCells returns the row of "rscover bounds --punctures".
func PunctureCells(q *big.Int, n, k int, decoder cover.Kind, p bounds.Punctures) table.Row {
	return slices.Concat(Radii{Q: q, N: n, K: k}.sizeCells(), table.Row{
		table.String("decoder", string(decoder)),
		table.Float("lower", p.Lower, 4),
		table.Float("estimate", p.Estimate, 4),
	})
}

// PuncturesFigure shows the bound for each cell of a sweep, and the estimate beside it.
func PuncturesFigure(cells []experiment.Row, punctures []bounds.Punctures) *figure.Figure {
	s := figure.NewSweep(cells, "Lower bound on the punctures")
	s.YLabel, s.GuideLabel = "mean punctures, at least", "estimate"
	for i, cell := range cells {
		s.AddRow(cell, punctures[i].Lower, 0)
		s.AddDecoderGuide(cell, punctures[i].Estimate)
	}
	return s.Figure
}

// MeansFigure shows a simulation's means beside what counting gives: the lower bound for punctures, and a random
// code's mean for distances. The rows named "gs" were decoded by gs, which may have a multiplicity.
func MeansFigure(
	ctx context.Context, rows []experiment.Row, measure figure.Measure, gs cover.Kind,
) (*figure.Figure, error) {
	s := figure.OfSweep(rows, measure)
	if measure == figure.Punctures {
		return s.Figure, addLowerBounds(ctx, s, rows, gs)
	}
	return s.Figure, addRandomMeans(ctx, s, rows)
}

func addLowerBounds(ctx context.Context, s figure.Sweep, rows []experiment.Row, gs cover.Kind) error {
	s.GuideLabel = "lower bound"
	for _, row := range rows {
		decoder := row.Decoder
		if decoder == cover.GS {
			decoder = gs
		}
		// The sizes are those of a code, so an error means that this decoder has no bound.
		if p, err := bounds.MeanPunctures(ctx, figure.Order(row), row.N, row.K, decoder); err == nil {
			s.AddDecoderGuide(row, p.Lower)
		}
	}
	return ctx.Err()
}

func addRandomMeans(ctx context.Context, s figure.Sweep, rows []experiment.Row) error {
	s.GuideLabel = "random code"
	for _, row := range rows {
		if row.Decoder != rows[0].Decoder { // every code has a row for each decoder
			continue
		}
		mean, err := bounds.RandomCodeMean(ctx, figure.Order(row), row.N, row.K)
		if err != nil {
			return err
		}
		s.AddCodeGuide(row, mean)
	}
	return nil
}
