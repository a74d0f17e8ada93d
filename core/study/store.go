package study

import (
	"cmp"
	"slices"

	"plateau/core/search"
)

func (s *Study) store() storedStudy {
	d := s.document
	stored := storedStudy{Version: formatVersion, Active: s.active, Chosen: int(s.chosen), LastID: int(s.lastID), Source: storedSource{
		Name: d.Name, Project: d.Options.Project, Columns: d.Options.Columns, Encoding: d.Options.Encoding,
		DateOrder: d.Options.DateOrder, ProjectRead: d.Project,
	}}
	for _, c := range s.scenarios {
		stored.Scenarios = append(stored.Scenarios, c.store())
	}
	return stored
}

func (c *Scenario) store() storedScenario {
	stored := storedScenario{WhatIf: c.whatIf.store(), Frame: c.frame()}
	for _, seed := range c.seeds {
		stored.Seeds = append(stored.Seeds, c.grid().Starts(seed))
	}
	for _, f := range c.found {
		stored.Schedules = append(stored.Schedules, storedSchedule{int(f.id), string(f.method), f.schedule.InPeriods().Starts})
	}
	for _, run := range c.runs {
		stored.Runs = append(stored.Runs, run.store(c))
	}
	return stored
}

func (w WhatIf) store() storedWhatIf {
	o := w.Options
	stored := storedWhatIf{
		Period: int64(o.Period), IgnoreTypedStarts: o.IgnoreTypedStarts, WithinAvailability: o.WithinAvailability,
		CountTasks: o.CountTasks, FinishBy: w.FinishBy, CostPerDay: w.Money.PerDay,
	}
	for _, e := range o.Resources {
		stored.Resources = append(stored.Resources, storedEdit{e.Resource, e.Availability, e.Weight, e.Ceiling, e.Ignored})
	}
	for _, p := range o.Pins {
		stored.Pins = append(stored.Pins, storedPin{p.Task, p.Start})
	}
	for _, r := range w.Money.Rates {
		stored.Rates = append(stored.Rates, storedRate(r))
	}
	return stored
}

func (r Run) store(c *Scenario) storedRun {
	s, result := r.Settings, r.Result
	stored := storedRun{
		Shortest: r.Shortest, Objective: string(result.Objective), DurationBound: result.DurationBound,
		Evaluations: result.Evaluations, Elapsed: int64(result.Elapsed), Notices: result.Notices,
		// A run that is still going will not be when the file is opened.
		Stop: string(cmp.Or(result.Stop, search.Cancelled)),
		Settings: storedSettings{
			Method: string(s.Method), Objective: string(s.Objective), MaxDuration: s.MaxDuration, Deadline: s.Deadline,
			Alpha: s.Alpha, Time: int64(s.Time), Schedules: s.Schedules, StepSchedules: s.StepSchedules,
			Paper: s.Paper, Seed: s.Seed, Workers: s.Workers,
		},
	}
	for n, a := range result.Alternatives {
		i := c.index(r.schedules[n])
		stored.Found = append(stored.Found, storedFound{int(c.found[i].id), string(a.Method), a.Pareto, a.Recommended, a.Bound, a.Optimal})
	}
	for _, step := range result.Trace {
		row := storedStep{step.Resource, step.Capacities, step.Accepted, 0, step.Starts, step.Duration, step.Peaks, step.Means, step.Variances}
		if i := slices.IndexFunc(c.found, func(f found) bool { return slices.Equal(f.schedule.InPeriods().Starts, step.Starts) }); i >= 0 {
			row.ID, row.Starts = int(c.found[i].id), nil
		}
		stored.Trace = append(stored.Trace, row)
	}
	return stored
}
