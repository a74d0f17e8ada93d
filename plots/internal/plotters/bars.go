package plotters

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// BarHeight is the height of a task's bar, and of a block in a legend.
const BarHeight = 10

// Bar is a stretch of time at a place on an axis of rows.
type Bar struct {
	Span
	Y float64
	// Faded bars stand back behind the others.
	Faded bool
}

// BarShape draws a bar in its box.
type BarShape func(c draw.Canvas, box vg.Rectangle, ink color.Color)

// Bars draws the bars of a Gantt chart that share a look. None is too short to be seen.
type Bars struct {
	Bars  []Bar
	Shape BarShape
	Color color.NRGBA
}

// Plot implements plot.Plotter.
func (b *Bars) Plot(c draw.Canvas, plt *plot.Plot) {
	trX, trY := transforms(c, plt)
	for _, bar := range b.Bars {
		ink, left, right, y := b.Color, trX(bar.From), trX(bar.To), trY(bar.Y)
		if bar.Faded {
			ink = Fade(ink, 0.35)
		}
		wanting := max(0, 2-(right-left)) / 2
		b.Shape(c, Box(left-wanting, y-BarHeight/2, right+wanting, y+BarHeight/2), ink)
	}
}

// DataRange implements plot.DataRanger.
func (b *Bars) DataRange() (xmin, xmax, ymin, ymax float64) {
	x, y := nothing, nothing
	for _, bar := range b.Bars {
		x, y = x.join(bar.From, bar.To), y.join(bar.Y, bar.Y)
	}
	return x.From, x.To, y.From, y.To
}

// Thumbnail implements plot.Thumbnailer.
func (b *Bars) Thumbnail(c *draw.Canvas) { b.Shape(*c, swatch(c), b.Color) }

func swatch(c *draw.Canvas) vg.Rectangle {
	return Box(c.Min.X, c.Center().Y-BarHeight/2, c.Max.X, c.Center().Y+BarHeight/2)
}

// Sliver is a thin bar.
func Sliver(c draw.Canvas, box vg.Rectangle, ink color.Color) {
	y := middle(box).Y
	Fill(c, Box(box.Min.X, y-1.5, box.Max.X, y+1.5), ink)
}

// Striped returns a bar with a stripe, which stands out without its colour too.
func Striped(stripe color.Color) BarShape {
	return func(c draw.Canvas, box vg.Rectangle, ink color.Color) {
		Fill(c, box, ink)
		if y := middle(box).Y; box.Size().X > 4 {
			Fill(c, Box(box.Min.X+2, y-1, box.Max.X-2, y+1), stripe)
		}
	}
}

// Gap returns the shape that cuts a piece out of a bar, and joins the two sides by a thread.
func Gap(background color.Color) BarShape {
	return func(c draw.Canvas, box vg.Rectangle, ink color.Color) {
		y := middle(box).Y
		Fill(c, Box(box.Min.X, box.Min.Y-0.5, box.Max.X, box.Max.Y+0.5), background)
		Fill(c, Box(box.Min.X, y-0.5, box.Max.X, y+0.5), ink)
	}
}

// Bracket is a beam with a foot at each end.
func Bracket(c draw.Canvas, box vg.Rectangle, ink color.Color) {
	under, foot := box.Max.Y-5, min(5, box.Size().X/2)
	Fill(c, Box(box.Min.X, under, box.Max.X, box.Max.Y-1), ink)
	for _, end := range [][2]vg.Length{{box.Min.X, foot}, {box.Max.X, -foot}} {
		c.FillPolygon(ink, []vg.Point{{X: end[0], Y: under + 1}, {X: end[0] + end[1], Y: under + 1}, {X: end[0], Y: box.Min.Y}})
	}
}

// Framed is a line round a bar.
func Framed(c draw.Canvas, box vg.Rectangle, ink color.Color) {
	strokeBox(c, grow(box, 1), draw.LineStyle{Color: ink, Width: 1.4})
}

// Glyph returns the shape of a bar that takes no time: a glyph at its middle.
func Glyph(shape draw.GlyphDrawer, radius vg.Length) BarShape {
	return func(c draw.Canvas, box vg.Rectangle, ink color.Color) {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: ink, Radius: radius, Shape: shape}, middle(box))
	}
}
