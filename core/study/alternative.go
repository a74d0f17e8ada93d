package study

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// ID names a schedule. It is unique in its study, counts from 1, and never changes.
type ID int

// CurrentID is the ID of the current plan: the dates in the file.
const CurrentID ID = 0

// Alternative is a schedule of a scenario, judged among the scenario's others on one objective.
// Its slices are shared, and must not be changed.
type Alternative struct {
	ID ID
	// Timetable is the schedule in dates, which are the truth. Starts and Duration are those rounded to periods.
	Timetable *plan.Timetable
	// Alternative's Method is the first that found the schedule, and empty for the current plan. Its
	// Pareto, Recommended, Bound and Optimal hold for Objective, over all of the scenario's runs.
	search.Alternative
	Objective schedule.Objective
	Labels    []Label
	// Listed says that the schedule has a label, or is really better than every earlier one.
	Listed bool
	// Fault is the rule that a saved schedule breaks, as the plan is read now. Such a one is never recommended.
	Fault error
	// Cost is that of holding the peak crew throughout (see Money), and Cheapest marks the lowest.
	Cost     float64
	Cheapest bool
	Scenario *Scenario
}

// Name returns "Schedule 7", or "Current plan".
func (a Alternative) Name() string {
	if a.ID == CurrentID {
		return "Current plan"
	}
	return fmt.Sprintf("Schedule %d", a.ID)
}

// Value returns the value of the Objective. Unlike Values, it knows schedule.Overload.
func (a Alternative) Value() float64 { return a.Timetable.Value(a.Objective) }

// FinishTime returns when the schedule's last task ends. It is zero without a calendar.
func (a Alternative) FinishTime() time.Time { return a.Timetable.Finish() }

// Finish words FinishTime, or the last period's end in a plan without a calendar.
func (a Alternative) Finish() string {
	words := a.Scenario.Words()
	if !words.Dated() {
		return words.Finish(a.Duration)
	}
	return words.Time(a.FinishTime())
}

// Model returns the scenario's model with the schedule's crews.
func (a Alternative) Model() *plan.Model { return a.Scenario.model.Of(a.Timetable) }

// ChoosesCrews reports whether stand-ins or open choices let some task go to other resources.
func (c *Scenario) ChoosesCrews() bool { return len(c.grid().Places) > 0 }

func (a Alternative) exact() *exact.Schedule { return (*exact.Schedule)(a.Timetable) }

func (c *Scenario) alternative(id ID, s *exact.Schedule, o schedule.Objective) Alternative {
	a := Alternative{ID: id, Timetable: (*plan.Timetable)(s), Objective: o, Cost: c.prices.Cost((*plan.Timetable)(s)), Scenario: c}
	a.Schedule = s.InPeriods()
	return a
}

// Current returns the file's own dates, as they are: see CurrentFault.
func (c *Scenario) Current() Alternative {
	return c.alternative(CurrentID, c.grid().Current(), c.Objective())
}

// CurrentFault returns the first rule of the scenario that the current plan breaks, or nil.
func (c *Scenario) CurrentFault() error { return c.currentFault() }

// early returns the schedule of earliest starts.
func (c *Scenario) early() Alternative {
	return c.alternative(CurrentID, c.grid().Earliest(), c.Objective())
}

// EarliestFinish words when the project ends with unlimited resources.
func (c *Scenario) EarliestFinish() string { return c.early().Finish() }

// Alternatives returns every different schedule that the scenario's runs found, by rising finish, judged on
// the objective. The current plan is among them only where a run found it worth offering.
func (c *Scenario) Alternatives(o schedule.Objective) []Alternative {
	o = cmp.Or(o, schedule.Variance)
	var all []Alternative
	var legal []*exact.Schedule
	var places []int
	for i, f := range c.found {
		a := c.alternative(f.id, f.schedule, o)
		if a.Method, a.Fault = f.method, f.fault; f.fault == nil {
			a.Bound, a.Optimal = c.bound(f.schedule, o)
			legal, places = append(legal, f.schedule), append(places, i)
		}
		all = append(all, a)
	}
	v, cheapest := choice.Judge(legal, c.terms(o)), -1 // both index legal, and places leads from there to all
	for n, i := range places {
		if c.HasMoney() && (cheapest < 0 || all[i].Cost < all[places[cheapest]].Cost) {
			cheapest = n
		}
	}
	labels := []struct {
		label  Label
		holder int
	}{
		{EarliestFit, v.EarliestFit}, {SameFinish, v.SameFinish}, {FewestMoves, v.FewestMoves}, {MostEven, v.MostEven},
		{PriorityFirst, v.PriorityFirst}, {NoHandOvers, v.NoHandOvers}, {Knee, v.Knee}, {Cheapest, cheapest},
	}
	for n, i := range places {
		a := &all[i]
		a.Pareto, a.Recommended, a.Cheapest, a.Listed = v.Pareto[n], n == v.Recommended, n == cheapest, v.Listed[n] || n == cheapest
		for _, l := range labels {
			if l.holder == n {
				a.Labels = append(a.Labels, l.label)
			}
		}
	}
	return all
}

// bound returns a lower bound on an objective by a schedule's finish, and whether it is met.
// The bounds hold only where the crews are fixed.
func (c *Scenario) bound(s *exact.Schedule, o schedule.Objective) (bound float64, optimal bool) {
	if c.ChoosesCrews() {
		return 0, false
	}
	return c.grid().Bound(s, o)
}

// terms returns what the scenario's schedules are judged on. A latest run that was spent on a deadline decides.
func (c *Scenario) terms(o schedule.Objective) choice.Terms {
	t := choice.Terms{Objective: o, Limit: c.limit(0), Knee: c.whatIf.Knee, Gentle: c.whatIf.Gentle}
	if last := len(c.runs) - 1; last >= 0 && c.runs[last].Settings.Deadline && !c.runs[last].Shortest {
		t.Deadline, t.Limit = true, c.limit(c.runs[last].Settings.MaxDuration)
	}
	return t
}

// termsOf returns what one run's schedules are judged on among themselves.
func (c *Scenario) termsOf(run Run) choice.Terms {
	return choice.Terms{Objective: run.objective(), Limit: c.limit(run.Settings.MaxDuration), Knee: c.whatIf.Knee, Gentle: c.whatIf.Gentle, Deadline: run.Settings.Deadline}
}

// Labelled returns the recommended schedule, and then the others that have a label, by rising finish.
func (c *Scenario) Labelled(o schedule.Objective) []Alternative {
	list := slices.DeleteFunc(c.Alternatives(o), func(a Alternative) bool { return !a.Recommended && len(a.Labels) == 0 })
	if i := slices.IndexFunc(list, func(a Alternative) bool { return a.Recommended }); i > 0 {
		list = slices.Concat(list[i:i+1], list[:i], list[i+1:])
	}
	return list
}

// Front returns the Pareto set on finish and the objective, with one schedule for each finish.
func (c *Scenario) Front(o schedule.Objective) []Alternative {
	var front []Alternative
	for _, a := range c.Alternatives(o) {
		last := len(front) - 1
		switch {
		case !a.Pareto:
		case last < 0 || front[last].exact().Measures().Finish < a.exact().Measures().Finish:
			front = append(front, a)
		case a.Recommended || a.Listed && !front[last].Listed:
			front[last] = a
		}
	}
	return front
}

// Recommended returns the schedule to recommend. Among those within the finish-by limit, or else the file's
// must-finish date, it has the least avoidable overload; then the earliest finish; then it keeps priorities
// best; then it is the most level; and then it moves the fewest tasks. Where no resource has an availability,
// or WhatIf.Knee says so, it is the knee. If the latest run was spent on a deadline, it is the best by the
// objective that meets it. WhatIf.Gentle puts the least disturbance in the place of the most level.
func (c *Scenario) Recommended(o schedule.Objective) (Alternative, bool) {
	all := c.Alternatives(o)
	if i := slices.IndexFunc(all, func(a Alternative) bool { return a.Recommended }); i >= 0 {
		return all[i], true
	}
	return Alternative{}, false
}

// ParetoAll reports, in the order of Alternatives, whether no other schedule dominates each one on
// finish and all five objectives together.
func (c *Scenario) ParetoAll() []bool {
	all := make([]*exact.Schedule, len(c.found))
	for i, f := range c.found {
		all[i] = f.schedule
	}
	return schedule.Pareto(choice.Points(all), schedule.Objectives()...)
}
