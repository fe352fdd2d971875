package figure

import (
	"bytes"
	"image/png"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/internal/testkit"
)

func chart(names ...string) *Figure {
	f := &Figure{Title: "τ ± 1"}
	for i, name := range names {
		f.Add(name, 1, float64(i), 0.1)
		f.Add(name, 2, 1, 0)
	}
	return f
}

func TestADecoderKeepsItsColour(t *testing.T) {
	gs, bw := Label(cover.GS), Label(cover.BW)
	alone, among := chart(gs).styles(), chart("bound", bw, gs+", n = 6", gs+", n = 7").styles()
	if among[2].colour != alone[0].colour || among[3].colour != alone[0].colour || among[0].colour == among[1].colour {
		t.Errorf("the styles are %v, and %v", alone, among)
	}
	if among[2].marker == among[3].marker {
		t.Error("two series look the same")
	}
}

func TestFormatsAreFitForPrint(t *testing.T) {
	f := chart("a", "b")
	if size := testkit.Must(png.DecodeConfig(bytes.NewReader(testkit.Must(f.Render("png"))))); size.Width < 6*300 {
		t.Errorf("the picture is %d pixels wide", size.Width)
	}
	pdf := testkit.Must(f.Render("pdf"))
	if !bytes.Contains(pdf, []byte("/ToUnicode")) || bytes.Contains(pdf, []byte("WinAnsiEncoding")) {
		t.Error("the PDF's font is not a Unicode one")
	}
	if !bytes.Contains(testkit.Must(f.Render("svg")), []byte("τ ± 1")) {
		t.Error("the SVG lacks its title")
	}
}
