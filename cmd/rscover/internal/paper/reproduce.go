package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/internal/support/table"
)

// This file holds the paper's own table and figures.

// tableOne is the paper's Table I: mean punctures at n = q−1 and k = 1, 2, …, over tableTrials words.
var tableOne = []struct {
	q         uint64
	punctures map[cover.Kind][]float64
}{
	{7, map[cover.Kind][]float64{cover.BW: {3.836, 2.44, 1.654, 0.532, 0.868}, cover.GS: {0, 0.006, 0.08, 0.264, 0}}},
	{11, map[cover.Kind][]float64{
		cover.BW: {8.224, 6.872, 5.654, 4.34, 3.022, 1.864, 1.428, 0.376, 0.922},
		cover.GS: {0, 0.452, 0.366, 0.378, 0.7, 0.744, 0.036, 0.16, 0},
	}},
}

const (
	tableTrials = 500
	// The codes of Table I get this many times the run's trials, or all their cosets if that is about as cheap.
	precise = 1000
)

var everyDecoder = []cover.Kind{cover.Baseline, cover.BW, cover.GS, cover.MAP}

// preciseRows runs every decoder on [q−1,k] for all k < q−1.
func (r *report) preciseRows(ctx context.Context, q uint64) ([]experiment.Row, error) {
	n, exactFrom := int(q-1), 1
	for math.Pow(float64(q), float64(n-exactFrom-1)) > float64(precise*r.Trials) {
		exactFrom++
	}
	sampled, err := r.simulate(ctx, q, n, 1, exactFrom-1, experiment.WithTrials(precise*r.Trials), everyDecoder...)
	if err != nil {
		return nil, err
	}
	exact, err := r.simulate(ctx, q, n, exactFrom, n-1, experiment.WithExact(), everyDecoder...)
	return append(sampled, exact...), err
}

// smallCodes makes Table I and Figure 3.
func (r *report) smallCodes(ctx context.Context) error {
	var shown, data []table.Row
	var all []experiment.Row
	var figures []*figure.Figure
	for _, published := range tableOne {
		q, n := published.q, int(published.q-1)
		ours, err := r.simulate(ctx, q, n, 1, n-1, experiment.WithTrials(tableTrials), cover.BW, cover.GS)
		if err != nil {
			return err
		}
		truth, err := r.preciseRows(ctx, q)
		if err != nil {
			return err
		}
		for _, row := range ours {
			best := truth[slices.IndexFunc(truth, func(t experiment.Row) bool {
				return t.K == row.K && t.Decoder == row.Decoder
			})]
			theirs := table.Float("paper", published.punctures[row.Decoder][row.K-1], 3)
			if row.Decoder == cover.BW {
				shown = append(shown, table.Row{table.Int("q", q), table.Int("k", row.K)})
			}
			name := string(row.Decoder) + ": "
			shown[len(shown)-1] = append(shown[len(shown)-1], theirs.Named(name+"paper"),
				table.String(name+"500 trials", estimate(row, row.Punctures, 3)),
				table.String(name+"precise", estimate(best, best.Punctures, 4)))
			data = append(data, table.Row{
				table.Int("q", q), table.Int("n", n),
				table.Int("k", row.K), table.String("decoder", string(row.Decoder)), theirs,
				table.Float("ours", row.Punctures.Mean(), 0), table.Float("ours_se", row.StdErr(row.Punctures), 0),
				table.Float("precise", best.Punctures.Mean(), 0),
				table.Float("precise_se", best.StdErr(best.Punctures), 0),
				table.Bool("exact", best.Exact),
			})
		}
		all, figures = append(all, truth...), append(figures, radiusFigure(truth))
	}
	r.say("## Table I: mean punctures")
	r.say(fmt.Sprintf("Codes have n = q−1. The paper's figures are means of %d trials. Precise values are over "+
		"all cosets, or over %d trials.",
		tableTrials, precise*r.Trials))
	r.tabulate(shown)
	r.attach("table1", table.Render(table.CSV, data, true))
	r.say("## Figure 3: average covering radius")
	r.say("The values are as precise as the table's, so the error bars are smaller than the markers.")
	for i, f := range figures {
		r.show(fmt.Sprint("figure3-q", tableOne[i].q), f)
	}
	return r.attachRows("figure3", all)
}

func radiusFigure(rows []experiment.Row) *figure.Figure {
	f := &figure.Figure{
		Title:  fmt.Sprintf("Average covering radius at n = %d over GF(%d)", rows[0].N, rows[0].Q),
		XLabel: "dimension k", YLabel: "mean distance",
	}
	for _, row := range rows {
		if row.Decoder == everyDecoder[0] {
			f.Add("d − 1", float64(row.K), float64(row.N-row.K), 0)
		}
		f.Add(figure.Label(row.Decoder), float64(row.K), row.Distances.Mean(), row.StdErr(row.Distances))
	}
	return f
}

// compute returns the bounds on one code's coverage.
func compute(ctx context.Context, q uint64, n, k int) (Coverage, error) {
	b, err := NewBounds(new(big.Int).SetUint64(q), n, k)
	if err != nil {
		return Coverage{}, err
	}
	return b.Compute(ctx)
}

// coverage makes Figures 1 and 2.
func (r *report) coverage(ctx context.Context) error {
	c, err := compute(ctx, 17, 14, 2)
	if err != nil {
		return err
	}
	r.say("## Figure 1: coverage")
	r.say(fmt.Sprintf("Theorem 2 is best at τ_max = %d, where it gives %.6f; τ_GS = %d.",
		c.TauMax, c.Lower[c.TauMax], c.TauGS))
	r.show("figure1", c.Figure())
	r.attach("figure1", table.Render(table.CSV, c.Table(), true))

	var radii []Radii
	var data []table.Row
	covered := &figure.Figure{
		Title:  "Coverage at the Johnson radius, for n = 46 over GF(47)",
		XLabel: "dimension k",
		YLabel: "upper bound on the fraction covered",
		LogY:   true,
	}
	for k := 1; k < 46; k++ {
		c, err := compute(ctx, 47, 46, k)
		if err != nil {
			return err
		}
		lower, upper := c.Lower[c.TauGS], c.Upper[c.TauGS]
		radii = append(radii, c.Radii)
		data = append(data, slices.Concat(c.sizeCells(), c.radiusCells(), table.Row{
			table.Real("lower_at_tau_gs", lower), table.Real("upper_at_tau_gs", upper),
		}))
		share, _ := upper.Float64()
		covered.Add("volume of the balls", float64(k), min(1, share), 0)
	}
	r.say("## Figure 2: τ_max and τ_GS")
	r.show("figure2", RadiiFigure(radii))
	r.say("A few units of radius are a large factor in volume. The balls of radius τ_GS cover at most this much:")
	r.show("figure2-coverage", covered)
	r.attach("figure2", table.Render(table.CSV, data, true))
	return nil
}
