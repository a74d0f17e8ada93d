package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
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

// layLoads turns the demands into loads and spans. A summary comes before all that lies under it.
func (m *Model) layLoads() {
	m.loads, m.spansOf = make([][]load, len(m.Nodes)), make([][]int, len(m.Nodes))
	type place struct{ row, lane int }
	groups := map[place]int{}
	targetOf := func(row, lane int) target {
		for row = m.Rows[row].Parent; row >= 0 && len(groups) > 0; row = m.Rows[row].Parent {
			if g, ok := groups[place{row, lane}]; ok {
				if at, known := slices.BinarySearch(m.CountedOnce, row); !known {
					m.CountedOnce = slices.Insert(m.CountedOnce, at, row)
				}
				return target{lane, g}
			}
		}
		return target{lane, -1}
	}
	early, pauses := m.RollUp(m.Early), map[[2]*worktime.Clock]int64{}
	for i := range m.Demands {
		d := &m.Demands[i]
		v, most := m.Node(d), m.most(d, early[d.Row].Start)
		for _, l := range m.lanesOf(d.Resource, d.Clock) {
			if v < 0 {
				groups[place{d.Row, l}] = m.addGroup(d.Row, group{d.Peak(), min(d.Peak(), most), targetOf(d.Row, l)})
				continue
			}
			lane := m.lanes[l].clock
			pair := [2]*worktime.Clock{lane, d.Clock}
			if _, known := pauses[pair]; !known {
				pauses[pair] = lane.LongestPause(d.Clock)
			}
			for _, p := range d.Pieces {
				m.loads[v] = append(m.loads[v], load{targetOf(d.Row, l), d.Clock, lane, p, min(p.Amount, most), p.To-p.From <= pauses[pair]})
			}
		}
	}
	for _, loads := range m.loads {
		m.soleClock = append(m.soleClock, soleClockOf(loads))
	}
}

// soleClockOf returns the clock that some loads and their lanes all have, or nil.
func soleClockOf(loads []load) *worktime.Clock {
	if len(loads) == 0 {
		return nil
	}
	clock := loads[0].clock
	if slices.ContainsFunc(loads, func(l load) bool { return l.clock != clock || l.laneClock != clock || l.group >= 0 }) {
		return nil
	}
	return clock
}

// most returns the amount to which a demand is cut, and notes a demand that is above it. One that cannot
// move stays whole, since the ground rises to it.
func (m *Model) most(d *Demand, early int64) int64 {
	r := &m.Resources[d.Resource]
	most := r.Available.Most(worktime.Between(early, ever))
	if v := m.Node(d); !r.Levelled || d.Peak() <= most+tolerance || v >= 0 && m.Fixed[v] {
		return Unlimited
	}
	// Outside the range it overloads nothing, so it has to be kept out.
	if home := m.homeRows[d.Row]; home.Finish <= m.Range.Start || home.Start >= m.Range.Finish {
		return Unlimited
	}
	if row := &m.Rows[d.Row]; row.Kind == logic.Task || !m.over(d.Row) {
		m.oversized(d, most)
	}
	return most
}

func (m *Model) addGroup(row int, g group) int {
	if last := len(m.spans) - 1; last < 0 || m.spans[last].row != row {
		for _, v := range m.Members(row) {
			m.spansOf[v] = append(m.spansOf[v], len(m.spans))
		}
		m.spans = append(m.spans, span{row: row})
	}
	s := &m.spans[len(m.spans)-1]
	s.groups, m.groups = append(s.groups, len(m.groups)), append(m.groups, g)
	return len(m.groups) - 1
}
