package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"plateau/core/schedule"
	"plateau/core/study"
)

// listing is some schedules of one scenario, after its current plan, as the rows of a table.
type listing struct {
	rows  []study.Alternative
	words study.Words
	study *study.Study
}

func newListing(s *study.Study, list []study.Alternative) listing {
	scenario := list[0].Scenario
	current := scenario.Current()
	current.Objective = list[0].Objective
	return listing{append([]study.Alternative{current}, list...), scenario.Words(), s}
}

func (l listing) any(holds func(study.Alternative) bool) bool {
	return slices.ContainsFunc(l.rows, holds)
}

// printShort prints what a manager chooses by: the labels in plain words, and every figure that one of them is for.
func (l listing) printShort(c *console) {
	printTable(c, l.rows, slices.Concat(
		[]column[study.Alternative]{l.id(), {"Schedule", left, true, l.marks}},
		l.outcome(),
		[]column[study.Alternative]{l.evenness(), {"Disturbs", right, l.any(l.disturbsOtherwise), l.disturbs}},
	))
	l.printKey(c)
}

// printKey explains the columns that only some plans have.
func (l listing) printKey(c *console) {
	if l.any(doubted) {
		c.printf("Counts: the avoidable overload without doubtful limits, which the recommendation goes by.")
	}
	if l.any(forced) {
		c.printf("Forced: more tasks, moved only by %s.", l.rows[0].Scenario.ForcedBy())
	}
	if l.any(waits) {
		c.printf("Waits: how often a task waits for one of lower priority.")
	}
	if l.any(l.disturbsOtherwise) {
		c.printf("Disturbs: how much work shifts, beside the recommended schedule. Long tasks and long moves count most.")
	}
}

// disturbs compares a row with the first after the current plan, if that is the recommended one.
func (l listing) disturbs(a study.Alternative) string {
	if !l.rows[1].Recommended {
		return ""
	}
	return a.Disturbs(l.rows[1])
}

func (l listing) disturbsOtherwise(a study.Alternative) bool { return l.disturbs(a) != "" }

func doubted(a study.Alternative) bool {
	return a.Timetable.PressingOverload() < a.Timetable.AvoidableOverload()
}

func forced(a study.Alternative) bool { return a.Timetable.ForcedMoves() > 0 }

func handsOver(a study.Alternative) bool { return a.Timetable.HandOvers() > 0 }

func waits(a study.Alternative) bool { return a.Timetable.PriorityWaits() > 0 }

func (l listing) evenness() column[study.Alternative] {
	o := l.rows[0].Objective
	if o == schedule.Overload {
		o = schedule.Variance
	}
	title := strings.Fields(o.Name())[0] + " (" + string(o) + ")"
	return column[study.Alternative]{title, right, len(l.rows[0].Peaks) > 0, func(a study.Alternative) string { return objectiveValue(a.Values.Of(o), o) }}
}

// printFull adds the bounds and the methods.
func (l listing) printFull(c *console) {
	type row = study.Alternative
	first := l.rows[1]
	printTable(c, l.rows, slices.Concat([]column[row]{l.id()}, l.outcome(), []column[row]{
		l.evenness(),
		{"Lower bound", right, l.any(func(a row) bool { return bound(a) != "" }), bound},
		{"Method", left, slices.ContainsFunc(l.rows[1:], func(a row) bool { return a.Method != first.Method }), func(a row) string { return study.MethodName(a.Method) }},
		{"", left, true, func(a row) string {
			if a.Optimal && a.Value() > 0 {
				return strings.TrimPrefix(l.marks(a)+", optimal for its duration", ", ")
			}
			return l.marks(a)
		}},
	}))
}

func (l listing) id() column[study.Alternative] {
	return column[study.Alternative]{"ID", right, true, func(a study.Alternative) string { return strconv.Itoa(int(a.ID)) }}
}

func (l listing) outcome() []column[study.Alternative] {
	type row = study.Alternative
	scenario := l.rows[0].Scenario
	return []column[row]{
		{"Finish", right, l.words.Dated(), row.Finish},
		{lengthTitle(l.words), right, true, func(a row) string { return study.Number(a.Timetable.Periods() * l.words.Days(1)) }},
		{"Overload", right, l.any(func(a row) bool { return !a.Fits }), func(a row) string { return overload(l.words, a.Timetable.Overload()) }},
		{
			"Avoidable", right, l.any(func(a row) bool { return a.Timetable.AvoidableOverload() < a.Timetable.Overload() }),
			func(a row) string { return overload(l.words, a.Timetable.AvoidableOverload()) },
		},
		{"Counts", right, l.any(doubted), func(a row) string { return overload(l.words, a.Timetable.PressingOverload()) }},
		{"Hand-overs", right, l.any(handsOver), unlessCurrent(func(a row) string { return study.Number(float64(a.Timetable.HandOvers())) })},
		{"Tasks moved", right, true, unlessCurrent(func(a row) string { return study.Number(float64(a.Moved() - a.Timetable.ForcedMoves())) })},
		{"Largest shift", right, true, unlessCurrent(func(a row) string { return study.Number(a.Timetable.LargestShift()) })},
		{"Forced", right, l.any(forced), unlessCurrent(func(a row) string { return study.Number(float64(a.Timetable.ForcedMoves())) })},
		{"Waits", right, l.any(waits), func(a row) string { return study.Number(float64(a.Timetable.PriorityWaits())) }},
		{"Peak", right, len(l.rows[0].Peaks) > 0, func(a row) string { return study.Number(a.PeakTotal()) }},
		{"Cost", right, scenario.HasMoney(), func(a row) string { return study.Cost(a.Cost) }},
	}
}

func (l listing) marks(a study.Alternative) string {
	marks := a.Marks()
	switch {
	case a.ID == study.CurrentID && a.Breaks() != nil:
		marks = []string{"current plan (breaks a rule)"}
	case a.ID == study.CurrentID:
		marks = []string{"current plan"}
	case a.Fault != nil:
		marks = append(marks, "breaks a rule")
	}
	if l.study.IsChosen(a.ID) {
		marks = append([]string{"chosen"}, marks...)
	}
	return strings.ToLower(strings.Join(marks, ", "))
}

func unlessCurrent(cell func(study.Alternative) string) func(study.Alternative) string {
	return func(a study.Alternative) string {
		if a.ID == study.CurrentID {
			return ""
		}
		return cell(a)
	}
}

// bound words a schedule's lower bound, or returns "" if it is too far below the value to tell anything.
func bound(a study.Alternative) string {
	if !near(a.Bound, a.Value()) {
		return ""
	}
	if a.Objective == schedule.Overload {
		return overload(a.Scenario.Words(), a.Bound)
	}
	return objectiveValue(a.Bound, a.Objective)
}

// near reports whether a lower bound is within 25% of its value.
func near(bound, value float64) bool { return bound > 0 && bound >= 0.75*value }

func overload(words study.Words, amount float64) string {
	if amount == 0 {
		return "none"
	}
	return words.Overload(amount)
}

func lengthTitle(words study.Words) string {
	return strings.ToUpper(words.Unit()[:1]) + words.Unit()[1:] + "s"
}

// objectiveValue gives every value of a column the same decimals.
func objectiveValue(value float64, o schedule.Objective) string {
	if o == schedule.Improvement {
		return fmt.Sprintf("%.4f", value)
	}
	return fmt.Sprintf("%.2f", value)
}
