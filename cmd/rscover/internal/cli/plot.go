package cli

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/experiment"
)

// A sweepAxes lays a sweep out: the size with the most values goes along x, the
// others that vary name the series, and those that do not go in the title.
type sweepAxes struct {
	values [3][]*big.Int // distinct, of q, n and k
	x      int
}

var sizeNames = [3]string{"q", "n", "k"}

func sizesOf(r experiment.Row) [3]*big.Int {
	return [3]*big.Int{cmp.Or(r.BigQ, new(big.Int).SetUint64(r.Q)), big.NewInt(int64(r.N)), big.NewInt(int64(r.K))}
}

func rounded(size *big.Int) float64 {
	x, _ := size.Float64()
	return x
}

// spelled keeps a huge size short enough for a title.
func spelled(name string, size *big.Int) string {
	if size.IsUint64() {
		return fmt.Sprintf("%s = %d", name, size)
	}
	return fmt.Sprintf("%s ≈ %.4g", name, rounded(size))
}

func newSweepAxes(rows []experiment.Row) (s sweepAxes) {
	for i := range s.values {
		for _, r := range rows {
			s.values[i] = append(s.values[i], sizesOf(r)[i])
		}
		slices.SortFunc(s.values[i], (*big.Int).Cmp)
		s.values[i] = slices.CompactFunc(s.values[i], func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
		if len(s.values[i]) >= len(s.values[s.x]) {
			s.x = i
		}
	}
	return s
}

// label names, after a prefix, the row's sizes off the x axis that vary, or those that do not.
func (s sweepAxes) label(prefix string, r experiment.Row, varying bool) string {
	parts := []string{prefix}
	for i, v := range sizesOf(r) {
		if i != s.x && len(s.values[i]) > 1 == varying {
			parts = append(parts, spelled(sizeNames[i], v))
		}
	}
	return strings.Join(parts, ", ")
}

// checkDistancePlot needs only the rows' sizes and decoders. An empty path asks for no plot.
func checkDistancePlot(path string, rows []experiment.Row) error {
	if path == "" {
		return nil
	}
	axes, series := newSweepAxes(rows), map[string]bool{}
	for _, r := range rows {
		series[axes.label(figure.Label(r.Decoder), r, true)] = true
	}
	return figure.Check(path, len(series))
}

func saveDistancePlot(path string, rows []experiment.Row) error {
	if path == "" {
		return nil
	}
	axes := newSweepAxes(rows)
	along := axes.values[axes.x]
	f := figure.Figure{
		Title:  axes.label("Average covering radius", rows[0], false),
		XLabel: [3]string{"field order q", "length n", "dimension k"}[axes.x],
		YLabel: "mean distance ± standard error",
		LogX:   axes.x < 2 && rounded(along[len(along)-1]) >= 32*rounded(along[0]),
	}
	if rows[0].Exact {
		f.YLabel = "mean distance, exact"
	}
	for _, r := range rows {
		f.Add(axes.label(figure.Label(r.Decoder), r, true), rounded(sizesOf(r)[axes.x]),
			r.Distances.Mean(), r.StdErr(r.Distances))
	}
	return f.Save(path)
}
