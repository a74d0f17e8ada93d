package plotters

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plots/internal/paint"
)

const (
	legendLine     = 18
	legendMargin   = 8
	thumbnailWidth = 16
)

// Legend sets keys side by side, on as many lines as they need. Each is a plot.Legend, which only stacks its entries.
type Legend struct {
	Font paint.Font
	keys []key
}

type key struct {
	label     string
	thumbnail plot.Thumbnailer
}

// Add adds a key.
func (l *Legend) Add(label string, thumbnail plot.Thumbnailer) {
	l.keys = append(l.keys, key{label, thumbnail})
}

// Height returns the legend's height at a width.
func (l *Legend) Height(width float64) float64 {
	_, height := l.flow(vg.Length(width))
	return float64(height)
}

// Draw draws the legend from the top left of the canvas.
func (l *Legend) Draw(c draw.Canvas) {
	places, _ := l.flow(c.Size().X)
	style := l.Font.Gonum()
	style.YAlign = draw.YBottom
	for i, k := range l.keys {
		entry := plot.Legend{TextStyle: style, Top: true, Left: true, XOffs: places[i].X, YOffs: -places[i].Y, YPosition: draw.PosBottom, ThumbnailWidth: thumbnailWidth}
		entry.Add(l.Font.Shorten(k.label, float64(c.Size().X-places[i].X-thumbnailWidth-4)), k.thumbnail)
		entry.Draw(c)
	}
}

// flow returns how far across and down each key begins, and the legend's height.
func (l *Legend) flow(width vg.Length) (places []vg.Point, height vg.Length) {
	const between = 13
	next := vg.Point{X: legendMargin, Y: 3}
	for i, k := range l.keys {
		length := thumbnailWidth + vg.Length(l.Font.Width(" "+k.label))
		if i > 0 && next.X+length > width-legendMargin/2 {
			next = vg.Point{X: legendMargin, Y: next.Y + legendLine}
		}
		places, height = append(places, next), next.Y+legendLine+1
		next.X += length + between
	}
	return places, height
}
