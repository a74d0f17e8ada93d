package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// layer turns demands into loads.
type layer struct {
	model *Model
	// groups holds the group of each summary's row in each lane, and pauses what LongestPause gave for two clocks.
	groups map[[2]int]int
	pauses map[[2]*worktime.Clock]int64
}

func (m *Model) newLayer() *layer {
	lay := &layer{model: m, groups: map[[2]int]int{}, pauses: map[[2]*worktime.Clock]int64{}}
	for _, s := range m.spans {
		for _, g := range s.groups {
			lay.groups[[2]int{s.row, m.groups[g].lane}] = g
		}
	}
	return lay
}

// targetOf returns where a row's load in a lane goes, and the summary that has the same resource, or -1.
func (lay *layer) targetOf(row, lane int) (t target, summary int) {
	for row = lay.model.Rows[row].Parent; row >= 0 && len(lay.groups) > 0; row = lay.model.Rows[row].Parent {
		if g, found := lay.groups[[2]int{row, lane}]; found {
			return target{lane, g}, row
		}
	}
	return target{lane, -1}, -1
}

// loadsOf returns the loads of a task's demand, which is cut to an amount.
func (lay *layer) loadsOf(d *Demand, most int64) (loads []load) {
	for _, l := range lay.model.lanesOf(d.Resource, d.Clock) {
		lane := lay.model.lanes[l].clock
		pair := [2]*worktime.Clock{lane, d.Clock}
		if _, known := lay.pauses[pair]; !known {
			lay.pauses[pair] = lane.LongestPause(d.Clock)
		}
		t, _ := lay.targetOf(d.Row, l)
		for _, p := range d.Pieces {
			loads = append(loads, load{t, d.Clock, lane, p, min(p.Amount, most), p.To-p.From <= lay.pauses[pair]})
		}
	}
	return loads
}

// layLoads turns the demands into loads and spans. A summary comes before all that lies under it.
func (m *Model) layLoads() {
	m.loads, m.spansOf = make([][]load, len(m.Nodes)), make([][]int, len(m.Nodes))
	lay, early := m.newLayer(), m.RollUp(m.Early)
	for i := range m.Demands {
		d := &m.Demands[i]
		v, most := m.Node(d), m.most(d, early[d.Row].Start)
		if v >= 0 {
			m.loads[v] = append(m.loads[v], lay.loadsOf(d, most)...)
		}
		for _, l := range m.lanesOf(d.Resource, d.Clock) {
			t, summary := lay.targetOf(d.Row, l)
			if at, known := slices.BinarySearch(m.CountedOnce, summary); summary >= 0 && !known {
				m.CountedOnce = slices.Insert(m.CountedOnce, at, summary)
			}
			if v < 0 {
				lay.groups[[2]int{d.Row, l}] = m.addGroup(d.Row, group{d.Peak(), min(d.Peak(), most), t})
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
	most := m.mostOfAny(d, early)
	if v := m.Node(d); most >= Unlimited || d.Peak() <= most+tolerance || v >= 0 && m.Fixed[v] {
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
