package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// This file draws guides. A guide is a computed curve, such as a bound, to compare the series with. It is a pale band
// behind them. All the guides of a figure share one entry in the legend, so they do not count towards MaxSeries.

const guideWidth = 3.5

var guideGrey = color.Gray{Y: 110}

// AddGuide puts a point in the named guide. A guide with the name of a series is drawn in that series' colour.
func (f *Figure) AddGuide(name string, x, y float64) { f.add(&f.guides, name, x, y, 0) }

// drawGuides comes before the series are drawn, so that they lie on top.
func (f *Figure) drawGuides(p *plot.Plot, styles []style) error {
	for _, guide := range f.guides {
		var colour color.Color = guideGrey
		if i := slices.IndexFunc(f.series, func(s *series) bool { return s.name == guide.name }); i >= 0 {
			colour = styles[i].colour
		}
		line, points, err := plotter.NewLinePoints(guide)
		if err != nil {
			return err
		}
		line.LineStyle = guideStyle(colour)
		p.Add(line)
		if guide.Len() == 1 {
			points.GlyphStyle = draw.GlyphStyle{Shape: dashGlyph{}, Radius: 12, Color: colour}
			p.Add(points)
		}
	}
	return nil
}

// guideStyle mixes the colour with white, since not every format has transparency.
func guideStyle(colour color.Color) draw.LineStyle {
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/3 }
	c := color.RGBAModel.Convert(colour).(color.RGBA)
	return draw.LineStyle{Color: color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}, Width: guideWidth}
}

// A dashGlyph shows a guide of one point, which has no line.
type dashGlyph struct{}

func (dashGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.StrokeLine2(guideStyle(style.Color), at.X-style.Radius, at.Y, at.X+style.Radius, at.Y)
}
