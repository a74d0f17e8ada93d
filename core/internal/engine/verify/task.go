package verify

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
)

// crew is the calendar by which a resource works on a task, and for how long. Resource -1 is the task itself.
type crew struct {
	plan.Assignment
	calendar
	work int64
}

// crews returns a crew for each work resource of a task or, if it has none, one for the task.
func (j *judge) crews(i int) (crews []crew) {
	t := &j.Tasks[i]
	own, follows := j.calendar(t.Calendar), t.Follows
	if t.Elapsed && !t.Summary {
		own, follows = always, plan.TaskCalendar
	}
	for _, a := range t.Assignments {
		if j.Resources[a.Resource].Kind == plan.Work && (a.Units > 0 || a.Shape != nil) {
			c := crew{Assignment: a, calendar: j.calendar(j.Resources[a.Resource].Calendar)}
			if follows == plan.BothCalendars {
				if c.calendar = c.and(own); c.usualDay() == nil {
					follows = plan.TaskCalendar
				}
			}
			crews = append(crews, c)
		}
	}
	if len(crews) == 0 {
		crews, follows = []crew{{Assignment: plan.Assignment{Resource: -1}}}, plan.TaskCalendar
	}
	for k := range crews {
		if follows == plan.TaskCalendar {
			crews[k].calendar = own
		}
		crews[k].calendar = j.withTypedDays(t, crews[k].calendar)
	}
	j.setWork(t, crews, follows != plan.TaskCalendar && j.differ(t, crews))
	return crews
}

// withTypedDays lets a manually scheduled task work on the days typed for its start and finish.
func (j *judge) withTypedDays(t *plan.Task, c calendar) calendar {
	if !t.Manual || t.Summary || t.Start.IsZero() || !j.Dated() {
		return c
	}
	return func(date int64) []interval {
		if typed := date == midnight(t.Start.Unix()) || t.Finish.After(t.Start) && date == midnight(t.Finish.Unix()-1); typed && len(c(date)) == 0 {
			return c.usualDay()
		}
		return c(date)
	}
}

// differ reports whether the crews' calendars differ on any day: in a usual week, or on that of an exception.
func (j *judge) differ(t *plan.Task, crews []crew) bool {
	first, calendars := crews[0], []int{t.Calendar, j.Resources[crews[0].Resource].Calendar}
	for _, c := range crews[1:] {
		index := j.Resources[c.Resource].Calendar
		if slices.Contains(calendars[1:], index) || !j.Dated() {
			continue
		}
		calendars = append(calendars, index)
		if a, b := first.usualWeek(), c.usualWeek(); !slices.EqualFunc(a[:], b[:], slices.Equal) {
			return true
		}
		for _, e := range slices.Concat(j.Calendars[t.Calendar].Exceptions, j.Calendars[calendars[1]].Exceptions, j.Calendars[index].Exceptions) {
			for date := midnight(e.From.Unix()); date <= e.To.Unix(); date += day {
				if !slices.Equal(first.calendar(date), c.calendar(date)) {
					return true
				}
			}
		}
	}
	return false
}

// setWork gives each crew the task's duration, pauses included, or its own where the calendars differ.
func (j *judge) setWork(t *plan.Task, crews []crew, differ bool) {
	work := j.length(t.Duration, t.Elapsed)
	if work > 0 && t.Split && !differ && !t.Start.IsZero() && !t.Finish.IsZero() {
		work = max(work, crews[0].between(t.Start.Unix(), t.Finish.Unix()))
	}
	for k := range crews {
		if crews[k].work = work; differ && work > 0 && crews[k].Duration > 0 {
			crews[k].work = max(j.length(crews[k].Duration, false), 1)
		}
	}
}

func (j *judge) checkTask(i int) error {
	t, d := &j.Tasks[i], j.dates[i]
	if !t.Started() || !j.Dated() {
		return cmp.Or(j.checkWork(i), j.checkLimits(i))
	}
	if d.Start != worktime.MomentOr(t.ActualStart, d.Start) || d.Finish != worktime.MomentOr(t.ActualFinish, d.Finish) && d.Finish > d.Start {
		return j.fault(i, "starts", d.Start, "but has started at another time")
	}
	return nil
}

// checkWork checks that a task starts in working time, and ends when its work is done or in the time off after that.
func (j *judge) checkWork(i int) error {
	t, d, crews := &j.Tasks[i], j.dates[i], j.crews(i)
	if stored := cmp.Or(t.Levelled, plan.Dates{Start: t.Start, Finish: t.Finish}); t.Manual && d == worktime.Between(stored.Start.Unix(), stored.Finish.Unix()) {
		return nil
	}
	begins, done, waits := crews[0].work == 0, d.Start, d.Start
	for _, c := range crews {
		if c.work > 0 {
			begins = begins || c.between(d.Start, d.Start+1) > 0
			done, waits = max(done, c.add(d.Start, c.work)), max(waits, c.add(d.Start, c.work+1)-1)
		}
	}
	switch {
	case !begins:
		return j.fault(i, "starts", d.Start, "outside its working time")
	case d.Finish < done || d.Finish > waits:
		return j.fault(i, "finishes", d.Finish, "but its work is done "+j.when(done))
	}
	return nil
}

// defies reports whether the file's tool keeps a task at its dates whatever its links say.
func (j *judge) defies(i int) bool {
	return j.Tasks[i].Manual || slices.ContainsFunc(j.Tasks[i].Constraints, func(c plan.Constraint) bool { return c.Mandatory })
}

func (j *judge) checkLimits(i int) error {
	t, d, early := &j.Tasks[i], j.dates[i], j.earliest[i]
	from, by := j.limits(i)
	if j.defies(i) {
		from = worktime.Between(min(from.Start, early.Start), min(from.Finish, early.Finish))
	}
	switch status := j.status(); {
	case d.Start < status:
		return j.fault(i, "starts", d.Start, "before the status date")
	case d.Start < from.Start:
		return j.fault(i, "starts", d.Start, "before its earliest start "+j.when(from.Start))
	case d.Finish < from.Finish:
		return j.fault(i, "finishes", d.Finish, "before its earliest finish "+j.when(from.Finish))
	case d.Start > max(by.Start, early.Start):
		return j.fault(i, "starts", d.Start, "after its latest start "+j.when(max(by.Start, early.Start)))
	case d.Finish > max(by.Finish, early.Finish):
		return j.fault(i, "finishes", d.Finish, "after its latest finish "+j.when(max(by.Finish, early.Finish)))
	case (j.pinned[i] || t.Priority >= plan.DoNotLevel) && d.Start != early.Start:
		return j.fault(i, "starts", d.Start, "but is fixed "+j.when(early.Start))
	}
	return nil
}

func (j *judge) status() int64 {
	if j.options.IgnoreStatusDate || !j.Dated() {
		return worktime.Never
	}
	return worktime.MomentOr(j.StatusDate, worktime.Never)
}

// limits returns the bounds that the project, the task and its summaries set.
func (j *judge) limits(i int) (from, by interval) {
	t, typed := &j.Tasks[i], !j.options.IgnoreTypedStarts
	from, by = worktime.Between(0, worktime.Never), worktime.Between(worktime.Ever, worktime.Ever)
	if !j.Dated() {
		if typed {
			from.Start = j.length(t.NotBefore, false)
		}
		return from, by
	}
	if from.Start = min(j.Start.Unix(), worktime.MomentOr(t.Start, worktime.Ever)); typed && (t.Manual || t.Typed && !j.waits[i]) {
		from = from.From(worktime.MomentOr(t.Start, worktime.Never))
	}
	for k := i; k >= 0; k = j.parents[k] {
		if !j.options.IgnoreDeadlines {
			by.Finish = min(by.Finish, worktime.MomentOr(j.Tasks[k].Deadline, worktime.Ever))
		}
		for _, c := range j.Tasks[k].Constraints {
			bound := func(limit *int64, tighter func(a, b int64) int64, applies bool, kinds ...plan.ConstraintKind) {
				if applies && slices.Contains(kinds, c.Kind) {
					*limit = tighter(*limit, c.Date.Unix())
				}
			}
			bound(&from.Start, later, true, plan.StartNoEarlier, plan.MustStart)
			bound(&from.Start, later, typed && k == i, plan.TypedStart)
			bound(&from.Finish, later, k == i, plan.FinishNoEarlier, plan.MustFinish)
			bound(&by.Start, earlier, k == i, plan.StartNoLater, plan.MustStart)
			bound(&by.Finish, earlier, true, plan.FinishNoLater, plan.MustFinish)
		}
	}
	return from, by
}

func later(a, b int64) int64   { return max(a, b) }
func earlier(a, b int64) int64 { return min(a, b) }
