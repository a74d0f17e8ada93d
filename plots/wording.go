package plots

import (
	"math"
	"time"

	"plateau/core/study"
)

// firstAndLast words the first and the last day of a span, or its ends in a plan without a calendar.
func (t timeline) firstAndLast(s span) (first, last string) {
	if !t.words.Dated() {
		return study.Number(s.From), study.Number(s.To)
	}
	if !s.Finish.After(s.Start) {
		return study.Date(s.Start), study.Date(s.Finish)
	}
	return study.Date(s.Start), lastDay(s.Finish)
}

// lastDay words the day on which work ends: for midnight, the day before.
func lastDay(finish time.Time) string { return study.Date(finish.Add(-time.Second)) }

// days words a span in whole days: "5 Mar 2026 to 9 Mar 2026", "period 3 to period 8".
func (t timeline) days(s span) string {
	first, last := t.firstAndLast(s)
	if !t.words.Dated() {
		first, last = t.words.Unit()+" "+first, t.words.Unit()+" "+last
	}
	if first == last {
		return first
	}
	return first + " to " + last
}

// when words a span with its times, unless it is whole working days of the project.
func (t timeline) when(s span) string {
	const clock = " 15:04"
	start, finish := study.Date(s.Start), study.Date(s.Finish)
	switch {
	case !t.words.Dated() || t.wholeDays(s):
		return t.days(s)
	case s.Start.Equal(s.Finish):
		return start + s.Start.Format(clock)
	case start == finish:
		return start + s.Start.Format(clock) + " to" + s.Finish.Format(clock)
	}
	return start + s.Start.Format(clock) + " to " + finish + s.Finish.Format(clock)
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

// laterBy words a move: "3 working days later", "2 periods earlier".
func (t timeline) laterBy(shift time.Duration) string {
	amount, unit := t.measure(shift.Abs())
	if t.words.Dated() {
		unit = "working " + unit
	}
	if shift < 0 {
		return quantity(amount, unit) + " earlier"
	}
	return quantity(amount, unit) + " later"
}

func (t timeline) roughly(work time.Duration) (amount float64, unit string) {
	amount, unit = t.measure(work)
	return rounded(amount), unit
}

func overloadText(words study.Words, amount float64) string {
	if amount == 0 {
		return "none"
	}
	return words.Overload(amount)
}

// overloadAndAvoidable words overload with the part that some schedule might remove: "40 hours, 8 avoidable".
func overloadAndAvoidable(words study.Words, overload, avoidable float64) string {
	switch text := overloadText(words, overload); avoidable {
	case overload:
		return text
	case 0:
		return text + ", all unavoidable"
	default:
		return text + ", " + study.Number(rounded(avoidable)) + " avoidable"
	}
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
