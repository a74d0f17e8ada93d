package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// The least and the greatest height of one resource's panel, and its height in a file.
const leastPanel, greatestPanel, exportPanel = 56, 170, 100

// exportNames is the width of the names and figures in a file.
const exportNames = 290

// Profiles is each resource's use over time; Schedule.Profiles makes one. Its view is that of a Gantt.
type Profiles struct {
	// Resource and Period mark a period of one of the problem's resources; -1 marks none.
	Resource, Period int
	// Headless leaves out the dates, for profiles under a Gantt.
	Headless bool

	schedule Schedule
	// panelHeight of 0 shares the height out.
	panelHeight float64
	// loads are worked out as they come into view, and shared by all copies.
	loads []func() *load
}

// Profiles returns the schedule's resource profiles, with nothing marked.
func (s Schedule) Profiles() Profiles {
	p := Profiles{Resource: -1, Period: -1, schedule: s}
	if s.empty() {
		return p
	}
	order := s.Resources
	if order == nil {
		for k := range s.Model.Problem.Resources {
			order = append(order, k)
		}
	}
	for _, k := range order {
		if 0 <= k && k < len(s.Model.Problem.Resources) {
			p.loads = append(p.loads, sync.OnceValue(func() *load { return s.load(k) }))
		}
	}
	return p
}

func (p Profiles) whole() (width, height float64, view View) {
	height = headerHeight(study.WordsFor(p.schedule.Model)) + exportPanel*float64(max(len(p.loads), 1))
	return exportWidth, height + p.legend(&light).Height(exportWidth), View{Names: exportNames}
}

func (p Profiles) draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout {
	switch {
	case p.schedule.empty():
		return drawEmpty(c, bounds, "No schedule is selected", colors)
	case len(p.loads) == 0:
		return drawEmpty(c, bounds, "No task of this plan uses a resource", colors)
	}
	bounds = drawLegend(c, bounds, p.legend(colors))
	d := profilesView{Profiles: p, colors: colors, ruler: newRuler(p.schedule, bounds, view, !p.Headless)}
	if d.area.Empty() {
		return layout{}
	}
	d.height = cmp.Or(p.panelHeight, max(leastPanel, min(math.Floor(d.area.Height()/float64(len(p.loads))), greatestPanel)))
	l := d.scrolled(p.schedule, view, d.height*float64(len(p.loads)))
	d.top = l.view.Y.From
	d.drawBackdrop(c, colors)
	if !p.Headless {
		c.Text("Resource", d.names.Left+nameInset, d.header.Middle(), colors.heading())
	}
	c.Within(d.body(), func() {
		visible := c.Visible()
		for i := max(0, d.panelAt(visible.Top)); i <= min(d.panelAt(visible.Bottom), len(p.loads)-1); i++ {
			d.panel(i).draw(c)
		}
	})
	d.drawFrame(c, colors)
	l.at = d.at
	return l
}

func (p Profiles) legend(colors *palette) *plotters.Legend {
	s, legend, layers := p.schedule, colors.legend(), newLayers(colors)
	legend.Add(s.label(), &layers.use)
	if s.compared() {
		legend.Add(s.beforeLabel(), &layers.beforeLine)
	}
	legend.Add("Mean", &layers.mean)
	if limited(s.Model) {
		legend.Add("Available", &layers.available)
		legend.Add("Overload", &layers.overload)
	}
	if s.Capacities != nil {
		legend.Add("Capacity", &layers.capacity)
	}
	return legend
}

// limited reports whether any resource has an availability to fit.
func limited(m *plan.Model) bool {
	return slices.ContainsFunc(m.Problem.Resources, func(r schedule.Resource) bool { return r.Availability != schedule.Unlimited })
}

// profilesView is Profiles as laid out for one view.
type profilesView struct {
	Profiles
	ruler
	colors *palette
	// height is that of a panel; the panels are scrolled up by top.
	height, top float64
}

func (d profilesView) panelAt(y float64) int {
	return int(math.Floor((y - d.area.Top + d.top) / d.height))
}

func (d profilesView) panel(i int) panel {
	top := d.area.Top - d.top + float64(i)*d.height
	return panel{profilesView: d, load: d.loads[i](), box: paint.Rect{Left: d.area.Left, Top: top, Right: d.area.Right, Bottom: top + d.height}}
}

func (d profilesView) at(x, y float64) Target {
	i := d.panelAt(y)
	if !d.body().Contains(x, y) || i >= len(d.loads) {
		return Target{}
	}
	p := d.panel(i)
	if x < d.area.Left {
		names := paint.Rect{Left: d.names.Left, Top: p.box.Top, Right: d.names.Right, Bottom: p.box.Bottom}
		return Target{Kind: NoteTarget, Index: p.resource, Box: Box(names.Intersect(d.names)), Tip: p.describe()}
	}
	periods := max(len(p.after.use), len(p.before.use))
	period := d.period(d.place(x), periods)
	if period < 0 || d.place(x) > d.end(periods) {
		return Target{}
	}
	// Where periods are thinner than the pointer, it means the busiest of them.
	for next, last := period+1, d.period(d.place(x+1), periods); next <= last && d.start(next+1)-d.start(next) < 1/d.dayWidth(); next++ {
		if p.after.at(next) > p.after.at(period) {
			period = next
		}
	}
	return Target{Kind: PeriodTarget, Index: p.resource, Period: period, Box: Box(p.column(period).Intersect(d.area)), Tip: p.tip(period)}
}

func (p panel) tip(period int) []string {
	const mostTasks = 4
	s, amount := p.schedule, func(use int) string { return p.words.Amount(p.resource, use) }
	use := p.after.at(period)
	tip := []string{p.words.Resource(p.resource) + " · " + p.words.Start(period), amount(use) + " in use"}
	if p.limited() {
		tip[1] += ", " + amount(p.Availability) + " available"
	}
	if use > p.Availability {
		tip[1] += ": " + amount(use-p.Availability) + " over"
	}
	if s.compared() {
		tip = append(tip, s.beforeLabel()+": "+amount(p.before.at(period)))
	}
	tasks := s.Loading(p.resource, period)
	for _, task := range tasks[:min(len(tasks), mostTasks)] {
		tip = append(tip, fmt.Sprintf("• %s × %s", p.words.Task(task), amount(demand(s.Model.Problem.Tasks[task], p.resource))))
	}
	if len(tasks) > mostTasks {
		tip = append(tip, "and "+study.Count(len(tasks)-mostTasks, "more task"))
	}
	return tip
}
