package plan

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
)

var (
	notPaused     = topic(notice.Assumed, "These tasks do not pause, since a constraint, a deadline or a fixed start would give way")
	splitRuledOut = topic(notice.Information, "The file forbids splitting these tasks, so they do not pause")
)

// Pause is a time in which the work on a task rests. It begins and ends with working time.
type Pause struct {
	// Task indexes the plan's tasks.
	Task int
	Dates
}

// Pauses lists the pauses that Options.Pause has put into the timetable, by task and then in order.
// The file's own splits are not among them.
func (t *Timetable) Pauses() (all []Pause) {
	m := t.exact().Model()
	for v := 0; v < m.Leaves && len(m.Halts) > 0; v++ {
		for _, d := range t.PausesOf(m.Nodes[v].Row) {
			all = append(all, Pause{m.Nodes[v].Row, d})
		}
	}
	return all
}

// PausesOf returns the Pauses of one of the plan's tasks.
func (t *Timetable) PausesOf(task int) (pauses []Dates) {
	m := t.exact().Model()
	if row := &m.Rows[task]; row.Kind == logic.Task {
		for _, p := range m.Pauses(row.Entry, t.exact().Dates()[row.Entry]) {
			pauses = append(pauses, Dates{worktime.Time(p.Start), worktime.Time(p.Finish)})
		}
	}
	return pauses
}

// pauser works out when each task has to stand still.
type pauser struct {
	*compiler
	in *exact.Input
	// fixed marks the nodes that have a single start.
	fixed []bool
	// demands holds those of each node, one for each resource whose limit counts.
	demands [][]exact.Demand
	// room is what each resource has left beside the loads that cannot move.
	room []exact.Steps
	// lacking remembers the answers of lacks.
	lacking map[need][]worktime.Interval
	paces   map[int]logic.Pace
}

// need is an amount of one of the model's resources.
type need struct {
	resource int
	amount   int64
}

// pause sets the input's Halts, and gives its rules and demands clocks that stand still in them.
func (c *compiler) pause(in *exact.Input) *pauser {
	p := &pauser{compiler: c, in: in, lacking: map[need][]worktime.Interval{}, paces: map[int]logic.Pace{}}
	in.Halts = map[int][]worktime.Interval{}
	p.fixed = in.Immovable()
	c.noteFormat()
	p.gatherDemands()
	p.findRoom()
	p.resumeStartedWork()
	for v, node := range c.Nodes[:c.Leaves] {
		if !p.fixed[v] && len(node.Crews) > 0 && !node.Elapsed {
			p.halt(v)
		}
	}
	in.Grain = worktime.GCD(in.Grain, c.clocks.Grain())
	for _, v := range in.Slow(p.paces, in.Stored) {
		delete(in.Halts, v)
		c.noteTask(notPaused, c.Nodes[v].Row)
	}
	for i := range in.Demands {
		d := &in.Demands[i]
		if row := &c.Rows[d.Row]; row.Kind == logic.Task && in.Halts[row.Entry] != nil {
			d.Unpaused, d.Clock = d.Clock, c.clocks.Except(d.Clock, in.Halts[row.Entry])
		}
	}
	return p
}

// noteFormat says before any search what the plan's own format does with a pause.
func (c *compiler) noteFormat() {
	const inP6 = "A Primavera P6 file cannot hold pauses, so a schedule that has any can be exported only as MS Project XML, .xlsx or .csv."
	text := map[string]string{
		"xer": inP6, "p6xml": inP6,
		"mpp": "A workbook to merge cannot hold pauses, so a schedule that has any goes back to MS Project only as XML.",
		"gan": "GanttProject cannot hold pauses, so in the updated file a task that has any becomes a chain of linked tasks.",
	}[c.plan.Format]
	if text != "" {
		c.notes.Add(notice.Notice{Kind: notice.NotModelled, Text: text})
	}
}

func (p *pauser) gatherDemands() {
	p.demands = make([][]exact.Demand, p.Leaves)
	for _, d := range p.in.Demands {
		row := &p.Rows[d.Row]
		if row.Kind != logic.Task || !p.sharesWork(d.Resource, p.in.Unslowed) {
			continue
		}
		list := &p.demands[row.Entry]
		i := slices.IndexFunc(*list, func(other exact.Demand) bool { return other.Resource == d.Resource })
		if i >= 0 {
			d.Pieces = slices.Concat((*list)[i].Pieces, d.Pieces)
			*list = slices.Delete(*list, i, i+1)
		}
		if d.Pieces = exact.Sum(d.Pieces).Pieces(); len(d.Pieces) > 0 {
			*list = append(*list, d)
		}
	}
}

// findRoom takes the bookings, the tasks that cannot move and the work that is done off each availability.
func (p *pauser) findRoom() {
	pieces := make([][]exact.Piece, len(p.in.Resources))
	for k, r := range p.in.Unslowed.Resources {
		pieces[k] = r.Available.Pieces()
	}
	for _, b := range p.in.Bookings {
		pieces[b.Resource] = appendTaken(pieces[b.Resource], b.Clock, worktime.Between(max(b.From, p.from()), b.To), b.Amount)
	}
	for v, demands := range p.demands {
		if !p.fixed[v] {
			continue
		}
		settled := worktime.Between(p.from(), p.restBegins(v))
		for _, d := range demands {
			start := d.Clock.Work(p.in.Early[v].Start)
			for _, piece := range d.Pieces {
				during := worktime.Between(d.Clock.StartAt(start+piece.From), min(d.Clock.FinishAt(start+piece.To), settled.Finish))
				pieces[d.Resource] = appendTaken(pieces[d.Resource], d.Clock, during.From(settled.Start), piece.Amount)
			}
		}
	}
	for _, list := range pieces {
		p.room = append(p.room, exact.Sum(list))
	}
}

// appendTaken appends a piece that takes an amount away, for each shift during an interval.
func appendTaken(pieces []exact.Piece, clock *worktime.Clock, during worktime.Interval, amount int64) []exact.Piece {
	for shift := range clock.Shifts(during) {
		pieces = append(pieces, exact.Piece{From: shift.Start, To: shift.Finish, Amount: -amount})
	}
	return pieces
}

// from returns the first moment at which anything can pause.
func (p *pauser) from() int64 { return max(p.in.Unslowed.Start, p.Status, p.in.Range.Start) }

// needOf returns a task's need of a resource. It is no more than the resource ever has from the task's early start on.
func (p *pauser) needOf(v, resource int, amount int64) need {
	most := p.in.Unslowed.Resources[resource].Available.Most(worktime.Between(p.in.Early[v].Start, ever))
	return need{resource, min(amount, most)}
}

// lacks returns the times in which there is no room for a need. Nothing pauses for a lack that never ends.
func (p *pauser) lacks(n need) []worktime.Interval {
	times, known := p.lacking[n]
	if known {
		return times
	}
	room := p.room[n.resource]
	for i, step := range room {
		if n.amount > 0 && exact.Exceeds(n.amount, step.Amount) && step.From < ever {
			times = append(times, worktime.Between(step.From, room.End(i)))
		}
	}
	times = slices.DeleteFunc(worktime.Joined(times), func(d worktime.Interval) bool { return d.Finish >= ever })
	for i, d := range times {
		times[i] = worktime.Between(max(d.Start, p.from()), min(d.Finish, p.in.Range.Finish))
	}
	p.lacking[n] = worktime.Joined(times)
	return p.lacking[n]
}

// haltsOf returns the times from a moment on in which a task lacks a resource that it needs up to its end.
// One that joins the task late or leaves it early stops nothing: the task waits for it as a whole.
func (p *pauser) haltsOf(v int, from int64) (halts []worktime.Interval) {
	node := &p.Nodes[v]
	for _, d := range p.demands[v] {
		first, last := d.Pieces[0].From, d.Pieces[len(d.Pieces)-1].To
		begins, ends := int64(0), p.workOn(v, d.Clock)
		if node.Started {
			begins = d.Clock.Between(node.Actual.Start, from)
		}
		if first > begins || last < ends {
			continue
		}
		for _, lack := range p.lacks(p.needOf(v, d.Resource, d.Peak())) {
			halts = append(halts, lack.From(from))
		}
	}
	return slices.DeleteFunc(worktime.Joined(halts), func(halt worktime.Interval) bool {
		return !slices.ContainsFunc(node.Crews, func(c logic.Crew) bool { return c.Clock.Between(halt.Start, halt.Finish) > 0 })
	})
}

// workOn returns how long a task's crew that goes by a clock works.
func (p *pauser) workOn(v int, clock *worktime.Clock) int64 {
	node := &p.Nodes[v]
	if node.Started {
		return clock.Between(node.Actual.Start, node.Actual.Finish)
	}
	i := slices.IndexFunc(node.Crews, func(c logic.Crew) bool { return c.Clock == clock })
	return node.Crews[max(i, 0)].Work
}

// halt lets an unstarted task pause.
func (p *pauser) halt(v int) {
	node := &p.Nodes[v]
	halts := p.haltsOf(v, never)
	switch {
	case len(halts) == 0 || halts[len(halts)-1].Finish <= p.in.Early[v].Start:
	case p.task(v).NoSplit:
		p.noteTask(splitRuledOut, node.Row)
	default:
		p.in.Halts[v], p.paces[v] = halts, logic.Pace{Crews: node.Crews.Except(p.clocks, halts)}
	}
}

// haltsOfCandidate returns the times in which a resource would lack room for an unstarted task that it took over.
func (p *pauser) haltsOfCandidate(v int, d *exact.Demand) []worktime.Interval {
	if p.fixed[v] || p.Nodes[v].Elapsed || p.task(v).NoSplit || !p.sharesWork(d.Resource, p.in.Unslowed) {
		return nil
	}
	return p.lacks(p.needOf(v, d.Resource, d.Peak()))
}
