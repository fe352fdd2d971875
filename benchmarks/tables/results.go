package main

import (
	"regexp"
	"strconv"
	"strings"
)

// results are the output of some rounds of benchmarks.
type results struct {
	// values has each round's, by a benchmark's name and then by unit. A name lacks "Benchmark" and the thread count.
	values map[string]map[string][]float64
	// settings has the lines such as "cpu: …".
	settings map[string]string
}

var (
	resultLine  = regexp.MustCompile(`^Benchmark(\S+?)(?:-\d+)?\s+\d+\s+(.+)`)
	settingLine = regexp.MustCompile(`^([a-z]+): (.+)`)
	measurement = regexp.MustCompile(`(\S+) (\S+)`)
)

func parse(output string) results {
	r := results{values: map[string]map[string][]float64{}, settings: map[string]string{}}
	for line := range strings.Lines(output) {
		if m := settingLine.FindStringSubmatch(line); m != nil {
			r.settings[m[1]] = strings.TrimSpace(m[2])
		}
		if m := resultLine.FindStringSubmatch(line); m != nil {
			r.add(m[1], m[2])
		}
	}
	return r
}

// add takes one round's measurements, such as "120 ns/op  3.5 distance".
func (r results) add(name, measurements string) {
	if r.values[name] == nil {
		r.values[name] = map[string][]float64{}
	}
	for _, m := range measurement.FindAllStringSubmatch(measurements, -1) {
		if value, err := strconv.ParseFloat(m[1], 64); err == nil {
			r.values[name][m[2]] = append(r.values[name][m[2]], value)
		}
	}
}

// hasImpl reports whether any benchmark has an implementation.
func (r results) hasImpl(impl string) bool {
	for name := range r.values {
		if strings.HasSuffix(name, "/impl="+impl) {
			return true
		}
	}
	return false
}
