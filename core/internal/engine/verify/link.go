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
	plan.Link
	fromStart, toFinish bool
	lag                 int64
	on                  calendar
}

func (j *judge) link(l plan.Link) link {
	made := link{Link: l, on: always}
	made.fromStart, made.toFinish = l.Type == plan.StartToStart || l.Type == plan.StartToFinish, l.Type == plan.FinishToFinish || l.Type == plan.StartToFinish
	if from := &j.Tasks[l.From]; l.Percent != 0 {
		duration := from.Duration
		if from.Summary && duration == 0 && !from.Start.IsZero() && from.Finish.After(from.Start) {
			duration = time.Duration(j.calendar(from.Calendar).between(from.Start.Unix(), from.Finish.Unix())) * time.Second
		}
		l.Lag, l.Elapsed = time.Duration(math.Round(duration.Minutes()*l.Percent/100))*time.Minute, l.Elapsed || from.Elapsed && !j.Dated()
	}
	if made.lag = j.length(l.Lag, l.Elapsed); !l.Elapsed && made.lag != 0 {
		made.on = j.calendar([]int{plan.SuccessorCalendar: j.Tasks[l.To].Calendar, plan.PredecessorCalendar: j.Tasks[l.From].Calendar, plan.ProjectCalendar: 0}[j.LagCalendar])
	}
	return made
}

// ends returns the two moments that the link joins, in a schedule and for one task at its far end.
func (l link) ends(dates []interval, to int) (near, far int64) {
	if near, far = dates[l.From].Finish, dates[to].Start; l.fromStart {
		near = dates[l.From].Start
	}
	if l.toFinish {
		far = dates[to].Finish
	}
	return near, far
}

// due returns the moment before which the far end may not lie. A lead from finish to finish ends where work ended.
func (l link) due(near int64) int64 {
	if l.lag < 0 && l.Type == plan.FinishToFinish {
		return l.on.add(near, l.lag-1) + 1
	}
	return l.on.add(near, l.lag)
}

func (l link) holds(dates []interval, to int) bool {
	near, far := l.ends(dates, to)
	return l.due(near) <= far
}

// checkLink holds every task under a summary to a link into its start.
func (j *judge) checkLink(source plan.Link) error {
	l, successors := j.link(source), j.under(source.To)
	if len(successors) == 0 || len(j.under(l.From)) == 0 {
		return nil
	}
	if l.toFinish && j.Tasks[l.To].Summary {
		if slices.ContainsFunc(successors, func(i int) bool { return j.Tasks[i].Started() || j.defies(i) }) {
			return nil
		}
		successors = []int{l.To}
	}
	for _, to := range successors {
		if near, far := l.ends(j.dates, to); l.due(near) > far && !j.excused(l, to) {
			verb := map[bool]string{false: "starts", true: "finishes"}[l.toFinish]
			return j.fault(to, verb, far, "but its link from task "+j.TaskName(l.From)+" allows that only "+j.when(l.due(near)), l.From)
		}
	}
	return nil
}

// excused reports whether a link may be broken: into work that started too soon for it, or no worse than in the file.
func (j *judge) excused(l link, to int) bool {
	t, direct := &j.Tasks[to], to == l.To && !j.Tasks[l.From].Summary
	near, far := l.ends(j.dates, to)
	if t.Started() {
		if t.ActualFinish.IsZero() && !l.toFinish {
			far = max(far, worktime.MomentOr(t.Resume, far))
		}
		soonest, _ := l.ends(j.earliest, to)
		return !direct || l.due(near) <= far || l.due(soonest) > far
	}
	if !j.defies(to) || direct && l.holds(j.filed, to) {
		return false
	}
	wasNear, wasFar := l.ends(j.filed, to)
	noWorse := func(c calendar) bool { return c.between(near, far) >= c.between(wasNear, wasFar) }
	return to != l.To || noWorse(always) || noWorse(l.on) || noWorse(j.calendar(t.Calendar)) ||
		slices.ContainsFunc(j.crews(to), func(c crew) bool { return noWorse(c.calendar) })
}
