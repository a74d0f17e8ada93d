package plots

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/plan"
)

const currentPlan = "Current plan"

// Schedule is what a Gantt and Profiles show. Tasks and resources are numbered as in the model's problem.
// The zero value gives empty charts.
type Schedule struct {
	Model *plan.Model
	// Timetable is the schedule, and BeforeTimetable another of the same plan to compare it with, or nil.
	Timetable, BeforeTimetable *plan.Timetable
	// Starts and Before give those two in periods, for Model.Place. They count where the timetable is nil or has other starts.
	Starts, Before []int
	// Label and BeforeLabel name the two; by default "This schedule" and "Current plan".
	Label, BeforeLabel string
	// Chain lists the tasks that set the finish, from first to last. Waiting lists those of them
	// that follow the one before because of a resource, not a link.
	Chain, Waiting []int
	Pinned         []int
	// FinishBy draws a limit on the duration; 0 draws none. FinishAt is its very date, as in study.WhatIf.
	FinishBy int
	FinishAt time.Time
	// Resources lists the profiles to show, in order; nil shows all.
	Resources []int
	// Capacities draws a line on each resource's profile, in its scaled units; nil draws none.
	Capacities []int
}

func (s Schedule) empty() bool {
	return s.Model == nil || s.Timetable == nil && (len(s.Starts) == 0 || len(s.Starts) != len(s.Model.Current))
}

func (s Schedule) label() string { return cmp.Or(s.Label, "This schedule") }

func (s Schedule) beforeLabel() string { return cmp.Or(s.BeforeLabel, currentPlan) }

// Extent returns the time that the schedule's charts cover, in days, as View.X counts it.
func (s Schedule) Extent() Range {
	if s.empty() {
		return Range{}
	}
	return s.scene().extent
}

// Loading lists the tasks that use a resource from the start of a period to that of the next.
// A Target has those of an exact time, and summaries too.
func (s Schedule) Loading(resource, period int) []int {
	if s.empty() || resource < 0 || resource >= len(s.Model.Resources) {
		return nil
	}
	var tasks []int
	c := s.scene()
	for _, row := range c.loading(resource, Range{c.periodStart(period), c.periodStart(period + 1)}) {
		if task, found := slices.BinarySearch(s.Model.Tasks, row); found {
			tasks = append(tasks, task)
		}
	}
	return tasks
}
