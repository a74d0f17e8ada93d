package study

import (
	"cmp"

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
	stored := storedScenario{WhatIf: c.whatIf.store(), Frame: c.frame(), Seeds: c.seeds}
	for _, f := range c.found {
		stored.Schedules = append(stored.Schedules, storedSchedule{int(f.id), string(f.method), f.schedule.Starts})
	}
	all := newCatalogue(c.found)
	for _, run := range c.runs {
		stored.Runs = append(stored.Runs, run.store(all))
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

func (r Run) store(all *catalogue) storedRun {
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
	for _, a := range result.Alternatives {
		i, _ := all.index(a.Starts)
		stored.Found = append(stored.Found, storedFound{int(all.found[i].id), string(a.Method), a.Pareto, a.Recommended, a.Bound, a.Optimal})
	}
	for _, step := range result.Trace {
		row := storedStep{step.Resource, step.Capacities, step.Accepted, 0, step.Starts, step.Duration, step.Peaks, step.Means, step.Variances}
		if i, ok := all.index(step.Starts); ok {
			row.ID, row.Starts = int(all.found[i].id), nil
		}
		stored.Trace = append(stored.Trace, row)
	}
	return stored
}
