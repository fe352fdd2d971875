// Chart draws the chart in BENCHMARKS.md from the output of "make bench":
//
//	go -C benchmarks run ./chart ../bin/bench.txt ../docs/long-codes.png
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

var result = regexp.MustCompile(`BenchmarkLong(\w+)/q=2013265921/n=(\d+)/impl=([a-z]+)\S*\s+\d+\s+([\d.]+) ns/op`)

// A curve is one job by one implementation.
type curve struct{ job, impl, label string }

var curves = []curve{
	{"List", "rscover", "list, rscover"},
	{"Unique", "flint", "unique, Gao on FLINT"}, {"Unique", "ntl", "unique, Gao on NTL"}, {"Unique", "rscover", "unique, rscover"},
	{"Encode", "ntl", "encode, NTL"}, {"Encode", "gnark", "encode, gnark-crypto"}, {"Encode", "rscover", "encode, rscover"},
}

// medians returns log₂ n and log₁₀ of the median milliseconds.
func (c curve) medians(results [][]string) (points plotter.XYs) {
	for exponent := 10; exponent <= 20; exponent++ {
		var times []float64
		for _, r := range results {
			if time, err := strconv.ParseFloat(r[4], 64); err == nil && r[1] == c.job && r[2] == fmt.Sprint(1<<exponent) && r[3] == c.impl {
				times = append(times, time/1e6)
			}
		}
		if len(times) > 0 {
			slices.Sort(times)
			points = append(points, plotter.XY{X: float64(exponent), Y: math.Log10(times[len(times)/2])})
		}
	}
	return points
}

func ticks(first, last, step int, label func(int) string) (all plot.ConstantTicks) {
	for i := first; i <= last; i += step {
		all = append(all, plot.Tick{Value: float64(i), Label: label(i)})
	}
	return all
}

func draw(results [][]string, path string) error {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = "Long codes over BabyBear, on one thread", "length n", "milliseconds a word"
	p.X.Tick.Marker = ticks(10, 20, 2, func(i int) string { return fmt.Sprint(1 << i) })
	p.Y.Tick.Marker = ticks(-3, 5, 1, func(i int) string { return fmt.Sprint(math.Pow10(i)) })
	p.Legend.Top, p.Legend.Left = true, true
	p.Add(plotter.NewGrid())
	for i, c := range curves {
		line, points, err := plotter.NewLinePoints(c.medians(results))
		if err != nil {
			return err
		}
		line.Color, line.Width = plotutil.DarkColors[i], 1.5
		points.Color, points.Shape = line.Color, plotutil.Shape(i)
		if c.impl != "rscover" {
			line.Dashes = []vg.Length{4, 3}
		}
		p.Add(line, points)
		p.Legend.Add(c.label, line, points)
	}
	p.Y.Max++ // room for the legend
	return p.Save(9*vg.Inch, 6.5*vg.Inch, path)
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: chart RESULTS PICTURE")
	}
	text, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	results := result.FindAllStringSubmatch(string(text), -1)
	if len(results) == 0 {
		log.Fatal("there are no results for long codes in ", os.Args[1])
	}
	if err := draw(results, os.Args[2]); err != nil {
		log.Fatal(err)
	}
}
