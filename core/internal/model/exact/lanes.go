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

// group is a resource on a summary, in one lane. It counts once with the same resource on the tasks under
// it: what the group adds to its target is the larger of its own amount and their sum.
type group struct {
	amount, cut int64
	target
}

// target is where a load goes: into a group if there is one, and else straight into its lane.
type target struct{ lane, group int }

// load is a piece of a task's demand in one lane. cut is its amount without what can never be available.
type load struct {
	target
	clock *worktime.Clock
	Piece
	cut int64
}

// span is a summary or a level of effort with resources, each lane of which is a group.
type span struct {
	row    int
	groups []int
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
	early := m.RollUp(m.Early)
	for i := range m.Demands {
		d := &m.Demands[i]
		v, most := m.Node(d), m.most(d, early[d.Row].Start)
		for _, l := range m.lanesOf(d.Resource, d.Clock) {
			if v < 0 {
				groups[place{d.Row, l}] = m.addGroup(d.Row, group{d.Peak(), min(d.Peak(), most), targetOf(d.Row, l)})
				continue
			}
			for _, p := range d.Pieces {
				m.loads[v] = append(m.loads[v], load{targetOf(d.Row, l), d.Clock, p, min(p.Amount, most)})
			}
		}
	}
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

// Spans returns the summaries and levels of effort with resources that a node bears on, the outermost first.
func (m *Model) Spans(v int) []int { return m.spansOf[v] }

// SpanCount returns how many summaries and levels of effort have resources.
func (m *Model) SpanCount() int { return len(m.spans) }

// SpanDates returns a span's dates on the board.
func (b *Board) SpanDates(s int) Interval { return b.extents[s] }

// SpanRow returns a span's row.
func (m *Model) SpanRow(s int) int { return m.spans[s].row }
