// Package figure draws line charts that read well in print: series differ in
// marker and dash as well as in colour, and the legend stands beside the data.
package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/atomicfile"
)

// MaxSeries is the most that a legend can hold.
const MaxSeries = 24

// A Figure is one chart. X takes whole values.
type Figure struct {
	Title, XLabel, YLabel string
	LogX, LogY            bool
	series                []*series
}

type series struct {
	name string
	plotter.XYs
	plotter.YErrors
}

// Add puts a point, with an error bar of ±spread, in the named series.
func (f *Figure) Add(name string, x, y, spread float64) {
	if f.LogY {
		y, spread = math.Log10(y), spread/y/math.Ln10
	}
	if math.IsNaN(y) || math.IsInf(y, 0) {
		return
	}
	if math.IsNaN(spread) {
		spread = 0
	}
	i := slices.IndexFunc(f.series, func(s *series) bool { return s.name == name })
	if i < 0 {
		i, f.series = len(f.series), append(f.series, &series{name: name})
	}
	s := f.series[i]
	at, _ := slices.BinarySearchFunc(s.XYs, x, func(p plotter.XY, x float64) int { return cmp.Compare(p.X, x) })
	s.XYs = slices.Insert(s.XYs, at, plotter.XY{X: x, Y: y})
	s.YErrors = slices.Insert(s.YErrors, at, struct{ Low, High float64 }{spread, spread})
}

// Len settles which of the two embedded lists gives the length.
func (s *series) Len() int { return len(s.XYs) }

// Check reports, before a long run, why a figure of so many series could not be saved at path.
func Check(path string, series int) error {
	if !slices.Contains([]string{"svg", "png", "pdf"}, format(path)) {
		return fmt.Errorf("%w: the plot %s must end in .svg, .png or .pdf", grs.ErrParameter, path)
	}
	if series > MaxSeries {
		return fmt.Errorf("%w: the plot would have %d lines, and can show %d; sweep fewer values", grs.ErrLimit, series, MaxSeries)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("%w: the plot's folder %s does not exist", grs.ErrParameter, filepath.Dir(path))
	}
	return nil
}

func format(path string) string { return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")) }

// The colours are from Okabe and Ito's palette for colour-blind readers. Neighbouring
// markers show through each other where series coincide. The lists' lengths have no
// common factor, so no two of MaxSeries styles share marker and dash.
var (
	colours = []color.RGBA{{0, 0, 0, 255}, {0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}}
	markers = []draw.GlyphStyle{
		{Shape: draw.CircleGlyph{}, Radius: 2.2}, {Shape: draw.SquareGlyph{}, Radius: 3.2}, {Shape: draw.PyramidGlyph{}, Radius: 3.2},
		{Shape: draw.CrossGlyph{}, Radius: 3.6}, {Shape: draw.RingGlyph{}, Radius: 4}, {Shape: draw.BoxGlyph{}, Radius: 2.2}, {Shape: draw.TriangleGlyph{}, Radius: 4},
	}
	dashes = [][]vg.Length{nil, {6, 3}, {1.5, 2}, {7, 2, 1.5, 2}, {3, 4}}
)

// Save writes the figure, in the format that the path's extension names.
func (f *Figure) Save(path string) error {
	if err := Check(path, len(f.series)); err != nil {
		return err
	}
	p, legend := f.axes(), plot.NewLegend()
	legend.Top, legend.Left, legend.ThumbnailWidth, legend.Padding = true, true, 30, 2
	legend.TextStyle.Font.Variant, legend.TextStyle.Font.Size = "Sans", 10
	var legendWidth vg.Length
	for i, s := range f.series {
		line, points, err := plotter.NewLinePoints(s)
		if err != nil {
			return err
		}
		colour := colours[i%len(colours)]
		line.LineStyle = draw.LineStyle{Color: colour, Width: 1, Dashes: dashes[i%len(dashes)]}
		points.GlyphStyle = markers[i%len(markers)]
		points.Color = colour
		p.Add(line, points)
		if slices.ContainsFunc(s.YErrors, func(e struct{ Low, High float64 }) bool { return e.High > 0 }) {
			bars, err := plotter.NewYErrorBars(s)
			if err != nil {
				return err
			}
			bars.Color, bars.Width, bars.CapWidth = colour, 0.7, 7
			p.Add(bars)
		}
		legend.Add(s.name, line, points)
		legendWidth = max(legendWidth, legend.TextStyle.Width(s.name)+legend.ThumbnailWidth+16)
	}
	if f.LogX && p.X.Min == p.X.Max {
		p.X.Min, p.X.Max = p.X.Min/2, p.X.Max*2
	}

	const width, height, margin = 6 * vg.Inch, 4.4 * vg.Inch, 8
	canvas, err := draw.NewFormattedCanvas(width+legendWidth, max(height, vg.Length(40+15*len(f.series))), format(path))
	if err != nil {
		return err
	}
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Rectangle.Path())
	p.Draw(draw.Crop(whole, margin, -legendWidth-margin, margin, -margin))
	legend.Draw(draw.Crop(whole, width+margin, 0, 0, -30))
	var data bytes.Buffer
	if _, err := canvas.WriteTo(&data); err != nil {
		return err
	}
	return atomicfile.Write(path, data.Bytes())
}
