package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/study"
)

func (w *Workspace) whatIf() study.WhatIf { return w.Scenario().WhatIf() }

// Options returns the active choices about how the plan is modelled.
func (w *Workspace) Options() plan.Options { return w.whatIf().Options }

// edit changes the what-if settings, and reports whether the change was accepted.
func (w *Workspace) edit(change func(*study.WhatIf) error) bool {
	return w.decide(func(s *study.Study) (*study.Study, error) {
		settings := s.Active().WhatIf()
		if err := change(&settings); err != nil {
			return nil, err
		}
		return s.WithWhatIf(settings)
	})
}

func (w *Workspace) set(change func(*study.WhatIf)) {
	w.edit(func(s *study.WhatIf) error {
		change(s)
		return nil
	})
}

// Activate goes back to settings that were tried before, and their results.
func (w *Workspace) Activate(c *study.Scenario) {
	w.decide(func(s *study.Study) (*study.Study, error) {
		return s.Activate(slices.IndexFunc(s.Scenarios(), func(other *study.Scenario) bool { return other.Model() == c.Model() })), nil
	})
}

// IsChosen reports whether the schedule on view is the chosen one.
func (w *Workspace) IsChosen() bool {
	return w.study != nil && w.selection.id != study.CurrentID && w.selection.id == w.study.ChosenID()
}

// ToggleChoice chooses the schedule on view, or takes the choice back.
func (w *Workspace) ToggleChoice() {
	id := w.selection.id
	if id == study.CurrentID {
		return
	}
	w.Select(id)
	if w.IsChosen() {
		id = study.CurrentID
	}
	w.decide(func(s *study.Study) (*study.Study, error) { return s.Choose(id), nil })
}

// ResetWhatIf goes back to the plan as it is in the file. Prices, and the way the plan is read, stay.
func (w *Workspace) ResetWhatIf() {
	w.set(func(s *study.WhatIf) {
		s.FinishBy, s.Options.WithinAvailability, s.Options.Resources, s.Options.Pins = 0, false, nil, nil
	})
}

// FinishBy returns the limit on the finish as it can be typed; "" if there is none.
func (w *Workspace) FinishBy() string {
	limit, words := w.whatIf().FinishBy, w.Scenario().Words()
	switch {
	case limit == 0:
		return ""
	case words.Dated():
		return words.Finish(limit)
	}
	return typed(words.Days(limit))
}

// parseFinish takes a bare number for days, since the window never shows a manager periods.
func (w *Workspace) parseFinish(text string) (int, error) {
	if days, err := parseAmount(text); err == nil && days != nil {
		text = typed(*days) + " days"
	}
	return w.Scenario().Words().ParseFinish(text)
}

// SetFinishBy limits the finish to a date or a number of days, and reports whether that was accepted.
// An empty text lifts the limit.
func (w *Workspace) SetFinishBy(text string) bool {
	return w.edit(func(s *study.WhatIf) (err error) {
		if s.FinishBy = 0; strings.TrimSpace(text) == "" {
			return nil
		}
		if s.FinishBy, err = w.parseFinish(text); err != nil {
			return err
		}
		if least := w.Scenario().CriticalPath(); s.FinishBy < least {
			return fmt.Errorf("even with unlimited resources, the project cannot finish before %s; give that or a later finish", w.Scenario().Words().Finish(least))
		}
		return nil
	})
}

// SetWithinAvailability makes every resource's availability a hard ceiling, or no longer.
func (w *Workspace) SetWithinAvailability(on bool) {
	w.set(func(s *study.WhatIf) { s.Options.WithinAvailability = on })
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

// Pinned reports whether one of the problem's tasks is pinned.
func (w *Workspace) Pinned(task int) bool { return w.whatIf().Pinned(task) }

// Pin holds one of the problem's tasks at a period.
func (w *Workspace) Pin(task, start int) {
	w.set(func(s *study.WhatIf) { *s = s.WithPin(task, start) })
}

// Unpin lets the task move again.
func (w *Workspace) Unpin(task int) { w.set(func(s *study.WhatIf) { *s = s.WithoutPin(task) }) }

// ResourceField is a number about a resource that the user can edit.
type ResourceField int

// The fields, in the order in which they are shown.
const (
	Availability ResourceField = iota
	Ceiling
	Weight
	DailyRate
	// ResourceFields is their number.
	ResourceFields
)

// ResourceRow is a resource as it is edited.
type ResourceRow struct {
	Name     string
	Levelled bool
	// Peak is the most that the current plan uses.
	Peak string
	// Typed holds what the user set, and Default what holds where that is empty.
	Typed, Default [ResourceFields]string
}

// Resources returns a row for each of the problem's resources.
func (w *Workspace) Resources() []ResourceRow {
	c, settings := w.Scenario(), w.whatIf()
	rows := make([]ResourceRow, len(w.problem().Resources))
	for k, r := range w.problem().Resources {
		edit := settings.Edit(k)
		row := ResourceRow{Name: c.Words().Resource(k), Levelled: !edit.Ignored, Peak: c.Words().Amount(k, c.Current().Peaks[k])}
		row.Default = [...]string{"no limit", "none", "1", cmp.Or(typedOrEmpty(c.DailyRate(k)), "none")}
		if r.Availability != schedule.Unlimited {
			row.Default[Availability] = typed(r.Units(r.Availability))
		}
		if r.Ceiling > 0 {
			row.Default[Ceiling] = typed(r.Units(r.Ceiling))
		}
		for field, value := range []*float64{edit.Availability, edit.Ceiling, edit.Weight} {
			if value != nil {
				row.Typed[field] = typed(*value)
			}
		}
		if slices.ContainsFunc(settings.Money.Rates, func(r study.Rate) bool { return r.Resource == k }) {
			row.Typed[DailyRate] = typed(c.DailyRate(k))
		}
		rows[k] = row
	}
	return rows
}

// EditResource sets a number as it was typed. An empty text goes back to the file's.
func (w *Workspace) EditResource(resource int, field ResourceField, text string) {
	w.edit(func(s *study.WhatIf) error {
		value, err := parseAmount(text)
		edit := s.Edit(resource)
		switch {
		case err != nil:
			return err
		case field == Availability:
			edit.Availability = value
		case field == Ceiling && value != nil && *value == 0:
			return errors.New("with a hard limit of 0, no work could be done; clear the field to set no limit")
		case field == Ceiling:
			edit.Ceiling = value
		case field == Weight:
			edit.Weight = value
		case value != nil:
			*s = s.WithRate(resource, *value)
		default:
			s.Money.Rates = slices.DeleteFunc(s.Money.Rates, func(r study.Rate) bool { return r.Resource == resource })
		}
		*s = s.WithEdit(edit)
		return nil
	})
}

// SetLevelled takes a resource out of levelling, or puts it back.
func (w *Workspace) SetLevelled(resource int, levelled bool) {
	w.set(func(s *study.WhatIf) {
		edit := s.Edit(resource)
		edit.Ignored = !levelled
		*s = s.WithEdit(edit)
	})
}

// CostPerDay returns what a day of the project costs beside its resources, as it can be typed.
func (w *Workspace) CostPerDay() string { return typedOrEmpty(w.whatIf().Money.PerDay) }

// SetCostPerDay sets that cost as it was typed.
func (w *Workspace) SetCostPerDay(text string) {
	w.edit(func(s *study.WhatIf) error {
		value, err := parseAmount(text)
		if s.Money.PerDay = 0; value != nil {
			s.Money.PerDay = *value
		}
		return err
	})
}
