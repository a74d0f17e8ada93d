package exact

import (
	"cmp"
	"slices"
	"sync"
)

// doubt marks the limits that are Doubtful or Tight. finish is that of the plan without levelling.
//
// In a plan whose limits were not kept up, a limit is a default if some task alone needs more, and the work left
// would take over twice the time left. Another limit of that size is doubtful if some task alone needs more.
// Once there are a few defaults of that size, it is enough that the early dates overload it.
func (m *Model) doubt(finish int64) {
	const few = 3
	early := m.RollUp(m.Early)
	twice := m.Axis.Clock.Add(finish, m.Axis.Clock.Between(max(m.Start, m.Status), finish))
	var defaults []Steps
	for k := range m.Resources {
		r := &m.Resources[k]
		r.Tight = r.Limited() && m.overworked(r, early, twice)
		if m.UnkeptLimits && r.Tight && m.outgrown(r) {
			defaults = append(defaults, r.Available)
		}
	}
	uses := sync.OnceValue(func() []Use { return m.Measure(m.Early).Measures().Uses })
	for k := range m.Resources {
		r := &m.Resources[k]
		alike := 0
		for _, limit := range defaults {
			if slices.Equal(limit, r.Available) {
				alike++
			}
		}
		r.Doubtful = alike > 0 && r.Limited() && !r.Trusted && (m.outgrown(r) || alike >= few && uses()[k].Avoidable > 0)
		r.Tight = r.Tight && !r.Trusted && !r.Doubtful
	}
}

// outgrown reports whether some unstarted task alone needs more than one whole unit of a resource, and more than it ever has.
func (m *Model) outgrown(r *Resource) bool {
	most := max(r.Available.Most(Interval{Start: never, Finish: ever}), Unit)
	return slices.ContainsFunc(r.demands, func(i int) bool {
		d := &m.Demands[i]
		return d.Peak() > most+tolerance && !m.begun(d.Row)
	})
}

// overworked reports whether, from some moment on, the work that cannot begin sooner is more than a resource can do by an end.
func (m *Model) overworked(r *Resource, early []Interval, end int64) bool {
	latestFirst := slices.SortedFunc(slices.Values(r.demands), func(a, b int) int {
		return cmp.Compare(early[m.Demands[b].Row].Start, early[m.Demands[a].Row].Start)
	})
	work := 0.0
	for _, i := range latestFirst {
		d, capacity := &m.Demands[i], 0.0
		dates := early[d.Row]
		from := max(dates.Start, m.Status)
		for _, p := range d.Pieces {
			if m.Node(d) < 0 {
				p.To = d.Clock.Between(dates.Start, dates.Finish)
			}
			work += float64(p.Amount) * float64(max(p.To-max(p.From, d.Clock.Between(dates.Start, from)), 0))
		}
		for n, s := range r.Available {
			capacity += float64(s.Amount) * float64(max(r.Clock.Between(max(s.From, from), min(r.Available.End(n), end)), 0))
		}
		// A few late tasks that find nobody there are a matter of their own dates, and not of the limit.
		if work > capacity && (capacity > 0 || i == latestFirst[len(latestFirst)-1]) {
			return true
		}
	}
	return false
}
