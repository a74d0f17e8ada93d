package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// lane is a part of a resource's working time in which each of its calendars works throughout or not at all.
type lane struct {
	resource int
	clock    *worktime.Clock
	// within lists the resource's calendars that work in the lane.
	within []*worktime.Clock
	// grounds is what no schedule changes. Each of the lane's steps names one.
	grounds []ground
}

// target is where a load goes: into a group if there is one, and else straight into its lane.
type target struct{ lane, group int }

// load is a piece of a task's demand in one lane. cut is its amount without what can never be available.
type load struct {
	target
	// clock is the calendar that the piece counts in, and laneClock the part of it that lies in the lane.
	clock, laneClock *worktime.Clock
	Piece
	cut int64
	// dodges says that the piece is so short that it can lie between two of the lane's shifts.
	dodges bool
}

// during returns the lane's times between which the load lies, given its task's start.
func (l *load) during(start int64) (from, to int64) {
	work := l.clock.Work(start)
	if l.laneClock == l.clock {
		return work + l.From, work + l.To
	}
	return l.laneClock.Work(l.clock.StartAt(work + l.From)), l.laneClock.Work(l.clock.FinishAt(work + l.To))
}

// cutLanes divides each resource's working time.
func (m *Model) cutLanes() {
	clocks := make([][]*worktime.Clock, len(m.Resources))
	add := func(resource int, c *worktime.Clock) {
		if !slices.Contains(clocks[resource], c) {
			clocks[resource] = append(clocks[resource], c)
		}
	}
	for _, d := range m.Demands {
		add(d.Resource, d.Clock)
	}
	for _, p := range m.Places {
		for _, c := range p.Candidates {
			add(c.Resource, c.Clock)
		}
	}
	for _, b := range m.Bookings {
		add(b.Resource, b.Clock)
	}
	var rotas []*rota
	for k := range m.Resources {
		if len(clocks[k]) == 0 {
			add(k, m.Axis.Clock)
		}
		r := &m.Resources[k]
		r.Clock = clocks[k][0]
		lanes := []lane{{clock: r.Clock, within: clocks[k][:1:1]}}
		for _, c := range clocks[k][1:] {
			lanes = m.divide(lanes, c, r.Clock)
			r.Clock = m.Clocks.Union(r.Clock, c)
		}
		for _, l := range lanes {
			l.resource, r.lanes = k, append(r.lanes, len(m.lanes))
			m.lanes = append(m.lanes, l)
		}
		r.rota = m.rotaOf(r, &rotas)
	}
}

// divide cuts lanes, which together cover the time of all, by one more calendar.
func (m *Model) divide(lanes []lane, by, all *worktime.Clock) (divided []lane) {
	keep := func(c *worktime.Clock, within ...*worktime.Clock) {
		if c != nil {
			divided = append(divided, lane{clock: c, within: slices.Clip(within)})
		}
	}
	for _, l := range lanes {
		keep(m.Clocks.Overlap(l.clock, by), append(l.within, by)...)
		keep(m.Clocks.Without(l.clock, by), l.within...)
	}
	keep(m.Clocks.Without(by, all), by)
	return divided
}

// lanesOf returns the lanes of a resource in which a calendar works.
func (m *Model) lanesOf(resource int, c *worktime.Clock) (lanes []int) {
	for _, l := range m.Resources[resource].lanes {
		if slices.Contains(m.lanes[l].within, c) {
			lanes = append(lanes, l)
		}
	}
	return lanes
}
