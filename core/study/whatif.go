package study

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
)

// WhatIf is the settings of a scenario. The zero value takes the plan as it is.
type WhatIf struct {
	Options plan.Options
	// FinishBy allows no schedule longer than this many periods; 0 sets no limit. See Words.ParseFinish.
	FinishBy int
	// FinishAt is the very date of that limit, where one was given. It counts only while FinishBy agrees with it.
	FinishAt time.Time
	Money    Money
	// Knee recommends the knee of the trade-off, whatever its overload.
	Knee bool
	// Gentle recommends the schedule that removes overload with the least departure from the current plan. Knee
	// wins over it. With neither, the most level of the earliest schedules with the least overload is recommended.
	Gentle bool
}

// Edit returns the changes made to one of the problem's resources.
func (w WhatIf) Edit(resource int) plan.ResourceEdit {
	for _, e := range w.Options.Resources {
		if e.Resource == resource {
			return e
		}
	}
	return plan.ResourceEdit{Resource: resource}
}

// WithEdit returns the settings with this edit in place of any other of the same resource.
func (w WhatIf) WithEdit(edit plan.ResourceEdit) WhatIf {
	w.Options.Resources = append(slices.Clone(w.Options.Resources), edit)
	return w.normal()
}

// Pinned reports whether one of the problem's tasks is pinned.
func (w WhatIf) Pinned(task int) bool {
	return slices.ContainsFunc(w.Options.Pins, func(p plan.Pin) bool { return p.Task == task })
}

// WithPin returns the settings with one of the problem's tasks held at a period.
func (w WhatIf) WithPin(task, start int) WhatIf {
	w.Options.Pins = append(slices.Clone(w.Options.Pins), plan.Pin{Task: task, Start: start})
	return w.WithoutStart(task)
}

// WithPinAt returns the settings with one of the problem's tasks held where a schedule has it, to the minute.
func (w WhatIf) WithPinAt(task int, a Alternative) WhatIf {
	pin := plan.Pin{Task: task, Start: a.Starts[task], At: a.Timetable.Dates()[a.Scenario.model.Tasks[task]].Start}
	w.Options.Pins = append(slices.Clone(w.Options.Pins), pin)
	return w.WithoutStart(task)
}

// TaskEdit returns the changes made to one of the problem's tasks.
func (w WhatIf) TaskEdit(task int) plan.TaskEdit {
	if i := slices.IndexFunc(w.Options.Tasks, func(e plan.TaskEdit) bool { return e.Task == task }); i >= 0 {
		return w.Options.Tasks[i]
	}
	return plan.TaskEdit{Task: task}
}

// WithTaskEdit returns the settings with this edit in place of any other of the same task.
func (w WhatIf) WithTaskEdit(edit plan.TaskEdit) WhatIf {
	w.Options.Tasks = append(slices.Clone(w.Options.Tasks), edit)
	return w.normal()
}

// WithAvailability returns the settings with one of the problem's resources changed between two dates.
func (w WhatIf) WithAvailability(periods ...plan.AvailabilityPeriod) WhatIf {
	w.Options.Availability = slices.Concat(w.Options.Availability, periods)
	return w.normal()
}

// WithoutPin returns the settings with the task free to move.
func (w WhatIf) WithoutPin(task int) WhatIf {
	w.Options.Pins = slices.DeleteFunc(slices.Clone(w.Options.Pins), func(p plan.Pin) bool { return p.Task == task })
	return w.normal()
}

// normal returns a copy that shares nothing with w, and is deeply equal to all that mean the same.
func (w WhatIf) normal() WhatIf {
	var edits []plan.ResourceEdit
	for _, e := range lastOfEach(w.Options.Resources, func(e plan.ResourceEdit) int { return e.Resource }) {
		if e != (plan.ResourceEdit{Resource: e.Resource}) {
			e.Availability, e.Weight, e.Ceiling = copyOf(e.Availability), copyOf(e.Weight), copyOf(e.Ceiling)
			edits = append(edits, e)
		}
	}
	var tasks []plan.TaskEdit
	for _, e := range lastOfEach(w.Options.Tasks, func(e plan.TaskEdit) int { return e.Task }) {
		if e != (plan.TaskEdit{Task: e.Task}) {
			tasks = append(tasks, plan.TaskEdit{Task: e.Task, Priority: copyOf(e.Priority), Deadline: copyOf(e.Deadline), KeepCrew: e.KeepCrew})
		}
	}
	w.Options.Resources, w.Options.Tasks, w.Options.OtherProjects = edits, tasks, copyOf(w.Options.OtherProjects)
	w.Options.Availability = append([]plan.AvailabilityPeriod(nil), w.Options.Availability...)
	if w.FinishBy == 0 {
		w.FinishAt = time.Time{}
	}
	w.Options.Pins = lastOfEach(w.Options.Pins, func(p plan.Pin) int { return p.Task })
	normalSteering(&w.Options)
	normalStaffing(&w.Options)
	w.Money.Rates = lastOfEach(w.Money.Rates, func(r Rate) int { return r.Resource })
	return w
}

// lastOfEach returns the last item with each key, by rising key; nil if there are none.
func lastOfEach[T any](items []T, key func(T) int) []T {
	kept := append([]T(nil), items...)
	slices.Reverse(kept)
	slices.SortStableFunc(kept, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
	return slices.CompactFunc(kept, func(a, b T) bool { return key(a) == key(b) })
}

func copyOf[T any](value *T) *T {
	if value == nil {
		return nil
	}
	return new(*value)
}

// sameProblem reports whether two normal settings allow the same schedules, and rate them alike.
func (w WhatIf) sameProblem(other WhatIf) bool {
	return w.FinishBy == other.FinishBy && w.FinishAt.Equal(other.FinishAt) && reflect.DeepEqual(w.Options, other.Options)
}

// sameRule reports whether two settings recommend by the same rule.
func (w WhatIf) sameRule(other WhatIf) bool { return w.Knee == other.Knee && w.Gentle == other.Gentle }

// AsInFile reports whether the scenario takes the plan as it is, money aside.
func (c *Scenario) AsInFile() bool { return c.whatIf.sameProblem(WhatIf{}) }

// Label names the scenario by how it differs from the file: "Finish by 3 Mar 2026; Crane: 2 available".
func (c *Scenario) Label() string {
	parts := c.Words().exact().Settings(c.whatIf.Options)
	if c.whatIf.FinishBy > 0 {
		parts = append([]string{"Finish by " + c.FinishBy()}, parts...)
	}
	return cmp.Or(strings.Join(parts, "; "), "As in the file")
}
