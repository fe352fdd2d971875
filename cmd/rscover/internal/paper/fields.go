package paper

import (
	"context"
	"fmt"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/experiment"
)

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
