package plotters

import (
	"cmp"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// MilestoneRadius is the size of a milestone's glyph, at whose edge a link stops.
const MilestoneRadius = 4.6

// Port is the end of a bar at which a link leaves or arrives.
type Port struct {
	X, Y              float64
	Finish, Milestone bool
}

// Link is an arrow from one bar to another.
type Link struct{ From, To Port }

// Links draws the links of a Gantt chart that share a look.
type Links struct {
	Links []Link
	draw.LineStyle
}

// Plot implements plot.Plotter.
func (l *Links) Plot(c draw.Canvas, plt *plot.Plot) {
	const arrow, spread = 4, 0.75
	trX, trY := transforms(c, plt)
	halfRow := (c.Max.Y - c.Min.Y) / vg.Length(plt.Y.Max-plt.Y.Min) / 2
	for _, link := range l.Links {
		corners := link.route(vg.Point{X: trX(link.From.X), Y: trY(link.From.Y)}, vg.Point{X: trX(link.To.X), Y: trY(link.To.Y)}, halfRow)
		c.StrokeLines(l.LineStyle, corners)
		tip, before := corners[len(corners)-1], corners[len(corners)-2]
		heading := vg.Point{X: sign(tip.X - before.X), Y: sign(tip.Y - before.Y)}.Scale(arrow)
		base, side := tip.Sub(heading), vg.Point{X: -heading.Y, Y: heading.X}.Scale(spread)
		c.FillPolygon(l.Color, []vg.Point{tip, base.Add(side), base.Sub(side)})
	}
}

// Thumbnail implements plot.Thumbnailer.
func (l *Links) Thumbnail(c *draw.Canvas) { strokeAcross(c, l.LineStyle) }

// route returns the corners of a link whose ports lie at a and b.
func (l Link) route(a, b vg.Point, halfRow vg.Length) []vg.Point {
	const stub = 7
	way := sign(b.Y - a.Y)
	if l.From.Finish && !l.To.Finish && b.X >= a.X-1 {
		// The usual link goes along, and drops onto the bar.
		if !l.To.Milestone {
			b.X += 2
		}
		return []vg.Point{a, {X: b.X, Y: a.Y}, {X: b.X, Y: b.Y - way*(BarHeight/2+0.5)}}
	}
	if l.To.Milestone {
		b.X += l.To.out() * MilestoneRadius
	}
	leave, arrive := a.X+l.From.out()*stub, b.X+l.To.out()*stub
	if out := l.From.out(); out == l.To.out() {
		x := out * max(out*leave, out*arrive)
		return []vg.Point{a, {X: x, Y: a.Y}, {X: x, Y: b.Y}, b}
	}
	between := b.Y - way*halfRow
	return []vg.Point{a, {X: leave, Y: a.Y}, {X: leave, Y: between}, {X: arrive, Y: between}, {X: arrive, Y: b.Y}, b}
}

// out is the direction in which a port faces.
func (p Port) out() vg.Length {
	if p.Finish {
		return 1
	}
	return -1
}

func sign(v vg.Length) vg.Length { return vg.Length(cmp.Compare(v, 0)) }
