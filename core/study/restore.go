package study

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// restorer rebuilds a study from its stored form, and trusts none of it.
type restorer struct {
	plan   *plan.Plan
	lastID int
	seen   map[int]bool
	// converted says that this release models the plan otherwise than the one that saved it;
	// lost counts the schedules that break its rules.
	converted bool
	lost      int
}

func restore(stored storedStudy, document *format.Document) (*Study, error) {
	if stored.Active < 0 || stored.Active >= len(stored.Scenarios) {
		return nil, errors.New("its active scenario is missing")
	}
	if stored.LastID < 0 || stored.LastID > maxID {
		return nil, errors.New("its count of schedules is out of range")
	}
	r := restorer{plan: document.Plan, lastID: stored.LastID, seen: map[int]bool{}}
	s := &Study{document: document, active: stored.Active, lastID: ID(stored.LastID)}
	for i, scenario := range stored.Scenarios {
		c, err := r.scenario(scenario)
		if err != nil {
			return nil, fmt.Errorf("scenario %d: %w", i+1, err)
		}
		s.scenarios = append(s.scenarios, c)
	}
	if stored.Chosen != 0 && !r.seen[stored.Chosen] {
		return nil, fmt.Errorf("the chosen schedule, %d, is missing", stored.Chosen)
	}
	s = s.Choose(ID(stored.Chosen))
	for _, text := range r.notices(s.chosen != ID(stored.Chosen)) {
		s.notes = append(s.notes, notice.Notice{Kind: notice.BrokenRule, Text: text})
	}
	return s, nil
}

func (r *restorer) notices(choiceLost bool) []string {
	var notices []string
	if r.converted {
		notices = append(notices, "This release reads the plan differently from the one that saved the study. "+
			"Each task keeps its saved date, or the first after it that is allowed. HRCR's steps are left out.")
	}
	if r.lost > 0 {
		notices = append(notices, fmt.Sprintf("Left out for breaking the plan's rules as they are read now: %s. "+
			"The next search starts from their dates; save under a new name to keep the old study too.", Count(r.lost, "saved schedule")))
	}
	if choiceLost {
		notices = append(notices, "The chosen schedule is among those left out, so choose again.")
	}
	return notices
}

func (r *restorer) scenario(stored storedScenario) (*Scenario, error) {
	c, v, err := r.model(stored.WhatIf.restore(), stored.Frame)
	if err != nil {
		return nil, err
	}
	r.converted = r.converted || v != nil
	for _, starts := range stored.Seeds {
		if v != nil {
			starts = v.starts(starts)
		} else if len(starts) != len(c.model.Current) || slices.ContainsFunc(starts, c.outOfRange) {
			return nil, errors.New("a starting point does not match the plan")
		}
		c.seeds = append(c.seeds, seedOf(c.grid().Measure(c.grid().Dates(starts))))
	}
	byID, err := r.schedules(c, stored.Schedules, v)
	if err != nil {
		return nil, err
	}
	for i, run := range stored.Runs {
		if err := c.restoreRun(run, byID, v); err != nil {
			return nil, fmt.Errorf("run %d: %w", i+1, err)
		}
	}
	sortFound(c.found)
	return c, nil
}

func (c *Scenario) outOfRange(period int) bool {
	return period < 0 || period > c.model.Problem.Horizon()
}

// model builds the scenario without its runs. The conversion is nil if the frame still holds.
func (r *restorer) model(w WhatIf, frame storedFrame) (*Scenario, *conversion, error) {
	if frame.Period <= 0 {
		return nil, nil, errors.New("its period has no length")
	}
	// The saved length of a period keeps the saved dates best, should the default have changed.
	saved := w
	saved.Options.Period = time.Duration(frame.Period)
	c, err := newScenario(r.plan, w)
	if err == nil && frame.describes(c.model) {
		return c, nil, nil
	}
	if err == nil && c.model.Period != saved.Options.Period {
		if c, v, err := convertScenario(r.plan, saved, frame); err == nil {
			return c, &v, nil
		}
	}
	c, v, err := convertScenario(r.plan, w, frame)
	return c, &v, err
}

// schedules verifies and adds the schedules. It returns each ID's place in c.found, or -1 if it was lost.
func (r *restorer) schedules(c *Scenario, stored []storedSchedule, v *conversion) (map[int]int, error) {
	byID := map[int]int{}
	for _, s := range stored {
		if s.ID < 1 || s.ID > r.lastID || r.seen[s.ID] {
			return nil, fmt.Errorf("the schedule ID %d is out of range or used twice", s.ID)
		}
		r.seen[s.ID], byID[s.ID] = true, -1
		if v != nil {
			s.Starts = v.starts(s.Starts)
		}
		switch err := c.model.Problem.Verify(s.Starts); {
		case err == nil:
			byID[s.ID] = len(c.found)
			c.found = append(c.found, found{ID(s.ID), c.grid().Measure(c.grid().Legal(s.Starts)), search.Method(s.Method), noRun, nil})
		case v == nil:
			return nil, fmt.Errorf("schedule %d: %w", s.ID, err)
		default:
			r.lost++
			if !slices.ContainsFunc(s.Starts, c.outOfRange) {
				c.seeds = append(c.seeds, seedOf(c.grid().Measure(c.grid().Dates(s.Starts))))
			}
		}
	}
	return byID, nil
}

func (c *Scenario) restoreRun(stored storedRun, byID map[int]int, v *conversion) error {
	run := stored.restore()
	if run.objective().Name() == "" || run.Result.Stop == "" || run.Settings.MaxDuration < 0 {
		return errors.New("its objective, limit or end is not valid")
	}
	for _, f := range stored.Found {
		i, ok := byID[f.ID]
		if !ok {
			return fmt.Errorf("schedule %d is missing", f.ID)
		}
		if i < 0 {
			continue
		}
		if c.found[i].run == noRun {
			c.found[i].run = len(c.runs)
		}
		run.schedules = append(run.schedules, c.found[i].schedule)
		run.Result.Alternatives = append(run.Result.Alternatives, search.Alternative{
			Schedule: c.found[i].schedule.InPeriods(), Method: search.Method(f.Method),
			Pareto: f.Pareto, Recommended: f.Recommended, Bound: f.Bound, Optimal: f.Optimal,
		})
	}
	if v != nil {
		run = c.rejudge(run)
		run.Settings.MaxDuration = v.limit(run.Settings.MaxDuration)
	} else {
		run.Result.Trace = c.restoreTrace(stored.Trace, byID)
	}
	if err := c.checkTrace(run.Result.Trace); err != nil {
		return err
	}
	c.runs = append(c.runs, run)
	return nil
}

// rejudge replaces all that a run knew of the model that it searched.
func (c *Scenario) rejudge(run Run) Run {
	result, o := &run.Result, run.objective()
	result.Notices, result.DurationBound = nil, c.CriticalPath()
	schedules := result.Schedules()
	recommended := search.Recommend(schedules, o)
	for i, pareto := range schedule.Pareto(schedules, o) {
		a := &result.Alternatives[i]
		a.Pareto, a.Recommended, a.Bound, a.Optimal = pareto, i == recommended, 0, false
	}
	return run
}

func (c *Scenario) restoreTrace(stored []storedStep, byID map[int]int) []search.Step {
	var trace []search.Step
	for _, s := range stored {
		if i, ok := byID[s.ID]; ok {
			s.Starts = c.found[i].schedule.InPeriods().Starts
		}
		trace = append(trace, search.Step{
			Resource: s.Resource, Capacities: s.Capacities, Accepted: s.Accepted, Starts: s.Starts,
			Duration: s.Duration, Peaks: s.Peaks, Means: s.Means, Variances: s.Variances,
		})
	}
	return trace
}

// checkTrace verifies HRCR's steps, which start from unlimited capacity and so may pass the ceilings.
func (c *Scenario) checkTrace(trace []search.Step) error {
	open := *c.model.Problem
	open.Resources = slices.Clone(open.Resources)
	for k := range open.Resources {
		open.Resources[k].Ceiling = 0
	}
	n := len(open.Resources)
	for i, step := range trace {
		whole := func(length int) bool { return length == n || length == 0 && !step.Accepted }
		if step.Resource < -1 || step.Resource >= n || len(step.Capacities) != n ||
			!whole(len(step.Peaks)) || !whole(len(step.Means)) || !whole(len(step.Variances)) {
			return fmt.Errorf("step %d does not match the plan's resources", i)
		}
		if step.Accepted || step.Starts != nil {
			if err := open.Verify(step.Starts); err != nil {
				return fmt.Errorf("step %d: %w", i, err)
			}
		}
	}
	return nil
}

func (stored storedRun) restore() Run {
	s := stored.Settings
	run := Run{
		Shortest: stored.Shortest,
		Settings: search.Settings{
			Method: search.Method(s.Method), Objective: schedule.Objective(s.Objective), MaxDuration: s.MaxDuration,
			Deadline: s.Deadline, Alpha: s.Alpha, Time: time.Duration(s.Time), Schedules: s.Schedules,
			StepSchedules: s.StepSchedules, Paper: s.Paper, Seed: s.Seed, Workers: s.Workers,
		},
		Result: search.Result{
			Objective: schedule.Objective(stored.Objective), DurationBound: stored.DurationBound, Evaluations: stored.Evaluations,
			Elapsed: time.Duration(stored.Elapsed), Stop: search.Stop(stored.Stop), Notices: stored.Notices,
		},
	}
	return run
}

func (stored storedWhatIf) restore() WhatIf {
	w := WhatIf{FinishBy: stored.FinishBy, Money: Money{PerDay: stored.CostPerDay}, Options: plan.Options{
		Period: time.Duration(stored.Period), IgnoreTypedStarts: stored.IgnoreTypedStarts,
		WithinAvailability: stored.WithinAvailability, CountTasks: stored.CountTasks,
	}}
	for _, e := range stored.Resources {
		w.Options.Resources = append(w.Options.Resources, plan.ResourceEdit{Resource: e.Resource, Availability: e.Availability, Weight: e.Weight, Ceiling: e.Ceiling, Ignored: e.Ignored})
	}
	for _, p := range stored.Pins {
		w.Options.Pins = append(w.Options.Pins, plan.Pin{Task: p.Task, Start: p.Start})
	}
	for _, r := range stored.Rates {
		w.Money.Rates = append(w.Money.Rates, Rate(r))
	}
	return w
}
