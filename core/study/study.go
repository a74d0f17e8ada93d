// Package study holds a plan with its runs and the chosen schedule, answers a manager's questions
// about them in plain words, and saves, reopens and exports them.
//
// A Study never changes: each edit returns a new one that shares the rest. So a pointer is a
// snapshot for undo, two pointers are equal if nothing was edited, and all is safe for concurrent use.
package study

import (
	"slices"

	"plateau/core/format"
	"plateau/core/notice"
)

// Study is a source file, the scenarios tried on it, and the schedule chosen.
type Study struct {
	document *format.Document
	// sourcePath is where the source file was read from; "" if that is unknown.
	sourcePath string
	scenarios  []*Scenario
	active     int
	chosen     ID
	// keepsCurrent says that the choice is the current plan, which a chosen ID of CurrentID alone does not.
	keepsCurrent bool
	lastID       ID
	// notes says what changed on reopening a saved study.
	notes []notice.Notice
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
func (s *Study) Notices() []string { return notice.Texts(s.Notes()) }

// Notes is Notices with each one's kind, and the tasks, resources and dates that it concerns.
// Those that change the answer come first.
func (s *Study) Notes() []notice.Notice {
	return notice.ByUrgency(slices.Concat(s.notes, s.Active().doubtNotes(), s.Active().tightNotes(), s.Active().model.Notes))
}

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
// settings stay in their own scenarios; one that is left without any run is dropped. Money, Knee and Gentle do
// not change schedules, so a change to them alone keeps the scenario and its results.
//
// Pins and FinishBy count in the periods of the scenario that was active, and keep their dates whatever
// else changes.
func (s *Study) WithWhatIf(w WhatIf) (*Study, error) {
	w, err := s.Active().carry(w.normal())
	if err != nil {
		return nil, err
	}
	if old := s.Active().whatIf; old.sameProblem(w) && old.Money.equal(w.Money) && old.sameRule(w) {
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
	scenario.whatIf.Knee, scenario.whatIf.Gentle = w.Knee, w.Gentle
	next.scenarios[next.active] = scenario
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

// Choose records the manager's choice. CurrentID, or an ID that the study lacks, clears it; see ChooseCurrent.
func (s *Study) Choose(id ID) *Study {
	if _, ok := s.Find(id); !ok {
		id = CurrentID
	}
	return s.withChoice(id, false)
}

// ChooseCurrent records that the manager keeps the current plan, even if it breaks a rule.
func (s *Study) ChooseCurrent() *Study { return s.withChoice(CurrentID, true) }

func (s *Study) withChoice(id ID, current bool) *Study {
	if id == s.chosen && current == s.keepsCurrent {
		return s
	}
	next := *s
	next.chosen, next.keepsCurrent = id, current
	return &next
}

// IsChosen reports whether a schedule, or with CurrentID the current plan, is the manager's choice.
func (s *Study) IsChosen(id ID) bool { return id == s.chosen && (id != CurrentID || s.keepsCurrent) }

// ChosenID returns the ID of the chosen schedule. It is CurrentID both for the current plan and if none is chosen.
func (s *Study) ChosenID() ID { return s.chosen }

// Chosen returns the chosen schedule, which may belong to any scenario, or be the current plan.
func (s *Study) Chosen() (Alternative, bool) {
	if !s.IsChosen(s.chosen) {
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
