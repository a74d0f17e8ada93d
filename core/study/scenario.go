package study

import (
	"cmp"
	"errors"
	"slices"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Scenario is one set of what-if settings, with all that was found under them. It never changes.
type Scenario struct {
	whatIf        WhatIf
	model         *plan.Model
	current       schedule.Schedule
	currentFinish *lazyDate
	criticalPath  int
	bounds        schedule.Bounds
	// rates holds the daily rate in force for each resource.
	rates []float64
	runs  []Run
	// found holds each different schedule once, by duration and then by ID.
	found []found
	// seeds are starts that may break the rules, and so serve only to begin a search from.
	seeds [][]int
}

// Run is one search and what it found.
type Run struct {
	Settings search.Settings
	Result   search.Result
	// Shortest says that the run was search.Shortest, not search.Run.
	Shortest bool
}

type found struct {
	id       ID
	schedule schedule.Schedule
	method   search.Method
	// run indexes the scenario's first run to find the schedule.
	run    int
	finish *lazyDate
}

const (
	// noRun is the run of a schedule that a running search went on to better, kept for being the chosen one.
	noRun = -1
	// replacedRun marks, within withRun, the schedules of the report of progress that is being replaced.
	replacedRun = -2
)

func newScenario(p *plan.Plan, w WhatIf) (*Scenario, error) {
	w = w.normal()
	if w.FinishBy < 0 {
		return nil, errors.New("the finish-by limit lies before the project's start; choose a later one")
	}
	model, err := p.Model(w.Options)
	if err != nil {
		return nil, err
	}
	problem := model.Problem
	early, err := problem.EarliestStarts()
	if err != nil {
		return nil, err
	}
	c := &Scenario{
		whatIf: w, model: model, current: problem.Evaluate(model.Current), currentFinish: &lazyDate{},
		criticalPath: problem.Duration(early), bounds: problem.Bounds(),
	}
	return c.withMoney(w.Money)
}

// WhatIf returns a copy of the scenario's settings, which the caller may edit.
func (c *Scenario) WhatIf() WhatIf { return c.whatIf.normal() }

// Model returns the plan in periods, under the scenario's settings.
func (c *Scenario) Model() *plan.Model { return c.model }

// Words returns the wording of the scenario's dates, durations and names.
func (c *Scenario) Words() Words { return WordsFor(c.model) }

// CriticalPath returns the duration with unlimited resources, which no schedule can be below.
func (c *Scenario) CriticalPath() int { return c.criticalPath }

// Runs returns the scenario's runs, oldest first. The caller must not change their results.
func (c *Scenario) Runs() []Run { return slices.Clone(c.runs) }

// Trace returns HRCR's steps from the latest run that has any.
func (c *Scenario) Trace() []search.Step {
	for _, run := range slices.Backward(c.runs) {
		if len(run.Result.Trace) > 0 {
			return run.Result.Trace
		}
	}
	return nil
}

// Objective returns the objective of the latest run; before any, the default.
func (c *Scenario) Objective() schedule.Objective {
	if len(c.runs) == 0 {
		return schedule.Variance
	}
	return c.runs[len(c.runs)-1].objective()
}

// Searched reports whether some run levelled for this objective.
func (c *Scenario) Searched(o schedule.Objective) bool {
	return slices.ContainsFunc(c.runs, func(r Run) bool { return !r.Shortest && r.objective() == o })
}

func (r Run) objective() schedule.Objective {
	return cmp.Or(r.Result.Objective, r.Settings.Objective, schedule.Variance)
}

// withRun returns the scenario with the run added, and counts lastID up for each new schedule.
func (c *Scenario) withRun(run Run, chosen ID, lastID *ID) (*Scenario, error) {
	run.Settings.Known, run.Settings.Progress = nil, nil
	next := *c
	kept := len(c.runs)
	if kept > 0 && c.runs[kept-1].Result.Stop == "" {
		kept--
	}
	next.runs = append(slices.Clone(c.runs[:kept]), run)
	all := newCatalogue(c.found)
	for i, f := range all.found {
		if f.run == kept {
			all.found[i].run = replacedRun
		}
	}
	for _, a := range run.Result.Alternatives {
		if i, known := all.index(a.Starts); known {
			if all.found[i].run < 0 {
				all.found[i].run = kept
			}
			continue
		}
		if err := c.model.Problem.Verify(a.Starts); err != nil {
			return nil, err
		}
		*lastID++
		all.add(found{*lastID, a.Schedule, a.Method, kept, &lazyDate{}})
	}
	next.found = slices.DeleteFunc(all.found, func(f found) bool { return f.run == replacedRun && f.id != chosen })
	for i, f := range next.found {
		next.found[i].run = max(f.run, noRun)
	}
	sortFound(next.found)
	return &next, nil
}

func sortFound(list []found) {
	slices.SortFunc(list, func(a, b found) int {
		return cmp.Or(cmp.Compare(a.schedule.Duration, b.schedule.Duration), cmp.Compare(a.id, b.id))
	})
}

// known returns the starts worth continuing from: the Pareto set, and that of the schedules that fit.
func (c *Scenario) known(o schedule.Objective) [][]int {
	all := c.schedules()
	fitting := slices.DeleteFunc(slices.Clone(all), func(s schedule.Schedule) bool { return !s.Fits })
	var starts [][]int
	var seen catalogue
	for _, set := range [][]schedule.Schedule{all, fitting} {
		for i, kept := range schedule.Pareto(set, o) {
			if _, twice := seen.index(set[i].Starts); kept && !twice {
				seen.add(found{schedule: set[i]})
				starts = append(starts, set[i].Starts)
			}
		}
	}
	return starts
}

func (c *Scenario) schedules() []schedule.Schedule {
	schedules := make([]schedule.Schedule, len(c.found))
	for i, f := range c.found {
		schedules[i] = f.schedule
	}
	return schedules
}

// sharesPeriods reports whether a list of starts means the same dates in both scenarios.
func (c *Scenario) sharesPeriods(other *Scenario) bool {
	a, b := c.model, other.model
	return a.Period == b.Period && len(a.Problem.Tasks) == len(b.Problem.Tasks) && a.Time(0).Equal(b.Time(0))
}
