package wording

import (
	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
)

// Steering words every one of the options that steer.
func (w Words) Steering(o plan.Options) []string {
	parts := w.limits(o)
	for _, s := range o.Starts {
		parts = append(parts, w.start(s))
	}
	for _, f := range o.Follows {
		parts = append(parts, w.follow(f))
	}
	return parts
}

// limits words the largest shift and the range of dates.
func (w Words) limits(o plan.Options) (parts []string) {
	if o.MaxShift != nil {
		parts = append(parts, "No task shifts more than "+words.Quantity(*o.MaxShift, w.workingUnit()))
	}
	if days := words.Days(o.LevelFrom, o.LevelUntil); days != "" {
		parts = append(parts, "Overload counts only "+days)
	}
	return parts
}

func (w Words) workingUnit() string {
	if w.Dated {
		return "working day"
	}
	return w.Unit()
}

func (w Words) start(s plan.TaskStart) string {
	if s.At.Unix()%worktime.Day == 0 {
		return w.Task(s.Task) + " starts on " + words.Date(s.At)
	}
	return w.Task(s.Task) + " starts on " + words.DateAndTime(s.At)
}

func (w Words) follow(f plan.Follow) string { return w.Task(f.Task) + " follows " + w.Task(f.After) }
