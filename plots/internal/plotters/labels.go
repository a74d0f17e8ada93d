package plotters

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plots/internal/paint"
)

const labelHeight = 15

// Label is text about a point.
type Label struct {
	plotter.XY
	Text string
	Font paint.Font
}

// Obstacle is a point that labels keep away from by its radius, the more so the higher its cost.
type Obstacle struct {
	plotter.XY
	Radius vg.Length
	Cost   float64
}

// Labels writes each label beside its point where it covers the least, with a leader if it has to stand off.
type Labels struct {
	Labels    []Label
	Obstacles []Obstacle
	// Line is kept clear too.
	Line plotter.XYs
	// Corner is written at the right edge, whatever its point.
	Corner     Label
	Background color.Color
	Leader     draw.LineStyle
}

// Plot implements plot.Plotter.
func (l *Labels) Plot(c draw.Canvas, plt *plot.Plot) {
	trX, trY := plt.Transforms(&c)
	place := func(p plotter.XY) vg.Point { return vg.Point{X: trX(p.X), Y: trY(p.Y)} }
	r := room{area: c.Rectangle}
	for _, o := range l.Obstacles {
		r.avoid(place(o.XY), o.Radius, o.Cost)
	}
	for i := 1; i < len(l.Line); i++ {
		r.avoidLine(place(l.Line[i-1]), place(l.Line[i]))
	}
	write := func(label Label, box vg.Rectangle) {
		Fill(c, box, l.Background)
		c.FillText(label.Font.Gonum(), vg.Point{X: box.Min.X + 2, Y: middle(box).Y}, label.Text)
	}
	for _, label := range l.Labels {
		at := place(label.XY)
		if !c.Contains(at) {
			continue
		}
		label.Text = label.Font.Shorten(label.Text, float64(c.Size().X-8))
		box := r.take(r.beside(at, label.width()))
		end := vg.Point{X: max(box.Min.X, min(at.X, box.Max.X)), Y: max(box.Min.Y, min(at.Y, box.Max.Y))}
		if length := distance(at, end); length > 10 {
			c.StrokeLines(l.Leader, []vg.Point{at.Add(end.Sub(at).Scale(7 / length)), end})
		}
		write(label, box)
	}
	if l.Corner.Text != "" {
		write(l.Corner, r.take(r.atRight(l.Corner.width())))
	}
}

func (l Label) width() vg.Length { return vg.Length(l.Font.Width(l.Text) + 4) }

// spot is a box with a cost: that of covering it, or that of putting a label there.
type spot struct {
	vg.Rectangle
	cost float64
}

// room is an area and what is in it already.
type room struct {
	area  vg.Rectangle
	taken []spot
}

func (r *room) avoid(at vg.Point, radius vg.Length, cost float64) {
	r.taken = append(r.taken, spot{grow(vg.Rectangle{Min: at, Max: at}, radius), cost})
}

func (r *room) avoidLine(a, b vg.Point) {
	const spacing, most = 8, 100
	steps := min(distance(a, b)/spacing, most)
	for i := vg.Length(1); i < steps; i++ {
		r.avoid(a.Add(b.Sub(a).Scale(i/steps)), 2, 4)
	}
}

func (r *room) beside(at vg.Point, width vg.Length) (spots []spot) {
	for _, far := range []vg.Length{15, 30, 48} {
		for _, way := range []vg.Point{{X: 1}, {X: 1, Y: 1}, {Y: 1}, {X: -1}, {X: -1, Y: 1}, {Y: -1}, {X: 1, Y: -1}, {X: -1, Y: -1}} {
			near := at.Add(way.Scale(far / distance(vg.Point{}, way)))
			left, bottom := near.X+(way.X-1)*width/2, near.Y+(way.Y-1)*labelHeight/2
			left = max(r.area.Min.X+2, min(left, r.area.Max.X-width))
			spots = append(spots, spot{Box(left, bottom, left+width, bottom+labelHeight), float64(far) / 3})
		}
	}
	return spots
}

func (r *room) atRight(width vg.Length) (spots []spot) {
	a := r.area
	for _, top := range []vg.Length{a.Max.Y - 2, a.Max.Y - 2 - labelHeight, middle(a).Y, a.Min.Y + labelHeight + 2} {
		spots = append(spots, spot{Rectangle: Box(a.Max.X-width, top-labelHeight, a.Max.X, top)})
	}
	return spots
}

// take returns the cheapest of the spots, and keeps later labels off it.
func (r *room) take(spots []spot) vg.Rectangle {
	best := spot{cost: math.Inf(1)}
	for _, s := range spots {
		if s.Min.Y < r.area.Min.Y || s.Max.Y > r.area.Max.Y {
			s.cost += 1e6
		}
		for _, t := range r.taken {
			if t.Min.X < s.Max.X && s.Min.X < t.Max.X && t.Min.Y < s.Max.Y && s.Min.Y < t.Max.Y {
				s.cost += t.cost
			}
		}
		if s.cost < best.cost {
			best = s
		}
	}
	r.taken = append(r.taken, spot{best.Rectangle, 1000})
	return best.Rectangle
}
