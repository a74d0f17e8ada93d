package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// Unavoidable is overload of one resource that no schedule can remove.
type Unavoidable struct {
	Resource int
	// Oversized says that each of the tasks alone needs more than the resource ever has. Otherwise they cannot
	// move, and are too much together or with the Booked load of other projects, at times During an interval.
	Oversized, Booked bool
	During            Interval
	// Rows lists the plan's tasks concerned.
	Rows []int
	// Needed and Available are the amounts where the most is lacking. Available is without the Tolerance.
	Needed, Available int64
}

func (m *Model) unavoidable(resource int, oversized bool, needed, available int64) *Unavoidable {
	i := slices.IndexFunc(m.Unavoidable, func(u Unavoidable) bool { return u.Resource == resource && u.Oversized == oversized })
	if i < 0 {
		i, m.Unavoidable = len(m.Unavoidable), append(m.Unavoidable, Unavoidable{Resource: resource, Oversized: oversized, During: worktime.Nothing})
	}
	u := &m.Unavoidable[i]
	if needed-available > u.Needed-u.Available {
		u.Needed, u.Available = needed, available
	}
	return u
}

func (m *Model) oversized(d *Demand, most int64) {
	u := m.unavoidable(d.Resource, true, d.Peak(), m.Stated(most))
	u.Rows = append(u.Rows, d.Row)
}

// clashing notes a piece of a lane in which the loads that cannot move are too much.
func (m *Model) clashing(l int, p Piece, g ground) {
	lane := &m.lanes[l]
	u := m.unavoidable(lane.resource, false, p.Amount, g.available)
	during := worktime.Between(lane.clock.StartAt(p.From), lane.clock.FinishAt(p.To))
	u.During, u.Booked = u.During.Cover(during), u.Booked || g.booked > 0
	for _, i := range m.DemandsOn(lane.resource) {
		d := &m.Demands[i]
		at, known := slices.BinarySearch(u.Rows, d.Row)
		if v := m.Node(d); !known && (v < 0 || m.Fixed[v]) && slices.Contains(lane.within, d.Clock) && m.Works(d, m.Early, during) {
			u.Rows = slices.Insert(u.Rows, at, d.Row)
		}
	}
}

// Works reports whether a demand loads its resource at some time during an interval.
func (m *Model) Works(d *Demand, dates []Interval, during Interval) bool {
	from, to := d.Clock.Work(during.Start), d.Clock.Work(during.Finish)
	v := m.Node(d)
	if v < 0 {
		extent := m.Extent(d.Row, dates)
		return max(from, d.Clock.Work(extent.Start)) < min(to, d.Clock.Work(extent.Finish))
	}
	start := d.Clock.Work(dates[v].Start)
	return slices.ContainsFunc(d.Pieces, func(p Piece) bool { return max(from, start+p.From) < min(to, start+p.To) })
}
