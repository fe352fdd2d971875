package experiment

import (
	"fmt"
	"io"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/table"
)

// Write prints rows as "rscover simulate" does. The format is "text", "csv" or "jsonl".
func Write(w io.Writer, format string, rows []Row) error {
	if w == nil {
		return limit.Unmade("writer")
	}
	f := table.Format(format)
	if f != table.Text && f != table.CSV && f != table.JSONL {
		return fmt.Errorf("%w: the format %q is not one of text, csv and jsonl", grs.ErrParameter, format)
	}
	_, err := w.Write(table.Render(f, tabulate(rows), true))
	return err
}

func tabulate(rows []Row) (lines []table.Row) {
	for _, r := range rows {
		farthest := table.Null("max_distance")
		if r.Distances.Total() > 0 {
			farthest = table.Int("max_distance", r.Distances.Max())
		}
		lines = append(lines, table.Row{
			table.Int("q", r.order()), table.Int("n", r.N),
			table.Int("k", r.K), table.String("decoder", string(r.Decoder)),
			table.Int("trials", r.Distances.Total()),
			table.Float("mean_punctures", r.Punctures.Mean(), 6), table.Float("se_punctures", r.StdErr(r.Punctures), 6),
			table.Float("mean_distance", r.Distances.Mean(), 6), table.Float("se_distance", r.StdErr(r.Distances), 6),
			farthest,
			table.List("punctures_histogram", r.Punctures).ForMachines(),
			table.List("distance_histogram", r.Distances).ForMachines(),
			table.Bool("exact", r.Exact).ForMachines(),
		})
	}
	return lines
}
