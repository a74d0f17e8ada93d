package levelling

import (
	"testing"
	"time"

	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/search"
)

// The two levels of effort move with the task, so they clash wherever it goes.
func TestASearchEndsThoughAClashFollowsItsTask(t *testing.T) {
	effort := plan.Task{Kind: plan.LevelOfEffort, Duration: 8 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
	p := &plan.Plan{
		Start: plantest.Monday, Resources: []plan.Resource{{Name: "Foreman", Availability: 1}},
		Tasks: []plan.Task{{Name: "Dig", Duration: 8 * time.Hour}, effort, effort},
	}
	for to := 1; to <= 2; to++ {
		p.Links = append(p.Links, plan.Link{To: to, Type: plan.StartToStart}, plan.Link{To: to, Type: plan.FinishToFinish})
	}
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := Run(t.Context(), Request{Model: m, Limit: ever, Settings: search.Settings{Schedules: 50, Workers: 1}})
	if err != nil || outcome.Schedules[0].Measures().Overload != 8 {
		t.Errorf("%v, %+v", err, outcome.Result)
	}
}
