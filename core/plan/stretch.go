package plan

import (
	"maps"
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
)

var (
	stretchedTask = topic(notice.Information, "These tasks need more of a resource than it has, so they take longer for the same work")
	notStretched  = topic(notice.Assumed, "These tasks are not stretched, since a constraint, a deadline or a fixed start would give way")
	percentLag    = topic(notice.Assumed, "These tasks are not stretched, since a lag is a percentage of their duration")
)

// StretchedTask is a task that goes at the pace of what there is of a resource.
type StretchedTask struct {
	// Task indexes the plan's tasks. Before is its duration in the file, and After that in the timetable.
	Task          int
	Before, After time.Duration
}

// Stretched lists the tasks that are stretched in one of the model's timetables, in the plan's order.
// Edited has their durations, units and shapes.
func (m *Model) Stretched(t *Timetable) (all []StretchedTask) {
	m = m.Of(t)
	if m.unslowed == nil {
		return nil
	}
	for _, row := range m.Tasks {
		before, after := m.unslowed.Edited.Tasks[row].Duration, m.Edited.Tasks[row].Duration
		if before != after {
			all = append(all, StretchedTask{row, before, after})
		}
	}
	return all
}

// stretch lengthens the tasks that need more than there ever is, in the compiler's plan and network and in the
// rules. It reports whether there are any.
func (c *compiler) stretch(in *exact.Input) bool {
	filed, edited := c.plan, *c.plan
	edited.Tasks, c.plan = slices.Clone(filed.Tasks), &edited
	paces := map[int]logic.Pace{}
	for v, node := range c.Nodes[:c.Leaves] {
		duration := c.stretchedDuration(v, in)
		switch {
		case duration == c.task(v).Duration:
		case slices.ContainsFunc(filed.Links, func(l Link) bool { return l.From == node.Row && l.Percent != 0 }):
			c.noteTask(percentLag, node.Row)
		default:
			edited.Tasks[node.Row] = c.stretched(v, duration, in.Stored)
			paces[v] = logic.Pace{Crews: c.crews(node.Row)}
		}
	}
	in.Grain = worktime.GCD(in.Grain, c.clocks.Grain())
	for _, v := range in.Slow(paces, in.Stored) {
		row := c.Nodes[v].Row
		edited.Tasks[row] = filed.Tasks[row]
		c.noteTask(notStretched, row)
	}
	for _, v := range slices.Sorted(maps.Keys(paces)) {
		node := &c.Nodes[v]
		node.Crews, node.Clock = in.Nodes[v].Crews, in.Nodes[v].Clock
		c.noteTask(stretchedTask, node.Row)
	}
	return len(paces) > 0
}

// stretchedDuration returns how long a task takes at the pace of its scarcest resource.
func (c *compiler) stretchedDuration(v int, in *exact.Input) time.Duration {
	factor := 1.0
	for _, i := range in.Unslowed.DemandsOf(c.Nodes[v].Row) {
		factor = max(factor, c.shortage(v, &in.Unslowed.Demands[i], in))
	}
	return c.lengthened(c.task(v).Duration, factor, in)
}

// shortage returns how many times more a task demands of a resource than that ever has, or 1 if it need not stretch.
func (c *compiler) shortage(v int, d *exact.Demand, in *exact.Input) float64 {
	node, home := &c.Nodes[v], in.Home[v]
	if node.Started || len(node.Crews) == 0 || home.Finish <= in.Range.Start || home.Start >= in.Range.Finish {
		return 1
	}
	most := in.Unslowed.Resources[d.Resource].Available.Most(worktime.Between(in.Unslowed.Early[v].Start, ever))
	if !c.sharesWork(d.Resource, in.Unslowed) || most == 0 || !exact.Exceeds(d.Peak(), most) {
		return 1
	}
	return float64(d.Peak()) / float64(in.Stated(most))
}

// stretchCandidate lengthens a candidate's work by its own shortage.
func (c *compiler) stretchCandidate(v int, candidate *exact.Candidate, in *exact.Input) {
	work := time.Duration(candidate.Crew.Work) * time.Second
	factor := float64(c.lengthened(work, c.shortage(v, &candidate.Demand, in), in)) / float64(work)
	if factor == 1 {
		return
	}
	candidate.Crew.Work, candidate.Pieces = longer(candidate.Crew.Work, factor), slices.Clone(candidate.Pieces)
	for i, p := range candidate.Pieces {
		candidate.Pieces[i] = exact.Piece{From: longer(p.From, factor), To: longer(p.To, factor), Amount: int64(float64(p.Amount) / factor)}
	}
	in.Grain = worktime.GCD(in.Grain, candidate.Crew.Work)
}

// longer multiplies a working time, to the minute.
func longer(seconds int64, factor float64) int64 {
	return int64(math.Round(float64(seconds)*factor/60)) * 60
}

// lengthened multiplies a duration, and rounds it up to what the plan can hold.
func (c *compiler) lengthened(duration time.Duration, factor float64, in *exact.Input) time.Duration {
	step := time.Minute
	if !in.Dated {
		step = time.Duration(in.Axis.Period) * time.Second
	} else if c.plan.Format == "gan" { // GanttProject knows only whole days
		step = c.plan.day()
	}
	const rounding = 1e-5 // units are kept to the millionth, so a third times three is not quite one
	length := math.Ceil(float64(duration)*factor*(1-rounding)/float64(step)) * float64(step)
	if factor == 1 || length > float64(MaxDuration) {
		return duration
	}
	return time.Duration(length)
}

// sharesWork reports whether one of the model's resources has a limit that tasks go by. The count of tasks has none.
func (c *compiler) sharesWork(resource int, m *exact.Model) bool {
	r := &m.Resources[resource]
	isCount := c.options.CountTasks && resource == len(m.Resources)-1
	return r.Limited() && !r.Doubtful && !isCount
}

// stretched returns a task with a longer duration, in which all its assignments keep their work.
func (c *compiler) stretched(v int, duration time.Duration, current []worktime.Interval) Task {
	t, crews := *c.task(v), c.Nodes[v].Crews
	factor := float64(duration) / float64(t.Duration)
	t.Duration, t.Assignments = duration, slices.Clone(t.Assignments)
	if t.Split && len(crews) == 1 && storedWork(&t, crews[0].Clock) > 0 {
		t.Finish = worktime.Time(crews[0].Clock.Add(t.Start.Unix(), longer(crews[0].Work, factor)))
	}
	origin := c.origin(v, current)
	for i, a := range t.Assignments {
		if !c.plan.isWork(a) {
			continue
		}
		clock := clockOf(crews, a.Resource, crews[0].Clock)
		var shape *Shape
		for _, p := range c.shaped(a.Shape, clock, origin, c.span(v, clock, a.Duration.Seconds())) {
			if shape == nil {
				shape = &Shape{}
			}
			from, to := longer(p.From, factor), longer(p.To, factor)
			work := exact.Units(p.Amount) / factor * float64(to-from) * float64(time.Second)
			shape.Stints = append(shape.Stints, Stint{
				From: worktime.Time(clock.Next(clock.Add(origin, from))), Until: worktime.Time(clock.Add(origin, to)), Work: time.Duration(work),
			})
		}
		a.Units, a.Shape = a.Units/factor, shape
		a.Duration = time.Duration(longer(worktime.Seconds(a.Duration), factor)) * time.Second
		t.Assignments[i] = a
	}
	return t
}
