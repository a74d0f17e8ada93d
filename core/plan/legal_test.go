package plan_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

func TestAnyStartsGiveLegalDatesAndTrueFigures(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		options := plan.Options{IgnoreStatusDate: rapid.Bool().Draw(t, "ignore status"), IgnoreTypedStarts: rapid.Bool().Draw(t, "ignore typed")}
		m, err := p.Model(options)
		if err != nil {
			t.Fatal(err, plantest.Describe(p))
		}
		starts := rapid.SliceOfN(rapid.IntRange(0, 60), len(m.Current), len(m.Current)).Draw(t, "starts")
		for _, timetable := range []*plan.Timetable{m.Earliest(), m.Place(starts)} {
			if slices.Equal(starts[:len(m.Tasks)], m.Current[:len(m.Tasks)]) && timetable != m.Earliest() {
				continue // the current plan may break rules
			}
			if err := verify.All(m, options, (*exact.Schedule)(timetable)); err != nil {
				t.Fatalf("%v\n%v\n%s", err, timetable.Dates(), plantest.Describe(p))
			}
			if again := m.Dates(timetable.Schedule().Starts); !slices.Equal(again, timetable.Dates()) {
				t.Fatalf("its own starts give %v, not %v", again, timetable.Dates())
			}
		}
	})
}

func TestTheEarliestFinishIsNoLaterThanTheEarlyFinish(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		m, err := p.Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		early, earliest := m.Early(), m.Earliest().Dates()
		late := slices.ContainsFunc(p.Tasks, func(t plan.Task) bool {
			return slices.ContainsFunc(t.Constraints, func(c plan.Constraint) bool { return c.Kind == plan.AsLateAsPossible })
		})
		for _, i := range m.Tasks {
			if earliest[i].Finish.After(early[i].Finish) && !p.Tasks[i].Stretches() || !late && earliest[i] != early[i] {
				t.Fatalf("task %d lies at %v, and its early dates are %v\n%s", i, earliest[i], early[i], plantest.Describe(p))
			}
		}
	})
}

func TestEarliestStartsAreTheEarlyDatesOnOneCalendar(t *testing.T) {
	for seed := range 400 {
		m, err := plantest.Plan(plantest.Random(seed), false).Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		starts, _ := m.Problem.EarliestStarts()
		early := m.Early()
		for v, i := range m.Tasks {
			if got := m.Time(starts[v]); !m.Problem.Tasks[v].Fixed && m.Working(got, early[i].Start) != 0 {
				t.Fatalf("seed %d: task %d can start at %v, want %v", seed, i, got, early[i].Start)
			}
		}
		if !slices.Equal(m.Dates(starts), early) {
			t.Fatalf("seed %d: dates %v, want %v", seed, m.Dates(starts), early)
		}
	}
}
