// Chart draws the chart in BENCHMARKS.md from the output of "make bench":
//
//	go -C benchmarks run ./chart ../bin/bench.txt ../docs/list-decoding.png
package main

import (
	"log"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"

	"github.com/rscover/rscover/internal/figure"
)

var result = regexp.MustCompile(`BenchmarkList/q=256/n=255/k=64/radius=(\d+)/impl=([a-z0-9]+)\S*\s+\d+\s+([\d.]+) ns/op`)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: chart RESULTS PICTURE")
	}
	text, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	best := map[string]map[float64]float64{} // by back end and radius
	for _, m := range result.FindAllStringSubmatch(string(text), -1) {
		radius, _ := strconv.ParseFloat(m[1], 64)
		time, _ := strconv.ParseFloat(m[3], 64)
		if best[m[2]] == nil {
			best[m[2]] = map[float64]float64{}
		}
		if old, ok := best[m[2]][radius]; !ok || time < old {
			best[m[2]][radius] = time
		}
	}
	if len(best) == 0 {
		log.Fatal("there are no results of BenchmarkList in ", os.Args[1])
	}
	f := figure.Figure{Title: "List decoding of [255,64] over GF(256), on one thread", XLabel: "radius", YLabel: "microseconds a word", LogY: true}
	for _, backend := range slices.Sorted(maps.Keys(best)) {
		for radius, time := range best[backend] {
			f.Add(backend, radius, time/1e3, 0)
		}
	}
	if err := f.Save(os.Args[2]); err != nil {
		log.Fatal(err)
	}
}
