package plots

import (
	"image/color"

	"plateau/plots/internal/paint"
)

const (
	legendLine = 18
	swatchSize = 16
	swatchGap  = 4
)

// key is an entry of a legend.
type key struct {
	label  string
	swatch func(c *paint.Canvas, center paint.Point)
}

func blockKey(label string, height float64, fill color.NRGBA) key {
	return key{label, func(c *paint.Canvas, at paint.Point) { c.Rect(swatchBox(at, height), fill) }}
}

func lineKey(label string, pen paint.Pen) key {
	return key{label, func(c *paint.Canvas, at paint.Point) { c.Line(at.X-swatchSize/2, at.Y, at.X+swatchSize/2, at.Y, pen) }}
}

func swatchBox(center paint.Point, height float64) paint.Rect {
	return paint.Rect{Left: center.X - swatchSize/2, Top: center.Y - height/2, Right: center.X + swatchSize/2, Bottom: center.Y + height/2}
}

// flow returns where each key begins, from the legend's top left, and the legend's height.
func flow(width float64, keys []key) (places []paint.Point, height float64) {
	const margin, between = 8, 12
	next := paint.Point{X: margin, Y: swatchGap / 2}
	for i, k := range keys {
		length := swatchSize + swatchGap + light.note().Width(k.label)
		if i > 0 && next.X+length > width-swatchGap {
			next = paint.Point{X: margin, Y: next.Y + legendLine}
		}
		places, height = append(places, next), next.Y+legendLine+swatchGap/2
		next.X += length + between
	}
	return places, height
}

func legendHeight(width float64, keys []key) float64 {
	_, height := flow(width, keys)
	return height
}

// drawLegend sets the keys along the bottom of the bounds, on as many lines as they need, and returns the rest.
func drawLegend(c *paint.Canvas, bounds paint.Rect, keys []key, colors *palette) paint.Rect {
	places, height := flow(bounds.Width(), keys)
	bounds.Bottom -= height
	for i, k := range keys {
		x, y := bounds.Left+places[i].X, bounds.Bottom+places[i].Y+legendLine/2
		k.swatch(c, paint.Point{X: x + swatchSize/2, Y: y})
		x += swatchSize + swatchGap
		c.Text(colors.note().Shorten(k.label, bounds.Right-x), x, y, colors.note())
	}
	return bounds
}
