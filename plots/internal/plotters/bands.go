package plotters

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"
)

// Bands tints stretches of the x axis from top to bottom, each at least two pixels wide.
// Like a grid, it has no bearing on the plot's range.
type Bands struct {
	Spans []Span
	Color color.Color
	// Edge, if it has a width, goes round each band.
	Edge draw.LineStyle
}

// Plot implements plot.Plotter.
func (b *Bands) Plot(c draw.Canvas, plt *plot.Plot) {
	trX, _ := transforms(c, plt)
	for _, s := range b.Spans {
		box := Box(trX(s.From), c.Min.Y, max(trX(s.To), trX(s.From)+2), c.Max.Y)
		Fill(c, box, b.Color)
		if box.Max.Y--; b.Edge.Width > 0 {
			strokeBox(c, box, b.Edge)
		}
	}
}
