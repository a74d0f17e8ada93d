package study

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/explain"
	"plateau/core/study/internal/money"
	"plateau/core/study/internal/staffing"
)

// Scenario is one set of what-if settings, with all that was found under them. It never changes.
type Scenario struct {
	whatIf WhatIf
	model  *plan.Model
	// currentFault returns the first rule that the current plan breaks.
	currentFault func() error
	verifiers    *verifiers
	// forcedBy words what keeps the homes from the current plan.
	forcedBy func() string
	prices   money.Prices
	runs     []Run
	// found holds each different schedule once, by finish and then by ID.
	found []found
	// seeds may break the rules, and so serve only to begin a search from.
	seeds []exact.Seed
}

// Run is one search and what it found.
type Run struct {
	Settings search.Settings
	Result   search.Result
	// Shortest says that the run was for the shortest schedule that fits, and not for a trade-off.
	Shortest bool
	// Notes says what kept a Job from a schedule that fits. Result.Notices holds their sentences.
	Notes []notice.Notice
	// schedules holds the dates of Result's alternatives, once they are verified.
	schedules []*exact.Schedule
}

type found struct {
	id       ID
	schedule *exact.Schedule
	method   search.Method
	// run indexes the scenario's first run to find the schedule.
	run int
	// fault is the rule that a saved schedule breaks, as the plan is read now.
	fault error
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
	c := &Scenario{whatIf: w, model: model}
	c.verifiers = &verifiers{of: map[*plan.Model]*verify.Verifier{}}
	c.currentFault = sync.OnceValue(func() error { return c.verify(c.grid().Current()) })
	c.forcedBy = sync.OnceValue(func() string {
		return explain.Schedule{Schedule: c.grid().AtHome(), Plan: model, Options: w.Options}.Forces()
	})
	return c.withMoney(w.Money)
}

func (c *Scenario) grid() *periods.Grid { return periods.Of(c.model) }

// modelOf returns the scenario's model with a schedule's crews.
func (c *Scenario) modelOf(s *exact.Schedule) *plan.Model { return c.model.Of((*plan.Timetable)(s)) }

// verifiers holds a verifier for each model that has needed one.
type verifiers struct {
	mutex sync.Mutex
	of    map[*plan.Model]*verify.Verifier
}

// verifier returns the verifier for a schedule's crews.
func (c *Scenario) verifier(s *exact.Schedule) *verify.Verifier {
	model, all := c.modelOf(s), c.verifiers
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if all.of[model] == nil {
		all.of[model] = verify.New(model, c.whatIf.Options)
	}
	return all.of[model]
}

func (c *Scenario) verify(s *exact.Schedule) error { return c.verifier(s).All(s) }

// WhatIf returns a copy of the scenario's settings, which the caller may edit.
func (c *Scenario) WhatIf() WhatIf { return c.whatIf.normal() }

// Model returns the plan under the scenario's settings.
func (c *Scenario) Model() *plan.Model { return c.model }

// Words returns the wording of the scenario's dates, durations and names.
func (c *Scenario) Words() Words { return WordsFor(c.model) }

// CriticalPath returns the duration with unlimited resources, which no schedule can be below.
func (c *Scenario) CriticalPath() int { return c.model.Earliest().Schedule().Duration }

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

// owns reports whether a run's schedules are this scenario's own, and so verified under its rules.
func (c *Scenario) owns(run Run) bool {
	return len(run.schedules) == len(run.Result.Alternatives) && run.schedules[0].Model().AsFiled() == c.grid().Model
}

// placed returns a run of a search in periods, or of another scenario, with its schedules placed, verified and measured in dates.
func (c *Scenario) placed(run Run) (Run, error) {
	if c.owns(run) {
		return run, nil
	}
	foreign := run.schedules
	run.schedules, run.Result.Alternatives = nil, slices.Clone(run.Result.Alternatives)
	for i, a := range run.Result.Alternatives {
		var s *exact.Schedule
		var err error
		if i < len(foreign) && foreign[i].Model().FileCrews != nil {
			s, err = staffing.Carry(foreign[i], c.model)
		} else {
			s, err = c.place(a.Starts)
		}
		if err != nil {
			return run, err
		}
		if err := c.verifier(s).Dates(s); err != nil {
			return run, err
		}
		run.schedules, run.Result.Alternatives[i].Schedule = append(run.schedules, s), s.InPeriods()
	}
	return run, nil
}

// place returns the schedule with the file's crews and these starts in periods.
func (c *Scenario) place(starts []int) (*exact.Schedule, error) {
	g := c.grid()
	if dates := g.Issued(starts); dates != nil {
		return g.Measure(dates), nil
	}
	if err := g.Problem.Verify(starts); err != nil {
		return nil, err
	}
	return g.Measure(g.Legal(starts)), nil
}

// withRun returns the scenario with the run added, and counts lastID up for each new schedule.
func (c *Scenario) withRun(run Run, chosen ID, lastID *ID) (*Scenario, error) {
	verified := c.owns(run)
	run, err := c.placed(run)
	if err != nil {
		return nil, err
	}
	run.Settings.Known, run.Settings.Progress = nil, nil
	next, kept := *c, len(c.runs)
	if kept > 0 && c.runs[kept-1].Result.Stop == "" {
		kept--
	}
	next.runs, next.found = append(slices.Clone(c.runs[:kept]), run), slices.Clone(c.found)
	for i, f := range next.found {
		if f.run == kept {
			next.found[i].run = replacedRun
		}
	}
	for n, s := range run.schedules {
		if i := next.index(s); i < 0 {
			*lastID++
			f := found{id: *lastID, schedule: s, method: run.Result.Alternatives[n].Method, run: kept}
			if !verified { // inexact periods can hide load above a hard limit
				f.fault = c.verify(s)
			}
			next.found = append(next.found, f)
		} else if next.found[i].run < 0 {
			next.found[i].run = kept
		}
	}
	next.found = slices.DeleteFunc(next.found, func(f found) bool { return f.run == replacedRun && f.id != chosen })
	for i, f := range next.found {
		next.found[i].run = max(f.run, noRun)
	}
	sortFound(next.found)
	return &next, nil
}

// index returns where the scenario has a schedule with the same dates, or -1.
func (c *Scenario) index(s *exact.Schedule) int {
	return slices.IndexFunc(c.found, func(f found) bool { return f.schedule.Same(s) })
}

func sortFound(list []found) {
	slices.SortFunc(list, func(a, b found) int {
		return cmp.Or(cmp.Compare(a.schedule.Measures().Finish, b.schedule.Measures().Finish), cmp.Compare(a.id, b.id))
	})
}
