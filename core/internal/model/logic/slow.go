package logic

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// Pace is a slower way for a task to do its work.
type Pace struct {
	Crews Crews
	// Finish is the new end of started work.
	Finish int64
}

// Clone returns a copy whose nodes can be changed.
func (r *Rules) Clone() *Rules {
	clone := *r
	clone.Nodes, clone.Eased = slices.Clone(r.Nodes), slices.Clip(r.Eased)
	return &clone
}

// Leeway returns how late each node may start and finish without a constraint, a deadline or a pin giving way,
// be that its own or a successor's.
func (r *Rules) Leeway() []Interval {
	late := r.Late(ever, true)
	leeway := make([]Interval, len(r.Nodes))
	for v := range r.Nodes {
		if r.Nodes[v].Started {
			leeway[v] = r.leewayOfRest(v, late)
		} else {
			leeway[v] = r.By(v, late).Within(between(ever, r.Nodes[v].Deadline))
		}
	}
	return leeway
}

// leewayOfRest is Leeway for started work, whose own limits and links into other started work only the file has.
func (r *Rules) leewayOfRest(v int, late []Interval) Interval {
	filed, by := &r.filed.Nodes[v], between(ever, ever)
	keep := func(finish int64) {
		if finish >= filed.Actual.Finish {
			by.Finish = min(by.Finish, finish)
		}
	}
	keep(filed.Latest.Finish)
	if r.slipping == nil {
		keep(filed.Deadline)
	}
	for _, e := range filed.Out {
		if to := &r.Nodes[e.To]; to.Started {
			keep(e.Lower(by, to.Actual.From(to.Resume)).Finish)
		}
	}
	for _, e := range r.Nodes[v].Out {
		by = e.Lower(by, late[e.To])
	}
	return by
}

// Slow gives tasks other paces, and moves their successors and homes along. current is what Current returned.
// An unstarted task that would pass its Leeway keeps its pace: Slow deletes it from the map, and returns it.
func (r *Rules) Slow(paces map[int]Pace, current []Interval) (refused []int) {
	leeway := r.Leeway()
	for v, pace := range paces {
		if node := &r.Nodes[v]; node.Started {
			node.Crews, node.Clock, node.Actual.Finish = pace.Crews, pace.Crews[0].Clock, pace.Finish
		}
	}
	for v := range r.Leaves { // a longer task that is bound by its finish would start sooner than its pin
		if node := &r.Nodes[v]; node.Latest.Start == r.Early[v].Start && !node.Started && !r.Passive(v) {
			node.Earliest = node.Earliest.From(node.Latest.Start)
		}
	}
	r.Early = r.Forward(func(v int, ready Interval) Interval {
		before := r.Place(v, ready)
		pace, slower := paces[v]
		if !slower {
			return before
		}
		old := r.Nodes[v]
		r.Nodes[v].setCrews(pace.Crews)
		dates := r.Place(v, ready)
		if dates == before || dates.Within(leeway[v]) == dates {
			return dates
		}
		r.Nodes[v], refused = old, append(refused, v)
		delete(paces, v)
		return before
	})
	for v := range r.Leaves {
		if r.Nodes[v].Started || r.Passive(v) {
			r.Nodes[v].Latest = r.Early[v]
		}
	}
	r.refineGrain()
	r.wish()
	r.Home = r.Nearest(r.Late(ever, true), func(v int) int64 { return current[v].Start })
	slices.Sort(refused)
	return refused
}

// setCrews changes an unstarted node's crews. A manual task loses its typed finish if they cannot keep to it.
func (n *Node) setCrews(crews Crews) {
	start := n.Stored.Start
	if n.Manual && start != never && (crews.Start(start) != n.Crews.Start(start) || crews.Finish(start) != n.Crews.Finish(start)) {
		n.Stored.Finish = never
	}
	n.Crews, n.Clock = crews, crews[0].Clock
}

// Except returns the crews with clocks that stand still during some intervals: see worktime.Set.Except.
func (cs Crews) Except(clocks *worktime.Set, halts []Interval) Crews {
	halted := slices.Clone(cs)
	for i, c := range cs {
		halted[i].Clock = clocks.Except(c.Clock, halts)
		halted[i].Opens = halted[i].Clock
		if c.Opens != c.Clock {
			halted[i].Opens = clocks.Except(c.Opens, halts)
		}
	}
	return halted
}

// Immovable marks the nodes that started work, pins, links and constraints leave a single start.
func (r *Rules) Immovable() []bool {
	fixed := make([]bool, len(r.Nodes))
	for v, late := range r.Late(ever, false) {
		fixed[v] = late.Start == r.Early[v].Start
	}
	return fixed
}
