package verify

import (
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
)

// link is one of the plan's links, with its lag in seconds on a calendar.
type link struct {
	from, to            int
	fromStart, toFinish bool
	lag                 int64
	on                  *calendar
	// binds lists the tasks whose dates must keep the link.
	binds []int
}

func (v *Verifier) readLinks() {
	v.links = make([]link, len(v.plan.Links))
	for i, source := range v.plan.Links {
		l := link{from: source.From, to: source.To}
		l.fromStart = source.Type == plan.StartToStart || source.Type == plan.StartToFinish
		l.toFinish = source.Type == plan.FinishToFinish || source.Type == plan.StartToFinish
		l.lag, l.on = v.lag(source)
		l.binds = v.bound(&l)
		v.links[i] = l
	}
}

// lag returns a link's lag, and the calendar in which it counts.
func (v *Verifier) lag(l plan.Link) (int64, *calendar) {
	from := &v.plan.Tasks[l.From]
	if l.Percent != 0 {
		duration := from.Duration
		if from.Summary && duration == 0 && !from.Start.IsZero() && from.Finish.After(from.Start) {
			duration = time.Duration(v.calendar(from.Calendar).between(from.Start.Unix(), from.Finish.Unix())) * time.Second
		}
		l.Lag = time.Duration(math.Round(duration.Minutes()*l.Percent/100)) * time.Minute
		l.Elapsed = l.Elapsed || from.Elapsed && !v.plan.Dated()
	}
	lag := v.length(l.Lag, l.Elapsed)
	switch {
	case l.Elapsed || lag == 0:
		return lag, v.calendars.always
	case v.plan.LagCalendar == plan.SuccessorCalendar:
		return lag, v.calendar(v.plan.Tasks[l.To].Calendar)
	case v.plan.LagCalendar == plan.PredecessorCalendar:
		return lag, v.calendar(from.Calendar)
	}
	return lag, v.calendar(0)
}

// bound returns the tasks that a link binds. One into a summary's start binds every task under it.
func (v *Verifier) bound(l *link) []int {
	successors := v.under(l.to)
	if len(successors) == 0 || len(v.under(l.from)) == 0 {
		return nil
	}
	if !l.toFinish || !v.plan.Tasks[l.to].Summary {
		return successors
	}
	if slices.ContainsFunc(successors, func(i int) bool { return v.plan.Tasks[i].Started() || v.defies(i) }) {
		return nil
	}
	return []int{l.to}
}

// ends returns the two moments that the link joins, in a schedule and for one task at its far end.
func (l *link) ends(dates []interval, to int) (near, far int64) {
	near, far = dates[l.from].Finish, dates[to].Start
	if l.fromStart {
		near = dates[l.from].Start
	}
	if l.toFinish {
		far = dates[to].Finish
	}
	return near, far
}

// due returns the moment before which the far end may not lie. A lead from finish to finish ends where work ended.
func (l *link) due(near int64) int64 {
	if l.lag < 0 && l.toFinish && !l.fromStart {
		return l.on.add(near, l.lag-1) + 1
	}
	return l.on.add(near, l.lag)
}

func (l *link) holds(dates []interval, to int) bool {
	near, far := l.ends(dates, to)
	return l.due(near) <= far
}

func (v *Verifier) checkLink(l *link, dates []interval) error {
	for _, to := range l.binds {
		if l.holds(dates, to) || v.excused(l, dates, to) {
			continue
		}
		near, far := l.ends(dates, to)
		verb := "starts"
		if l.toFinish {
			verb = "finishes"
		}
		return v.fault(to, verb, far, "but its link from task "+v.plan.TaskName(l.from)+" allows that only "+v.when(l.due(near)), l.from)
	}
	return nil
}

// excused reports whether a link may be broken: into work that started too soon for it, or no worse than in the file.
func (v *Verifier) excused(l *link, dates []interval, to int) bool {
	t, direct := &v.plan.Tasks[to], to == l.to && !v.plan.Tasks[l.from].Summary
	near, far := l.ends(dates, to)
	if t.Started() {
		if t.ActualFinish.IsZero() && !l.toFinish {
			far = max(far, worktime.MomentOr(t.Resume, far))
		}
		soonest, _ := l.ends(v.trusted.early, to)
		return !direct || l.due(near) <= far || l.due(soonest) > far
	}
	if !v.defies(to) || direct && l.holds(v.trusted.filed, to) {
		return false
	}
	wasNear, wasFar := l.ends(v.trusted.filed, to)
	noWorse := func(c *calendar) bool { return c.between(near, far) >= c.between(wasNear, wasFar) }
	return to != l.to || noWorse(v.calendars.always) || noWorse(l.on) || noWorse(v.calendar(t.Calendar)) ||
		slices.ContainsFunc(v.tasks[to].crews, func(c crew) bool { return noWorse(c.calendar) })
}
