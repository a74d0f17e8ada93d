package study

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
)

// Words turns a model's periods, amounts and indices into what a manager reads: real dates, names and
// units where the plan has them.
type Words struct{ model *plan.Model }

// WordsFor returns the wording for a model.
func WordsFor(model *plan.Model) Words { return Words{model} }

// Dated reports whether the plan has real dates.
func (w Words) Dated() bool { return w.model.Plan.Dated() }

// Unit names what Days counts: "day", or "period" for a research instance.
func (w Words) Unit() string {
	if f := w.model.Plan.Format; f == "psplib" || f == "patterson" {
		return "period"
	}
	return "day"
}

// Days converts periods to working days.
func (w Words) Days(periods int) float64 { return w.model.Days(periods) }

// Length words a number of periods: "12 days", "2.5 days", "3 hours", "99 periods".
func (w Words) Length(periods int) string { return quantity(w.measure(periods)) }

func (w Words) measure(periods int) (amount float64, unit string) {
	days, hours := w.Days(periods), float64(periods)*w.model.Period.Hours()
	switch {
	case days >= 1 || periods == 0:
		return days, w.Unit()
	case hours >= 1:
		return hours, "hour"
	}
	return 60 * hours, "minute"
}

// Shift words a move by some periods: "3 working days later", "2 periods earlier".
func (w Words) Shift(periods int) string {
	amount, unit := w.measure(abs(periods))
	if w.Dated() {
		unit = "working " + unit
	}
	if periods < 0 {
		return quantity(amount, unit) + " earlier"
	}
	return quantity(amount, unit) + " later"
}

// Start words when a period begins: "3 Mar 2026", "3 Mar 2026 13:00" if periods are shorter than a day,
// or, without a calendar, "period 12", counted from 0.
func (w Words) Start(period int) string {
	if !w.Dated() {
		return w.Unit() + " " + Number(w.Days(period))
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
		return dateAndTime(t)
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

// Task returns the name of one of the problem's tasks, on one line and never empty.
func (w Words) Task(task int) string {
	id := strconv.Itoa(task + 1)
	if task < len(w.model.Tasks) {
		id = cmp.Or(w.model.Plan.Tasks[w.model.Tasks[task]].ID, id)
	}
	return cmp.Or(oneLine(w.model.Problem.Tasks[task].Name), "Task "+id)
}

// Resource returns the name of one of the problem's resources, on one line and never empty.
func (w Words) Resource(resource int) string {
	return cmp.Or(oneLine(w.model.Problem.Resources[resource].Name), "Resource "+strconv.Itoa(resource+1))
}

func oneLine(name string) string { return strings.Join(strings.Fields(name), " ") }

// weekAfter returns the duration that ends a week after this one.
func (w Words) weekAfter(duration int) int {
	if w.Dated() {
		return w.model.PeriodAt(w.model.Time(duration).AddDate(0, 0, 7))
	}
	return duration + max(int(5*w.model.Day()/w.model.Period), 1)
}

// at completes "starts …".
func (w Words) at(start string) string {
	if w.Unit() == "period" {
		return "at " + start
	}
	return "on " + start
}

// moment is when a task starts, in words and, in a plan with a calendar, as a date.
type moment struct {
	text string
	date time.Time
}

// starts returns when each of the problem's tasks starts in a schedule. That is the date that an
// export gives it, which the task's own calendar may put later than its period's start.
func (w Words) starts(starts []int) func(task int) moment {
	if !w.Dated() {
		return func(task int) moment { return moment{text: w.Start(starts[task])} }
	}
	dates := w.model.Dates(starts)
	return func(task int) moment {
		date := dates[w.model.Tasks[task]].Start
		return moment{w.Time(date), date}
	}
}

// apart words two starts, with the times of day if they would read the same without: a milestone can
// move by a whole period from a morning to that evening.
func apart(a, b moment) (string, string) {
	if a.text == b.text && !a.date.Equal(b.date) {
		return dateAndTime(a.date), dateAndTime(b.date)
	}
	return a.text, b.text
}

func dateAndTime(t time.Time) string { return Date(t) + t.Format(" 15:04") }

// during completes "is busy …".
func (w Words) during(span schedule.Span) string {
	from, to := w.Start(span.From), w.Finish(span.To)
	if from == to || span.To == span.From+1 {
		return w.at(from)
	}
	return "between " + from + " and " + to
}
