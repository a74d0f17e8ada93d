package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// Roster is a copy of a model in which a search can change the crews. It belongs to one goroutine.
//
// It only guides that search: its early and late dates, and its Demands, stay those of the model. A schedule
// for the user is measured on a model that is compiled with the crews that were chosen.
type Roster struct {
	*Model
	// staffed is the candidates that the nodes' loads and calendars stand for.
	staffed Staffing
	// tasks has an entry for each node, and workers for each place and candidate. The latter indexes its task's workers.
	tasks   []openTask
	workers [][]int32
	// preferred lists each place's candidates, those first whose resources are least in demand.
	preferred [][]int32
	matching  matching
}

// openTask is a task with places.
type openTask struct {
	// closed is the loads, and closedCrews the calendars, of its other assignments.
	closed      []load
	closedCrews logic.Crews
	// mixed says that its pace depends on who does it.
	mixed bool
	// workers lists the different loads that its candidates would bring. Places that are alike share theirs.
	workers []worker
}

// worker is the loads of one resource on one task.
type worker struct {
	resource  int
	pieces    []Piece
	loads     []load
	soleClock *worktime.Clock
}

// NewRoster returns a roster with the model's crews.
func (m *Model) NewRoster() *Roster {
	own, rules := *m, *m.Rules
	rules.Nodes = slices.Clone(m.Nodes)
	own.Rules, own.loads, own.soleClock = &rules, slices.Clone(m.loads), slices.Clone(m.soleClock)
	r := &Roster{Model: &own, staffed: m.Staffing(), tasks: make([]openTask, len(m.Nodes)), workers: make([][]int32, len(m.Places))}
	lay := m.newLayer()
	for v := range m.Leaves {
		if m.Open(v) {
			r.addTask(v, lay)
		}
	}
	r.preferred, r.matching = m.leastInDemandFirst(), newMatching(r)
	return r
}

func (r *Roster) addTask(v int, lay *layer) {
	t, node := &r.tasks[v], &r.Nodes[v]
	t.closed, t.mixed = slices.Clone(r.loads[v]), len(node.Crews) > 1
	filling := map[*worktime.Clock]int{}
	for p := r.firstPlace[v]; p < r.firstPlace[v+1]; p++ {
		place := &r.Places[p]
		filled := &place.Candidates[place.Filled]
		filling[filled.Crew.Clock]++
		t.closed = slices.DeleteFunc(t.closed, func(l load) bool { return r.lanes[l.lane].resource == filled.Resource })
		most := r.mostOfAny(&filled.Demand, r.Early[v].Start)
		for i := range place.Candidates {
			c := &place.Candidates[i]
			t.mixed = t.mixed || c.Crew.Clock != node.Clock || r.Unslowed != nil && c.Crew.Work != filled.Crew.Work
			r.workers[p] = append(r.workers[p], t.workerFor(&c.Demand, most, lay))
		}
	}
	t.closedCrews = slices.DeleteFunc(slices.Clone(node.Crews), func(c logic.Crew) bool { return len(c.Resources) <= filling[c.Clock] })
	// Staff writes over these two.
	r.loads[v], node.Crews = slices.Clone(r.loads[v]), slices.Clone(node.Crews)
}

// workerFor returns the index of the worker that stands for a demand, which is cut to an amount. It adds one if need be.
func (t *openTask) workerFor(d *Demand, most int64, lay *layer) int32 {
	i := slices.IndexFunc(t.workers, func(w worker) bool { return w.resource == d.Resource && slices.Equal(w.pieces, d.Pieces) })
	if i < 0 {
		loads := lay.loadsOf(&Demand{Row: d.Row, Resource: d.Resource, Clock: d.Clock, Pieces: Sum(d.Pieces).Pieces()}, most)
		i, t.workers = len(t.workers), append(t.workers, worker{d.Resource, d.Pieces, loads, soleClockOf(loads)})
	}
	return int32(i)
}

// leastInDemandFirst orders each place's candidates by the work that their resources would have if every place were shared out evenly.
func (m *Model) leastInDemandFirst() [][]int32 {
	days := make([]float64, len(m.Resources))
	for i := range m.Demands {
		if v := m.Node(&m.Demands[i]); v >= 0 {
			days[m.Demands[i].Resource] += m.Intent.Days[v]
		}
	}
	for _, p := range m.Places {
		own := m.Intent.Days[m.Rows[p.Row].Entry]
		days[p.Candidates[p.Filled].Resource] -= own
		for _, c := range p.Candidates {
			days[c.Resource] += own / float64(len(p.Candidates))
		}
	}
	orders := make([][]int32, len(m.Places))
	for i, p := range m.Places {
		for n := range p.Candidates {
			orders[i] = append(orders[i], int32(n))
		}
		slices.SortStableFunc(orders[i], func(a, b int32) int { return Compare(days[p.Candidates[a].Resource], days[p.Candidates[b].Resource]) })
	}
	return orders
}

// Mixed reports whether a node's pace depends on its crew.
func (r *Roster) Mixed(v int) bool { return r.tasks[v].mixed }

// Staff gives a node the crew that it has in a staffing. The node must be on no board that is still in use.
func (r *Roster) Staff(v int, s Staffing) {
	from, to := r.PlacesOf(v)
	if slices.Equal(r.staffed[from:to], s[from:to]) {
		return
	}
	copy(r.staffed[from:to], s[from:to])
	t, node := &r.tasks[v], &r.Nodes[v]
	loads := r.loads[v][:0]
	loads = append(loads, t.closed...)
	for p := from; p < to; p++ {
		loads = append(loads, t.workers[r.workers[p][s[p]]].loads...)
	}
	r.loads[v], r.soleClock[v] = loads, soleClockOf(loads)
	if t.mixed {
		node.Crews = append(node.Crews[:0], t.closedCrews...)
		for p := from; p < to; p++ {
			node.Crews = append(node.Crews, r.Places[p].Candidates[s[p]].Crew)
		}
		node.Clock = node.Crews[0].Clock
	}
}

// HandOvers counts the hand-overs of a node in a staffing.
func (r *Roster) HandOvers(v int, s Staffing) (count int) {
	for p := r.firstPlace[v]; p < r.firstPlace[v+1]; p++ {
		if r.Places[p].Candidates[s[p]].HandOver {
			count++
		}
	}
	return count
}

// Give puts a candidate in a place, and reports whether it could. If that resource has another place on the task,
// the two places change resources.
func (r *Roster) Give(s Staffing, place int, candidate int32) bool {
	p := &r.Places[place]
	leaves, comes := p.Candidates[s[place]].Resource, p.Candidates[candidate].Resource
	from, to := r.PlacesOf(r.Rows[p.Row].Entry)
	for other := from; other < to; other++ {
		candidates := r.Places[other].Candidates
		if other == place || candidates[s[other]].Resource != comes {
			continue
		}
		swap := slices.IndexFunc(candidates, func(c Candidate) bool { return c.Resource == leaves })
		if swap < 0 {
			return false
		}
		s[other] = int32(swap)
	}
	s[place] = candidate
	return true
}
