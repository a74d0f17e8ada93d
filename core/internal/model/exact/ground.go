package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// ground is what holds for a stretch of a lane in every schedule.
type ground struct {
	// available is without the Tolerance.
	available, booked, done int64
	// forgiven is the part of done work that was above the limits. It is left out of a step's load.
	forgiven int64
	// limit is the load above which the resource is overloaded.
	limit int64
}

// layGround works out what cannot be changed, by putting ever more of it on an empty board.
// late is how late each node can lie under links and constraints alone.
func (m *Model) layGround(late []Interval) {
	b := m.emptyBoard()
	// A span lasts from its start in the given dates to its early finish.
	lay := func(tasks, spans func(int) bool, starts []Interval, amount func(step) int64) (lanes []Steps) {
		for v := range m.Leaves {
			if tasks(v) && b.Dates[v] == worktime.Nothing {
				b.Dates[v] = m.Early[v]
				b.addLoads(v, 1)
			}
		}
		for s, span := range m.spans {
			if spans(span.row) {
				b.setSpan(s, worktime.Between(m.Extent(span.row, starts).Start, m.Extent(span.row, m.Early).Finish))
			}
		}
		for _, t := range b.lanes {
			lanes = append(lanes, t.function(amount))
		}
		return lanes
	}
	whole, cut := func(s step) int64 { return s.load }, func(s step) int64 { return s.over }
	finished := lay(func(v int) bool { return m.Finished[v] }, m.over, m.Early, whole)
	started := lay(func(v int) bool { return m.Nodes[v].Started }, m.begun, m.Early, whole)
	fixed := lay(func(v int) bool { return m.Fixed[v] }, func(int) bool { return true }, late, cut)

	m.base = m.emptyBoard()
	for l, booked := range m.booked() {
		m.base.lanes[l].steps = m.groundOf(l, finished[l], started[l], fixed[l], booked)
	}
	m.base.putAll(m.Early, func(v int) bool { return m.Nodes[v].Started || m.Passive(v) })
}

// booked returns the other projects' load in each lane, from when this project's remaining work can begin.
func (m *Model) booked() []Steps {
	pieces := make([][]Piece, len(m.lanes))
	for _, b := range m.Bookings {
		for _, l := range m.lanesOf(b.Resource, b.Clock) {
			if from, c := max(b.From, m.Start, m.Status), m.lanes[l].clock; from < b.To {
				pieces[l] = append(pieces[l], Piece{c.Work(from), c.Work(b.To), b.Amount})
			}
		}
	}
	lanes := make([]Steps, len(pieces))
	for l := range pieces {
		lanes[l] = Sum(pieces[l])
	}
	return lanes
}

// groundOf returns a lane's steps before any task is on it.
func (m *Model) groundOf(l int, finished, started, fixed, booked Steps) (steps []step) {
	lane := &m.lanes[l]
	r, status := &m.Resources[lane.resource], int64(never)
	available, cuts := r.Available.on(lane.clock), []int64{never}
	if m.Status != never {
		status = lane.clock.Work(m.Status)
		cuts = append(cuts, status)
	}
	counts := Constant(0).With(Piece{m.Range.Start, m.Range.Finish, 1}).on(lane.clock)
	for _, s := range slices.Concat(counts, available, finished, started, fixed, booked) {
		cuts = append(cuts, s.From)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i, at := range cuts {
		limit := available.At(at)
		g := ground{available: m.Stated(limit), booked: booked.At(at), done: finished.At(at)}
		if !r.Levelled {
			limit = Unlimited
		}
		// Finished work is no overload by itself, and work before the status date is none at all.
		if g.limit = max(limit, g.done); at < status {
			g.done = started.At(at)
			g.limit = limit + g.done
		}
		if counts.At(at) == 0 {
			g.limit = Unlimited
		}
		immovable := fixed.At(at) + g.booked
		if immovable > g.limit+tolerance {
			end := int64(ever)
			if i+1 < len(cuts) {
				end = cuts[i+1]
			}
			m.clashing(l, Piece{at, end, immovable}, g)
		}
		room := max(g.limit, immovable)
		g.forgiven = max(g.done-min(limit, r.Ceiling), 0)
		g.limit -= g.forgiven
		if last := len(lane.grounds) - 1; last < 0 || lane.grounds[last] != g {
			lane.grounds = append(lane.grounds, g)
		}
		next := step{at, g.booked - g.forgiven, g.booked - room, int32(len(lane.grounds) - 1)}
		if len(steps) == 0 || !steps[len(steps)-1].same(next) {
			steps = append(steps, next)
		}
	}
	return steps
}

// begun reports whether work on a summary or a level of effort has started, and over whether it is finished.
func (m *Model) begun(row int) bool {
	if r := &m.Rows[row]; r.Kind != logic.Summary {
		return m.Nodes[r.Entry].Started
	}
	return slices.ContainsFunc(m.Members(row), func(v int) bool { return m.Nodes[v].Started })
}

func (m *Model) over(row int) bool {
	if r := &m.Rows[row]; r.Kind != logic.Summary {
		return m.Finished[r.Entry]
	}
	return !slices.ContainsFunc(m.Members(row), func(v int) bool { return !m.Finished[v] })
}
