package study

import (
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

const day = 8 * time.Hour

// The tasks of shed.
const (
	frame = iota
	floor
	paint
	deliver
)

// shed starts on Monday 2 March 2026. At the earliest, Frame and Floor need four of the three
// carpenters on its first two days; Paint follows Floor, and Deliver takes four days.
func shed() *plan.Plan {
	carpenters := []plan.Assignment{{Resource: 0, Units: 2}}
	return &plan.Plan{
		Name: "Shed", Format: "csv", Start: time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC),
		Tasks: []plan.Task{
			{ID: "1", Name: "Frame", Duration: 2 * day, Assignments: carpenters},
			{ID: "2", Name: "Floor", Duration: 2 * day, Assignments: carpenters},
			{ID: "3", Name: "Paint", Duration: day, Assignments: []plan.Assignment{{Resource: 1, Units: 0.5}}},
			{ID: "4", Name: "Deliver", Duration: 4 * day},
		},
		Links:     []plan.Link{{From: floor, To: paint}},
		Resources: []plan.Resource{{Name: "Carpenter", Availability: 3, DailyRate: 100}, {Name: "Painter", Unlimited: true}},
	}
}

var (
	earliest = []int{0, 0, 2, 0} // 4 days, 4 carpenters
	levelled = []int{0, 2, 4, 0} // 5 days, 2 carpenters
	padded   = []int{0, 3, 5, 0} // 6 days, 2 carpenters
)

// must is for calls that the test relies on but does not examine.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func studyOf(p *plan.Plan, schedules ...[]int) *Study {
	s := must(New(&format.Document{Name: "shed.csv", Plan: p}, WhatIf{}))
	return must(s.WithRun(runOf(s, search.Finished, schedules...)))
}

func runOf(s *Study, stop search.Stop, schedules ...[]int) Run {
	run := Run{Result: search.Result{Objective: schedule.Peak, Stop: stop}}
	for _, starts := range schedules {
		run.Result.Alternatives = append(run.Result.Alternatives,
			search.Alternative{Schedule: s.Active().Model().Problem.Evaluate(starts), Method: search.Refine})
	}
	return run
}

func find(t *testing.T, s *Study, id ID) Alternative {
	t.Helper()
	a, ok := s.Find(id)
	if !ok {
		t.Fatalf("no schedule %d", id)
	}
	return a
}

func ids(list []Alternative) []ID {
	var out []ID
	for _, a := range list {
		out = append(out, a.ID)
	}
	return out
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}
