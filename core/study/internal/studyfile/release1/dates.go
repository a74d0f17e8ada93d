package release1

import (
	"maps"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

type interval = worktime.Interval

const (
	never = worktime.Never
	// Unknown stands for the period of a task that the study lacks.
	Unknown = -1
)

// Scenario is what a study says of one scenario, with today's indices.
type Scenario struct {
	Options plan.Options
	Period  time.Duration
	// Dates holds the start of some periods. It is empty if the plan had no calendar.
	Dates map[int]time.Time
}

// Grid is a plan as the first release laid it on periods.
type Grid struct {
	*logic.Network
	Scenario
	model *plan.Model
	axis  worktime.Axis
	// current is the file's own dates, on working time.
	current []interval
	// evening marks the nodes that start when the period before theirs ends.
	evening []bool
	// original is the current plan in periods.
	original []int
}

// New lays a plan on a scenario's periods.
func New(p *plan.Plan, s Scenario) (*Grid, error) {
	m, err := withoutManualTasks(p).Model(plan.Options{IgnoreTypedStarts: s.Options.IgnoreTypedStarts, CountTasks: s.Options.CountTasks})
	if err != nil {
		return nil, err
	}
	g := &Grid{Network: periods.Of(m).Source, Scenario: s, model: m}
	g.current = g.Forward(g.currentDates)
	g.chooseAxis()
	g.chooseEvenings()
	g.original = newBuilder(g).currentPeriods()
	return g, nil
}

// withoutManualTasks returns the plan with what a manual task then was: one with a typed start.
func withoutManualTasks(p *plan.Plan) *plan.Plan {
	edited := *p
	edited.Tasks = slices.Clone(p.Tasks)
	for i := range edited.Tasks {
		t := &edited.Tasks[i]
		if t.Manual && !t.Start.IsZero() {
			t.Constraints = append(slices.Clip(t.Constraints), plan.Constraint{Kind: plan.TypedStart, Date: t.Start})
		}
		t.Manual = false
	}
	return &edited
}

// chooseAxis takes the calendar that agrees with most of the saved dates; today's, if none is better.
func (g *Grid) chooseAxis() {
	g.axis = periods.Of(g.model).Axis
	g.axis.Period = max(worktime.Seconds(g.Period), 1)
	if !g.model.Plan.Dated() {
		g.Dates = nil
	}
	zero, dated := g.Dates[0]
	if !dated {
		return
	}
	clocks, fewest := []*worktime.Clock{g.axis.Clock}, len(g.Dates)+1
	for _, node := range g.Nodes {
		if !slices.Contains(clocks, node.Clock) {
			clocks = append(clocks, node.Clock)
		}
	}
	for _, clock := range clocks {
		axis, wrong := worktime.Axis{Clock: clock, Zero: clock.Work(zero.Unix()), Period: g.axis.Period}, maps.Clone(g.Dates)
		maps.DeleteFunc(wrong, func(period int, date time.Time) bool { return axis.Start(period) == date.Unix() })
		if len(wrong) < fewest {
			g.axis, fewest = axis, len(wrong)
		}
	}
}

func (g *Grid) chooseEvenings() {
	mixed := false
	for v, node := range g.Nodes {
		mixed = mixed || !g.regular(v) || slices.ContainsFunc(node.In, g.offAxis)
	}
	g.evening = make([]bool, len(g.Nodes))
	for v, node := range g.Nodes {
		if !mixed || node.Started || g.Passive(v) || len(node.Crews) > 0 && (g.Options.CountTasks || g.usesWork(node.Row)) {
			continue
		}
		start := g.current[v].Start
		if node.Role == logic.Closing {
			start = g.current[v].Finish
		}
		evening := g.axis.Clock.Previous(start)
		if len(node.Crews) > 0 {
			evening = node.Crews.Start(evening)
		}
		g.evening[v] = start == evening && start < g.axis.Clock.Next(start)
	}
}

func (g *Grid) offAxis(e logic.Edge) bool { return e.Lag != 0 && e.Clock != g.axis.Clock }

// regular reports whether a node takes the same working time of the axis wherever it starts.
func (g *Grid) regular(v int) bool {
	node := &g.Nodes[v]
	if len(node.Crews) == 0 {
		return node.Clock == g.axis.Clock || !node.Morning
	}
	return len(node.Crews) == 1 && node.Clock == g.axis.Clock && node.Crews[0].Opens == node.Clock
}

// place returns a task's first dates within lower bounds.
func (g *Grid) place(v int, ready interval) interval {
	crews := g.Nodes[v].Crews
	if len(crews) == 0 {
		return g.Place(v, ready)
	}
	if ready.Finish > ready.Start {
		ready = ready.From(crews.StartFor(ready.Finish))
	}
	start := crews.Start(ready.Start)
	return worktime.Between(start, max(crews.Finish(start), ready.Finish))
}

func (g *Grid) currentDates(v int, ready interval) interval {
	if g.Nodes[v].Stored.Start == never {
		return g.place(v, ready.From(g.Floor(v)))
	}
	return periods.Of(g.model).Stored[v]
}

// Start returns the first working moment of a period.
func (g *Grid) Start(period int) int64 {
	if date, saved := g.Dates[period]; saved {
		return date.Unix()
	}
	return g.axis.Start(period)
}

// End returns the moment at which the last of so many periods ends.
func (g *Grid) End(count int) int64 { return g.axis.Clock.Previous(g.Start(count)) }

// at returns a node's dates if it starts in a period.
func (g *Grid) at(v, period int) interval {
	node, start := &g.Nodes[v], g.Start(period)
	if g.evening[v] {
		start = g.End(period)
	}
	if len(node.Crews) > 0 {
		start = node.Crews.Start(start)
	} else if node.Morning {
		start = node.Clock.Next(start)
	}
	return worktime.Between(start, node.Crews.Finish(start))
}

// constrained returns the dates of a task that must keep a date, if it can.
func (g *Grid) constrained(v int) (interval, bool) {
	node := &g.Nodes[v]
	if !node.Must || slices.ContainsFunc(g.Options.Pins, func(p plan.Pin) bool { return p.Task == v }) {
		return interval{}, false
	}
	d := g.place(v, node.Earliest.From(g.Status))
	return d, g.notAfter(v, d.Start, node.Latest.Start) && g.notAfter(v, d.Finish, min(node.Latest.Finish, node.Deadline))
}

// notAfter reports whether a moment is before a limit, or no working time of the node lies between them.
func (g *Grid) notAfter(v int, moment, limit int64) bool {
	return moment <= limit || g.Nodes[v].Clock.Between(limit, moment) == 0
}

// Starts returns the moment at which each task starts, given its period or Unknown.
func (g *Grid) Starts(saved []int) []int64 {
	dates := g.current
	if !g.showsCurrent(saved) {
		dates = g.dates(saved)
	}
	starts := make([]int64, g.Leaves)
	for v := range starts {
		starts[v] = dates[v].Start
	}
	return starts
}

// showsCurrent reports whether periods stand for the file's own dates, which they do if those keep their links.
func (g *Grid) showsCurrent(saved []int) bool {
	legal := len(g.Dates) > 0 && slices.Equal(saved, g.original[:g.Leaves])
	if legal {
		g.Forward(func(v int, ready interval) interval {
			legal = legal && (g.Passive(v) || g.place(v, ready.From(g.Floor(v))).Start <= g.current[v].Start)
			return g.current[v]
		})
	}
	return legal
}

func (g *Grid) dates(saved []int) []interval {
	return g.Forward(func(v int, ready interval) interval { return g.date(v, saved[v], ready.From(g.Floor(v))) })
}

func (g *Grid) date(v, period int, ready interval) interval {
	switch fixed, ok := g.constrained(v); {
	case g.Passive(v):
		return g.current[v]
	case period == Unknown:
		return g.place(v, ready)
	case ok && g.firstPeriod(fixed) == period:
		return fixed
	}
	slot := g.at(v, period).Start
	start := slot
	if len(g.Nodes[v].Crews) == 0 {
		start = g.milestone(v, slot, g.place(v, ready).Start)
	}
	if d := g.place(v, ready.From(start)); g.axis.Clock.Between(slot, d.Start) <= 0 {
		return d
	}
	return g.place(v, worktime.Between(start, never))
}

func (g *Grid) firstPeriod(d interval) int {
	from, _ := g.axis.Span(d)
	return max(from, 0)
}

// milestone chooses among the moments that are one in working time with slot: where the file has the
// milestone, else where its links put it, else the evening or the morning as in the file.
func (g *Grid) milestone(v int, slot, natural int64) int64 {
	node, clock, stored := &g.Nodes[v], g.axis.Clock, g.current[v].Start
	switch {
	case clock.Between(stored, slot) == 0:
		return min(stored, slot)
	case clock.Between(natural, slot) == 0:
		return natural
	case node.Evening || stored < node.Clock.Next(stored) || slot > min(node.Latest.Start, node.Latest.Finish, node.Deadline):
		return node.Clock.Previous(slot)
	}
	return slot
}

// Pin returns the moment at which a pin held a task. That of a milestone can depend on the other tasks, so it
// takes the periods of a schedule under the pin, or nil if there is none.
func (g *Grid) Pin(pin plan.Pin, schedule []int) int64 {
	saved := slices.Repeat([]int{Unknown}, g.Leaves)
	copy(saved, schedule)
	saved[pin.Task] = pin.Start
	return g.dates(saved)[pin.Task].Start
}
