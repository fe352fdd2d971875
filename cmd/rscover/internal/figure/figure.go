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
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/atomicfile"
)

// MaxSeries is the most that a legend can hold.
const MaxSeries = 24

// A Figure is one chart. X takes whole values, unless RealX.
type Figure struct {
	Title, XLabel, YLabel string
	LogX, LogY, RealX     bool
	GuideLabel            string // the legend's entry for all guides
	Unjoined              bool   // the series are markers, with no line between them
	series, guides        []*series
}

type series struct {
	name string
	plotter.XYs
	plotter.YErrors
}

// Add puts a point, with an error bar of ±spread, in the named series.
func (f *Figure) Add(name string, x, y, spread float64) { f.add(&f.series, name, x, y, spread) }

func (f *Figure) add(all *[]*series, name string, x, y, spread float64) {
	if f.LogY {
		y, spread = math.Log10(y), spread/y/math.Ln10
	}
	if math.IsNaN(y) || math.IsInf(y, 0) {
		return
	}
	if math.IsNaN(spread) {
		spread = 0
	}
	i := slices.IndexFunc(*all, func(s *series) bool { return s.name == name })
	if i < 0 {
		i = len(*all)
		*all = append(*all, &series{name: name})
	}
	s := (*all)[i]
	at, _ := slices.BinarySearchFunc(s.XYs, x, func(p plotter.XY, x float64) int { return cmp.Compare(p.X, x) })
	s.XYs = slices.Insert(s.XYs, at, plotter.XY{X: x, Y: y})
	s.YErrors = slices.Insert(s.YErrors, at, struct{ Low, High float64 }{spread, spread})
}

// Len settles which of the two embedded lists gives the length.
func (s *series) Len() int { return len(s.XYs) }

// draw adds the series to a chart, and returns what the legend shows of it.
func (s *series) draw(p *plot.Plot, look style, unjoined bool) (thumbnails []plot.Thumbnailer, err error) {
	line, points, err := plotter.NewLinePoints(s)
	if err != nil {
		return nil, err
	}
	if !unjoined {
		line.LineStyle = draw.LineStyle{Color: look.colour, Width: 1, Dashes: look.dashes}
		p.Add(line)
		thumbnails = append(thumbnails, line)
	}
	points.GlyphStyle = look.marker
	points.Color = look.colour
	p.Add(points)
	if slices.ContainsFunc(s.YErrors, func(e struct{ Low, High float64 }) bool { return e.High > 0 }) {
		bars, err := plotter.NewYErrorBars(s)
		if err != nil {
			return nil, err
		}
		bars.Color, bars.Width, bars.CapWidth = look.colour, 0.7, 7
		p.Add(bars)
	}
	return append(thumbnails, points), nil
}

// Check reports, before a long run, why a figure of so many series could not be saved at path.
func Check(path string, series int) error {
	if !slices.Contains([]string{"svg", "png", "pdf"}, format(path)) {
		return fmt.Errorf("%w: the plot %s must end in .svg, .png or .pdf", grs.ErrParameter, path)
	}
	if series > MaxSeries {
		return fmt.Errorf("%w: the plot would have %d lines, and can show %d; sweep fewer values",
			grs.ErrLimit, series, MaxSeries)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("%w: the plot's folder %s does not exist", grs.ErrParameter, filepath.Dir(path))
	}
	if err := atomicfile.Check(path); err != nil {
		return fmt.Errorf("%w: %w", grs.ErrParameter, err)
	}
	return nil
}

func format(path string) string { return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")) }

// Save writes the figure, in the format that the path's extension names.
func (f *Figure) Save(path string) error {
	if err := Check(path, len(f.series)); err != nil {
		return err
	}
	data, err := f.Render(format(path))
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

// printDPI is what journals ask of line art in pixels.
const printDPI = 300

func newCanvas(width, height vg.Length, format string) vg.CanvasWriterTo {
	switch format {
	case "pdf":
		return newPDF(width, height)
	case "png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(printDPI))}
	}
	return vgsvg.New(width, height)
}

// Render returns the figure as svg, png or pdf.
func (f *Figure) Render(format string) ([]byte, error) {
	styles := f.styles()
	p, legend := f.axes(), plot.NewLegend()
	legend.Top, legend.Left, legend.ThumbnailWidth, legend.Padding = true, true, 30, 2
	legend.TextStyle.Font.Variant, legend.TextStyle.Font.Size = "Sans", 10
	var legendWidth vg.Length
	entries := 0
	enter := func(name string, thumbnails ...plot.Thumbnailer) {
		legend.Add(name, thumbnails...)
		legendWidth = max(legendWidth, legend.TextStyle.Width(name)+legend.ThumbnailWidth+16)
		entries++
	}
	if err := f.drawGuides(p, styles); err != nil {
		return nil, err
	}
	for i, s := range f.series {
		thumbnails, err := s.draw(p, styles[i], f.Unjoined)
		if err != nil {
			return nil, err
		}
		enter(s.name, thumbnails...)
	}
	if len(f.guides) > 0 {
		enter(f.GuideLabel, &plotter.Line{LineStyle: guideStyle(guideGrey)})
	}
	if f.LogX && p.X.Min == p.X.Max {
		p.X.Min, p.X.Max = p.X.Min/2, p.X.Max*2
	}

	const width, height, margin = 6 * vg.Inch, 4.4 * vg.Inch, 8
	canvas := newCanvas(width+legendWidth, max(height, vg.Length(40+15*entries)), format)
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Rectangle.Path())
	p.Draw(draw.Crop(whole, margin, -legendWidth-margin, margin, -margin))
	legend.Draw(draw.Crop(whole, width+margin, 0, 0, -30))
	var data bytes.Buffer
	_, err := canvas.WriteTo(&data)
	return data.Bytes(), err
}
