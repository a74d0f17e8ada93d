package studyfile

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// Encoder builds a Scenario from values that count in a model.
type Encoder struct {
	Scenario
	model *plan.Model
	grid  *periods.Grid
}

// NewEncoder starts a scenario that has the model's fingerprint and resources, and these options.
func NewEncoder(m *plan.Model, o plan.Options) *Encoder {
	e := &Encoder{Scenario{Fingerprint: Fingerprint(m), Resources: resourceNames(m)}, m, periods.Of(m)}
	e.WhatIf = WhatIf{
		Switches: Switches{
			o.Period, o.IgnoreTypedStarts, o.WithinAvailability, o.CountTasks, o.IgnoreStatusDate, o.IgnoreDeadlines,
			o.OtherProjects, o.AllowUnavoidable, o.TrustLimits, o.Tolerance, o.Stretch, o.Pause,
		},
		Steering:     steeringOf(m, o),
		Staffing:     staffingOf(o),
		Resources:    each(o.Resources, func(r plan.ResourceEdit) ResourceEdit { return ResourceEdit(r) }),
		Availability: each(o.Availability, func(a plan.AvailabilityPeriod) Availability { return Availability(a) }),
		Pins:         each(o.Pins, func(p plan.Pin) Pin { return Pin{m.Tasks[p.Task], PinDate(m, p)} }),
	}
	for _, t := range o.Tasks {
		edit := TaskEdit{Task: m.Tasks[t.Task], Deadline: t.Deadline, KeepCrew: t.KeepCrew}
		if t.Priority != nil {
			edit.Priority = new(t.Priority.Scale())
		}
		e.WhatIf.Tasks = append(e.WhatIf.Tasks, edit)
	}
	return e
}

// Add returns the index of a list of starts, which it adds if it is new.
func (c *Scenario) Add(starts []int64) int {
	if i := slices.IndexFunc(c.Starts, func(other []int64) bool { return slices.Equal(starts, other) }); i >= 0 {
		return i
	}
	c.Starts = append(c.Starts, starts)
	return len(c.Starts) - 1
}

// end returns when a duration in periods is over, or nil for none.
func (e *Encoder) end(duration int) *int64 {
	if duration <= 0 {
		return nil
	}
	return new(e.grid.Axis.End(min(duration, e.model.Problem.Horizon())))
}

// AddRun adds a run. ids holds the ID of each of its alternatives.
func (e *Encoder) AddRun(s search.Settings, r search.Result, shortest bool, notes []notice.Notice, ids []int) {
	run := Run{
		Record: Record{
			Shortest: shortest, Objective: string(r.Objective), Evaluations: r.Evaluations, Elapsed: r.Elapsed, Notices: r.Notices,
			// A run that is still going will not be when the file is opened.
			Stop: string(cmp.Or(r.Stop, search.Cancelled)),
		},
		Settings: Settings{FinishBy: e.end(s.MaxDuration), Effort: Effort{
			string(s.Method), string(s.Objective), s.Deadline, s.Alpha, s.Time, s.Schedules, s.StepSchedules, s.Paper, s.Seed, s.Workers,
		}},
		Trace: each(r.Trace, e.step), FinishBound: e.end(r.DurationBound), Notes: each(notes, e.note),
	}
	for i, a := range r.Alternatives {
		run.Found = append(run.Found, Found{ids[i], string(a.Method), a.Pareto, a.Recommended, a.Bound, a.Optimal})
	}
	e.Runs = append(e.Runs, run)
}

func (e *Encoder) step(s search.Step) Step {
	scale := func(k int) int { return max(e.model.Problem.Resources[k].Scale, 1) }
	step := stepOf(s, e.end(s.Duration), scale)
	if s.Limits != nil {
		step.Capacities = s.Limits
	}
	if s.Accepted {
		step.Starts = new(e.Add(worktime.Starts(e.grid.Dates(s.Starts)[:e.grid.Leaves])))
	}
	return step
}

// stepOf returns a step without its starts.
func stepOf(s search.Step, finish *int64, scale func(k int) int) Step {
	if s.Accepted {
		return Step{Resource: s.Resource, Capacities: unscaled(s.Capacities, scale)}
	}
	return Step{
		Resource: s.Resource, Capacities: unscaled(s.Capacities, scale), Finish: finish, Peaks: unscaled(s.Peaks, scale),
		Means: unscaled(s.Means, scale), Variances: unscaled(s.Variances, func(k int) int { return scale(k) * scale(k) }),
	}
}

func unscaled[T int | float64](amounts []T, scale func(k int) int) []float64 {
	units := make([]float64, len(amounts))
	for k, amount := range amounts {
		units[k] = float64(amount) / float64(scale(k))
	}
	return units
}

func (e *Encoder) note(n notice.Notice) Note {
	resources := each(n.Resources, func(r int) int { return slices.Index(e.model.Resources, r) })
	return Note{string(n.Kind), n.Tasks, resources, n.Dates, n.Text}
}
