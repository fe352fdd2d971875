package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"text/template"
)

// A layout turns results into the cells of tables. Its functions take a benchmark's name, which may leave the last
// part, impl=…, out. It then stands for rscover, on the best back end that was run.
type layout struct {
	results
	missing []string // the names that were asked for, and have no results
}

type backend struct{ impl, title string }

// backends has the best first.
var backends = []backend{{"avx512", "AVX-512"}, {"avx2", "AVX2"}, {"neon", "NEON"}, {"go", "pure Go"}}

func (l *layout) functions() template.FuncMap {
	return template.FuncMap{
		"time":    func(name string) string { return duration(l.least(name)) },
		"ratio":   func(name, peer string) string { return l.over(name+"/impl="+peer, name) },
		"over":    l.over,
		"mean":    l.mean,
		"percent": func(name, unit string) string { return rounded(100*l.mean(name, unit)) + "%" },
		"rate":    func(name string, symbols float64) string { return rounded(symbols / l.least(name)) },
		"setting": func(key string) string { return l.settings[key] },
		"best":    func() string { return l.backendsRun()[0].title },
		// These three give a cell for each back end that was run.
		"titles": func() string { return l.cells(func(b backend) string { return b.title }) },
		"rules":  func() string { return l.cells(func(backend) string { return "--:" }) },
		"times": func(name string) string {
			return l.cells(func(b backend) string { return duration(l.least(name + "/impl=" + b.impl)) })
		},
	}
}

// backendsRun returns those that have results, and pure Go in any case.
func (l *layout) backendsRun() []backend {
	return slices.DeleteFunc(slices.Clone(backends), func(b backend) bool {
		return b.impl != "go" && !l.hasImpl(b.impl)
	})
}

func (l *layout) cells(cell func(backend) string) string {
	var row []string
	for _, b := range l.backendsRun() {
		row = append(row, cell(b))
	}
	return strings.Join(row, " | ")
}

// rounds returns a benchmark's values in one unit. If it has none, that is noted, and 1 stands in for them.
func (l *layout) rounds(name, unit string) []float64 {
	for _, full := range []string{name, name + "/impl=rscover", name + "/impl=" + l.backendsRun()[0].impl} {
		if values := l.values[full][unit]; values != nil {
			return values
		}
	}
	l.missing = append(l.missing, name)
	return []float64{1}
}

// least returns the nanoseconds of the quickest round. Noise only ever adds time.
func (l *layout) least(name string) float64 { return slices.Min(l.rounds(name, "ns/op")) }

// over returns the ratio of two times, as the geometric mean over the rounds. The two run close together in each
// round, whereas their quickest rounds may have met a machine at different speeds.
func (l *layout) over(a, b string) string {
	return rounded(math.Exp(l.meanLogarithm(a)-l.meanLogarithm(b))) + "×"
}

func (l *layout) meanLogarithm(name string) (mean float64) {
	times := l.rounds(name, "ns/op")
	for _, time := range times {
		mean += math.Log(time) / float64(len(times))
	}
	return mean
}

// mean returns that of a metric which is no time.
func (l *layout) mean(name, unit string) (mean float64) {
	values := l.rounds(name, unit)
	for _, value := range values {
		mean += value / float64(len(values))
	}
	return mean
}

// rounded keeps two digits, or all that stand before the point.
func rounded(x float64) string {
	switch {
	case x >= 9.95:
		return fmt.Sprintf("%.0f", x)
	case x >= 0.995:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.2f", x)
}

func duration(nanoseconds float64) string {
	value, units := nanoseconds, []string{"ns", "µs", "ms", "s"}
	for value >= 999.5 && len(units) > 1 {
		value, units = value/1000, units[1:]
	}
	return rounded(value) + " " + units[0]
}
