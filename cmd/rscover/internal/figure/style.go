package figure

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/internal/support/variant"
)

// The colours are from Okabe and Ito's palette for colour-blind readers. Neighbouring
// markers show through each other where series coincide. The lists' lengths have no
// common factor, so no two of MaxSeries styles share marker and dash.
var (
	colours = []color.RGBA{
		{0, 0, 0, 255}, {0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
		{230, 159, 0, 255},
	}
	markers = []draw.GlyphStyle{
		{Shape: draw.CircleGlyph{}, Radius: 2.2},
		{Shape: draw.SquareGlyph{}, Radius: 3.2},
		{Shape: draw.PyramidGlyph{}, Radius: 3.2},
		{Shape: draw.CrossGlyph{}, Radius: 3.6}, {Shape: draw.RingGlyph{}, Radius: 4},
		{Shape: draw.BoxGlyph{}, Radius: 2.2}, {Shape: draw.TriangleGlyph{}, Radius: 4},
	}
	dashes = [][]vg.Length{nil, {6, 3}, {1.5, 2}, {7, 2, 1.5, 2}, {3, 4}}
)

type decoder struct {
	kind  cover.Kind
	label string
}

// decoders names each for a legend. Its place here gives it the same colour in every chart.
var decoders = []decoder{
	{cover.MAP, "nearest codeword"}, {cover.BW, "Berlekamp–Welch"}, {cover.GS, "Guruswami–Sudan"},
	{cover.Baseline, "baseline"}, {cover.Search, "local search"}, {cover.Auto, "automatic"},
}

// Label returns the start of the name of a decoder's series.
func Label(kind cover.Kind) string {
	for _, d := range decoders {
		switch d.kind {
		case kind:
			return d.label
		case variant.Base(kind):
			return fmt.Sprintf("%s (%s)", d.label, kind)
		}
	}
	return string(kind)
}

type style struct {
	colour color.Color
	marker draw.GlyphStyle
	dashes []vg.Length
}

// styles returns a style for each series. A series belongs to the decoder with whose label its name begins, and has
// that decoder's colour. The decoder's first series also has its marker and dash, and the others take unused ones.
// In a figure with decoders, a series that belongs to none is grey.
func (f *Figure) styles() []style {
	all, owners, taken := make([]style, len(f.series)), make([]int, len(f.series)), map[int]bool{}
	for i, s := range f.series {
		owners[i] = slices.IndexFunc(decoders, func(d decoder) bool { return strings.HasPrefix(s.name, d.label) })
	}
	for i, owner := range owners {
		shape := owner
		if owner < 0 || taken[shape] {
			for shape = 0; taken[shape] || slices.Contains(owners, shape); {
				shape++
			}
		}
		taken[shape] = true
		all[i] = style{
			colour: colours[shape%len(colours)],
			marker: markers[shape%len(markers)],
			dashes: dashes[shape%len(dashes)],
		}
		switch {
		case owner >= 0:
			all[i].colour = colours[owner]
		case slices.Max(owners) >= 0:
			all[i].colour = color.Gray{Y: 140}
		}
	}
	return all
}
