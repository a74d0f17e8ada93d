package workspace

import (
	"errors"
	"math"
	"slices"

	"plateau/core/study"
)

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
	// Resource indexes the problem's resources.
	Resource int
	Name     string
	Levelled bool
	// Peak is the most that the current plan uses, and Overloaded says that it uses more than there is.
	Peak       string
	Overloaded bool
	// Typed holds what the user set, and Default what holds where that is empty.
	Typed, Default [ResourceFields]string
}

// Resources returns a row for each of the problem's resources, those that the plan does not use last.
func (w *Workspace) Resources() []ResourceRow {
	c, settings := w.Scenario(), w.whatIf()
	var used, unused []ResourceRow
	for k := range c.Model().Resources {
		edit, use := settings.Edit(k), c.Model().CurrentPlan().Use(k)
		row := ResourceRow{
			Resource: k, Name: c.Words().Resource(k), Levelled: c.Model().Limit(k).Levelled,
			Peak: study.Number(use.Peak), Overloaded: use.Overload > 0,
			Default: [...]string{available(c.Model().Limit(k).Most), "none", "1", "none"},
		}
		if c.Model().Availability(k) != nil {
			row.Default[Availability] = "varies"
		}
		if rate := c.DailyRate(k); rate > 0 {
			row.Default[DailyRate] = study.Number(rate)
		}
		for field, value := range []*float64{edit.Availability, edit.Ceiling, edit.Weight} {
			if value != nil {
				row.Typed[field] = typed(*value)
			}
		}
		if slices.ContainsFunc(settings.Money.Rates, func(r study.Rate) bool { return r.Resource == k }) {
			row.Typed[DailyRate] = typed(c.DailyRate(k))
		}
		if use.Peak > 0 {
			used = append(used, row)
		} else {
			unused = append(unused, row)
		}
	}
	return append(used, unused...)
}

func available(units float64) string {
	if math.IsInf(units, 1) {
		return "no limit"
	}
	return study.Number(units)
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

// SetLevelled takes resources out of levelling, or puts them in, whatever the file says.
func (w *Workspace) SetLevelled(levelled bool, resources ...int) {
	w.set(func(s *study.WhatIf) {
		for _, k := range resources {
			edit := s.Edit(k)
			switch {
			case levelled == w.Scenario().Model().Limit(k).Levelled:
			case edit.Ignored || edit.Levelled: // back to the file's choice
				edit.Ignored, edit.Levelled = false, false
			default:
				edit.Ignored, edit.Levelled = !levelled, levelled
			}
			*s = s.WithEdit(edit)
		}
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
