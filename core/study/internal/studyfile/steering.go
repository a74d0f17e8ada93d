package studyfile

import (
	"slices"
	"time"

	"plateau/core/plan"
)

// Steering is the settings by which the user steers a scenario.
type Steering struct {
	MaxShift   *float64    `json:"max_shift,omitempty"`
	Starts     []TaskStart `json:"task_starts,omitempty"`
	Follows    []Follow    `json:"follows,omitempty"`
	LevelFrom  time.Time   `json:"level_from,omitzero"`
	LevelUntil time.Time   `json:"level_until,omitzero"`
}

// TaskStart is a plan.TaskStart.
type TaskStart struct {
	Task int       `json:"task"`
	At   time.Time `json:"at"`
}

// Follow is a plan.Follow.
type Follow struct {
	Task  int `json:"task"`
	After int `json:"after"`
}

func steeringOf(m *plan.Model, o plan.Options) Steering {
	return Steering{
		MaxShift: o.MaxShift, LevelFrom: o.LevelFrom, LevelUntil: o.LevelUntil,
		Starts:  each(o.Starts, func(s plan.TaskStart) TaskStart { return TaskStart{m.Tasks[s.Task], s.At} }),
		Follows: each(o.Follows, func(f plan.Follow) Follow { return Follow{m.Tasks[f.Task], m.Tasks[f.After]} }),
	}
}

// steer adds the scenario's steering to its options. Dates are left out of a plan that has lost its calendar.
func (d *Decoder) steer(o *plan.Options) {
	saved := d.saved.WhatIf.Steering
	o.MaxShift = saved.MaxShift
	for _, f := range saved.Follows {
		if task, after := d.tasks.of(f.Task), d.tasks.of(f.After); task >= 0 && after >= 0 {
			o.Follows = append(o.Follows, plan.Follow{Task: task, After: after})
		}
	}
	if !d.model.Plan.Dated() {
		return
	}
	o.LevelFrom, o.LevelUntil = saved.LevelFrom, saved.LevelUntil
	for _, s := range renumber(saved.Starts, d.tasks, func(s *TaskStart) *int { return &s.Task }) {
		o.Starts = append(o.Starts, plan.TaskStart(s))
	}
}

func (s Steering) valid(tasks int) bool {
	return !slices.ContainsFunc(s.Starts, func(start TaskStart) bool { return outside(start.Task, tasks) }) &&
		!slices.ContainsFunc(s.Follows, func(f Follow) bool { return outside(f.Task, tasks) || outside(f.After, tasks) })
}
