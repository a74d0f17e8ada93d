package plots

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

// firstAndLast words the first and the last day of a span, or its ends in a plan without a calendar.
func (t timeline) firstAndLast(s span) (first, last string) {
	if !t.words.Dated() {
		return study.Number(s.From), study.Number(s.To)
	}
	// What ends at midnight ends on the day before.
	if s.Finish.After(s.Start) {
		s.Finish = s.Finish.Add(-time.Second)
	}
	return study.Date(s.Start), study.Date(s.Finish)
}

// when words a span: "5 Mar 2026 to 9 Mar 2026", with the times unless it is whole working days of the project.
func (t timeline) when(s span) string {
	const clock = " 15:04"
	first, last := t.firstAndLast(s)
	switch {
	case !t.words.Dated():
		first, last = t.words.Unit()+" "+first, t.words.Unit()+" "+last
	case t.wholeDays(s):
	case s.Finish.After(s.Start) && study.Date(s.Finish) == first:
		return first + s.Start.Format(clock) + " to" + s.Finish.Format(clock)
	default:
		first, last = first+s.Start.Format(clock), study.Date(s.Finish)+s.Finish.Format(clock)
	}
	if first == last {
		return first
	}
	return first + " to " + last
}

func (t timeline) wholeDays(s span) bool {
	last := s.Finish.Add(-time.Second)
	opens := t.clock.Between(s.Start.Truncate(oneDay), s.Start) == 0 && t.clock.Between(s.Start, s.Start.Add(time.Second)) > 0
	closes := t.clock.Between(s.Finish, last.Truncate(oneDay).Add(oneDay)) == 0 && t.clock.Between(last, s.Finish) > 0
	return opens && closes || s.Start.Equal(s.Finish) && (opens || closes)
}

// measure returns working time in the largest unit that it fills.
func (t timeline) measure(work time.Duration) (amount float64, unit string) {
	switch {
	case work >= t.day || work == 0 || !t.words.Dated():
		return work.Seconds() / t.day.Seconds(), t.words.Unit()
	case work >= time.Hour:
		return work.Hours(), "hour"
	}
	return work.Minutes(), "minute"
}

// length words working time: "12 days", "3 hours".
func (t timeline) length(work time.Duration) string { return quantity(t.measure(work)) }

func (t timeline) roughly(work time.Duration) (amount float64, unit string) {
	amount, unit = t.measure(work)
	return rounded(amount), unit
}

// taskName returns the name of one of the plan's tasks, on one line and never empty.
func taskName(m *plan.Model, row int) string {
	if task, found := slices.BinarySearch(m.Tasks, row); found {
		return study.WordsFor(m).Task(task)
	}
	return cmp.Or(oneLine(m.Plan.Tasks[row].Name), "Summary "+m.Plan.Tasks[row].ID)
}

func oneLine(name string) string { return strings.Join(strings.Fields(name), " ") }

// overloadText words an amount of overload: in hours of one person or machine, or in periods without a calendar.
func overloadText(words study.Words, amount float64) string {
	switch {
	case amount == 0:
		return "none"
	case words.Dated():
		return quantity(rounded(amount), "hour")
	}
	return quantity(rounded(amount), "period")
}

func quantity(amount float64, unit string) string {
	if number := study.Number(amount); number != "1" {
		return number + " " + unit + "s"
	}
	return "1 " + unit
}

// rounded keeps a number short: whole from ten up, and to a tenth from one up.
func rounded(v float64) float64 {
	switch size := math.Abs(v); {
	case size >= 10:
		return math.Round(v)
	case size >= 1:
		return math.Round(10*v) / 10
	}
	return v
}
