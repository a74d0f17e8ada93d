package plotters

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plots/internal/paint"
)

// Clip draws plotters in order, cut off at the edge of the data. It keeps their glyph boxes from gonum,
// which would make room for them, so that a chart would jump as it is panned.
type Clip []plot.Plotter

// Plot implements plot.Plotter.
func (ps Clip) Plot(c draw.Canvas, plt *plot.Plot) {
	paint.Clip(c, func() {
		for _, p := range ps {
			p.Plot(c, plt)
		}
	})
}

// DataRange implements plot.DataRanger.
func (ps Clip) DataRange() (xmin, xmax, ymin, ymax float64) {
	x, y := nothing, nothing
	for _, p := range ps {
		if r, ok := p.(plot.DataRanger); ok {
			xmin, xmax, ymin, ymax = r.DataRange()
			x, y = x.join(xmin, xmax), y.join(ymin, ymax)
		}
	}
	return x.From, x.To, y.From, y.To
}

// transforms are the plot's, except that far places are brought near, which keeps the lines to them short.
func transforms(c draw.Canvas, plt *plot.Plot) (x, y func(float64) vg.Length) {
	const margin = 100
	trX, trY := plt.Transforms(&c)
	return func(v float64) vg.Length { return max(c.Min.X-margin, min(trX(v), c.Max.X+margin)) },
		func(v float64) vg.Length { return max(c.Min.Y-margin, min(trY(v), c.Max.Y+margin)) }
}
