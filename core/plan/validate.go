package plan

import (
	"errors"
	"fmt"
	"math"
	"time"

	"plateau/core/notice"
)

// The limits on a plan, whatever its format.
const (
	MaxTasks     = 100_000 // summaries included
	MaxLinks     = 1_000_000
	MaxResources = 10_000
	MinYear      = 1900
	MaxYear      = 2200
	// MaxDuration limits one task, lag or delay.
	MaxDuration = 1_000_000 * time.Hour
)

// Validate reports the first thing that makes the plan unusable: a limit passed, a reference to
// nothing, a broken outline, or a cycle of links, also through summaries.
func (p *Plan) Validate() error {
	if err := p.validateParts(); err != nil {
		return err
	}
	_, err := newCompiler(p, Options{})
	return err
}

func (p *Plan) validateParts() error {
	switch {
	case len(p.Tasks) > MaxTasks:
		return fmt.Errorf("the plan has %d tasks, and the most is %d; split it", len(p.Tasks), MaxTasks)
	case len(p.Links) > MaxLinks:
		return fmt.Errorf("the plan has %d links, and the most is %d; split it", len(p.Links), MaxLinks)
	case len(p.Resources) > MaxResources:
		return fmt.Errorf("the plan has %d resources, and the most is %d; merge some", len(p.Resources), MaxResources)
	case p.Day < 0 || p.Day > 24*time.Hour || p.Day > 0 && p.Day < time.Minute:
		return fmt.Errorf("the plan's working day is %v long; make it a minute to 24 hours", p.Day)
	}
	if err := validateDates(p.Start, p.StatusDate, p.MustFinish); err != nil {
		return fmt.Errorf("the project %w", err)
	}
	for _, check := range []func() error{p.validateCalendars, p.validateResources, p.validatePeriods, p.validateTasks, p.validateLinks} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func validateDates(dates ...time.Time) error {
	for _, d := range dates {
		if !d.IsZero() && (d.Year() < MinYear || d.Year() > MaxYear) {
			return fmt.Errorf("has the date %s; use dates from %d to %d", d.Format(time.DateOnly), MinYear, MaxYear)
		}
	}
	return nil
}

func (p *Plan) hasCalendar(index int) bool { return index >= 0 && index < max(len(p.Calendars), 1) }

func (p *Plan) validateCalendars() error {
	const maxShifts = 48
	for _, c := range p.Calendars {
		days := c.Week[:]
		for _, e := range c.Exceptions {
			if e.To.Before(e.From) {
				return fmt.Errorf("calendar %q has an exception from %s that ends before it begins; correct its dates",
					c.Name, e.From.Format(time.DateOnly))
			}
			days = append(days, e.Shifts)
		}
		for _, day := range days {
			for _, s := range day {
				if s.From < 0 || s.To < s.From || s.To > 24*time.Hour || len(day) > maxShifts {
					return fmt.Errorf("calendar %q has working hours outside the day, or over %d shifts in one; correct them",
						c.Name, maxShifts)
				}
			}
		}
	}
	return nil
}

func isAmount(x float64) bool { return x >= 0 && !math.IsInf(x, 0) }

func (p *Plan) validateResources() error {
	for k, r := range p.Resources {
		if !isAmount(r.Availability) || !isAmount(r.DailyRate) {
			return badInput(nil, []int{k}, "resource %q has availability %v and rate %v; use numbers from 0 up", r.Name, r.Availability, r.DailyRate)
		}
		if !p.hasCalendar(r.Calendar) {
			return badInput(nil, []int{k}, "resource %q has a calendar that does not exist", r.Name)
		}
	}
	return nil
}

func (p *Plan) validatePeriods() error {
	for _, a := range p.AvailabilityPeriods {
		if a.Resource < 0 || a.Resource >= len(p.Resources) {
			return errors.New("a period of availability names a resource that does not exist")
		}
		if err := a.validate(); err != nil {
			return badInput(nil, []int{a.Resource}, "resource %q %v", p.Resources[a.Resource].Name, err)
		}
	}
	for _, b := range p.Bookings {
		if b.Resource < 0 || b.Resource >= len(p.Resources) || !p.hasCalendar(b.Calendar) || !isAmount(b.Units) {
			return fmt.Errorf("project %q books a resource or calendar that does not exist, or %v units; correct it", b.Project, b.Units)
		}
	}
	return nil
}

func (a AvailabilityPeriod) validate() error {
	if !isAmount(a.Units) {
		return fmt.Errorf("has the availability %v; use a number from 0 up", a.Units)
	}
	if !a.Until.IsZero() && a.Until.Before(a.From) {
		return fmt.Errorf("has a period of availability from %s that ends before it begins; correct its dates", a.From.Format(time.DateOnly))
	}
	return nil
}

// badInput returns an error about some of the plan's tasks and resources.
func badInput(tasks, resources []int, format string, values ...any) error {
	return &notice.Error{Notice: notice.Notice{Kind: notice.BadInput, Tasks: tasks, Resources: resources, Text: fmt.Sprintf(format, values...)}}
}

func (p *Plan) validateTasks() error {
	for i := range p.Tasks {
		if err := p.validateTask(&p.Tasks[i]); err != nil {
			return badInput([]int{i}, nil, "task %s %v", p.label(i), err)
		}
		if i > 0 && p.Tasks[i].Level > p.Tasks[i-1].Level && !p.Tasks[i-1].Summary {
			return badInput([]int{i, i - 1}, nil, "task %s lies under %s, which is not a summary; correct the outline", p.label(i), p.label(i-1))
		}
	}
	return nil
}

func (p *Plan) validateTask(t *Task) error {
	const maxLevels = 200
	switch {
	case t.Level < 0 || t.Level >= maxLevels:
		return fmt.Errorf("is at outline level %d, and the most is %d; flatten the outline", t.Level+1, maxLevels)
	case min(t.Duration, t.Delay, t.NotBefore) < 0 || max(t.Duration, t.Delay, t.NotBefore) > MaxDuration:
		return fmt.Errorf("has a duration or delay outside 0 to %.0f hours; correct it", MaxDuration.Hours())
	case !p.hasCalendar(t.Calendar):
		return errors.New("has a calendar that does not exist")
	}
	for _, a := range t.Assignments {
		if a.Resource < 0 || a.Resource >= len(p.Resources) {
			return errors.New("uses a resource that does not exist")
		}
		if !isAmount(a.Units) || a.Duration < 0 || a.Duration > MaxDuration {
			return fmt.Errorf("uses %v of resource %q for %v; correct the assignment", a.Units, p.Resources[a.Resource].Name, a.Duration)
		}
		if a.Open == nil {
			continue
		}
		if err := p.validateChoice(t, a); err != nil {
			return err
		}
	}
	for _, c := range t.Constraints {
		if c.Date.IsZero() && c.Kind != AsLateAsPossible {
			return errors.New("has a constraint without a date; give it one or remove it")
		}
		if err := validateDates(c.Date); err != nil {
			return err
		}
	}
	return validateDates(t.Start, t.Finish, t.Deadline, t.ActualStart, t.ActualFinish, t.Resume)
}

func (p *Plan) validateLinks() error {
	const maxPercent = 100_000
	for i, l := range p.Links {
		if min(l.From, l.To) < 0 || max(l.From, l.To) >= len(p.Tasks) || l.Type < FinishToStart || l.Type > StartToFinish {
			return fmt.Errorf("link %d joins a task that does not exist, or is of no known type", i+1)
		}
		if l.Lag.Abs() > MaxDuration || !(math.Abs(l.Percent) <= maxPercent) {
			return badInput([]int{l.From, l.To}, nil, "the link from %s to %s has a lag of over %.0f hours or %d%%; shorten it",
				p.label(l.From), p.label(l.To), MaxDuration.Hours(), maxPercent)
		}
	}
	return nil
}
