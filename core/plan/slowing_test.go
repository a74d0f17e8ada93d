package plan_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

// onLeave returns a plan with a five-day task, whose one person is away on the Wednesday.
func onLeave() *plan.Plan {
	wednesday := plantest.Monday.AddDate(0, 0, 2).Truncate(24 * time.Hour)
	return &plan.Plan{
		Start: plantest.Monday, Resources: []plan.Resource{{Name: "Surveyor", Availability: 1}},
		AvailabilityPeriods: []plan.AvailabilityPeriod{{From: wednesday, Until: wednesday.AddDate(0, 0, 1)}},
		Tasks:               []plan.Task{{Name: "Survey", Duration: 40 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}},
	}
}

func TestWhatKeepsATaskFromSlowingDown(t *testing.T) {
	friday := plantest.Monday.AddDate(0, 0, 4).Add(9 * time.Hour)
	nextMonday := friday.AddDate(0, 0, 3)
	for name, c := range map[string]struct {
		change func(p *plan.Plan, task *plan.Task)
		finish time.Time
		notice string
	}{
		"nothing":  {func(*plan.Plan, *plan.Task) {}, nextMonday, ""},
		"no split": {func(_ *plan.Plan, task *plan.Task) { task.NoSplit = true }, friday, "forbids splitting"},
		"deadline": {func(_ *plan.Plan, task *plan.Task) { task.Deadline = friday }, friday, "do not pause"},
		"typed dates": {func(_ *plan.Plan, task *plan.Task) {
			task.Manual, task.Start, task.Finish = true, plantest.Monday, friday
		}, nextMonday, ""},
		"gone for good": {func(p *plan.Plan, _ *plan.Task) { p.AvailabilityPeriods[0].Until = time.Time{} }, friday, ""},
		"two people":    {func(_ *plan.Plan, task *plan.Task) { task.Assignments[0].Units = 2 }, nextMonday.AddDate(0, 0, 7), "take longer"},
		"a successor's date": {func(p *plan.Plan, task *plan.Task) {
			task.Assignments[0].Units = 2
			p.Tasks = append(p.Tasks, plan.Task{Name: "Report", Duration: time.Hour, Deadline: nextMonday.AddDate(0, 0, 1)})
			p.Links = []plan.Link{{From: 0, To: 1}}
		}, nextMonday, "are not stretched"},
	} {
		t.Run(name, func(t *testing.T) {
			p := onLeave()
			c.change(p, &p.Tasks[0])
			m, err := p.Model(plan.Options{Stretch: true, Pause: true})
			if err != nil {
				t.Fatal(err)
			}
			if finish := m.Earliest().Dates()[0].Finish; !finish.Equal(c.finish) {
				t.Errorf("it ends %v, want %v", finish, c.finish)
			}
			if finish := m.CurrentPlan().Dates()[0].Finish; !finish.Equal(friday) {
				t.Errorf("in the current plan it ends %v", finish)
			}
			if !strings.Contains(strings.Join(m.Notices, "\n"), c.notice) {
				t.Errorf("no notice says %q: %q", c.notice, m.Notices)
			}
		})
	}
}

func TestAPauseFreesAllOfATasksResources(t *testing.T) {
	p := onLeave()
	p.Resources = append(p.Resources, plan.Resource{Name: "Van", Availability: 1})
	p.Tasks[0].Assignments = append(p.Tasks[0].Assignments, plan.Assignment{Resource: 1, Units: 1})
	wednesday := plantest.Monday.AddDate(0, 0, 2)
	p.Tasks = append(p.Tasks, plan.Task{Name: "Deliver", Duration: 8 * time.Hour, Start: wednesday, Typed: true, Assignments: []plan.Assignment{{Resource: 1, Units: 1}}})
	m, err := p.Model(plan.Options{Pause: true})
	if err != nil {
		t.Fatal(err)
	}
	want := []plan.Pause{{Task: 0, Dates: plan.Dates{Start: wednesday, Finish: wednesday.Add(9 * time.Hour)}}}
	if early := m.Earliest(); !slices.Equal(early.Pauses(), want) || early.Overload() > 0 {
		t.Errorf("pauses %v, and an overload of %v", early.Pauses(), early.Overload())
	}
}
