package study

import (
	"slices"

	"plateau/core/study/internal/studyfile"
)

func (s *Study) store() *studyfile.Study {
	saved := &studyfile.Study{
		Version: studyfile.Version, Source: studyfile.SourceOf(s.document), Outline: studyfile.OutlineOf(s.document.Plan),
		Active: s.active, Chosen: int(s.chosen), ChosenCurrent: s.keepsCurrent, LastID: int(s.lastID),
	}
	for _, c := range s.scenarios {
		saved.Scenarios = append(saved.Scenarios, c.store())
	}
	return saved
}

// storeSettings starts the scenario's saved form.
func (c *Scenario) storeSettings() *studyfile.Encoder {
	w := c.whatIf
	e := studyfile.NewEncoder(c.model, w.Options)
	e.WhatIf.FinishBy = studyfile.LimitDate(c.model, w.FinishBy, w.FinishAt)
	e.WhatIf.CostPerDay = w.Money.PerDay
	e.WhatIf.Knee, e.WhatIf.Gentle = w.Knee, w.Gentle
	for _, r := range w.Money.Rates {
		e.WhatIf.Rates = append(e.WhatIf.Rates, studyfile.Rate(r))
	}
	return e
}

func (c *Scenario) store() studyfile.Scenario {
	e := c.storeSettings()
	for _, f := range c.found {
		e.Schedules = append(e.Schedules, studyfile.Schedule{
			ID: int(f.id), Method: string(f.method), Starts: e.Add(f.schedule.Seed().Starts()), Broken: f.fault != nil,
			Crews: studyfile.CrewsOf(c.modelOf(f.schedule)),
		})
	}
	for _, run := range c.runs {
		var ids []int
		for _, s := range run.schedules {
			// Two saved schedules can have the same dates, if they differed in a task that is no longer read as one.
			i := slices.IndexFunc(c.found, func(f found) bool { return f.schedule == s })
			if i < 0 {
				i = c.index(s)
			}
			ids = append(ids, int(c.found[i].id))
		}
		e.AddRun(run.Settings, run.Result, run.Shortest, run.Notes, ids)
	}
	for _, seed := range c.seeds {
		e.Seeds = append(e.Seeds, e.Add(seed.Starts()))
	}
	return e.Scenario
}
