// Chart draws the charts in BENCHMARKS.md from the output of "make bench", into a folder:
//
//	go -C benchmarks run ./chart ../bin/bench.txt ../docs
package main

import (
	"fmt"
	"log"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// A chart is time, or a share, against one size.
type chart struct {
	file, title, xLabel string
	share               string // unless it is empty, the label of a share that stands in place of the time
	xTicks              plot.ConstantTicks
	x                   func(size float64) float64
	curves              []curve
	mark                float64 // of x, or 0
	markLabel           string
}

// A curve is the benchmarks whose names match a pattern, in which the one group is the size.
type curve struct {
	label, pattern string
	dashed         bool
}

func long(job, impl, label string) curve {
	return curve{label: label, pattern: `Long` + job + `/q=2013265921/n=(\d+)/impl=` + impl, dashed: impl != "rscover"}
}

func reach(impl, label string) curve {
	return curve{label: label, pattern: `Reach/\S+/radius=(\d+)/impl=` + impl, dashed: impl != "planner"}
}

// rate is a curve of what examples/rates.sh prints.
func rate(decoder, label string) curve {
	return curve{label: label, pattern: `Rate ` + decoder + ` (\d+)`, dashed: decoder == "limit"}
}

var charts = []chart{
	{
		file:   "internals/rates.png",
		title:  "Covering random words of length 255 over GF(256)",
		xLabel: "rate k/n, in per cent",
		share:  "mean distance over n−k",
		xTicks: ticks(0, 100, 10, strconv.Itoa),
		x:      func(k float64) float64 { return 100 * k / 255 },
		curves: []curve{rate("bw", "bw"), rate("auto", "auto"), rate("limit", "the limit")},
	},
	{
		file:   "long-codes.png",
		title:  "Long codes over BabyBear, on one thread",
		xLabel: "length n",
		xTicks: ticks(10, 20, 2, func(i int) string { return fmt.Sprint(1 << i) }),
		x:      math.Log2,
		curves: []curve{
			long("List", "rscover", "list, rscover"),
			long("Unique", "flint", "unique, Gao on FLINT"),
			long("Unique", "ntl", "unique, Gao on NTL"),
			long("Unique", "rscover", "unique, rscover"),
			long("Encode", "ntl", "encode, NTL"),
			long("Encode", "gnark", "encode, gnark-crypto"),
			long("Encode", "rscover", "encode, rscover"),
		},
	},
	{
		file:   "reach.png",
		title:  "List decoding of [256,64] over GF(257), on one thread",
		xLabel: "radius",
		xTicks: ticks(116, 132, 1, strconv.Itoa),
		x:      func(radius float64) float64 { return radius },
		curves: []curve{
			reach("koetter", "one Guruswami–Sudan interpolation"),
			reach("derivative", "one interpolation with a hidden derivative"),
			reach("planner", "the planner's choice"),
		},
		mark:      129,
		markLabel: "the Johnson radius",
	},
}

// medians returns x, and the median share or log₁₀ of the median milliseconds.
func (c chart) medians(line curve, results string) (points plotter.XYs) {
	times := map[float64][]float64{}
	value, y := `\S*\s+\d+\s+([\d.]+) ns/op`, func(ns float64) float64 { return math.Log10(ns / 1e6) }
	if c.share != "" {
		value, y = ` ([\d.]+)`, func(share float64) float64 { return share }
	}
	for _, m := range regexp.MustCompile(line.pattern+value).FindAllStringSubmatch(results, -1) {
		// The pattern has checked the digits.
		size, _ := strconv.ParseFloat(m[1], 64)
		time, _ := strconv.ParseFloat(m[2], 64)
		times[size] = append(times[size], y(time))
	}
	for _, size := range slices.Sorted(maps.Keys(times)) {
		slices.Sort(times[size])
		points = append(points, plotter.XY{X: c.x(size), Y: times[size][len(times[size])/2]})
	}
	return points
}

func ticks(first, last, step int, label func(int) string) (all plot.ConstantTicks) {
	for i := first; i <= last; i += step {
		all = append(all, plot.Tick{Value: float64(i), Label: label(i)})
	}
	return all
}

func (c chart) draw(results, folder string) error {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.title, c.xLabel, "milliseconds a word"
	p.X.Tick.Marker = c.xTicks
	p.Y.Tick.Marker = ticks(-3, 5, 1, func(i int) string { return fmt.Sprint(math.Pow10(i)) })
	p.Legend.Top, p.Legend.Left = true, true
	headroom := 1.0 // for the legend
	if c.share != "" {
		tenths := ticks(0, 10, 1, func(i int) string { return fmt.Sprint(float64(i) / 10) })
		for i := range tenths {
			tenths[i].Value /= 10
		}
		p.Y.Label.Text, p.Y.Tick.Marker, headroom = c.share, tenths, 0.06
	}
	p.Add(plotter.NewGrid())
	for i, curve := range c.curves {
		medians := c.medians(curve, results)
		if len(medians) == 0 {
			return fmt.Errorf("%s is left as it is: there are no results for %q", c.file, curve.label)
		}
		line, points, err := plotter.NewLinePoints(medians)
		if err != nil {
			return err
		}
		line.Color, line.Width = plotutil.DarkColors[i], 1.5
		points.Color, points.Shape = line.Color, plotutil.Shape(i)
		if curve.dashed {
			line.Dashes = []vg.Length{4, 3}
		}
		p.Add(line, points)
		p.Legend.Add(curve.label, line, points)
	}
	p.Y.Max += headroom
	if c.mark != 0 {
		mark, err := plotter.NewLine(plotter.XYs{{X: c.mark, Y: p.Y.Min}, {X: c.mark, Y: p.Y.Max}})
		if err != nil {
			return err
		}
		mark.Width = 1.5
		p.Add(mark)
		p.Legend.Add(c.markLabel, mark)
	}
	return p.Save(9*vg.Inch, 6.5*vg.Inch, filepath.Join(folder, c.file))
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: chart RESULTS FOLDER")
	}
	results, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range charts {
		if err := c.draw(string(results), os.Args[2]); err != nil {
			log.Print(err)
		}
	}
}
