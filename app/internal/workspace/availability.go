package workspace

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

// AvailabilityRow is how many of a resource there are between two dates, with its fields in words.
type AvailabilityRow struct {
	Period                            plan.AvailabilityPeriod
	Resource, Units, From, To, Source string
	// Own says that it is a change of the user's, which can be removed.
	Own bool
}

// Availabilities lists the user's changes between dates, and then each step of every availability that varies.
func (w *Workspace) Availabilities() (rows []AvailabilityRow) {
	c, changes := w.Scenario(), w.Options().Availability
	add := func(p plan.AvailabilityPeriod, source string, own bool) {
		rows = append(rows, AvailabilityRow{
			p, c.Words().Resource(p.Resource), available(p.Units),
			cmp.Or(firstDay(p.From), "the start"), cmp.Or(lastDay(p.Until), "the end"), source, own,
		})
	}
	for _, p := range changes {
		add(p, "Your change", true)
	}
	for k := range c.Model().Resources {
		source := "In the file"
		if slices.ContainsFunc(changes, func(p plan.AvailabilityPeriod) bool { return p.Resource == k }) {
			source = "With your changes"
		}
		for _, p := range c.Model().Availability(k) {
			add(p, source, false)
		}
	}
	return rows
}

func firstDay(from time.Time) string {
	if from.IsZero() {
		return ""
	}
	return study.Date(from)
}

// lastDay words the last day before a moment; "" for the zero time.
func lastDay(until time.Time) string {
	if until.IsZero() {
		return ""
	}
	return study.Date(until.Add(-time.Second))
}

// AddAvailability gives a resource so many from one day to another, both included, as they were typed.
// An empty date leaves that end open. Accepted is called unless the change is refused.
func (w *Workspace) AddAvailability(resource int, units, from, to string, accepted func()) {
	w.edit(func(s *study.WhatIf) error {
		amount, badAmount := parseAmount(units)
		first, badFirst := parseDate(from)
		until, badLast := parseEnd(to)
		switch err := cmp.Or(badAmount, badFirst, badLast); {
		case err != nil:
			return err
		case amount == nil:
			return errors.New("type how many there are between those dates; 0 means away")
		case first.IsZero() && until.IsZero():
			return errors.New("type a first day, a last day or both")
		case !until.IsZero() && !until.After(first):
			return errors.New("the last day is before the first; give the earlier one first")
		}
		p := plan.AvailabilityPeriod{Resource: resource, From: first, Until: until, Units: *amount}
		s.Options.Availability = slices.DeleteFunc(s.Options.Availability, func(old plan.AvailabilityPeriod) bool {
			return old.Resource == resource && old.From.Equal(first) && old.Until.Equal(until)
		})
		*s = s.WithAvailability(p)
		return nil
	}, accepted)
}

// RemoveAvailability takes one of the user's changes back.
func (w *Workspace) RemoveAvailability(p plan.AvailabilityPeriod) {
	w.set(func(s *study.WhatIf) {
		s.Options.Availability = slices.DeleteFunc(s.Options.Availability, func(other plan.AvailabilityPeriod) bool { return other == p })
	})
}

// parseDate gives the zero time for an empty field.
func parseDate(text string) (time.Time, error) {
	if strings.TrimSpace(text) == "" {
		return time.Time{}, nil
	}
	return study.ParseDate(text)
}

// parseEnd is parseDate for a date that counts to the end of its day.
func parseEnd(text string) (time.Time, error) {
	date, err := parseDate(text)
	if date.IsZero() {
		return date, err
	}
	return plan.EndOf(date), err
}
