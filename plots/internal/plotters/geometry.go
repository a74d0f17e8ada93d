package plotters

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Span is a stretch of an axis.
type Span struct{ From, To float64 }

// nothing is the range of no data.
var nothing = Span{math.Inf(1), math.Inf(-1)}

func (s Span) join(from, to float64) Span { return Span{min(s.From, from), max(s.To, to)} }

// Box returns the rectangle with these sides.
func Box(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

// Fill fills a rectangle.
func Fill(c draw.Canvas, box vg.Rectangle, fill color.Color) {
	c.SetColor(fill)
	c.Fill(box.Path())
}

// Fade returns a colour with a share of its opacity.
func Fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(float64(c.A) * opacity)
	return c
}

func grow(box vg.Rectangle, by vg.Length) vg.Rectangle {
	return Box(box.Min.X-by, box.Min.Y-by, box.Max.X+by, box.Max.Y+by)
}

func middle(box vg.Rectangle) vg.Point { return box.Min.Add(box.Max).Scale(0.5) }

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(b.X-a.X), float64(b.Y-a.Y)))
}

func strokeBox(c draw.Canvas, box vg.Rectangle, style draw.LineStyle) {
	c.SetLineStyle(style)
	c.Stroke(box.Path())
}

// strokeAcross is the thumbnail of a line.
func strokeAcross(c *draw.Canvas, style draw.LineStyle) {
	c.StrokeLine2(style, c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
}
