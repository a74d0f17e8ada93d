package plantest

import (
	"fmt"
	"time"

	"plateau/core/plan"
)

// Office returns an overloaded plan like a small firm's: chains of tasks with some overlaps, people with unequal shares
// of the work, half-time assignments, leave, and a few tasks on a six-day calendar.
func Office(seed, tasks int) *plan.Plan {
	r := Random(seed)
	p := &plan.Plan{Name: "Office", Start: Monday, Calendars: Calendars()[:2]}
	people := max(5, tasks/15)
	for k := range people {
		p.Resources = append(p.Resources, plan.Resource{Name: fmt.Sprint("Role ", k+1), Availability: 1})
		if k%2 == 1 {
			away := Monday.Truncate(24*time.Hour).AddDate(0, 0, 7*(2+r.IntN(12)))
			p.AvailabilityPeriods = append(p.AvailabilityPeriods, plan.AvailabilityPeriod{Resource: k, From: away, Until: away.AddDate(0, 0, 5)})
		}
	}
	hours := []time.Duration{4, 8, 12, 16, 24, 40, 40, 80}
	for i := range tasks {
		t := plan.Task{ID: fmt.Sprint(i + 1), Name: fmt.Sprint("Task ", i+1), Duration: hours[r.IntN(len(hours))] * time.Hour, Calendar: r.IntN(8) / 7}
		first := min(r.IntN(people), r.IntN(people))
		t.Assignments = []plan.Assignment{{Resource: first, Units: 1}}
		if second := r.IntN(3 * people); second < people && second != first {
			t.Assignments = append(t.Assignments, plan.Assignment{Resource: second, Units: float64(1+r.IntN(2)) / 2})
		}
		p.Tasks = append(p.Tasks, t)
		const streams = 4
		if i >= streams {
			p.Links = append(p.Links, plan.Link{From: i - 1 - r.IntN(streams), To: i, Type: plan.LinkType(r.IntN(6) / 5)})
		}
		if i >= 3*streams && r.IntN(3) == 0 {
			p.Links = append(p.Links, plan.Link{From: i - streams - 1 - r.IntN(2*streams), To: i})
		}
	}
	return p
}

// Site returns an overloaded plan like a builder's: tasks of whole days, each of which needs crews of several trades.
// Its order matters far more than an office's, where one busy person sets the finish. Periods of a day hold it exactly.
func Site(seed, tasks int) *plan.Plan {
	const trades, gang, longest, streams = 4, 10, 8, 12
	r := Random(seed)
	p := &plan.Plan{Name: "Site", Start: Monday, Calendars: Calendars()[:1]}
	for k := range trades {
		p.Resources = append(p.Resources, plan.Resource{Name: fmt.Sprint("Trade ", k+1), Availability: gang})
	}
	for i := range tasks {
		t := plan.Task{ID: fmt.Sprint(i + 1), Name: fmt.Sprint("Task ", i+1), Duration: time.Duration(1+r.IntN(longest)) * 8 * time.Hour}
		for _, k := range r.Perm(trades)[:1+r.IntN(trades)] {
			t.Assignments = append(t.Assignments, plan.Assignment{Resource: k, Units: float64(1 + r.IntN(gang/2+1))})
		}
		p.Tasks = append(p.Tasks, t)
		if i >= streams {
			p.Links = append(p.Links, plan.Link{From: i - 1 - r.IntN(streams), To: i})
		}
		if i >= 2*streams && r.IntN(2) == 0 {
			p.Links = append(p.Links, plan.Link{From: i - streams - 1 - r.IntN(streams), To: i})
		}
	}
	return p
}
