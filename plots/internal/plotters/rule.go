package plotters

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"
)

// Rule is a line from top to bottom at a place on the x axis.
type Rule struct {
	X float64
	draw.LineStyle
}

// Plot implements plot.Plotter.
func (r *Rule) Plot(c draw.Canvas, plt *plot.Plot) {
	trX, _ := transforms(c, plt)
	c.StrokeLine2(r.LineStyle, trX(r.X), c.Max.Y, trX(r.X), c.Min.Y)
}

// DataRange implements plot.DataRanger.
func (r *Rule) DataRange() (xmin, xmax, ymin, ymax float64) {
	return r.X, r.X, nothing.From, nothing.To
}

// Thumbnail implements plot.Thumbnailer.
func (r *Rule) Thumbnail(c *draw.Canvas) { strokeAcross(c, r.LineStyle) }
