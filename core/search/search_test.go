package search_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/internal/testkit/invent"
	"plateau/core/schedule"
	"plateau/core/search"
)

var methods = []search.Method{search.HRCR, search.SPEA2, search.Refine}

func run(t *testing.T, p *schedule.Problem, s search.Settings) search.Result {
	t.Helper()
	r, err := search.Run(t.Context(), p, s)
	if err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	return r
}

func criticalPath(p *schedule.Problem) int {
	early, _ := p.EarliestStarts()
	return p.Duration(early)
}

func medium(seed int) *schedule.Problem {
	return invent.Problem(seed, invent.Shape{Tasks: 60, Resources: 4, MaxDuration: 10, MaxDemand: 10})
}

func TestEveryMethodHonoursTheWholeModel(t *testing.T) {
	for seed := range 150 {
		p := invent.Problem(seed, invent.AnyShape(seed, 25))
		s := search.Settings{Objective: schedule.Objectives()[seed%5], Schedules: 1500, Workers: 1 + seed%3}
		if seed%2 == 0 {
			s.MaxDuration = criticalPath(p)*3/2 + 1
		}
		capped := seed%3 == 0 && len(p.Resources) > 0
		if capped {
			p.Resources[0].Ceiling = p.Resources[0].Availability
		}
		for _, s.Method = range methods {
			r, err := search.Run(t.Context(), p, s)
			if errors.Is(err, search.ErrNoSchedule) && (capped || s.Method == search.SPEA2 && seed%2 == 0) {
				continue
			}
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, s.Method, err)
			}
			recommended := 0
			for _, a := range r.Alternatives {
				if err := p.Verify(a.Starts); err != nil || (s.MaxDuration > 0 && a.Duration > s.MaxDuration) {
					t.Fatalf("seed %d, %s: duration %d, %v", seed, s.Method, a.Duration, err)
				}
				if value := a.Values.Of(s.Objective); a.Bound > value*(1+1e-12)+1e-9 || a.Duration < r.DurationBound {
					t.Fatalf("seed %d: %d periods and %v are below the bounds %d and %v", seed, a.Duration, value, r.DurationBound, a.Bound)
				}
				if a.Recommended && a.Pareto {
					recommended++
				}
			}
			if recommended != 1 {
				t.Fatalf("seed %d, %s: %d of %d are recommended", seed, s.Method, recommended, len(r.Alternatives))
			}
		}
	}
}

func TestTheSameSeedAndBudgetGiveTheSameResult(t *testing.T) {
	for _, method := range methods {
		for _, o := range []schedule.Objective{schedule.Peak, schedule.Variance} {
			s := search.Settings{Method: method, Objective: o, Schedules: 8000, Workers: 3, Seed: 7}
			a, b := run(t, medium(1), s), run(t, medium(1), s)
			if a.Elapsed, b.Elapsed = 0, 0; !reflect.DeepEqual(a, b) {
				t.Errorf("%s, %s: two runs differ", method, o)
			}
			if a.Evaluations > s.Schedules*103/100 {
				t.Errorf("%s, %s: spent %d of %d schedules", method, o, a.Evaluations, s.Schedules)
			}
		}
	}
}

func TestSPEA2GetsTheEffortOfHRCR(t *testing.T) {
	s := search.Settings{Method: search.HRCR, StepSchedules: 1000}
	hrcr := run(t, medium(2), s)
	s.Method = search.SPEA2
	if spea2 := run(t, medium(2), s); spea2.Evaluations < hrcr.Evaluations || spea2.Evaluations > hrcr.Evaluations*101/100 {
		t.Errorf("SPEA2 spent %d schedules, HRCR %d", spea2.Evaluations, hrcr.Evaluations)
	}
}

func TestCancellingKeepsWhatWasFound(t *testing.T) {
	for _, method := range methods {
		ctx, cancel := context.WithCancel(t.Context())
		s := search.Settings{Method: method, Time: time.Hour}
		if method == search.SPEA2 { // it reports a schedule only when a run ends
			s = search.Settings{Method: method, Paper: true, StepSchedules: 100}
		}
		s.Progress = func(p search.Progress) {
			if len(p.Result.Alternatives) > 0 || p.Result.Elapsed > 300*time.Millisecond && p.Done >= 0.2 {
				cancel()
			}
		}
		r, err := search.Run(ctx, medium(3), s)
		if cancel(); err != nil || r.Stop != search.Cancelled || len(r.Alternatives) == 0 {
			t.Errorf("%s: %v, stop %q, %d alternatives", method, err, r.Stop, len(r.Alternatives))
		}
	}
}

func TestProblemsWithNothingToDecide(t *testing.T) {
	crew := []schedule.Resource{{Availability: 1, Weight: 1}}
	for name, p := range map[string]*schedule.Problem{
		"empty":        {},
		"milestones":   {Tasks: []schedule.Task{{Demands: []schedule.Demand{{Amount: 3}}}, {}}, Resources: crew},
		"one task":     {Tasks: []schedule.Task{{Duration: 3, Demands: []schedule.Demand{{Amount: 1}}}}, Resources: crew},
		"no resources": {Tasks: []schedule.Task{{Duration: 3}, {Duration: 1}}},
	} {
		for _, method := range methods {
			for _, o := range schedule.Objectives() {
				r := run(t, p, search.Settings{Method: method, Objective: o})
				if len(r.Alternatives) != 1 || r.Alternatives[0].Duration != criticalPath(p) || !r.Alternatives[0].Optimal {
					t.Errorf("%s, %s, %s: %+v", name, method, o, r.Alternatives)
				}
			}
		}
		if r, err := search.Shortest(t.Context(), p, search.Settings{}); err != nil || !r.Alternatives[0].Optimal {
			t.Errorf("%s, shortest: %v", name, err)
		}
	}
}

func TestImpossibleLimitsAreExplained(t *testing.T) {
	lift := func(name string, cranes int) schedule.Task {
		return schedule.Task{Name: name, Duration: 4, Demands: []schedule.Demand{{Amount: cranes}}}
	}
	problem := func(tasks ...schedule.Task) *schedule.Problem {
		return &schedule.Problem{Tasks: tasks, Resources: []schedule.Resource{{Name: "Crane", Availability: 1, Ceiling: 1, Weight: 1}}}
	}
	urgent := lift("Roof", 1)
	urgent.LatestFinish = 5
	for want, c := range map[string]struct {
		p       *schedule.Problem
		longest int
	}{
		"the critical path takes 4":               {problem(lift("Roof", 1)), 3},
		`task "Roof" needs 2 of resource "Crane"`: {problem(lift("Roof", 2)), 0},
		"the work takes at least 8":               {problem(lift("Roof", 1), lift("Wall", 1)), 7},
		`task "Roof" is 3 periods late`:           {problem(urgent, urgent), 0},
	} {
		for _, method := range methods {
			_, err := search.Run(t.Context(), c.p, search.Settings{Method: method, MaxDuration: c.longest, Schedules: 500})
			if !errors.Is(err, search.ErrNoSchedule) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", method, err, want)
			}
		}
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	for _, s := range []search.Settings{
		{Method: "best"}, {Objective: "f6"}, {Alpha: []float64{1}}, {Alpha: []float64{0.5, 0.5}}, {Deadline: true}, {Workers: -1},
	} {
		if _, err := search.Run(t.Context(), medium(1), s); err == nil {
			t.Errorf("%+v was accepted", s)
		}
	}
}

func TestShortestBeatsOrMatchesEveryFittingScheduleOfHRCR(t *testing.T) {
	for seed := range 10 {
		p := medium(seed)
		shortest, err := search.Shortest(t.Context(), p, search.Settings{Schedules: 10000, Workers: 2})
		if err != nil || len(shortest.Alternatives) != 1 || !shortest.Alternatives[0].Fits {
			t.Fatalf("seed %d: %v, %+v", seed, err, shortest.Alternatives)
		}
		best := shortest.Alternatives[0].Duration
		if slices.ContainsFunc(run(t, p, search.Settings{Method: search.HRCR, StepSchedules: 100, Workers: 2}).Alternatives,
			func(a search.Alternative) bool { return a.Fits && a.Duration < best }) {
			t.Errorf("seed %d: HRCR fits in less than %d periods", seed, best)
		}
	}
}

func TestCompareGivesEqualEffortAndRefineWins(t *testing.T) {
	c, err := search.Compare(t.Context(), medium(4), search.Settings{StepSchedules: 1000, Workers: 2}, 2)
	if err != nil {
		t.Fatal(err)
	}
	hrcr, refine := c.Methods[0], c.Methods[2]
	for _, m := range c.Methods {
		if ratio := m.Evaluations / hrcr.Evaluations; len(m.Runs) != 2 || ratio < 0.95 || ratio > 1.03 {
			t.Errorf("%s: %d runs at %.2f times HRCR's effort", m.Method, len(m.Runs), ratio)
		}
	}
	if refine.Hypervolume <= hrcr.Hypervolume || refine.Dominated >= hrcr.Dominated {
		t.Errorf("refine has hypervolume %v and is %v dominated; HRCR %v and %v", refine.Hypervolume, refine.Dominated, hrcr.Hypervolume, hrcr.Dominated)
	}
}

func TestCompareGivesEqualTimeUnlessTheSettingsGiveABudget(t *testing.T) {
	c, err := search.Compare(t.Context(), medium(4), search.Settings{Workers: 1}, 1)
	if err != nil {
		t.Fatal(err)
	}
	// Without a budget, SPEA2 would finish by itself, after as much effort as HRCR.
	if spea2 := c.Methods[1].Runs[0]; spea2.Stop != search.Spent {
		t.Errorf("SPEA2 stopped as %q", spea2.Stop)
	}
	if c, err = search.Compare(t.Context(), medium(4), search.Settings{Schedules: 4000, Workers: 1}, 1); err != nil {
		t.Fatal(err)
	}
	for _, m := range c.Methods {
		if m.Evaluations < 3000 || m.Evaluations > 4120 {
			t.Errorf("%s spent %v of 4,000 schedules", m.Method, m.Evaluations)
		}
	}
}

func TestCompareCancelledInItsFirstRunReportsThatRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c, err := search.Compare(ctx, medium(4), search.Settings{Time: time.Hour, Progress: func(search.Progress) { cancel() }}, 3)
	if err != nil || len(c.Methods) != 1 || len(c.Methods[0].Runs) != 1 || c.Methods[0].ParetoSize == 0 {
		t.Errorf("got %+v, %v", c, err)
	}
}
