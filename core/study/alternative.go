package study

import (
	"errors"
	"fmt"
	"slices"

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
	// Alternative's Method is the first that found the schedule, and empty for the current plan. Its
	// Pareto, Recommended, Bound and Optimal hold for Objective, over all of the scenario's runs.
	search.Alternative
	Objective schedule.Objective
	// Cost is that of holding the peak crew throughout (see Money), and Cheapest marks the lowest.
	Cost     float64
	Cheapest bool
	Scenario *Scenario
	finish   *lazyDate
}

// Name returns "Schedule 7", or "Current plan".
func (a Alternative) Name() string {
	if a.ID == CurrentID {
		return "Current plan"
	}
	return fmt.Sprintf("Schedule %d", a.ID)
}

// Current returns the file's own dates, as they are: see CurrentFault.
func (c *Scenario) Current() Alternative {
	return Alternative{
		Alternative: search.Alternative{Schedule: c.current},
		Objective:   c.Objective(), Cost: c.cost(c.current), Scenario: c, finish: c.currentFinish,
	}
}

// CurrentFault returns the first rule of the scenario that the current plan breaks, or nil.
func (c *Scenario) CurrentFault() error {
	if err := c.model.Problem.Verify(c.current.Starts); err != nil {
		return errors.New(c.Words().Reword(err.Error()))
	}
	return nil
}

// Alternatives returns every different schedule that the scenario's runs found, by rising duration,
// judged on the objective. The current plan is not among them.
func (c *Scenario) Alternatives(o schedule.Objective) []Alternative {
	if len(c.found) == 0 {
		return nil
	}
	schedules := c.schedules()
	pareto, recommended := schedule.Pareto(schedules, o), c.recommend(schedules, o)
	all := make([]Alternative, len(c.found))
	cheapest := 0
	for i, f := range c.found {
		all[i] = Alternative{ID: f.id, Objective: o, Cost: c.cost(f.schedule), Scenario: c, finish: f.finish, Alternative: search.Alternative{
			Schedule: f.schedule, Method: f.method, Pareto: pareto[i], Recommended: i == recommended,
			Bound: c.bounds.Values(f.schedule.Duration).Of(o), Optimal: c.bounds.Met(f.schedule, o),
		}}
		if all[i].Cost < all[cheapest].Cost {
			cheapest = i
		}
	}
	all[cheapest].Cheapest = c.HasMoney()
	return all
}

// Front returns the Pareto set on duration and the objective, with one schedule for each duration.
func (c *Scenario) Front(o schedule.Objective) []Alternative {
	var front []Alternative
	for _, a := range c.Alternatives(o) {
		last := len(front) - 1
		switch {
		case !a.Pareto:
		case last < 0 || front[last].Duration < a.Duration:
			front = append(front, a)
		case a.Recommended:
			front[last] = a
		}
	}
	return front
}

// Recommended returns the schedule that search.Recommend picks among all of the scenario's or, if the
// latest run was spent on a deadline, the most level one that meets it.
func (c *Scenario) Recommended(o schedule.Objective) (Alternative, bool) {
	all := c.Alternatives(o)
	if i := slices.IndexFunc(all, func(a Alternative) bool { return a.Recommended }); i >= 0 {
		return all[i], true
	}
	return Alternative{}, false
}

func (c *Scenario) recommend(schedules []schedule.Schedule, o schedule.Objective) int {
	best := -1
	if last := len(c.runs) - 1; last >= 0 && c.runs[last].Settings.Deadline {
		for i, pareto := range schedule.Pareto(schedules, o) {
			if d := schedules[i].Duration; pareto && d <= c.runs[last].Settings.MaxDuration && (best < 0 || d > schedules[best].Duration) {
				best = i
			}
		}
	}
	if best < 0 {
		return search.Recommend(schedules, o)
	}
	return best
}

// ParetoAll reports, in the order of Alternatives, whether no other schedule dominates each one on
// duration and all five objectives together.
func (c *Scenario) ParetoAll() []bool {
	return schedule.Pareto(c.schedules(), schedule.Objectives()...)
}
