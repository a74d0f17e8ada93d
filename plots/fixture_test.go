package plots

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

var monday = time.Date(2026, time.March, 2, 8, 0, 0, 0, time.UTC)

// randomPlan has a summary over every ten tasks, milestones, and links of every type.
func randomPlan(seed uint64, tasks, resources int, dated bool) *plan.Plan {
	random := rand.New(rand.NewPCG(seed, 0))
	p := &plan.Plan{Name: "Test plan", Format: "csv"}
	if dated {
		p.Start = monday
	}
	for k := range resources {
		p.Resources = append(p.Resources, plan.Resource{Name: fmt.Sprint("Trade ", k+1), Availability: float64(4 + random.IntN(5))})
	}
	var leaves []int
	for j := range tasks {
		if j%10 == 0 {
			p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint("S", j), Name: fmt.Sprint("Phase ", j/10+1), Summary: true})
		}
		t := plan.Task{ID: fmt.Sprint(j + 1), Name: fmt.Sprintf("Work package %04d", j+1), Level: 1, Duration: time.Duration(random.IntN(9)) * 8 * time.Hour}
		if resources > 0 && t.Duration > 0 {
			t.Assignments = []plan.Assignment{{Resource: random.IntN(resources), Units: float64(1 + random.IntN(4))}}
		}
		if j > 2 {
			l := plan.Link{From: leaves[j-1-random.IntN(min(j, 6+tasks/40))], To: len(p.Tasks)}
			if random.IntN(5) == 0 {
				l.Type = plan.LinkType(random.IntN(4))
			}
			p.Links = append(p.Links, l)
		}
		leaves = append(leaves, len(p.Tasks))
		p.Tasks = append(p.Tasks, t)
	}
	return p
}

// delayed returns a legal schedule in which some tasks start later than they could.
func delayed(t testing.TB, p *schedule.Problem, by int) []int {
	t.Helper()
	later := *p
	later.Tasks = append([]schedule.Task(nil), p.Tasks...)
	early, err := p.EarliestStarts()
	if err != nil {
		t.Fatal(err)
	}
	for j := 1; j < len(later.Tasks); j += 3 {
		later.Tasks[j].EarliestStart = early[j] + by*(j%4)
	}
	starts, err := later.EarliestStarts()
	if err != nil {
		t.Fatal(err)
	}
	return starts
}

// studyOf returns a study of the plan with a few schedules, and the last of them.
func studyOf(t testing.TB, p *plan.Plan) (*study.Study, study.Alternative) {
	t.Helper()
	s, err := study.New(&format.Document{Name: "test.csv", Plan: p}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	problem := s.Active().Model().Problem
	result := search.Result{Objective: schedule.Variance, Stop: search.Finished}
	for i, method := range []search.Method{search.HRCR, search.SPEA2, search.Refine} {
		result.Alternatives = append(result.Alternatives, search.Alternative{Schedule: problem.Evaluate(delayed(t, problem, i+1)), Method: method})
	}
	if s, err = s.WithRun(study.Run{Result: result}); err != nil {
		t.Fatal(err)
	}
	all := s.Active().Alternatives(schedule.Variance)
	return s, all[len(all)-1]
}

func scheduleOf(t testing.TB, p *plan.Plan) Schedule {
	t.Helper()
	_, a := studyOf(t, p)
	return ScheduleOf(a)
}
