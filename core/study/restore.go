package study

import (
	"fmt"
	"slices"

	"plateau/core/format"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study/internal/studyfile"
)

// restore rebuilds a study from its saved form. An error says that the file is damaged.
func restore(saved *studyfile.Study, document *format.Document) (*Study, error) {
	s := &Study{document: document, active: saved.Active, chosen: ID(saved.Chosen), keepsCurrent: saved.ChosenCurrent && saved.Chosen == 0, lastID: ID(saved.LastID)}
	changed := false
	for i := range saved.Scenarios {
		c, d, err := s.restoreSettings(saved.Outline, &saved.Scenarios[i])
		if err == nil {
			err = c.restoreResults(&saved.Scenarios[i], d)
		}
		if err != nil {
			return nil, fmt.Errorf("scenario %d: %w", i+1, err)
		}
		s.scenarios, changed = append(s.scenarios, c), changed || !d.Unchanged()
	}
	if changed {
		s.notes = append(s.notes, notice.Notice{Text: "This release models the plan differently from the one that saved the study. " +
			"Saved schedules keep their starts; their finishes and figures are computed afresh."})
	}
	s.noteFaults()
	return s, nil
}

// concession is a change to saved settings that this release refuses.
type concession struct {
	text  string
	apply func(*studyfile.WhatIf)
}

// concessions are tried one at a time, the mildest first.
var concessions = []concession{
	{"overload that no schedule can remove is allowed", func(w *studyfile.WhatIf) { w.AllowUnavoidable = true }},
	{"ceilings of 0 are left out", func(w *studyfile.WhatIf) {
		w.Resources = slices.Clone(w.Resources)
		for i, e := range w.Resources {
			if e.Ceiling != nil && *e.Ceiling == 0 {
				w.Resources[i].Ceiling = nil
			}
		}
	}},
	{"the usual period is used", func(w *studyfile.WhatIf) { w.Period = 0 }},
	{"its starts and links are left out", func(w *studyfile.WhatIf) { w.Starts, w.Follows = nil, nil }},
	{"the plan is taken as it is", func(w *studyfile.WhatIf) {
		*w = studyfile.WhatIf{Switches: studyfile.Switches{CountTasks: w.CountTasks}}
	}},
}

// restoreSettings returns a scenario without results, under the saved settings or the nearest that are possible.
func (s *Study) restoreSettings(o studyfile.Outline, saved *studyfile.Scenario) (*Scenario, *studyfile.Decoder, error) {
	c, d, refusal := s.decodeSettings(o, saved, true)
	if refusal == nil {
		return c, d, nil
	}
	for _, concession := range concessions {
		eased := *saved
		eased.Fingerprint = ""
		concession.apply(&eased.WhatIf)
		if c, d, err := s.decodeSettings(o, &eased, true); err == nil {
			s.notes = append(s.notes, notice.Notice{Kind: notice.BrokenRule, Text: fmt.Sprintf(
				"The settings of scenario %d are no longer possible (%v), so %s.", len(s.scenarios)+1, refusal, concession.text)})
			return c, d, nil
		}
	}
	return nil, nil, refusal
}

// decodeSettings makes a scenario without results from saved settings, and notes the steering that it leaves out.
func (s *Study) decodeSettings(o studyfile.Outline, saved *studyfile.Scenario, sameFile bool) (*Scenario, *studyfile.Decoder, error) {
	p := s.document.Plan
	outline, err := p.Model(axisOptions(saved.WhatIf.Options()))
	if err != nil {
		return nil, nil, err
	}
	d, err := studyfile.NewDecoder(o, saved, outline, sameFile)
	if err != nil {
		return nil, nil, err
	}
	w := WhatIf{Options: d.Options(), Money: Money{PerDay: saved.WhatIf.CostPerDay}, Knee: saved.WhatIf.Knee, Gentle: saved.WhatIf.Gentle}
	for _, r := range d.Rates() {
		w.Money.Rates = append(w.Money.Rates, Rate(r))
	}
	c, dropped, err := newSteerable(p, w, outline.Tasks)
	if err != nil {
		return nil, nil, err
	}
	s.notes = append(s.notes, dropped...)
	d = d.For(c.model)
	c.whatIf.FinishBy, c.whatIf.FinishAt = d.Limit()
	return c, d, nil
}

func (c *Scenario) restoreResults(saved *studyfile.Scenario, d *studyfile.Decoder) error {
	unchanged := d.Unchanged()
	for _, a := range saved.Schedules {
		model, refusal := d.Staffed(a)
		if refusal != nil && unchanged {
			return fmt.Errorf("schedule %d: %w", a.ID, refusal)
		}
		s, err := d.Schedule(a.Starts, model)
		if err != nil {
			return fmt.Errorf("schedule %d: %w", a.ID, err)
		}
		f := found{id: ID(a.ID), schedule: s, method: search.Method(a.Method), run: noRun, fault: c.brokenRule(s)}
		if refusal != nil {
			f.fault = fmt.Errorf("%w, so it is shown with the file's crews", refusal)
		}
		// A rule of the very problem that was saved cannot be a newer one.
		if f.fault != nil && !a.Broken && unchanged && c.grid().Exact && model.Problem.Verify(s.InPeriods().Starts) != nil {
			return fmt.Errorf("schedule %d: %w", a.ID, f.fault)
		}
		c.found = append(c.found, f)
	}
	sortFound(c.found)
	for _, list := range saved.Seeds {
		c.addSeed(d.Wanted(list))
	}
	for i, run := range saved.Runs {
		if err := c.restoreRun(run, d, unchanged); err != nil {
			return fmt.Errorf("run %d: %w", i+1, err)
		}
	}
	return nil
}

// brokenRule returns the first rule that a saved schedule breaks. Loads take long to verify, and can break only a hard limit.
func (c *Scenario) brokenRule(s *exact.Schedule) error {
	o := c.whatIf.Options
	if !c.model.Plan.Dated() || o.WithinAvailability || slices.ContainsFunc(o.Resources, func(e plan.ResourceEdit) bool { return e.Ceiling != nil }) {
		return c.verify(s)
	}
	return c.verifier(s).Dates(s)
}

func (c *Scenario) restoreRun(saved studyfile.Run, d *studyfile.Decoder, unchanged bool) error {
	result, err := d.Result(saved)
	if err != nil {
		return err
	}
	run := Run{Settings: d.Settings(saved), Result: result, Shortest: saved.Shortest, Notes: d.Notes(saved)}
	var legal []int
	for n, a := range saved.Found {
		f := &c.found[slices.IndexFunc(c.found, func(f found) bool { return f.id == ID(a.ID) })]
		if f.run == noRun {
			f.run = len(c.runs)
		}
		if f.fault == nil {
			legal = append(legal, n)
		}
		run.schedules, run.Result.Alternatives[n].Schedule = append(run.schedules, f.schedule), f.schedule.InPeriods()
	}
	if !unchanged || len(legal) < len(saved.Found) {
		c.rejudge(&run, legal)
	}
	if !unchanged {
		run.Result.Notices, run.Result.DurationBound = notice.Texts(run.Notes), c.CriticalPath()
	}
	c.runs = append(c.runs, run)
	return nil
}

// rejudge replaces what a run thought of its schedules. legal indexes those that keep the rules.
func (c *Scenario) rejudge(run *Run, legal []int) {
	all, o := run.Result.Alternatives, run.objective()
	for n, a := range all {
		all[n] = search.Alternative{Schedule: a.Schedule, Method: a.Method}
	}
	var schedules []*exact.Schedule
	for _, n := range legal {
		schedules = append(schedules, run.schedules[n])
	}
	v := choice.Judge(schedules, c.termsOf(*run))
	for i, n := range legal {
		all[n].Pareto, all[n].Recommended = v.Pareto[i], i == v.Recommended
		all[n].Bound, all[n].Optimal = c.bound(schedules[i], o)
	}
}

// noteFaults tells of the schedules that break a rule, by the example of the chosen one or else the first.
func (s *Study) noteFaults() {
	var broken []found
	for _, c := range s.scenarios {
		broken = append(broken, slices.DeleteFunc(slices.Clone(c.found), func(f found) bool { return f.fault == nil })...)
	}
	if len(broken) == 0 {
		return
	}
	example := broken[max(slices.IndexFunc(broken, func(f found) bool { return f.id == s.chosen }), 0)]
	n, which := notice.At(notice.Place{}, example.fault).Notice, fmt.Sprint("schedule ", example.id)
	if example.id == s.chosen {
		which += ", the chosen one"
	}
	n.Kind, n.Text = notice.BrokenRule, fmt.Sprintf("Kept unchanged, but never recommended, for breaking the plan's rules as they are read now: %s. In %s, %v. Search again for schedules that keep the rules.",
		Count(len(broken), "saved schedule"), which, example.fault)
	s.notes = append(s.notes, n)
}
