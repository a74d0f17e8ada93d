package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// cloud draws a scatter's points, marks and labels within its axes.
type cloud struct {
	Scatter
	canvas *paint.Canvas
	colors *palette
	view   View
	area   paint.Rect
}

func (d cloud) x(duration int) float64 {
	return d.area.Left + (float64(duration)-d.view.X.From)/d.view.X.Length()*d.area.Width()
}

func (d cloud) place(p Point) paint.Point {
	if d.aloft(p) {
		return paint.Point{X: d.x(p.Duration), Y: d.area.Top + 17}
	}
	return paint.Point{X: d.x(p.Duration), Y: d.area.Bottom - (p.Value-d.view.Y.From)/d.view.Y.Length()*d.area.Height()}
}

// aloft reports whether the point is the current plan and lies above the view. It is then held at the top, under an arrow.
func (d cloud) aloft(p Point) bool { return p.Current && p.Value > d.view.Y.To }

// rank orders the points from the back to the front.
func rank(p Point) int {
	switch {
	case p.Earlier != "":
		return 0
	case p.Selected:
		return 5
	case p.Current:
		return 4
	case p.Recommended || p.Chosen || p.Cheapest:
		return 3
	case p.Pareto:
		return 2
	}
	return 1
}

func (d cloud) draw() {
	if d.FinishBy > 0 {
		x := d.x(d.FinishBy)
		d.canvas.Rect(paint.Rect{Left: x, Top: d.area.Top, Right: d.area.Right, Bottom: d.area.Bottom}, fade(d.colors.faint, 0.14))
		d.canvas.Line(x, d.area.Top, x, d.area.Bottom, dashed(d.colors.muted))
	}
	radius := d.radius()
	for _, p := range slices.SortedStableFunc(slices.Values(d.Points), func(a, b Point) int { return cmp.Compare(rank(a), rank(b)) }) {
		d.drawPoint(p, radius)
	}
	if !d.Compact {
		d.drawLabels()
	}
}

// radius returns the size of a Pareto point: smaller where they crowd.
func (d cloud) radius() float64 {
	count := 1.0
	for _, p := range d.front("") {
		if d.view.X.contains(float64(p.Duration)) {
			count++
		}
	}
	return max(2.4, min(3.8, d.area.Width()/count/2, d.area.Width()/45))
}

func (d cloud) drawPoint(p Point, radius float64) {
	c, colors, at, style := d.canvas, d.colors, d.place(p), styleOf(p.Method)
	size := 8.0
	if d.Compact {
		size = 6
	}
	if p.Selected {
		guide := paint.Pen{Color: fade(colors.blue, 0.55), Width: 1, Dash: []float64{2, 3}}
		if d.area.Contains(at.X, at.Y) && !d.aloft(p) {
			c.Stroke(paint.Path{{{X: d.area.Left, Y: at.Y}, at, {X: at.X, Y: d.area.Bottom}}}, guide)
		}
		c.Fill(paint.Circle(at, 1.6*size), fade(colors.blue, 0.2))
		c.Stroke(paint.Circle(at, 1.6*size), paint.Pen{Color: colors.blue, Width: 1.6})
	}
	for _, h := range honours {
		if h.has(p) {
			c.Fill(h.shape(at, size), colors.glow)
		}
	}
	for _, h := range honours {
		if h.has(p) {
			c.Stroke(h.shape(at, size), paint.Pen{Color: colors.ink, Width: 1.1})
		}
	}
	switch {
	case p.Earlier != "":
		c.Fill(style.shape(at, 2.4), fade(colors.faint, 0.8))
	case p.Current:
		c.Stroke(cross(at, 0.62*size), paint.Pen{Color: colors.ink, Width: 2.4})
		if d.aloft(p) {
			y := d.area.Top + 2
			c.Stroke(paint.Path{{{X: at.X - 5, Y: y + 5}, {X: at.X, Y: y}, {X: at.X + 5, Y: y + 5}}}, paint.Pen{Color: colors.ink, Width: 1.6})
		}
	case rank(p) > 1:
		drawMarker(c, style.shape(at, radius), style.color(colors), p.Fits, colors)
	default:
		drawMarker(c, style.shape(at, 0.65*radius), mix(style.color(colors), colors.background, 0.55), p.Fits, colors)
	}
}

func (d cloud) drawLabels() {
	l := labeller{canvas: d.canvas, area: d.area, colors: d.colors}
	beyond := 0
	for _, p := range d.Points {
		at := d.place(p)
		l.avoid(at, rank(p))
		if p.Earlier == "" && !d.area.Contains(at.X, at.Y) {
			beyond++
		}
	}
	front := d.front("")
	for i := 1; i < len(front); i++ {
		l.avoidLine(d.place(front[i-1]), d.place(front[i]))
	}
	note := d.colors.note()
	fit := d.shortestFit()
	if fit >= 0 {
		l.avoid(d.place(d.Points[fit]), rank(Point{Recommended: true}))
	}
	for i, p := range d.Points {
		titles := p.titles()
		if d.aloft(p) {
			titles = append(titles, currentPlan+", up at "+study.Number(p.Value))
		} else if p.Current {
			titles = append(titles, currentPlan)
		}
		if i == fit {
			titles = append(titles, "Shortest that fits")
		}
		l.label(strings.Join(titles, " · "), d.place(p), paint.Font{Color: d.colors.ink, Size: 11, Bold: true})
	}
	if d.FinishBy > 0 {
		l.label("Finish by "+study.WordsFor(d.Model).Finish(d.FinishBy), paint.Point{X: d.x(d.FinishBy), Y: d.area.Top + 10}, note)
	}
	for _, label := range d.earlier() {
		points := slices.DeleteFunc(slices.Clone(d.Points), func(p Point) bool { return p.Earlier != label || !d.area.Contains(d.place(p).X, d.place(p).Y) })
		if len(points) > 0 {
			l.label(note.Shorten(label, d.area.Width()/2), d.place(points[len(points)/2]), note)
		}
	}
	if beyond > 0 {
		l.corner(fmt.Sprintf("%d more out of view", beyond), note)
	}
}

// at finds the point nearest to the pointer; of two equally near, the one in front.
func (d cloud) at(x, y float64) Target {
	const reach = 14
	var target Target
	best, nearest := -1, float64(reach)
	for i, p := range d.Points {
		at := d.place(p)
		if distance := math.Hypot(at.X-x, at.Y-y) - 0.3*float64(rank(p)); distance < nearest && d.area.Contains(at.X, at.Y) {
			best, nearest = i, distance
		}
	}
	if best >= 0 {
		p := d.Points[best]
		target = Target{Kind: PointTarget, Index: p.ID, Box: Box(paint.Around(d.place(p), 10)), Tip: d.tip(p)}
		if p.Earlier != "" {
			target.Kind = NoteTarget
		}
	}
	return target
}
