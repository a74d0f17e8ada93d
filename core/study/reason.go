package study

import (
	"fmt"
	"slices"

	"plateau/core/schedule"
)

// Move is a task's start in the current plan and in a schedule, with the reason for the difference.
type Move struct {
	Shift
	// Reason says why in a sentence or two; Text says how far the task moved, and then why.
	Reason, Text string

	cause cause
	// other is the problem's task that holds this one, or -1.
	other int
	// resource is the problem's resource that would be more loaded during span if the task moved back, or -1.
	resource int
	span     schedule.Span
}

// cause is what keeps a task from its start in the current plan.
type cause int

const (
	notMoved   cause = iota
	byLink           // a predecessor pushed it, or a successor needs it earlier
	byResource       // moving back would load a resource more
	byDate           // a pin, a constraint, its calendar or the project's finish
	unforced         // it could move back alone, without loading any resource more
)

// Moves returns the tasks that start at another time than in the current plan, in file order.
func (a Alternative) Moves() []Move {
	e := newExplainer(a)
	var moves []Move
	current := a.Scenario.Current()
	for _, s := range shifts(current, a, moved(current, a)) {
		moves = append(moves, e.explain(s))
	}
	return moves
}

// Why tells how far a task moved from the current plan, and why. The task indexes Model.Tasks.
func (a Alternative) Why(task int) Move {
	return newExplainer(a).explain(shifts(a.Scenario.Current(), a, []int{task})[0])
}

type explainer struct {
	Alternative
	words         Words
	before, after *linkLimits
	profiles      [][]int
}

func newExplainer(a Alternative) *explainer {
	return &explainer{a, a.Scenario.Words(), newLinkLimits(a, 1), newLinkLimits(a, -1), make([][]int, len(a.Peaks))}
}

func (e *explainer) explain(s Shift) Move {
	m := Move{Shift: s, other: -1, resource: -1}
	if s.From == s.To {
		m.Text = fmt.Sprintf("%s stays %s.", s.Name, e.words.at(s.ToText))
		return m
	}
	nearest, held := e.nearest(&m)
	if nearest == s.To {
		m.Reason = held
	} else {
		e.explainByLoad(&m, nearest)
		if held != "" && nearest != s.From {
			m.Reason = held + " " + m.Reason
		}
	}
	m.Text = fmt.Sprintf("%s starts %s, %s instead of %s. %s", s.Name, e.words.Shift(s.Periods()), e.words.at(s.ToText), s.FromText, m.Reason)
	return m
}

// nearest returns the start closest to the current plan's that links and dates allow the task, with all
// other tasks in place, and a sentence on what stops it there. It records that cause in the move.
func (e *explainer) nearest(m *Move) (int, string) {
	task := e.problem().Tasks[m.Task]
	m.cause = byDate
	if e.Scenario.whatIf.Pinned(m.Task) {
		return m.To, "It is pinned there."
	}
	if task.Fixed {
		return m.To, "The plan fixes it there."
	}
	start, held := m.From, ""
	if m.To > m.From {
		start, held = e.earliest(m, task)
	} else {
		start, held = e.latest(m, task)
	}
	if i := slices.IndexFunc(task.Barred, func(b schedule.Span) bool { return b.From <= start && start < b.To }); i >= 0 {
		if start = task.Barred[i].To; m.To < m.From {
			start = task.Barred[i].From - 1
		}
		if held == "" {
			held = "Its calendar does not allow the old start."
		}
	}
	return start, held
}

func (e *explainer) earliest(m *Move, task schedule.Task) (int, string) {
	link := e.before.of(m.Task)
	switch {
	case link.task >= 0 && link.period > max(m.From, task.EarliestStart):
		m.cause, m.other = byLink, link.task
		return link.period, fmt.Sprintf("Its predecessor %s pushes it %s.", quote(e.words.Task(link.task)), e.point(m, link.period, "to ", "there"))
	case task.EarliestStart > m.From:
		return task.EarliestStart, "The plan's dates do not let it start " + e.point(m, task.EarliestStart, "before ", "sooner") + "."
	}
	return m.From, ""
}

func (e *explainer) latest(m *Move, task schedule.Task) (int, string) {
	start, held := m.From, ""
	if last := e.Duration - task.Duration; last < start {
		start, held = last, "It would delay the project's finish if it started "+e.point(m, last, "after ", "later")+"."
	}
	if last := task.LatestFinish - task.Duration; task.LatestFinish > 0 && last <= start && last < m.From {
		start, held = last, "It must finish by "+e.words.Finish(task.LatestFinish)+"."
	}
	if link := e.after.of(m.Task); link.task >= 0 && link.period <= start && link.period < m.From {
		m.cause, m.other = byLink, link.task
		start, held = link.period, fmt.Sprintf("Its successor %s needs it to start %s.", quote(e.words.Task(link.task)), e.point(m, link.period, "by ", "by then"))
	}
	return start, held
}

// point words a period after a preposition or, if the task starts in it, with a word that refers back
// to its start. A milestone's own date may be the evening before its period.
func (e *explainer) point(m *Move, period int, preposition, same string) string {
	if period == m.To {
		return same
	}
	return preposition + e.words.Start(period)
}

// crowding is what moving a task would do to one resource.
type crowding struct {
	resource int
	// span is the first stretch in which the use would be highest, rising from now to use.
	span     schedule.Span
	use, now int
	// newPeak says that the use would pass the schedule's peak, where that peak matters.
	newPeak bool
	// harm is the rise in the weighted sum of squared use.
	harm float64
}

func (e *explainer) explainByLoad(m *Move, start int) {
	worst := crowding{resource: -1}
	for _, d := range e.problem().Tasks[m.Task].Demands {
		c := e.crowd(m.Task, d, start)
		if c.newPeak && !worst.newPeak || c.newPeak == worst.newPeak && c.harm > worst.harm {
			worst = c
		}
	}
	effect := ""
	if worst.resource < 0 {
		worst, effect = e.roughest(m.Task, start), "; that is less even by the measure "+quote(e.Objective.Name())
	}
	back := "If it moved back"
	if start != m.From {
		back = "If it started then"
	}
	if worst.resource < 0 {
		m.cause, m.Reason = unforced, back+", no resource would be used less evenly; it moved along with other tasks."
		if len(e.problem().Tasks[m.Task].Demands) == 0 {
			m.Reason = "It uses no resource that is levelled, and moved along with other tasks."
		}
		return
	}
	m.cause, m.resource, m.span = byResource, worst.resource, worst.span
	k := worst.resource
	m.Reason = fmt.Sprintf("%s, the use of %s would rise from %s to %s %s", back, e.words.Resource(k),
		e.words.Amount(k, worst.now), e.words.Amount(k, worst.use), e.words.during(worst.span))
	if available := e.problem().Resources[k].Availability; worst.use > available {
		m.Reason += ", with " + e.words.Amount(k, available) + " available"
	}
	m.Reason += effect + "."
}

// roughest returns the crowding of the resource whose objective would rise most if the task moved, or of
// none. Deviation and ups and downs can rise where neither the peak nor the variance does.
func (e *explainer) roughest(task, start int) crowding {
	t := e.problem().Tasks[task]
	worst, most := crowding{resource: -1}, 1e-9 // above the error of rounding
	for _, d := range t.Demands {
		c, r := e.crowd(task, d, start), e.problem().Resources[d.Resource]
		now := e.profiles[d.Resource]
		then := slices.Clone(now)
		for i := range t.Duration {
			then[e.Starts[task]+i] -= d.Amount
			then[start+i] += d.Amount
		}
		if rise := r.Weight * (r.Measure(then).Of(e.Objective) - r.Measure(now).Of(e.Objective)); rise > most {
			worst, most = c, rise
		}
	}
	return worst
}

func (e *explainer) crowd(task int, d schedule.Demand, start int) crowding {
	if e.profiles[d.Resource] == nil {
		e.profiles[d.Resource] = e.problem().Profile(e.Starts, d.Resource)
	}
	profile, r := e.profiles[d.Resource], e.problem().Resources[d.Resource]
	duration, old := e.problem().Tasks[task].Duration, e.Starts[task]
	c := crowding{resource: d.Resource}
	for i := range duration {
		if t := old + i; t < start || t >= start+duration {
			c.harm -= float64(2*profile[t] - d.Amount)
		}
		t := start + i
		if old <= t && t < old+duration {
			continue
		}
		use := profile[t] + d.Amount
		c.harm += float64(2*use - d.Amount)
		if use > c.use {
			c.use, c.now, c.span = use, profile[t], schedule.Span{From: t, To: t + 1}
		} else if use == c.use && t == c.span.To {
			c.span.To++
		}
	}
	c.harm *= r.Weight * r.Units(d.Amount) * r.Units(1)
	c.newPeak = c.use > e.Peaks[d.Resource] && (r.Weight > 0 || c.use > r.Availability || r.Ceiling > 0 && c.use > r.Ceiling)
	return c
}
