package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// cloud is a scatter's points, as laid out for one view.
type cloud struct {
	Scatter
	colors *palette
	view   View
	area   paint.Rect
}

// The ranks of points, from the back to the front.
const (
	earlier = iota
	plain
	pareto
	honoured
	current
	selected
)

func (p Point) rank() int {
	switch {
	case p.Earlier != "":
		return earlier
	case p.Selected:
		return selected
	case p.Current:
		return current
	case p.Recommended || p.Chosen || p.labelled():
		return honoured
	case p.Pareto:
		return pareto
	}
	return plain
}

// aloft reports whether the point is the current plan and lies above the view. It is then held at the top, under an arrow.
func (d cloud) aloft(p Point) bool { return p.Current && p.Value > d.view.Y.To }

// belowTop returns the value that lies so many pixels below the top.
func (d cloud) belowTop(pixels float64) float64 {
	return d.view.Y.To - pixels/d.area.Height()*d.view.Y.Length()
}

func (d cloud) place(p Point) plotter.XY {
	if d.aloft(p) {
		p.Value = d.belowTop(17)
	}
	return plotter.XY{X: p.x, Y: p.Value}
}

func (d cloud) places(points []Point) plotter.XYs {
	places := make(plotter.XYs, len(points))
	for i, p := range points {
		places[i] = d.place(p)
	}
	return places
}

func (d cloud) inView(p Point) bool {
	at := d.place(p)
	return d.view.X.contains(at.X) && d.view.Y.contains(at.Y)
}

// plotters returns the lines through the Pareto sets, the limit, the points and their labels.
func (d cloud) plotters() plotters.Clip {
	var all plotters.Clip
	for _, label := range d.earlier() {
		all = append(all, &plotter.Line{XYs: d.places(d.front(label)), LineStyle: hairline(plotters.Fade(d.colors.faint, 0.6))})
	}
	all = append(all, &plotter.Line{XYs: d.places(d.front("")), LineStyle: line(plotters.Fade(d.colors.muted, 0.7), 1.4)})
	if due, ok := d.due(); ok {
		all = append(all,
			&plotters.Bands{Spans: []plotters.Span{{From: due.x, To: math.Inf(1)}}, Color: plotters.Fade(d.colors.faint, 0.14)},
			&plotters.Rule{X: due.x, LineStyle: dashed(d.colors.muted)})
	}
	points := slices.SortedStableFunc(slices.Values(d.Points), func(a, b Point) int { return cmp.Compare(a.rank(), b.rank()) })
	if p := points[len(points)-1]; p.Selected && d.inView(p) && !d.aloft(p) {
		at := d.place(p)
		guides := plotter.XYs{{X: d.view.X.From, Y: at.Y}, at, {X: at.X, Y: d.view.Y.From}}
		all = append(all, &plotter.Line{XYs: guides, LineStyle: line(plotters.Fade(d.colors.blue, 0.55), 1, 2, 3)})
	}
	radius := d.radius()
	all = append(all, &plotter.Scatter{XYs: d.places(points), GlyphStyleFunc: func(i int) draw.GlyphStyle { return d.glyph(points[i], radius) }})
	if !d.Compact {
		all = append(all, d.labels())
	}
	return all
}

// radius returns the size of a Pareto point: smaller where they crowd.
func (d cloud) radius() vg.Length {
	count := 1.0
	for _, p := range d.front("") {
		if d.view.X.contains(d.place(p).X) {
			count++
		}
	}
	return vg.Length(max(2.4, min(3.8, d.area.Width()/count/2, d.area.Width()/45)))
}

func (d cloud) labels() *plotters.Labels {
	l := &plotters.Labels{Line: d.places(d.front("")), Background: plotters.Fade(d.colors.background, 0.8), Leader: hairline(d.colors.muted)}
	bold := paint.Font{Color: d.colors.ink, Size: 11, Bold: true}
	note, beyond := d.colors.note(), 0
	for _, p := range d.Points {
		titles := p.titles()
		if d.aloft(p) {
			titles = append(titles, currentPlan+", up at "+d.valueText(p.Value))
		} else if p.Current {
			titles = append(titles, currentPlan)
		}
		obstacle := plotters.Obstacle{XY: d.place(p), Radius: 4, Cost: float64(1 + 4*p.rank()*p.rank())}
		if len(titles) > 0 {
			l.Labels = append(l.Labels, plotters.Label{XY: d.place(p), Text: strings.Join(titles, " · "), Font: bold})
		}
		if len(titles) > 0 || p.Selected {
			obstacle.Radius, obstacle.Cost = 11, 200
		}
		if l.Obstacles = append(l.Obstacles, obstacle); p.Earlier == "" && !d.inView(p) {
			beyond++
		}
	}
	if due, ok := d.due(); ok {
		l.Labels = append(l.Labels, plotters.Label{XY: plotter.XY{X: due.x, Y: d.belowTop(10)}, Text: due.label, Font: note})
	}
	for _, label := range d.earlier() {
		points := slices.DeleteFunc(slices.Clone(d.Points), func(p Point) bool { return p.Earlier != label || !d.inView(p) })
		if len(points) > 0 {
			l.Labels = append(l.Labels, plotters.Label{XY: d.place(points[len(points)/2]), Text: note.Shorten(label, d.area.Width()/2), Font: note})
		}
	}
	if beyond > 0 {
		l.Corner = plotters.Label{Text: fmt.Sprintf("%d more out of view", beyond), Font: note}
	}
	return l
}

// at finds the point nearest to the pointer; of two equally near, the one in front.
func (d cloud) at(x, y float64) Target {
	const reach = 14
	var target Target
	best, nearest := -1, float64(reach)
	for i, p := range d.Points {
		xy := d.place(p)
		at := paint.Point{
			X: d.area.Left + (xy.X-d.view.X.From)/d.view.X.Length()*d.area.Width(),
			Y: d.area.Bottom - (xy.Y-d.view.Y.From)/d.view.Y.Length()*d.area.Height(),
		}
		if distance := math.Hypot(at.X-x, at.Y-y) - 0.3*float64(p.rank()); distance < nearest && d.inView(p) {
			best, nearest, target.Box = i, distance, Box(paint.Around(at, 10))
		}
	}
	if best >= 0 {
		p := d.Points[best]
		if target.Kind, target.Index, target.Tip = PointTarget, p.ID, d.tip(p); p.Earlier != "" {
			target.Kind = NoteTarget
		}
	}
	return target
}
