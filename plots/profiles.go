package plots

import (
	"cmp"
	"math"
	"sync"

	"plateau/core/plan"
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
	// During narrows the mark to that of a Target; the zero value marks the whole period.
	During Range
	// Headless leaves out the dates, for profiles under a Gantt.
	Headless bool

	// staged is nil for an empty schedule. It is worked out on first use, and shared by all copies.
	staged func() *scene
	// panelHeight of 0 shares the height out.
	panelHeight float64
	// loads are worked out as they come into view, and shared by all copies.
	loads []func() *load
}

// Profiles returns the schedule's resource profiles, with nothing marked.
func (s Schedule) Profiles() Profiles {
	p := s.profilesToPrint()
	for i, load := range p.loads {
		p.loads[i] = sync.OnceValue(load)
	}
	return p
}

// profilesToPrint returns profiles that keep no loads, for a file: it draws each panel once, and may have thousands.
func (s Schedule) profilesToPrint() Profiles {
	p := Profiles{Resource: -1, Period: -1}
	if s.empty() {
		return p
	}
	staged := sync.OnceValue(s.scene)
	p.staged = staged
	order := s.Resources
	if order == nil {
		for k := range s.Model.Problem.Resources {
			order = append(order, k)
		}
	}
	for _, k := range order {
		if 0 <= k && k < len(s.Model.Problem.Resources) {
			p.loads = append(p.loads, func() *load { return staged().load(k) })
		}
	}
	return p
}

func (p Profiles) whole() (width, height float64, view View) {
	height = headerHeight(p.staged().words) + exportPanel*float64(max(len(p.loads), 1))
	return exportWidth, height + p.legend(&light).Height(exportWidth), View{Names: exportNames}
}

func (p Profiles) draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout {
	switch {
	case p.staged == nil:
		return drawEmpty(c, bounds, "No schedule is selected", colors)
	case len(p.loads) == 0:
		return drawEmpty(c, bounds, "No task of this plan uses a resource", colors)
	}
	bounds = drawLegend(c, bounds, p.legend(colors))
	d := profilesView{Profiles: p, colors: colors, ruler: newRuler(p.staged(), bounds, view, !p.Headless)}
	if d.area.Empty() {
		return layout{}
	}
	d.height = cmp.Or(p.panelHeight, max(leastPanel, min(math.Floor(d.area.Height()/float64(len(p.loads))), greatestPanel)))
	l := d.scrolled(view, d.height*float64(len(p.loads)))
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
	s, legend, l := p.staged(), colors.legend(), newProfileLayers(colors)
	add := func(wanted bool, label string, steps *plotters.Steps) {
		if wanted {
			legend.Add(label, steps)
		}
	}
	add(true, s.label(), &l.own)
	add(s.begun, "Done", &l.done)
	add(len(s.Model.Edited.Bookings) > 0 && !s.Model.Edited.BookingsOff, "Other projects", &l.booked)
	add(s.before != nil, s.beforeLabel(), &l.beforeLine)
	add(true, "Mean", &l.mean)
	add(limited(s.Model), "Available", &l.available)
	add(limited(s.Model), "Overload", &l.overload)
	add(s.now.Overload() > s.now.AvoidableOverload(), "Unavoidable overload", &l.unavoidable)
	add(s.Capacities != nil, "Capacity", &l.capacity)
	for _, limit := range s.limits(colors) {
		legend.Add(limit.label, limit)
	}
	return legend
}

// limited reports whether any resource has an availability to fit.
func limited(m *plan.Model) bool {
	for k := range m.Resources {
		if l := m.Limit(k); l.Levelled && (!math.IsInf(l.Most, 1) || m.Availability(k) != nil) {
			return true
		}
	}
	return false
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
	return p.at(x)
}
