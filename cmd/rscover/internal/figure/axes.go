package figure

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
)

// axes returns the empty chart.
func (f *Figure) axes() *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = f.Title, f.XLabel, f.YLabel
	p.Title.Padding, p.X.Label.Padding, p.Y.Label.Padding = 8, 4, 4
	for _, style := range []*text.Style{
		&p.Title.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label,
	} {
		style.Font.Variant = "Sans"
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = evenTicks(1), evenTicks(0)
	if f.RealX {
		p.X.Tick.Marker = evenTicks(0)
	}
	if f.LogX {
		p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(binaryTicks)
	}
	if f.LogY {
		// Add takes the logarithms, because gonum leaves a gap above a logarithmic y axis that has a label.
		p.Y.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
			ticks := evenTicks(1).Ticks(low, high)
			for i := range ticks {
				ticks[i].Label = "10^" + ticks[i].Label
			}
			return ticks
		})
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	return p
}

// evenTicks labels up to ten multiples of a round step, which is no less than least.
func evenTicks(least float64) plot.Ticker {
	return plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		step := math.Pow(10, math.Floor(math.Log10((high-low)/10)))
		for _, factor := range []float64{2, 2.5, 2} {
			if (high-low)/step > 10 {
				step *= factor
			}
		}
		step = max(step, least)
		for i := math.Ceil(low / step); i*step <= high; i++ {
			ticks = append(ticks, plot.Tick{Value: i * step, Label: fmt.Sprintf("%.6g", i*step+0)})
		}
		return ticks
	})
}

// binaryTicks labels up to a dozen powers of two.
func binaryTicks(low, high float64) (ticks []plot.Tick) {
	const slack = 0.01 // so that 2^31−1 counts as 2^31
	first, last := int(math.Ceil(math.Log2(low)-slack)), int(math.Floor(math.Log2(high)+slack))
	for e := first; e <= last; e += 1 + (last-first)/11 {
		ticks = append(ticks, plot.Tick{Value: max(low, min(high, math.Ldexp(1, e))), Label: fmt.Sprint("2^", e)})
	}
	return ticks
}
