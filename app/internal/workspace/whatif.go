package workspace

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

func (w *Workspace) whatIf() study.WhatIf { return w.Scenario().WhatIf() }

// Options returns the active choices about how the plan is modelled.
func (w *Workspace) Options() plan.Options { return w.whatIf().Options }

// edit changes the what-if settings. Each of then runs if the change is accepted.
func (w *Workspace) edit(change func(*study.WhatIf) error, then ...func()) {
	w.inTurn(func() {
		if w.study == nil {
			return
		}
		settings := w.whatIf()
		if err := change(&settings); err != nil {
			w.refuse(err)
			w.changed()
			return
		}
		w.decide(settings, func(s *study.Study) (*study.Study, error) {
			next, err := s.WithWhatIf(settings)
			if err != nil {
				return nil, err
			}
			return next, next.Active().CheckFinishBy()
		}, then...)
	})
}

func (w *Workspace) set(change func(*study.WhatIf)) {
	w.edit(func(s *study.WhatIf) error {
		change(s)
		return nil
	})
}

// Activate goes back to settings that were tried before, and their results.
func (w *Workspace) Activate(c *study.Scenario) { w.activate(c) }

func (w *Workspace) activate(c *study.Scenario, then ...func()) {
	w.inTurn(func() {
		w.decide(c.WhatIf(), func(s *study.Study) (*study.Study, error) {
			return s.Activate(slices.IndexFunc(s.Scenarios(), func(other *study.Scenario) bool { return other.Model() == c.Model() })), nil
		}, then...)
	})
}

// IsChosen reports whether the schedule on view is the chosen one.
func (w *Workspace) IsChosen() bool {
	return w.study != nil && w.study.IsChosen(w.selection.id)
}

// ToggleChoice chooses the schedule on view, which may be the current plan, or takes the choice back.
func (w *Workspace) ToggleChoice() {
	if w.study == nil {
		return
	}
	var next choice
	if id := w.selection.id; !w.IsChosen() {
		next = choice{id, id == study.CurrentID}
	}
	w.Select(w.selection.id)
	w.inTurn(func() {
		if w.study != nil {
			w.decide(w.whatIf(), func(s *study.Study) (*study.Study, error) { return next.in(s), nil })
		}
	})
}

// ResetWhatIf goes back to the plan as it is in the file. Prices, the rule of the recommendation
// and the way the plan is read stay.
func (w *Workspace) ResetWhatIf() {
	w.set(func(s *study.WhatIf) {
		*s = study.WhatIf{Money: s.Money, Knee: s.Knee, Gentle: s.Gentle, Options: reading(s.Options)}
	})
}

// reading returns only those options that say how the plan is read.
func reading(o plan.Options) plan.Options {
	return plan.Options{Period: o.Period, IgnoreTypedStarts: o.IgnoreTypedStarts, CountTasks: o.CountTasks}
}

// FinishBy returns the limit on the finish as it can be typed; "" if there is none.
func (w *Workspace) FinishBy() string {
	if words := w.Scenario().Words(); !words.Dated() {
		return typedOrEmpty(words.Days(w.whatIf().FinishBy))
	}
	return w.Scenario().FinishBy()
}

// inDays takes a bare number for days, since the window never shows a manager periods.
func inDays(finish string) string {
	if days, err := parseAmount(finish); err == nil && days != nil {
		return typed(*days) + " days"
	}
	return finish
}

// SetFinishBy limits the finish to a date or a number of days. An empty text lifts the limit.
func (w *Workspace) SetFinishBy(text string) { w.edit(w.finishBy(text)) }

// SearchFor limits the finish, and searches.
func (w *Workspace) SearchFor(finish string) { w.edit(w.finishBy(finish), w.Search) }

func (w *Workspace) finishBy(text string) func(*study.WhatIf) error {
	return func(s *study.WhatIf) (err error) {
		if s.FinishBy = 0; strings.TrimSpace(text) != "" {
			*s, err = s.WithFinishBy(w.Scenario().Words(), inDays(text))
		}
		return err
	}
}

// SetWithinAvailability allows no overload but what no schedule can remove, or lifts that rule.
func (w *Workspace) SetWithinAvailability(on bool) {
	w.set(func(s *study.WhatIf) { s.Options.WithinAvailability, s.Options.AllowUnavoidable = on, on })
}

// SetIgnoreStatusDate lets unstarted work stay before the status date, or no longer.
func (w *Workspace) SetIgnoreStatusDate(on bool) {
	w.set(func(s *study.WhatIf) { s.Options.IgnoreStatusDate = on })
}

// SetDeadlinesSlip lets tasks pass their deadlines, or no longer.
func (w *Workspace) SetDeadlinesSlip(on bool) {
	w.set(func(s *study.WhatIf) { s.Options.IgnoreDeadlines = on })
}

// CountsOtherProjects reports whether the file's other projects load the resources, and that counts.
func (w *Workspace) CountsOtherProjects() bool {
	p := w.Scenario().Model().Edited
	return len(p.Bookings) > 0 && !p.BookingsOff
}

// SetCountOtherProjects counts the load of the file's other projects, or leaves it out.
func (w *Workspace) SetCountOtherProjects(on bool) {
	w.set(func(s *study.WhatIf) {
		if s.Options.OtherProjects = nil; on == w.study.Document().Plan.BookingsOff {
			s.Options.OtherProjects = &on
		}
	})
}

// SetTypedStarts says whether a start typed for a task without a predecessor holds it back.
func (w *Workspace) SetTypedStarts(hold bool) {
	w.set(func(s *study.WhatIf) { s.Options.IgnoreTypedStarts = !hold })
}

// SetCountTasks levels the number of tasks running at once, or no longer.
func (w *Workspace) SetCountTasks(on bool) {
	w.set(func(s *study.WhatIf) {
		if k := slices.Index(w.Scenario().Model().Resources, -1); k >= 0 && !on {
			// What was set for the count goes with it.
			*s = s.WithEdit(plan.ResourceEdit{Resource: k})
			s.Money.Rates = slices.DeleteFunc(s.Money.Rates, func(r study.Rate) bool { return r.Resource == k })
		}
		s.Options.CountTasks = on
	})
}

// Period is a length of period to offer. A Length of 0 leaves the choice to the plan's durations.
type Period struct {
	Name   string
	Length time.Duration
}

// Periods lists the periods to offer, and which of them is in use.
func (w *Workspace) Periods() (periods []Period, active int) {
	day := cmp.Or(w.study.Document().Plan.Day, 8*time.Hour)
	periods = []Period{{"Automatic", 0}, {"A day", day}, {"Half a day", day / 2}, {"An hour", time.Hour}, {"15 minutes", 15 * time.Minute}}
	length := w.Options().Period
	if length == 0 {
		periods[0].Name += " (" + w.Scenario().Model().PeriodName() + ")"
	}
	if active = slices.IndexFunc(periods, func(p Period) bool { return p.Length == length }); active < 0 {
		return append(periods, Period{w.Scenario().Model().PeriodName(), length}), len(periods)
	}
	return periods, active
}

// SetPeriod sets the smallest step by which tasks move.
func (w *Workspace) SetPeriod(length time.Duration) {
	w.set(func(s *study.WhatIf) { s.Options.Period = length })
}
