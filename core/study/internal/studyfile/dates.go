package studyfile

import (
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// PinDate returns where a pin holds its task in a model.
func PinDate(m *plan.Model, p plan.Pin) Date {
	g := periods.Of(m)
	at, typed := periods.Pinned(g.Axis, &g.Nodes[p.Task], p.Start, p.At)
	return Date{at, typed}
}

// Pin returns the pin that holds one of a model's tasks at the date.
func (d Date) Pin(m *plan.Model, task int) plan.Pin {
	pin := plan.Pin{Task: task, Start: max(periods.Of(m).Axis.Floor(d.At), 0)}
	if d.Typed || PinDate(m, pin) != d {
		pin.At = worktime.Time(d.At)
	}
	return pin
}

// LimitDate returns a limit on the finish, or nil for none. The limit is a duration in a model's periods and,
// while it agrees with that, the very date.
func LimitDate(m *plan.Model, duration int, date time.Time) *Date {
	switch {
	case duration <= 0:
		return nil
	case !date.IsZero() && m.DurationUntil(date) == duration:
		return &Date{date.Unix(), true}
	}
	return &Date{At: periods.Of(m).Axis.End(min(duration, m.Problem.Horizon()))}
}

// Limit is the reverse of LimitDate, for any model.
func (d *Date) Limit(m *plan.Model) (duration int, date time.Time) {
	if d == nil {
		return 0, date
	}
	axis := periods.Of(m).Axis
	if duration = axis.Floor(d.At); !m.Plan.Dated() || !d.Typed && (axis.End(duration) == d.At || axis.Start(duration) == d.At) {
		return max(duration, 1), date
	}
	// A midnight would stand for all of the day that it begins.
	if date = worktime.Time(d.At); !d.Typed && d.At%worktime.Day == 0 {
		date = date.AddDate(0, 0, -1)
	}
	return max(m.DurationUntil(date), 1), date
}
