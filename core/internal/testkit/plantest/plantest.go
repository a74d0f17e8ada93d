// Package plantest makes seeded random plans and schedules for property tests.
package plantest

import (
	"fmt"
	"math/rand/v2"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
)

// Monday is when every random plan starts.
var Monday = time.Date(2030, time.January, 7, 8, 0, 0, 0, time.UTC)

// Random returns a generator for a seed.
func Random(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) } //nolint:gosec // for tests

// Starts returns a random schedule that keeps the problem's links and dates; it ignores ceilings.
func Starts(r *rand.Rand, p *schedule.Problem) []int {
	trial := schedule.Problem{Tasks: append([]schedule.Task(nil), p.Tasks...), Links: p.Links}
	starts, _ := trial.EarliestStarts()
	for range 12 {
		j := r.IntN(len(p.Tasks))
		trial.Tasks[j].EarliestStart = starts[j] + 1 + r.IntN(4+p.Duration(starts)/8)
		if later, _ := trial.EarliestStarts(); p.Verify(later) == nil {
			starts = later
		}
		trial.Tasks[j].EarliestStart = starts[j]
	}
	return starts
}

// Plan returns a small dated plan with an outline, all types of link, lags, constraints and started work.
// With mixed, tasks, resources and lags also follow other calendars than the project's.
func Plan(r *rand.Rand, mixed bool) *plan.Plan {
	p := &plan.Plan{Name: "Random", Start: Monday, Calendars: calendars(r)}
	if !mixed {
		p.Calendars = p.Calendars[:1]
	}
	for k := range 3 {
		p.Resources = append(p.Resources, plan.Resource{Name: fmt.Sprint("Trade ", k), Availability: 2, Calendar: r.IntN(len(p.Calendars))})
	}
	unit := []time.Duration{8 * time.Hour, 8 * time.Hour, 4 * time.Hour, time.Hour}[r.IntN(4)]
	for i, level := 0, 0; i < 4+r.IntN(14) || p.Tasks[i-1].Summary; i++ {
		t := plan.Task{ID: fmt.Sprint(i + 1), Name: fmt.Sprint("Task ", i+1), Level: level}
		if t.Summary = r.IntN(6) == 0; t.Summary {
			level++
		} else {
			fill(r, p, &t, unit)
			level = max(level-r.IntN(3)/2, 0)
		}
		p.Tasks = append(p.Tasks, t)
	}
	for range 3 * len(p.Tasks) / 2 {
		link(r, p, unit)
	}
	return p
}

func calendars(r *rand.Rand) []plan.Calendar {
	office, site, early := plan.StandardCalendar(), plan.StandardCalendar(), plan.Calendar{Name: "Early"}
	site.Name, site.Week[time.Saturday] = "Site", site.Week[time.Friday]
	for day := time.Monday; day <= time.Thursday; day++ {
		early.Week[day] = []plan.Shift{{From: 6 * time.Hour, To: 14 * time.Hour}}
	}
	all := []plan.Calendar{office, site, early}
	for i := range 6 {
		from := Monday.Truncate(24*time.Hour).AddDate(0, 0, r.IntN(40))
		holiday := plan.Exception{From: from, To: from.AddDate(0, 0, r.IntN(3))}
		all[i%3].Exceptions = append(all[i%3].Exceptions, holiday)
	}
	return all
}

func fill(r *rand.Rand, p *plan.Plan, t *plan.Task, unit time.Duration) {
	t.Duration = time.Duration(r.IntN(6)) * unit
	for k := range p.Resources {
		if r.IntN(3) == 0 {
			t.Assignments = append(t.Assignments, plan.Assignment{Resource: k, Units: float64(1+r.IntN(4)) / 2})
		}
	}
	if len(p.Calendars) > 1 && r.IntN(3) == 0 {
		t.Calendar, t.Follows, t.Elapsed = r.IntN(len(p.Calendars)), plan.Follows(r.IntN(3)), r.IntN(4) == 0
	}
	date := Monday.AddDate(0, 0, r.IntN(25))
	switch r.IntN(16) {
	case 0:
		t.Constraints = []plan.Constraint{{Kind: plan.StartNoEarlier, Date: date}}
	case 1:
		t.Constraints = []plan.Constraint{{Kind: plan.StartNoEarlier + plan.ConstraintKind(r.IntN(6)), Date: date}}
	case 2:
		t.Deadline = date.AddDate(0, 0, 10)
	case 3:
		t.ActualStart = Monday
	}
}

func link(r *rand.Rand, p *plan.Plan, unit time.Duration) {
	a, b := r.IntN(len(p.Tasks)), r.IntN(len(p.Tasks))
	l := plan.Link{From: min(a, b), To: max(a, b)}
	if r.IntN(3) == 0 {
		l.Type = plan.LinkType(r.IntN(4))
	}
	if r.IntN(3) == 0 {
		l.Lag, l.Elapsed = time.Duration(r.IntN(7)-2)*unit, len(p.Calendars) > 1 && r.IntN(4) == 0
	}
	if p.Links = append(p.Links, l); p.Validate() != nil {
		p.Links = p.Links[:len(p.Links)-1]
	}
}
