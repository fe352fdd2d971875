package figure

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rscover/rscover/experiment"
)

// This file draws the rows of an experiment.

// A Measure is what is drawn of each row.
type Measure string

// The measures.
const (
	Distance  Measure = "distance"
	Punctures Measure = "punctures"
)

// A Sweep is a figure whose points are placed by the sizes and the decoder of a row.
type Sweep struct {
	*Figure
	axes sweepAxes
}

// NewSweep returns the empty figure for some rows. It needs only their sizes and decoders.
func NewSweep(rows []experiment.Row, title string) Sweep {
	axes := newSweepAxes(rows)
	along := axes.values[axes.x]
	return Sweep{axes: axes, Figure: &Figure{
		Title:  axes.label(title, rows[0], false),
		XLabel: [3]string{"field order q", "length n", "dimension k"}[axes.x],
		LogX:   axes.x < 2 && rounded(along[len(along)-1]) >= 32*rounded(along[0]),
	}}
}

func (s Sweep) x(r experiment.Row) float64 { return rounded(sizesOf(r)[s.axes.x]) }

// AddRow puts a point, with an error bar of ±spread, in the row's series.
func (s Sweep) AddRow(r experiment.Row, y, spread float64) {
	s.Add(s.axes.label(Label(r.Decoder), r, true), s.x(r), y, spread)
}

// AddDecoderGuide puts a point in the guide for the row's series.
func (s Sweep) AddDecoderGuide(r experiment.Row, y float64) {
	s.AddGuide(s.axes.label(Label(r.Decoder), r, true), s.x(r), y)
}

// AddCodeGuide puts a point in the guide that all decoders of the row's code share.
func (s Sweep) AddCodeGuide(r experiment.Row, y float64) {
	s.AddGuide(s.axes.label("", r, true), s.x(r), y)
}

// OfSweep returns the figure of the rows' means.
func OfSweep(rows []experiment.Row, measure Measure) Sweep {
	titles := map[Measure]string{Distance: "Average covering radius", Punctures: "Average punctures"}
	s := NewSweep(rows, titles[measure])
	s.YLabel = fmt.Sprintf("mean %s ± standard error", measure)
	if rows[0].Exact {
		s.YLabel = fmt.Sprintf("mean %s, exact", measure)
	}
	for _, r := range rows {
		h := r.Distances
		if measure == Punctures {
			h = r.Punctures
		}
		s.AddRow(r, h.Mean(), r.StdErr(h))
	}
	return s
}

// CountSeries returns the number of series in a sweep's figure. It needs only the rows' sizes and decoders.
func CountSeries(rows []experiment.Row) int {
	axes, series := newSweepAxes(rows), map[string]bool{}
	for _, r := range rows {
		series[axes.label(Label(r.Decoder), r, true)] = true
	}
	return len(series)
}

// A sweepAxes lays a sweep out: the free size with the most values goes along x, the
// others that vary name the series, and those that do not go in the title.
type sweepAxes struct {
	values [3][]*big.Int // distinct, of q, n and k
	rules  [3]rules      // of a size that follows the one before it
	x      int
}

type sizes [3]*big.Int

var sizeNames = [3]string{"q", "n", "k"}

// Order returns a row's q, whatever its size.
func Order(r experiment.Row) *big.Int { return cmp.Or(r.BigQ, new(big.Int).SetUint64(r.Q)) }

func sizesOf(r experiment.Row) sizes {
	return sizes{Order(r), big.NewInt(int64(r.N)), big.NewInt(int64(r.K))}
}

func rounded(size *big.Int) float64 {
	x, _ := size.Float64()
	return x
}

// equation writes "name = size", and keeps a huge size short enough for a title.
func equation(name string, size *big.Int) string {
	if size.IsUint64() {
		return fmt.Sprintf("%s = %d", name, size)
	}
	return fmt.Sprintf("%s ≈ %.4g", name, rounded(size))
}

func distinct(values []*big.Int) []*big.Int {
	slices.SortFunc(values, (*big.Int).Cmp)
	return slices.CompactFunc(values, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

func newSweepAxes(rows []experiment.Row) (s sweepAxes) {
	for i := range s.values {
		for _, r := range rows {
			s.values[i] = append(s.values[i], sizesOf(r)[i])
		}
		s.values[i] = distinct(s.values[i])
		if i > 0 {
			s.rules[i] = findRules(rows, i, s.values[i-1])
		}
		if s.rules[i].names == nil && len(s.values[i]) >= len(s.values[s.x]) {
			s.x = i
		}
	}
	return s
}

// label appends to a prefix those of the row's sizes that are not on the x axis: for a series' name the ones that
// vary in the sweep, and for the title the ones that do not.
func (s sweepAxes) label(prefix string, r experiment.Row, varying bool) string {
	parts, all := []string{prefix}, sizesOf(r)
	for i, v := range all {
		switch rules := s.rules[i]; {
		case i == s.x:
		case rules.names != nil:
			if len(rules.names) > 1 == varying {
				parts = append(parts, rules.name(all[i-1], v))
			}
		case len(s.values[i]) > 1 == varying:
			parts = append(parts, equation(sizeNames[i], v))
		}
	}
	return strings.Join(parts, ", ")
}

// The rules say how a size depends on its leader, the size before it among q, n and k. With "-k n/4,n/2", k has two
// rules and its leader is n. Rows do not keep the flags, so the rules are inferred: a size has them if it takes
// equally many values at each value of its leader, and not the same values at all of them.
type rules struct {
	names []string
	sizes map[string][]*big.Int // by the leader; one for each name
}

func (r rules) name(leader, size *big.Int) string {
	index, _ := slices.BinarySearchFunc(r.sizes[leader.String()], size, (*big.Int).Cmp)
	return r.names[index]
}

func findRules(rows []experiment.Row, i int, leaders []*big.Int) (r rules) {
	r.sizes = map[string][]*big.Int{}
	for _, row := range rows {
		key := sizesOf(row)[i-1].String()
		r.sizes[key] = append(r.sizes[key], sizesOf(row)[i])
	}
	for key, all := range r.sizes {
		r.sizes[key] = distinct(all)
	}
	greatest := leaders[len(leaders)-1]
	last, differ := r.sizes[greatest.String()], false
	for _, all := range r.sizes {
		if len(all) != len(last) {
			return rules{}
		}
		differ = differ || slices.CompareFunc(all, last, (*big.Int).Cmp) != 0
	}
	for index := 0; differ && index < len(last); index++ {
		r.names = append(r.names, r.describe(i, index, leaders))
	}
	return r
}

func (r rules) describe(i, index int, leaders []*big.Int) string {
	var values, gaps []*big.Int
	for _, leader := range leaders {
		values = append(values, r.sizes[leader.String()][index])
		gaps = append(gaps, new(big.Int).Sub(leader, values[len(values)-1]))
	}
	ratio := rounded(values[len(values)-1]) / rounded(leaders[len(leaders)-1])
	switch name, leader := sizeNames[i], sizeNames[i-1]; {
	case len(distinct(values)) == 1:
		return equation(name, values[0])
	case len(distinct(gaps)) > 1:
		return fmt.Sprintf("%s ≈ %.3g·%s", name, ratio, leader)
	case gaps[0].Sign() == 0:
		return name + " = " + leader
	default:
		return fmt.Sprintf("%s = %s−%d", name, leader, gaps[0])
	}
}
