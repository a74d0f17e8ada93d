package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// Scatter is the trade-off: each schedule's duration against its value on an objective.
// Its view is in periods across, and in the objective's values upwards.
type Scatter struct {
	Model     *plan.Model
	Objective schedule.Objective
	Points    []Point
	// FinishBy draws a limit on the duration; 0 draws none.
	FinishBy int
	// Compact leaves out the legend and the labels, for charts side by side.
	Compact bool
}

// Point is a schedule on a Scatter.
type Point struct {
	// ID is the caller's, and comes back in a Target.
	ID       int
	Method   search.Method
	Duration int
	Value    float64
	// Pareto points are stressed and joined. Points that fit the availability are filled.
	Pareto, Fits bool
	// Each of these has its own mark.
	Current, Recommended, Chosen, Selected, Cheapest bool
	// Earlier names the earlier settings under which the schedule was found. Such points are faint, and only have a tip.
	Earlier string
	// Note is more lines for the tip.
	Note string
	// finish, if set, words the schedule's own finish, which may differ from its last period's end.
	finish func() string
}

func (Scatter) whole() (width, height float64, view View) { return 900, 560, View{} }

func (s Scatter) draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout {
	if s.Model == nil || len(s.Points) == 0 {
		return drawEmpty(c, bounds, "No schedules yet", colors)
	}
	first := s.firstView()
	if view.X.Length() <= 0 || view.Y.Length() <= 0 {
		view = first
	}
	if !s.Compact {
		bounds = drawLegend(c, bounds, s.keys(colors), colors)
	}
	s.drawTitle(c, bounds, colors)
	bounds = paint.Rect{Left: bounds.Left + 8, Top: bounds.Top + 26, Right: bounds.Right - 10, Bottom: bounds.Bottom - 2}
	if bounds.Width() < 70 || bounds.Height() < 50 {
		return layout{}
	}
	p := s.plot(bounds, view, colors)
	page := c.Gonum(bounds)
	cloud := cloud{Scatter: s, canvas: c, colors: colors, view: view, area: paint.Area(p.DataCanvas(page))}
	p.Draw(page)
	c.Within(cloud.area, cloud.draw)

	all := s.viewOf(func(Point) bool { return true })
	all.X, all.Y = all.X.include(first.X.From).include(first.X.To), all.Y.include(first.Y.From).include(first.Y.To)
	return layout{area: cloud.area, view: view, all: all, at: cloud.at}
}

func (s Scatter) objective() schedule.Objective { return cmp.Or(s.Objective, schedule.Variance) }

func (s Scatter) drawTitle(c *paint.Canvas, bounds paint.Rect, colors *palette) {
	x, y := bounds.Left+8, bounds.Top+13
	x += c.Text(colors.strong().Shorten(s.objective().Name(), bounds.Right-x), x, y, colors.strong())
	for _, note := range []string{" (%s), lower is more even", " (%s)"} {
		if note = fmt.Sprintf(note, s.objective()); x+colors.note().Width(note) < bounds.Right {
			c.Text(note, x, y, colors.note())
			return
		}
	}
}

// plot returns the axes and the grid, with the lines through the Pareto sets.
func (s Scatter) plot(bounds paint.Rect, view View, colors *palette) *plot.Plot {
	p := paint.NewPlot(colors.note())
	grid := plotter.NewGrid()
	grid.Vertical = draw.LineStyle{Color: colors.grid, Width: 1}
	grid.Horizontal = grid.Vertical
	p.Add(grid)
	for _, label := range s.earlier() {
		p.Add(s.frontLine(label, draw.LineStyle{Color: fade(colors.faint, 0.6), Width: 1}))
	}
	p.Add(s.frontLine("", draw.LineStyle{Color: fade(colors.muted, 0.7), Width: 1.4}))
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding, axis.Tick.Length = 0, 3
		axis.LineStyle = draw.LineStyle{Color: colors.rule, Width: 1}
		axis.Tick.LineStyle = axis.LineStyle
	}
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = view.X.From, view.X.To, view.Y.From, view.Y.To
	p.X.Label.Text, p.X.Tick.Marker = s.durationTicks(view.X, bounds.Width()-40)
	p.Y.Tick.Marker = valueTicks(view.Y, bounds.Height()/36)
	return p
}

func (s Scatter) frontLine(earlier string, style draw.LineStyle) *plotter.Line {
	line := &plotter.Line{LineStyle: style}
	for _, p := range s.front(earlier) {
		line.XYs = append(line.XYs, plotter.XY{X: float64(p.Duration), Y: p.Value})
	}
	return line
}

// front returns the Pareto set of the present settings, or of earlier ones, by rising duration.
func (s Scatter) front(earlier string) []Point {
	front := slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return !p.Pareto || p.Current || p.Earlier != earlier })
	slices.SortFunc(front, func(a, b Point) int {
		return cmp.Or(cmp.Compare(a.Duration, b.Duration), cmp.Compare(b.Value, a.Value))
	})
	return front
}

// earlier lists the labels of earlier settings.
func (s Scatter) earlier() []string {
	var labels []string
	for _, p := range s.Points {
		if p.Earlier != "" && !slices.Contains(labels, p.Earlier) {
			labels = append(labels, p.Earlier)
		}
	}
	return labels
}

// durationTicks returns the label and the ticks of the horizontal axis: finish dates, where the plan has them.
func (s Scatter) durationTicks(view Range, width float64) (string, plot.ConstantTicks) {
	words := study.WordsFor(s.Model)
	label, layout, room := "Duration in "+words.Unit()+"s", "", 40.0
	if words.Dated() {
		label, layout, room = "Finish date", "2 Jan ’06", 62
		if year := words.FinishTime(int(max(view.From, 0))).Year(); year == words.FinishTime(int(view.To)).Year() {
			label, layout, room = fmt.Sprint("Finish date in ", year), "2 Jan", 42
		}
	}
	// Ticks fall on whole days, or on whole periods if those are longer.
	day := max(1, math.Round(1/words.Days(1)))
	var ticks plot.ConstantTicks
	for _, at := range multiples(view, day*max(1, roundStep(view.Length()/day*room/width))) {
		tick := plot.Tick{Value: at, Label: study.Number(words.Days(int(at)))}
		if words.Dated() {
			tick.Label = words.FinishTime(int(at)).Format(layout)
		}
		// gonum would narrow the chart for a label that sticks out, and the chart would jump as it is panned.
		if (view.To-at)/view.Length()*width > light.note().Width(tick.Label)/2 && (at-view.From)/view.Length()*width > 8 {
			ticks = append(ticks, tick)
		}
	}
	return label, ticks
}

// titles lists the marks that a point carries.
func (p Point) titles() []string {
	var titles []string
	for _, h := range honours {
		if h.has(p) {
			titles = append(titles, h.title)
		}
	}
	return titles
}

func (s Scatter) tip(p Point) []string {
	words := study.WordsFor(s.Model)
	tip := []string{words.Length(p.Duration)}
	if words.Dated() {
		finish := words.Finish(p.Duration)
		if p.finish != nil {
			finish = p.finish()
		}
		tip[0] = finish + " · " + tip[0]
	}
	tip = append(tip, s.objective().Name()+": "+study.Number(p.Value))
	switch {
	case p.Earlier != "":
		return append(tip, "Earlier settings: "+p.Earlier)
	case s.limited() && p.Fits:
		tip = append(tip, "Fits availability")
	case s.limited():
		tip = append(tip, "Needs more than is available")
	}
	if p.Note != "" {
		tip = append(tip, strings.Split(strings.TrimSpace(p.Note), "\n")...)
	}
	origin := "Found by " + study.MethodName(p.Method)
	if p.Current {
		origin = currentPlan
	}
	return append(tip, strings.Join(append(p.titles(), origin), " · "))
}

// limited reports whether any resource has an availability to fit.
func (s Scatter) limited() bool {
	return slices.ContainsFunc(s.Model.Problem.Resources, func(r schedule.Resource) bool { return r.Availability != schedule.Unlimited })
}
