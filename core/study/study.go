// Package study holds a plan with its runs and the chosen schedule, answers a manager's questions
// about them in plain words, and saves, reopens and exports them.
//
// A Study never changes: each edit returns a new one that shares the rest. So a pointer is a
// snapshot for undo, two pointers are equal if nothing was edited, and all is safe for concurrent use.
package study

import (
	"context"
	"fmt"
	"slices"

	"plateau/core/format"
	"plateau/core/search"
)

// Study is a source file, the scenarios tried on it, and the schedule chosen.
type Study struct {
	document *format.Document
	// sourcePath is where the source file was read from; "" if that is unknown.
	sourcePath string
	scenarios  []*Scenario
	active     int
	chosen     ID
	lastID     ID
	notices    []string
}

// New starts a study of a document, with one scenario and no runs.
func New(document *format.Document, w WhatIf) (*Study, error) {
	scenario, err := newScenario(document.Plan, w)
	if err != nil {
		return nil, err
	}
	return &Study{document: document, scenarios: []*Scenario{scenario}}, nil
}

// Document returns the source file and its plan.
func (s *Study) Document() *format.Document { return s.document }

// Notices lists what was rounded, assumed or not modelled in the active scenario, after what changed
// on reopening a saved study, if anything did.
func (s *Study) Notices() []string { return slices.Concat(s.notices, s.Active().model.Notices) }

// Scenarios returns the scenarios, oldest first. There is always at least one.
func (s *Study) Scenarios() []*Scenario { return slices.Clone(s.scenarios) }

// Active returns the scenario that searches add to.
func (s *Study) Active() *Scenario { return s.scenarios[s.active] }

// Activate makes Scenarios()[index] the active one.
func (s *Study) Activate(index int) *Study {
	if index == s.active || index < 0 || index >= len(s.scenarios) {
		return s
	}
	next := *s
	next.active = index
	return &next
}

// WithWhatIf activates the scenario with these settings, adding it if it is new. Results of other
// settings stay in their own scenarios; one that is left without any run is dropped. Money does not
// change schedules, so a change to it alone keeps the scenario and its results.
//
// Pins and FinishBy count in the periods of the scenario that was active, and keep their dates if
// the length of a period changes.
func (s *Study) WithWhatIf(w WhatIf) (*Study, error) {
	w, err := s.Active().carry(w.normal())
	if err != nil {
		return nil, err
	}
	if old := s.Active().whatIf; old.sameProblem(w) && old.Money.equal(w.Money) {
		return s, nil
	}
	next := *s
	next.scenarios = slices.DeleteFunc(s.Scenarios(), func(c *Scenario) bool {
		return c == s.Active() && len(c.runs) == 0 && len(c.seeds) == 0 && !c.whatIf.sameProblem(w)
	})
	next.active = slices.IndexFunc(next.scenarios, func(c *Scenario) bool { return c.whatIf.sameProblem(w) })
	var scenario *Scenario
	if next.active >= 0 {
		scenario, err = next.Active().withMoney(w.Money)
	} else {
		next.active, next.scenarios = len(next.scenarios), append(next.scenarios, nil)
		scenario, err = newScenario(s.document.Plan, w)
	}
	if err != nil {
		return nil, err
	}
	next.scenarios[next.active] = scenario
	return &next, nil
}

// Prepare completes the settings for a search of the active scenario's problem: its finish-by limit,
// and the best schedules known so far, those of other scenarios included.
func (s *Study) Prepare(settings search.Settings) search.Settings {
	active := s.Active()
	if limit := active.whatIf.FinishBy; limit > 0 && (settings.MaxDuration == 0 || limit < settings.MaxDuration) {
		settings.MaxDuration = limit
	}
	settings.Known = slices.Concat(settings.Known, active.seeds, active.known(settings.Objective))
	for _, other := range slices.Backward(s.scenarios) {
		if other != active && other.sharesPeriods(active) {
			settings.Known = append(settings.Known, other.known(settings.Objective)...)
		}
	}
	return settings
}

// Search searches the active scenario from what is known, and returns the study with the run added.
// Beside an error, the study still holds whatever was found.
func (s *Study) Search(ctx context.Context, settings search.Settings) (*Study, error) {
	settings = s.Prepare(settings)
	result, err := search.Run(ctx, s.Active().model.Problem, settings)
	next, rejected := s.WithRun(Run{Settings: settings, Result: result})
	if rejected != nil {
		return s, rejected
	}
	return next, err
}

// WithRun adds a run to the active scenario, after verifying its schedules. Schedules that the
// scenario has already keep their IDs. A run without any schedule is left out.
//
// A run whose Result.Stop is empty is still going, and the next run added takes its place: so each
// report of progress can be added as it comes. Of the run replaced, only the chosen schedule stays.
func (s *Study) WithRun(run Run) (*Study, error) {
	if len(run.Result.Alternatives) == 0 {
		return s, nil
	}
	next := *s
	next.scenarios = s.Scenarios()
	scenario, err := s.Active().withRun(run, s.chosen, &next.lastID)
	if err != nil {
		return s, fmt.Errorf("a schedule that was found breaks the plan's rules, so the run is left out: %w", err)
	}
	next.scenarios[s.active] = scenario
	return &next, nil
}

// Find returns the alternative with this ID from any scenario, judged on the objective of that
// scenario's last run. CurrentID gives the active scenario's current plan.
func (s *Study) Find(id ID) (Alternative, bool) {
	if id == CurrentID {
		return s.Active().Current(), true
	}
	for _, c := range s.scenarios {
		if i := slices.IndexFunc(c.found, func(f found) bool { return f.id == id }); i >= 0 {
			return c.Alternatives(c.Objective())[i], true
		}
	}
	return Alternative{}, false
}

// Choose records the manager's choice. CurrentID, or an ID that the study lacks, clears it.
func (s *Study) Choose(id ID) *Study {
	if _, ok := s.Find(id); !ok {
		id = CurrentID
	}
	if id == s.chosen {
		return s
	}
	next := *s
	next.chosen = id
	return &next
}

// ChosenID returns the ID of the chosen schedule, or CurrentID if none is chosen.
func (s *Study) ChosenID() ID { return s.chosen }

// Chosen returns the chosen schedule, which may belong to any scenario.
func (s *Study) Chosen() (Alternative, bool) {
	if s.chosen == CurrentID {
		return Alternative{}, false
	}
	return s.Find(s.chosen)
}

// Preferred returns the schedule to hand out: the chosen one, else the active scenario's recommended
// one, else that of the latest scenario that has any.
func (s *Study) Preferred() (Alternative, bool) {
	if chosen, ok := s.Chosen(); ok {
		return chosen, true
	}
	for _, c := range slices.Backward(append(s.Scenarios(), s.Active())) {
		if recommended, ok := c.Recommended(c.Objective()); ok {
			return recommended, true
		}
	}
	return Alternative{}, false
}
