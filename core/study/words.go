package study

import (
	"errors"
	"math"
	"strings"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/wording"
)

// Words turns a model's periods, amounts and indices into what a manager reads: real dates, names and
// units where the plan has them. It is a schedule.Wording.
type Words struct{ model *plan.Model }

// WordsFor returns the wording for a model.
func WordsFor(model *plan.Model) Words { return Words{model} }

func (w Words) exact() wording.Words { return wording.For(w.model) }

func (w Words) work(periods int) int64 { return int64(periods) * worktime.Seconds(w.model.Period) }

// Dated reports whether the plan has real dates.
func (w Words) Dated() bool { return w.model.Plan.Dated() }

// Unit names what Days counts: "day", or "period" for a research instance.
func (w Words) Unit() string { return w.exact().Unit() }

// Days converts periods to working days.
func (w Words) Days(periods int) float64 { return w.model.Days(periods) }

// Length words a number of periods: "12 days", "2.5 days", "3 hours", "99 periods".
func (w Words) Length(periods int) string { return w.exact().Length(w.work(periods)) }

// InDays words a number of working days, such as a Timetable's LargestShift: "12 days", "2.5 days", "3 hours".
func (w Words) InDays(days float64) string {
	exact := w.exact()
	return exact.Length(int64(math.Round(days * float64(exact.Day))))
}

// Duration words the working time up to a timetable's finish, without rounding it to periods.
func (w Words) Duration(t *plan.Timetable) string {
	return w.exact().Length(max(int64(math.Round(t.Periods()*w.model.Period.Seconds())), 0))
}

// Shift words a move by some periods: "3 working days later", "2 periods earlier".
func (w Words) Shift(periods int) string { return w.exact().Shift(w.work(periods)) }

// Start words when a period begins: "3 Mar 2026", "3 Mar 2026 13:00" if periods are shorter than a day,
// or, without a calendar, "period 12", counted from 0.
func (w Words) Start(period int) string {
	if !w.Dated() {
		return w.exact().Exact(w.work(period))
	}
	return w.Time(w.model.Time(period))
}

// Finish words when something of this duration ends, if it starts with the project.
func (w Words) Finish(duration int) string {
	if !w.Dated() {
		return w.Start(duration)
	}
	return w.Time(w.FinishTime(duration))
}

// FinishTime returns the end of the last of so many periods.
func (w Words) FinishTime(duration int) time.Time {
	if duration == 0 {
		return w.model.Time(0)
	}
	return w.model.End(duration - 1)
}

// Time words a date, with the time of day if periods are shorter than a day.
func (w Words) Time(t time.Time) string {
	if w.model.Period < w.model.Day() {
		return words.DateAndTime(t)
	}
	return Date(t)
}

// Amount words a scaled amount of one of the problem's resources in people or machines.
func (w Words) Amount(resource, amount int) string {
	if amount == schedule.Unlimited {
		return "no limit"
	}
	return Number(w.model.Problem.Resources[resource].Units(amount))
}

// Overload words an amount of overload, rounded to what is worth reading: "40 hours" or, without a calendar, "5 periods".
func (w Words) Overload(amount float64) string { return w.exact().Overload(amount) }

// Task returns the name of one of the problem's tasks, on one line and never empty.
func (w Words) Task(task int) string { return w.exact().Task(task) }

// PlanTask is Task for one of the plan's tasks, which may be a summary.
func (w Words) PlanTask(task int) string { return w.exact().Row(task) }

// Resource returns the name of one of the problem's resources, on one line and never empty.
func (w Words) Resource(resource int) string { return w.exact().Resource(resource) }

// Message words an error or a notice of a search in days and dates. That of a research instance keeps its periods.
func (w Words) Message(m *schedule.Message) string {
	if w.model.Plan.Research() {
		return m.Text(nil)
	}
	return m.Text(w)
}

// RewordError words an error that says why a search found no schedule as Message does, and returns any other as it is.
func (w Words) RewordError(err error) error {
	m, ok := errors.AsType[*schedule.Message](err)
	if !ok || !errors.Is(err, search.ErrNoSchedule) {
		return err
	}
	// Whatever wraps the message keeps its own words.
	return rewordedError{strings.Replace(err.Error(), m.Error(), w.Message(m), 1), err}
}

type rewordedError struct {
	text  string
	cause error
}

func (e rewordedError) Error() string { return e.text }

func (e rewordedError) Unwrap() error { return e.cause }
