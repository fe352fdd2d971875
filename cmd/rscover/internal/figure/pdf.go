package figure

import (
	"image"
	"image/color"
	"io"
	"math"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A pdfCanvas embeds a Unicode font. Gonum's own has only a Western code page, without τ or superscripts.
type pdfCanvas struct {
	page          *fpdf.Fpdf
	width, height vg.Length
	pen
	saved []pen
}

// A pen is what Push saves. Charts are moved and turned, and never stretched.
type pen struct {
	origin      vg.Point
	angle, zoom float64
	colour      color.Color
	lineWidth   vg.Length
	dashes      []float64
}

const pdfFont = "sans"

func newPDF(width, height vg.Length) *pdfCanvas {
	page := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	page.AddUTF8FontFromBytes(pdfFont, "", liberationsansregular.TTF)
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.AddPage()
	return &pdfCanvas{page: page, width: width, height: height, pen: pen{zoom: 1, colour: color.Black, lineWidth: 1}}
}

func (c *pdfCanvas) Size() (x, y vg.Length)              { return c.width, c.height }
func (c *pdfCanvas) SetLineWidth(width vg.Length)        { c.lineWidth = width }
func (c *pdfCanvas) Rotate(angle float64)                { c.angle += angle }
func (c *pdfCanvas) Translate(by vg.Point)               { c.origin = c.placed(by) }
func (c *pdfCanvas) Scale(x, _ float64)                  { c.zoom *= x }
func (c *pdfCanvas) Push()                               { c.saved = append(c.saved, c.pen) }
func (c *pdfCanvas) Fill(path vg.Path)                   { c.draw(path, "F") }
func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) { c.page.SetErrorf("a chart has no pictures") }

func (c *pdfCanvas) Pop() {
	last := len(c.saved) - 1
	c.pen, c.saved = c.saved[last], c.saved[:last]
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	c.colour = colour
	if colour == nil {
		c.colour = color.Black
	}
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.dashes = nil
	for _, length := range pattern {
		c.dashes = append(c.dashes, length.Points())
	}
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.lineWidth > 0 {
		c.page.SetLineWidth(c.lineWidth.Points())
		c.page.SetDashPattern(c.dashes, 0)
		c.draw(path, "D")
	}
}

func (c *pdfCanvas) placed(p vg.Point) vg.Point {
	sin, cos := math.Sincos(c.angle)
	turned := vg.Point{X: p.X*vg.Length(cos) - p.Y*vg.Length(sin), Y: p.X*vg.Length(sin) + p.Y*vg.Length(cos)}
	return c.origin.Add(turned.Scale(vg.Length(c.zoom)))
}

// onPage measures from the top.
func (c *pdfCanvas) onPage(p vg.Point) (x, y float64) {
	p = c.placed(p)
	return p.X.Points(), (c.height - p.Y).Points()
}

func (c *pdfCanvas) rgb() (r, g, b int) {
	rgba := color.RGBAModel.Convert(c.colour).(color.RGBA)
	return int(rgba.R), int(rgba.G), int(rgba.B)
}

func (c *pdfCanvas) draw(path vg.Path, style string) {
	const arcSegments = 32
	c.page.SetDrawColor(c.rgb())
	c.page.SetFillColor(c.rgb())
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.page.MoveTo(c.onPage(part.Pos))
		case vg.CloseComp:
			c.page.ClosePath()
		case vg.ArcComp:
			for i := range arcSegments + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/arcSegments)
				c.page.LineTo(c.onPage(part.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(part.Radius))))
			}
		default:
			c.page.LineTo(c.onPage(part.Pos))
		}
	}
	c.page.DrawPath(style)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	x, y := c.onPage(at)
	c.page.SetFont(pdfFont, "", face.Font.Size.Points())
	c.page.SetTextColor(c.rgb())
	c.page.SetFillColor(c.rgb())
	c.page.TransformBegin()
	c.page.TransformRotate(c.angle*180/math.Pi, x, y)
	c.page.Text(x, y, text)
	c.page.TransformEnd()
}

// WriteTo does not count what it writes.
func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) { return 0, c.page.Output(w) }
