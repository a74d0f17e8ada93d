package study

import (
	"slices"

	"plateau/core/internal/base/words"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Shortlist is Labelled without the schedules that offer no real choice. Of any two that it holds, each is better
// than the other in its finish, its overload, its hand-overs, the tasks moved, the largest shift, the waits for lower priority,
// its evenness or its cost, or else it is the recommended one and disturbs less. See Alternative.Disturbs.
func (c *Scenario) Shortlist(o schedule.Objective) []Alternative {
	labelled := c.Labelled(o)
	if len(labelled) == 0 {
		return nil
	}
	recommended, current := labelled[0], c.Current()
	current.Objective = recommended.Objective
	var others []Alternative
	for _, a := range labelled[1:] {
		addsNothingTo := func(b Alternative) bool { return !a.gainsOn(b, worthAChoice) }
		switch {
		case addsNothingTo(recommended) || slices.ContainsFunc(others, addsNothingTo):
		case addsNothingTo(current) && c.CurrentFault() == nil:
		case !recommended.gainsOn(a, 0) && !a.disturbsMore(recommended): // it lost by the order of rows, or by too little to show
		default:
			others = slices.DeleteFunc(others, func(b Alternative) bool { return !b.gainsOn(a, 0) })
			others = append(others, a)
		}
	}
	return append([]Alternative{recommended}, others...)
}

// worthAChoice is the share by which a schedule must be better in moves, evenness or cost, to be offered for that.
const worthAChoice = 0.02

// gainsOn reports whether the schedule is better than another in some figure, by enough to show when both are
// rounded. Where a slight gain is no reason to choose it, the gain must also be a share of the other's figure.
func (a Alternative) gainsOn(b Alternative, share float64) bool {
	// These are the steps in which numbers, and shifts in days, are worded.
	const hundredth, tenth = 0.01, 0.1
	x, y, w := a.exact().Measures(), b.exact().Measures(), a.Scenario.Words()
	lower := func(own, other, step float64) bool { return other-own >= max(step, share*other) }
	lessOverload := func(own, other float64) bool { return own < other && w.Overload(own) != w.Overload(other) }
	evenness := choice.Terms{Objective: a.Objective}.Evenness()
	return (b.Timetable.Periods()-a.Timetable.Periods())*w.Days(1) >= hundredth ||
		lessOverload(x.Overload, y.Overload) ||
		lessOverload(x.Pressing, y.Pressing) ||
		x.Jumped < y.Jumped ||
		x.HandOvers < y.HandOvers ||
		lower(float64(x.Moved-x.Forced), float64(y.Moved-y.Forced), 1) ||
		lower(x.LargestShift, y.LargestShift, tenth) ||
		lower(a.Timetable.Value(evenness), b.Timetable.Value(evenness), hundredth) ||
		lower(a.Cost, b.Cost, 1)
}

func (a Alternative) disturbsMore(recommended Alternative) bool {
	return a.Disturbs(recommended) != "" && a.Timetable.Disturbance() > recommended.Timetable.Disturbance()
}

// Disturbs words the schedule's disturbance beside that of the recommended one: "18% more", "40% less", "far more".
// It is "" where they are equal, for the current plan, and where the recommendation does not go by disturbance.
func (a Alternative) Disturbs(recommended Alternative) string {
	const manyTimes = 10
	own, standard := a.Timetable.Disturbance(), recommended.Timetable.Disturbance()
	switch kind := a.Scenario.terms(a.Objective).Rule(a.exact().Model()).Kind; {
	case a.ID == CurrentID || kind != choice.Gentle && kind != choice.Smoothing:
		return ""
	case exact.Worse(standard, own):
		return words.Percent(1-own/standard) + " less"
	case !exact.Worse(own, standard):
		return ""
	case own >= manyTimes*standard:
		return "far more"
	}
	return words.Percent(own/standard-1) + " more"
}
