package mspdi

import (
	"math"
	"time"

	"plateau/core/plan"
)

// The values of an exception's Type.
const (
	everyDay = iota + 1
	yearlyByDate
	yearlyByPosition
	monthlyByDate
	monthlyByPosition
	weekly
	everyFewDays
)

// recurrence says on which days of its period an exception falls.
type recurrence struct {
	kind, every, occurrences int
	// weekdays has bit 0 for Sunday.
	weekdays int
	month    time.Month
	monthDay int
	// position is 0 to 3 for the first to the fourth of the weekdays in a month, and 4 for the last.
	position int
}

func readRecurrence(r record) recurrence {
	rule := recurrence{kind: r.integer("Type", everyDay), every: max(r.integer("Period", 1), 1), occurrences: math.MaxInt}
	if rule.kind <= everyDay || rule.kind > everyFewDays || rule.kind == everyFewDays && rule.every == 1 {
		return recurrence{kind: everyDay}
	}
	if r.flag("EnteredByOccurrences", false) && r.integer("Occurrences", 0) > 0 {
		rule.occurrences = r.integer("Occurrences", 0)
	}
	rule.month, rule.monthDay = time.Month(r.choice("Month", 11, 0)+1), r.choice("MonthDay", 31, 1)
	rule.weekdays, rule.position = r.integer("DaysOfWeek", 0), r.choice("MonthPosition", 4, 0)
	if rule.kind != weekly {
		const anyDay, workday, weekend = 0b1111111, 0b0111110, 0b1000001
		rule.weekdays = []int{anyDay, workday, weekend, 1, 2, 4, 8, 16, 32, 64}[r.choice("MonthItem", 9, 0)]
	}
	return rule
}

func (rule recurrence) expand(list []plan.Exception, e plan.Exception) []plan.Exception {
	for day, left := e.From, rule.occurrences; left > 0 && !day.After(e.To); day = day.Add(24 * time.Hour) {
		if rule.fallsOn(day, e.From) {
			list, left = append(list, plan.Exception{From: day, To: day, Shifts: e.Shifts}), left-1
		}
	}
	return list
}

func daysBetween(from, to time.Time) int { return int((to.Unix() - from.Unix()) / (24 * 60 * 60)) }

func (rule recurrence) fallsOn(day, first time.Time) bool {
	switch rule.kind {
	case everyFewDays:
		return daysBetween(first, day)%rule.every == 0
	case weekly:
		return rule.hasWeekday(day) && (daysBetween(first, day)+int(first.Weekday()))/7%rule.every == 0
	case yearlyByDate, yearlyByPosition:
		return day.Month() == rule.month && rule.picks(day)
	}
	months := (day.Year()-first.Year())*12 + int(day.Month()-first.Month())
	return months%rule.every == 0 && rule.picks(day)
}

func (rule recurrence) hasWeekday(day time.Time) bool { return rule.weekdays>>day.Weekday()&1 == 1 }

// picks reports whether a day is the one that the rule names in its month.
func (rule recurrence) picks(day time.Time) bool {
	if rule.kind == yearlyByDate || rule.kind == monthlyByDate {
		return day.Day() == rule.monthDay || day.Day() < rule.monthDay && day.Add(24*time.Hour).Day() == 1
	}
	if !rule.hasWeekday(day) {
		return false
	}
	const last = 4
	step, others := -24*time.Hour, 0
	if rule.position == last {
		step = -step
	}
	for other := day.Add(step); other.Month() == day.Month(); other = other.Add(step) {
		if rule.hasWeekday(other) {
			others++
		}
	}
	return others == rule.position%last
}
