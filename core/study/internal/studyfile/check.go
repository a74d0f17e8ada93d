package studyfile

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/schedule"
)

// check returns the first ID, index or moment that no release can have written.
func (s *Study) check() error {
	if outside(s.Active, len(s.Scenarios)) {
		return errors.New("its active scenario is missing")
	}
	if outside(s.LastID, maxID) {
		return errors.New("its count of schedules is out of range")
	}
	// owners holds the scenario of each ID.
	owners := map[int]*Scenario{}
	for i := range s.Scenarios {
		if err := s.checkScenario(&s.Scenarios[i], owners); err != nil {
			return fmt.Errorf("scenario %d: %w", i+1, err)
		}
	}
	if s.Chosen != 0 && owners[s.Chosen] == nil {
		return fmt.Errorf("the chosen schedule, %d, is missing", s.Chosen)
	}
	return nil
}

func outside(index, count int) bool { return index < 0 || index >= count }

// wild reports whether a moment is so far off that arithmetic on it could overflow.
func wild(moment int64) bool { return moment < -1<<38 || moment > 1<<38 }

func wildIfSet(moment *int64) bool { return moment != nil && wild(*moment) }

func (s *Study) checkScenario(c *Scenario, owners map[int]*Scenario) error {
	tasks := len(slices.DeleteFunc(slices.Clone(s.Tasks), func(k Key) bool { return k.Summary }))
	for _, starts := range c.Starts {
		if len(starts) != tasks || slices.ContainsFunc(starts, wild) {
			return fmt.Errorf("a list has %d starts for %d tasks, or one out of range", len(starts), tasks)
		}
	}
	if slices.ContainsFunc(c.Seeds, c.lacksStarts) {
		return errors.New("a starting point is missing")
	}
	if !c.WhatIf.valid(len(s.Tasks), len(c.Resources)) {
		return errors.New("a setting names no task, resource or date")
	}
	for _, a := range c.Schedules {
		if a.ID < 1 || a.ID > s.LastID || owners[a.ID] != nil {
			return fmt.Errorf("the schedule ID %d is out of range or used twice", a.ID)
		}
		if owners[a.ID] = c; c.lacksStarts(a.Starts) {
			return fmt.Errorf("the starts of schedule %d are missing", a.ID)
		}
		if slices.ContainsFunc(a.Crews, func(change CrewChange) bool { return !change.valid(len(s.Tasks), len(c.Resources)) }) {
			return fmt.Errorf("the crews of schedule %d name no task or resource", a.ID)
		}
	}
	for i, run := range c.Runs {
		if err := c.checkRun(run, owners); err != nil {
			return fmt.Errorf("run %d: %w", i+1, err)
		}
	}
	return nil
}

func (c *Scenario) lacksStarts(index int) bool { return outside(index, len(c.Starts)) }

func (w WhatIf) valid(tasks, resources int) bool {
	return w.Period >= 0 && w.Steering.valid(tasks) && w.Staffing.valid(resources) && (w.FinishBy == nil || !wild(w.FinishBy.At)) &&
		!slices.ContainsFunc(w.Pins, func(p Pin) bool { return outside(p.Task, tasks) || wild(p.At) }) &&
		!slices.ContainsFunc(w.Tasks, func(e TaskEdit) bool { return outside(e.Task, tasks) }) &&
		!slices.ContainsFunc(w.Resources, func(e ResourceEdit) bool { return outside(e.Resource, resources) }) &&
		!slices.ContainsFunc(w.Availability, func(a Availability) bool { return outside(a.Resource, resources) }) &&
		!slices.ContainsFunc(w.Rates, func(r Rate) bool { return outside(r.Resource, resources) })
}

func (c *Scenario) checkRun(run Run, owners map[int]*Scenario) error {
	unknown := func(o string) bool { return o != "" && schedule.Objective(o).Name() == "" }
	if unknown(run.Objective) || unknown(run.Settings.Objective) || run.Stop == "" || wildIfSet(run.Settings.FinishBy) || wildIfSet(run.FinishBound) {
		return errors.New("its objective, limit or end is not valid")
	}
	for _, f := range run.Found {
		if owners[f.ID] != c {
			return fmt.Errorf("schedule %d is missing", f.ID)
		}
	}
	for i, step := range run.Trace {
		if !step.valid(len(c.Resources)) || step.Starts != nil && c.lacksStarts(*step.Starts) {
			return fmt.Errorf("step %d does not match the plan", i)
		}
	}
	return nil
}

func (s Step) valid(resources int) bool {
	whole := func(amounts []float64) bool { return len(amounts) == 0 || len(amounts) == resources }
	return !outside(s.Resource+1, resources+1) && len(s.Capacities) == resources && !wildIfSet(s.Finish) &&
		whole(s.Peaks) && whole(s.Means) && whole(s.Variances)
}

func wildDate(t time.Time) bool { return wild(t.Unix()) }
