package exact

import (
	"cmp"
	"slices"
)

// doubt marks the limits that look like a tool's default: the resource could not do its remaining work within
// the limit in twice the time that the plan has left, and has many assignments, or a limit of 1 and several that need more.
//
// Such a limit shows what the file's default is, and less makes another limit of the same size doubtful:
// a task that alone needs more, or many assignments that could not be done in the time that is left.
// Once a few limits of 1 are doubtful, nobody has set any, and so is each of 1 that the early dates overload.
func (m *Model) doubt(finish int64) {
	const manyAssignments, several = 20, 5
	early, twice := m.RollUp(m.Early), m.Axis.Clock.Add(finish, m.Axis.Clock.Between(max(m.Start, m.Status), finish))
	var defaults []Steps
	for k := range m.Resources {
		r := &m.Resources[k]
		tradeAtOne := slices.Equal(r.Available, Constant(Unit)) && m.tooLarge(k) >= several
		if !r.Trusted && r.Limited() && (len(r.demands) > manyAssignments || tradeAtOne) && m.overworked(r, early, twice) {
			r.Doubtful, defaults = true, append(defaults, r.Available)
		}
	}
	for k := range m.Resources {
		r := &m.Resources[k]
		if !r.Trusted && r.Limited() && !r.Doubtful && slices.ContainsFunc(defaults, func(d Steps) bool { return slices.Equal(d, r.Available) }) {
			r.Doubtful = m.tooLarge(k) > 0 || len(r.demands) > manyAssignments && m.overworked(r, early, finish)
		}
	}
	m.doubtAllAtOne()
}

func (m *Model) doubtAllAtOne() {
	const few = 3
	var atOne []int
	doubtful := 0
	for k, r := range m.Resources {
		if !r.Trusted && r.Limited() && slices.Equal(r.Available, Constant(Unit)) {
			if atOne = append(atOne, k); r.Doubtful {
				doubtful++
			}
		}
	}
	if doubtful < few {
		return
	}
	uses := m.Measure(m.Early).Measures().Uses
	for _, k := range atOne {
		m.Resources[k].Doubtful = m.Resources[k].Doubtful || uses[k].Avoidable > 0
	}
}

// tooLarge counts the tasks that alone need more than a resource has.
func (m *Model) tooLarge(resource int) int {
	for _, u := range m.Unavoidable {
		if u.Resource == resource && u.Oversized {
			return len(u.Rows)
		}
	}
	return 0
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
