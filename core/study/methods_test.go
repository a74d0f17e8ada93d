package study_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

func toCompare(t *testing.T, p *plan.Plan, w study.WhatIf) *study.Study {
	t.Helper()
	s, err := study.New(&format.Document{Name: "plan.csv", Plan: p}, w)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func compared(t *testing.T, s *study.Study, settings search.Settings, seeds int) study.MethodComparison {
	t.Helper()
	m, err := s.CompareMethods(t.Context(), settings, seeds)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestMethodsAreComparedAfreshAndOnEqualEffort(t *testing.T) {
	settings := search.Settings{Schedules: 600, Workers: 1, Objective: schedule.Overload}
	s := toCompare(t, rewiring(4), study.WhatIf{})
	m := compared(t, s, settings, 2)
	for i, method := range []search.Method{search.HRCR, search.SPEA2, search.Refine} {
		if r := m.Methods[i]; r.Method != method || len(r.Runs) != 2 || r.Evaluations > 1.1*600 || m.Runs[i].Settings.Method != method || m.Ratings[i].Hypervolume != r.Hypervolume {
			t.Errorf("%s: %s ran %d times with %v schedules", method, r.Method, len(r.Runs), r.Evaluations)
		}
		var err error
		if s, err = s.WithRun(m.Runs[i]); err != nil {
			t.Fatal(err)
		}
	}
	if want := time.Date(2026, 4, 3, 17, 0, 0, 0, time.UTC); m.Methods[2].Dominated > 0 || m.Gaps[2] > 0 || !m.EarliestFits[2].Finish().Equal(want) {
		t.Errorf("Refine is dominated for %v, has a gap of %v, and fits by %v", m.Methods[2].Dominated, m.Gaps[2], m.EarliestFits[2].Finish())
	}
	for _, want := range []string{"trade-offs between finish and overload", "fits ends on 3 Apr 2026", "the effort of 600 schedules", "favours Refine"} {
		if !strings.Contains(strings.Join(m.Reading, " "), want) {
			t.Errorf("%q lacks %q", m.Reading, want)
		}
	}
	if again := compared(t, s, settings, 2); !slices.Equal(again.Reading, m.Reading) || again.Methods[2].Evaluations != m.Methods[2].Evaluations {
		t.Errorf("with the study's schedules known, %q became %q", m.Reading, again.Reading)
	}
}

func TestMethodsGetEqualTimeByDefault(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m, err := toCompare(t, rewiring(1), study.WhatIf{}).CompareMethods(ctx, search.Settings{}, 3)
	if err != nil || m.Settings.Time != time.Second || m.Settings.Schedules != 0 || len(m.Runs) > 0 {
		t.Errorf("%+v, %d runs, %v", m.Settings, len(m.Runs), err)
	}
}

func TestAMethodThatEndsEarlyBeginsAgain(t *testing.T) {
	s, settings := toCompare(t, rewiring(4), study.WhatIf{}), search.Settings{Method: search.HRCR, Schedules: 2000, StepSchedules: 10, Workers: 1}
	once, err := s.Job(settings).Run(t.Context())
	if got := compared(t, s, settings, 1).Runs[0].Result.Evaluations; err != nil || got < 3*once.Result.Evaluations {
		t.Errorf("HRCR tried %d schedules, and %d in a single run: %v", got, once.Result.Evaluations, err)
	}
}

func TestAComparisonFailsIfNoMethodFindsASchedule(t *testing.T) {
	s := toCompare(t, rewiring(4), study.WhatIf{FinishBy: 12, Options: plan.Options{WithinAvailability: true}})
	if m, err := s.CompareMethods(t.Context(), search.Settings{Schedules: 200, Workers: 1}, 2); !errors.Is(err, search.ErrNoSchedule) || len(m.Runs) > 0 {
		t.Errorf("%d runs, and %v", len(m.Runs), err)
	}
}

func TestCostGoesByExactDaysAndPeaks(t *testing.T) {
	p := rewiring(1)
	p.Tasks[1].Duration, p.Tasks[1].Assignments[0].Units, p.Resources[1].DailyRate = 2*time.Hour, 0.3, 1000
	s := toCompare(t, p, study.WhatIf{Options: plan.Options{Period: 8 * time.Hour}, Money: study.Money{PerDay: 100}})
	if got, want := s.Active().Current().Cost, 5.25*(300+100); got != want {
		t.Errorf("the cost is %v, not %v", got, want)
	}
}
