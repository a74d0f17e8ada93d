package schedule_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"plateau/core/internal/testkit/invent"
	"plateau/core/schedule"
)

// pour is two tasks whose use of the crew is 4, 6, 2, 2 when the second starts at 1.
func pour() *schedule.Problem {
	return &schedule.Problem{
		Tasks: []schedule.Task{
			{Name: "Dig", Duration: 2, Demands: []schedule.Demand{{Amount: 4}}},
			{Name: "Pour", Duration: 3, Demands: []schedule.Demand{{Amount: 2}}},
		},
		Links:     []schedule.Link{{From: 0, To: 1, Distance: 1}},
		Resources: []schedule.Resource{{Name: "Crew", Availability: 5, Weight: 1}, {Name: "Unused", Weight: 1}},
	}
}

func near(a, b schedule.Values) bool {
	return !slices.ContainsFunc(schedule.Objectives(), func(o schedule.Objective) bool { return math.Abs(a.Of(o)-b.Of(o)) > 1e-12 })
}

func TestObjectivesByHand(t *testing.T) {
	p := pour()
	s := p.Evaluate([]int{0, 1})
	if want := (schedule.Values{F1: 6, F2: 6, F3: 2.75, F4: 6, F5: 4 * 60.0 / 196}); !near(s.Values, want) || s.Duration != 4 || s.Fits {
		t.Errorf("got %+v, want %+v", s, want)
	}
	// Amounts count in people, and weights multiply.
	p.Resources[0].Scale, p.Resources[0].Weight = 2, 3
	if got, want := p.Evaluate([]int{0, 1}).Values, (schedule.Values{F1: 9, F2: 9, F3: 2.0625, F4: 9, F5: 12 * 60.0 / 196}); !near(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestVerifyNamesEachKindOfBreach(t *testing.T) {
	if err := pour().Verify([]int{0, 1}); err != nil {
		t.Fatal(err)
	}
	for want, change := range map[string]func(*schedule.Problem){
		"2 starts for 3 tasks":               func(p *schedule.Problem) { p.Tasks = append(p.Tasks, schedule.Task{}) },
		"before its earliest start 2":        func(p *schedule.Problem) { p.Tasks[1].EarliestStart = 2 },
		"is fixed at 0":                      func(p *schedule.Problem) { p.Tasks[1].Fixed = true },
		"after its latest finish 3":          func(p *schedule.Problem) { p.Tasks[1].LatestFinish = 3 },
		"its calendar does not allow":        func(p *schedule.Problem) { p.Tasks[1].Barred = []schedule.Span{{From: 1, To: 2}} },
		`link from task "Dig" requires 2`:    func(p *schedule.Problem) { p.Links[0].Distance = 2 },
		`period 1 uses 6 of resource "Crew"`: func(p *schedule.Problem) { p.Resources[0].Ceiling = 5 },
	} {
		p := pour()
		change(p)
		if err := p.Verify([]int{0, 1}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestValidateNamesEachKindOfFault(t *testing.T) {
	for want, change := range map[string]func(*schedule.Problem){
		`task "Dig" → task "Pour" → task "Dig"`: func(p *schedule.Problem) { p.Links = append(p.Links, schedule.Link{From: 1}) },
		"a task that does not exist":            func(p *schedule.Problem) { p.Links[0].To = 9 },
		"outside 0 to":                          func(p *schedule.Problem) { p.Tasks[0].Duration = math.MaxInt },
		"larger units":                          func(p *schedule.Problem) { p.Tasks[0].Demands[0].Amount = math.MaxInt },
		"no such resource":                      func(p *schedule.Problem) { p.Tasks[0].Demands[0].Resource = 2 },
		"has weight NaN":                        func(p *schedule.Problem) { p.Resources[0].Weight = math.NaN() },
		"cannot start before 1":                 func(p *schedule.Problem) { p.Tasks[1].Fixed = true },
		"must finish by period 3":               func(p *schedule.Problem) { p.Tasks[1].LatestFinish = 3 },
		"out of order":                          func(p *schedule.Problem) { p.Tasks[1].Barred = []schedule.Span{{From: 3, To: 4}, {From: 1, To: 2}} },
	} {
		p := pour()
		change(p)
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEarliestStartsAreValidAndNoneCanBeEarlier(t *testing.T) {
	for seed := range 200 {
		p := invent.Problem(seed, invent.AnyShape(seed, 20))
		starts, _ := p.EarliestStarts()
		if err := p.Verify(starts); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for j := range starts {
			if starts[j]--; p.Verify(starts) == nil {
				t.Fatalf("seed %d: task %d can start earlier", seed, j)
			}
			starts[j]++
		}
	}
}

func TestParetoOnOneObjectiveAndOnAll(t *testing.T) {
	schedules := []schedule.Schedule{
		{Duration: 10, Values: schedule.Values{F1: 5, F3: 9}},
		{Duration: 10, Values: schedule.Values{F1: 5 + 1e-12, F3: 9}}, // the same, but for rounding
		{Duration: 11, Values: schedule.Values{F1: 5, F3: 4}},
		{Duration: 12, Values: schedule.Values{F1: 6, F3: 4}},
	}
	if got := schedule.Pareto(schedules, schedule.Peak); !slices.Equal(got, []bool{true, true, false, false}) {
		t.Errorf("on peaks: %v", got)
	}
	if got := schedule.Pareto(schedules, schedule.Objectives()...); !slices.Equal(got, []bool{true, true, true, false}) {
		t.Errorf("on all: %v", got)
	}
}

func TestParseObjective(t *testing.T) {
	for text, want := range map[string]schedule.Objective{
		"F1": schedule.Peak, "peak": schedule.Peak, "Ups and downs": schedule.UpsAndDowns, "deviation-from-average": schedule.Deviation, "f6": "",
	} {
		if got, err := schedule.ParseObjective(text); got != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}
