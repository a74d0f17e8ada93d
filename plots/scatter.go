package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// Scatter is the trade-off: each schedule's finish against its value on an objective.
// Its view is in periods across, and in the objective's values upwards.
type Scatter struct {
	Model     *plan.Model
	Objective schedule.Objective
	Points    []Point
	// FinishBy draws a limit on the duration; 0 draws none. FinishAt is its very date, as in study.WhatIf.
	FinishBy int
	FinishAt time.Time
	// Compact leaves out the legend and the labels, for charts side by side.
	Compact bool
}

// Point is a schedule on a Scatter.
type Point struct {
	// ID is the caller's, and comes back in a Target.
	ID       int
	Method   search.Method
	Duration int
	// Finish, if set, places the point in place of Duration, and so between two periods' ends.
	Finish time.Time
	Value  float64
	// Pareto points are stressed and joined. Points that fit the availability are filled, as are those whose overload is all Unavoidable.
	Pareto, Fits, Unavoidable bool
	// Labels are written beside the point.
	Labels []study.Label
	// Each of these has its own mark.
	Current, Recommended, Chosen, Selected, Cheapest bool
	// Earlier names the earlier settings under which the schedule was found. Such points are faint, and only have a tip.
	Earlier string
	// Note is more lines for the tip.
	Note string
	// labelName, if set, words the labels in place of their own names.
	labelName func(study.Label) string
	// x is the place across, once the Scatter is placed.
	x float64
}

func (Scatter) whole() (width, height float64, view View) { return 900, 560, View{} }

func (s Scatter) draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout {
	if s.Model == nil || len(s.Points) == 0 {
		return drawEmpty(c, bounds, "No schedules yet", colors)
	}
	s = s.placed()
	first := s.firstView()
	if view.X.Length() <= 0 || view.Y.Length() <= 0 {
		view = first
	}
	if !s.Compact {
		bounds = drawLegend(c, bounds, s.legend(colors))
	}
	s.drawTitle(c, bounds, colors)
	bounds = paint.Rect{Left: bounds.Left + 8, Top: bounds.Top + 26, Right: bounds.Right - 10, Bottom: bounds.Bottom - 2}
	if bounds.Width() < 70 || bounds.Height() < 50 {
		return layout{}
	}
	p, page := s.axes(bounds, view, colors), c.Gonum(bounds)
	cloud := cloud{Scatter: s, colors: colors, view: view, area: paint.Area(p.DataCanvas(page))}
	p.Add(&plotter.Grid{Vertical: hairline(colors.grid), Horizontal: hairline(colors.grid)}, cloud.plotters())
	view.apply(p)
	p.Draw(page)

	all := s.viewOf(func(Point) bool { return true })
	all.X, all.Y = all.X.include(first.X.From).include(first.X.To), all.Y.include(first.Y.From).include(first.Y.To)
	return layout{area: cloud.area, view: view, all: all, at: cloud.at}
}

func (s Scatter) objective() schedule.Objective { return cmp.Or(s.Objective, schedule.Variance) }

// measure names what the scatter shows upwards.
func (s Scatter) measure() string {
	if s.Objective == schedule.Overload {
		return "Avoidable overload"
	}
	return s.objective().Name()
}

func (s Scatter) valueText(value float64) string {
	if s.Objective == schedule.Overload {
		return overloadText(study.WordsFor(s.Model), value)
	}
	return study.Number(value)
}

func (s Scatter) drawTitle(c *paint.Canvas, bounds paint.Rect, colors *palette) {
	x, y := bounds.Left+8, bounds.Top+13
	x += c.Text(colors.strong().Shorten(s.measure(), bounds.Right-x), x, y, colors.strong())
	note, more := " ("+string(s.objective())+")", ", lower is more even"
	if s.Objective == schedule.Overload {
		if note, more = " in periods", " of one person or machine"; s.Model.Plan.Dated() {
			note = " in hours"
		}
	}
	for _, text := range []string{note + more, note} {
		if x+colors.note().Width(text) < bounds.Right {
			c.Text(text, x, y, colors.note())
			return
		}
	}
}

// axes returns an empty plot of the view.
func (s Scatter) axes(bounds paint.Rect, view View, colors *palette) *plot.Plot {
	p := paint.NewPlot()
	view.apply(p)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		colors.note().Style(axis)
		axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length = hairline(colors.rule), hairline(colors.rule), 3
	}
	p.X.Label.Text, p.X.Tick.Marker = s.finishTicks(view.X, bounds.Width()-40)
	values := plotters.Round{Count: max(bounds.Height()/36, 5), Label: func(v, step float64) string {
		if step < 1 {
			return strconv.FormatFloat(v, 'f', int(math.Ceil(-math.Log10(step)-1e-9)), 64)
		}
		return study.Number(v)
	}}
	p.Y.Tick.Marker = plot.ConstantTicks(values.Ticks(view.Y.From, view.Y.To))
	return p
}

// front returns the Pareto set of the present settings, or of earlier ones, by rising finish.
func (s Scatter) front(earlier string) []Point {
	front := slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return !p.Pareto || p.Current || p.Earlier != earlier })
	slices.SortFunc(front, func(a, b Point) int {
		return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(b.Value, a.Value))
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

// finishTicks returns the label and the ticks of the horizontal axis: finish dates, where the plan has them.
func (s Scatter) finishTicks(view Range, width float64) (string, plot.ConstantTicks) {
	words := study.WordsFor(s.Model)
	label, layout, room := "Duration in "+words.Unit()+"s", "", 40.0
	if words.Dated() {
		label, layout, room = "Finish date", "2 Jan ’06", 62
		if year := words.FinishTime(int(max(view.From, 0))).Year(); year == words.FinishTime(int(view.To)).Year() {
			label, layout, room = fmt.Sprint("Finish date in ", year), "2 Jan", 42
		}
	}
	// Ticks fall on whole days, or on whole periods if those are longer.
	ticker := plotters.Round{Count: width / room, Unit: max(1, math.Round(1/words.Days(1))), Label: func(at, _ float64) string {
		text := study.Number(words.Days(int(at)))
		if words.Dated() {
			text = words.FinishTime(int(at)).Format(layout)
		}
		// gonum would narrow the chart for a label that sticks out, and the chart would jump as it is panned.
		if x := (at - view.From) / view.Length() * width; x < 8 || width-x < light.note().Width(text)/2 {
			return ""
		}
		return text
	}}
	return label, ticker.Ticks(view.From, view.To)
}

func (s Scatter) tip(p Point) []string {
	words := study.WordsFor(s.Model)
	tip := []string{words.Length(p.Duration), s.measure() + ": " + s.valueText(p.Value)}
	if words.Dated() {
		tip[0] = words.Time(cmp.Or(p.Finish, words.FinishTime(p.Duration))) + " · " + tip[0]
	}
	switch {
	case p.Earlier != "":
		return append(tip, "Earlier settings: "+p.Earlier)
	case limited(s.Model) && p.Fits:
		tip = append(tip, "Fits availability")
	case p.Unavoidable:
		tip = append(tip, fitsButForUnavoidable)
	case limited(s.Model):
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
