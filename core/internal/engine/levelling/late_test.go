package levelling_test

import (
	"testing"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/search"
)

// Two weeks of masonry in a row move the finish. The order follows it in MS Project, taking its delivery along,
// and stays before the delivery in Primavera.
func TestALateTaskTakesItsSuccessorsAlongAsItsToolDoes(t *testing.T) {
	const day = 8 * time.Hour
	for scheduler, want := range map[plan.Scheduler]int{plan.MSProject: 17, plan.Primavera: 7} {
		mason := []plan.Assignment{{Units: 1}}
		p := &plan.Plan{
			Start: plantest.Monday, Scheduler: scheduler, Resources: []plan.Resource{{Name: "Mason", Availability: 1}},
			Tasks: []plan.Task{
				{Name: "Order", Duration: day, Constraints: []plan.Constraint{{Kind: plan.AsLateAsPossible}}}, {Name: "Deliver", Duration: day},
				{Name: "Wall", Duration: 5 * day, Assignments: mason}, {Name: "Chimney", Duration: 5 * day, Assignments: mason},
			},
			Links: []plan.Link{{From: 0, To: 1}},
		}
		m, err := p.Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		o, err := levelling.Run(t.Context(), levelling.Request{Model: m, Limit: worktime.Ever, Settings: search.Settings{Schedules: 500, Workers: 1}})
		if err != nil {
			t.Fatal(err)
		}
		got := 0
		for i, a := range o.Result.Alternatives {
			if a.Recommended {
				got = worktime.Time(o.Schedules[i].Dates()[0].Start).Day()
			}
		}
		if got != want {
			t.Errorf("scheduler %d: the order is placed on the %dth, want the %dth", scheduler, got, want)
		}
	}
}
