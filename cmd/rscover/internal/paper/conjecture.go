package paper

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/table"
)

// This file tests Conjecture 1.

// conjecture simulates every dimension of some short codes.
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
	return r.attachRows("conjecture", all)
}

// longCodes follows the punctures at three rates while n = q grows: by the lower bound at every length, and by
// simulation as far as that is quick.
func (r *report) longCodes(ctx context.Context) error {
	f := &figure.Figure{
		Title:  "Punctures at a fixed rate, with n = q: simulated, and bounded",
		XLabel: "length n", YLabel: "mean punctures / (n − k)", GuideLabel: "lower bound",
		LogX: true, Unjoined: true,
	}
	var data, summary []table.Row
	for _, decoder := range []cover.Kind{cover.BW, cover.GS} {
		for _, rate := range []struct {
			name     string
			quarters int
		}{{"1/4", 1}, {"1/2", 2}, {"3/4", 3}} {
			series := fmt.Sprintf("%s, rate %s", figure.Label(decoder), rate.name)
			for n := shortest; n <= longest; n *= 2 {
				code, err := r.longCode(ctx, n, n/4*rate.quarters, decoder)
				if err != nil {
					return err
				}
				code.draw(f, series)
				data = append(data, code.cells())
				if decoder == cover.GS && (n == 64 || n == 128 || n == longest) {
					summary = append(summary, code.summary())
				}
			}
		}
	}
	r.say("On longer codes, both decoders puncture nearly all of n−k. " +
		"The lower bound is that of `rscover bounds --punctures`. With gs:")
	r.tabulate(summary)
	r.show("conjecture-long", f)
	r.attach("conjecture-long", table.Render(table.CSV, data, true))
	return nil
}

// The lengths of the long codes. They are powers of two.
const shortest, longest = 8, 4096

// A longCode is one point of that figure.
type longCode struct {
	n, k         int
	decoder      cover.Kind
	bound        bounds.Punctures
	trials       int64   // 0 if it was not simulated
	mean, spread float64 // NaN then
}

// trialsFor gives a code fewer words the longer each one takes.
func (r *report) trialsFor(n int, decoder cover.Kind) int64 {
	switch {
	case n <= 32, decoder == cover.BW && n <= 256:
		return r.Trials
	case n <= 64:
		return r.Trials / 2
	case n <= 128, decoder == cover.BW:
		return r.Trials / 5
	}
	return 0
}

// longCode leaves the simulation out where the trials or the work limit do not allow it.
func (r *report) longCode(ctx context.Context, n, k int, decoder cover.Kind) (c longCode, err error) {
	c = longCode{n: n, k: k, decoder: decoder, mean: math.NaN(), spread: math.NaN()}
	c.bound, err = bounds.MeanPunctures(ctx, big.NewInt(int64(n)), n, k, decoder)
	trials := r.trialsFor(n, decoder)
	if err != nil || trials < 2 {
		return c, err
	}
	rows, err := r.simulate(ctx, uint64(n), n, k, k, experiment.WithTrials(trials), decoder)
	switch {
	case errors.Is(err, grs.ErrLimit):
		return c, nil
	case err != nil:
		return c, err
	}
	c.trials, c.mean, c.spread = trials, rows[0].Punctures.Mean(), rows[0].StdErr(rows[0].Punctures)
	return c, nil
}

func (c longCode) draw(f *figure.Figure, series string) {
	checks := float64(c.n - c.k)
	f.AddGuide(series, float64(c.n), c.bound.Lower/checks)
	f.Add(series, float64(c.n), c.mean/checks, c.spread/checks) // which drops a NaN
}

func (c longCode) cells() table.Row {
	return append(PunctureCells(big.NewInt(int64(c.n)), c.n, c.k, c.decoder, c.bound),
		table.Int("trials", c.trials),
		table.Float("mean_punctures", c.mean, 4),
		table.Float("se_punctures", c.spread, 4))
}

func (c longCode) summary() table.Row {
	simulated := "–"
	if c.trials > 0 {
		simulated = fmt.Sprintf("%.2f ± %.2f", c.mean, c.spread)
	}
	return table.Row{
		table.Int("n = q", c.n), table.Int("k", c.k), table.Int("n−k", c.n-c.k),
		table.Float("lower bound", c.bound.Lower, 2),
		table.String("simulated", simulated), table.Int("trials", c.trials),
	}
}
