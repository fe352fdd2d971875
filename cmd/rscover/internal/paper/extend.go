package paper

import (
	"context"
	"errors"
	"fmt"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

// This file holds the experiments that go past the paper.

// conjecture tests Conjecture 1.
func (r *report) conjecture(ctx context.Context) error {
	figures := map[cover.Kind]*figure.Figure{
		cover.GS: {
			Title:  "Punctures with Guruswami–Sudan at the Johnson radius, n = q − 1",
			XLabel: "dimension k",
			YLabel: "mean punctures",
		},
		cover.BW: {
			Title:  "Punctures with Berlekamp–Welch, n = q − 1",
			XLabel: "dimension k",
			YLabel: "mean punctures / (d − 1)",
		},
	}
	small := &figure.Figure{
		Title:  "Punctures with Guruswami–Sudan, in the smallest fields",
		XLabel: "dimension k",
		YLabel: "mean punctures",
	}
	var all []experiment.Row
	var summary []table.Row
	for _, q := range []uint64{7, 11, 13, 17, 23, 31, 47} {
		n := int(q - 1)
		rows, err := r.simulate(ctx, q, n, 1, n-1, experiment.WithTrials(r.Trials), cover.BW, cover.GS)
		if err != nil {
			return err
		}
		worst, ratio, past := rows[1], 0.0, 0
		for _, row := range rows {
			mean, spread := row.Punctures.Mean(), row.StdErr(row.Punctures)
			if row.Decoder == cover.BW {
				mean, spread = mean/float64(n-row.K), spread/float64(n-row.K)
				ratio = max(ratio, mean)
			} else if mean > worst.Punctures.Mean() {
				worst = row
			}
			if row.Decoder == cover.GS && mean-2*spread > 1 {
				past++
			}
			figures[row.Decoder].Add(fmt.Sprint("q = ", q), float64(row.K), mean, spread)
			if row.Decoder == cover.GS && q <= 17 {
				small.Add(fmt.Sprint("q = ", q), float64(row.K), mean, spread)
			}
		}
		all, summary = append(all, rows...), append(summary, table.Row{
			table.Int("q", q),
			table.String("gs: most punctures", estimate(worst, worst.Punctures, 2)),
			table.Int("at k", worst.K),
			table.String("gs: k above 1 by two standard errors", fmt.Sprintf("%d of %d", past, n-1)),
			table.Float("bw: most punctures / (d−1)", ratio, 3),
		})
	}
	r.say("## Conjecture 1")
	r.say(fmt.Sprintf("It says that mean punctures stay below a constant under 1 with gs, and below a constant "+
		"fraction of d−1 with bw.\n"+
		"Each code has n = q−1 and gets %d trials; gs decodes at exactly the Johnson radius.", r.Trials))
	r.tabulate(summary)
	r.show("conjecture-gs", figures[cover.GS])
	r.show("conjecture-gs-small", small)
	r.show("conjecture-bw", figures[cover.BW])
	longer, err := r.longerCodes(ctx)
	if err != nil {
		return err
	}
	return r.attachRows("conjecture", append(all, longer...))
}

// longerCodes carries that test on, at three rates and with fewer
// trials. It leaves out what the trials or the work limit do not allow.
func (r *report) longerCodes(ctx context.Context) (all []experiment.Row, err error) {
	var summary []table.Row
	for _, field := range []struct {
		q      uint64
		trials int64
	}{{64, r.Trials / 2}, {128, r.Trials / 5}} {
		for quarters := uint64(1); quarters <= 3 && field.trials >= 2; quarters++ {
			n, k := int(field.q-1), int(quarters*field.q/4)
			rows, err := r.simulate(ctx, field.q, n, k, k, experiment.WithTrials(field.trials), cover.GS)
			if errors.Is(err, grs.ErrLimit) {
				continue
			}
			if err != nil {
				return nil, err
			}
			all = append(all, rows...)
			summary = append(summary, table.Row{
				table.Int("q", field.q), table.Int("n", n), table.Int("k", k), table.Int("trials", field.trials),
				table.String("gs: mean punctures", estimate(rows[0], rows[0].Punctures, 2)),
				table.Float("punctures / (d−1)", rows[0].Punctures.Mean()/float64(n-k), 3),
			})
		}
	}
	if len(summary) > 0 {
		r.say("On longer codes, gs punctures nearly all that it can:")
		r.tabulate(summary)
	}
	return all, nil
}

// largeFields holds a code's size fixed while its field grows.
func (r *report) largeFields(ctx context.Context) error {
	const n, k, more = 15, 7, 5
	f := &figure.Figure{
		Title:  fmt.Sprintf("Average covering radius of [%d,%d] as the field grows", n, k),
		XLabel: "field order q",
		YLabel: "mean distance",
		LogX:   true,
	}
	var all []experiment.Row
	for _, q := range []uint64{
		16, 23, 32, 61, 127, 256, 509, 1024, 2048, 4093, 1 << 14, 1 << 16, 1<<19 - 1, 1<<23 - 15, 1<<27 - 39, 1<<31 - 1,
	} {
		rows, err := r.simulate(ctx, q, n, k, k, experiment.WithTrials(more*r.Trials), everyDecoder...)
		if err != nil {
			return err
		}
		c, err := compute(ctx, q, n, k)
		if err != nil {
			return err
		}
		for _, row := range rows {
			f.Add(figure.Label(row.Decoder), float64(q), row.Distances.Mean(), row.StdErr(row.Distances))
		}
		f.Add("sphere bound", float64(q), c.SphereMean, 0)
		all = append(all, rows...)
	}
	r.say("## Large fields")
	r.say(fmt.Sprintf("Each point has %d trials. No code of the same size can beat the sphere bound.", more*r.Trials))
	r.show("large-q", f)
	return r.attachRows("large-q", all)
}
