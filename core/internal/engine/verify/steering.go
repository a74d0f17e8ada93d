package verify

import (
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
)

// readSteering gives each task the start and the predecessors that the user has set for it.
func (v *Verifier) readSteering(m *plan.Model) {
	for _, s := range v.options.Starts {
		v.tasks[m.Tasks[s.Task]].start = s.At
	}
	for _, f := range v.options.Follows {
		t := &v.tasks[m.Tasks[f.Task]]
		t.follows = append(t.follows, m.Tasks[f.After])
	}
}

// counted returns the time in which overload counts.
func (v *Verifier) counted() interval {
	return worktime.Between(worktime.MomentOr(v.options.LevelFrom, worktime.Never), worktime.MomentOr(v.options.LevelUntil, worktime.Ever))
}

// checkSteering holds a task to what the user has set. None of that ever gives way.
func (v *Verifier) checkSteering(i int, dates []interval) error {
	t, start, home := &v.tasks[i], dates[i].Start, v.trusted.home[i]
	for _, before := range t.follows {
		if finish := dates[before].Finish; start < finish {
			return v.fault(i, "starts", start, "but is set to follow task "+v.plan.TaskName(before)+", which finishes "+v.when(finish), before)
		}
	}
	switch first := v.counted().Start; {
	case !t.start.IsZero() && !v.startsAt(i, t.start.Unix(), start):
		return v.fault(i, "starts", start, "but is set to start "+v.whenTyped(t.start))
	case home.Start < first && home.Finish <= first && start != home.Start:
		return v.fault(i, "starts", start, "but lies before the dates to level, and so stays "+v.when(home.Start))
	case v.shiftsTooFar(i, start):
		return v.fault(i, "starts", start, "further than the largest shift of "+words.Quantity(*v.options.MaxShift, "day")+" from its place "+v.when(home.Start))
	}
	return nil
}

// whenTyped words a date as the user gave it, with or without a time.
func (v *Verifier) whenTyped(date time.Time) string {
	if date.Unix() == midnight(date.Unix()) {
		return "on " + words.Date(date)
	}
	return v.when(date.Unix())
}

// startsAt reports whether a task that starts at a moment could not have begun since the one that is wanted.
func (v *Verifier) startsAt(i int, wanted, start int64) bool {
	own := v.calendar(v.plan.Tasks[i].Calendar)
	if start <= wanted || v.tasks[i].work == 0 {
		return start >= wanted && own.between(wanted, start) == 0
	}
	return !slices.ContainsFunc(v.tasks[i].crews, func(c crew) bool {
		begins := c.calendar
		if v.plan.Scheduler == plan.Primavera { // which starts a task only in its own working time
			begins = begins.splitBy(own).shared
		}
		return begins.between(wanted, start) > 0
	})
}

func (v *Verifier) shiftsTooFar(i int, start int64) bool {
	if v.options.MaxShift == nil || asLateAsPossible(&v.plan.Tasks[i]) {
		return false
	}
	const rounding = 1e-9
	return v.shift(i, start) > *v.options.MaxShift+rounding
}

// shift returns the usual days of the project's calendar between a start of a task and its home.
func (v *Verifier) shift(i int, start int64) float64 {
	return math.Abs(float64(v.calendar(0).between(v.trusted.home[i].Start, start))) / float64(v.workday)
}
