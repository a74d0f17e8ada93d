package levelling_test

import (
	"cmp"
	"context"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// nearerHome returns a schedule in which one task alone lies nearer its home at no cost, or nil. It tries the starts
// that lie whole periods from its own.
func nearerHome(s *exact.Schedule, costs func(other *exact.Schedule) bool) *exact.Schedule {
	m := s.Model()
	for v := range m.Leaves {
		home, now := m.Home[v].Start, s.Dates()[v].Start
		clock, step := m.Nodes[v].Clock, m.Axis.Period*int64(cmp.Compare(home, now))
		for n := int64(1); ; n++ {
			start := clock.StartAt(clock.Work(now) + n*step)
			if m.Shift(v, start) >= m.Shift(v, now) {
				break
			}
			dates := m.Starting(func(other int) int64 {
				if other == v {
					return start
				}
				return s.Dates()[other].Start
			})
			if !m.Keeps(dates) {
				continue
			}
			if other := m.Measure(dates); other.Measures().Finish <= s.Measures().Finish && !costs(other) {
				return other
			}
		}
	}
	return nil
}

func hours(s *exact.Schedule) (starts []int64) {
	for _, p := range s.Seed() {
		starts = append(starts, (p.Start-plantest.Monday.Unix())/worktime.Hour)
	}
	return starts
}

func TestNoTaskOfAListedScheduleCouldGoNearerItsHome(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Office(rapid.IntRange(0, 1<<20).Draw(t, "office"), 10)
		if rapid.Bool().Draw(t, "untidy") {
			p = plantest.Untidy(t)
		}
		t.Log(plantest.Describe(p))
		m, err := p.Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		terms := choice.Terms{Objective: rapid.SampledFrom([]schedule.Objective{schedule.Overload, schedule.Variance, schedule.Peak}).Draw(t, "objective"), Limit: worktime.Ever, Gentle: true}
		found, err := levelling.Run(context.Background(), levelling.Request{
			Model: m, Limit: terms.Limit, Gentle: true, Settings: search.Settings{Objective: terms.Objective, Schedules: 600, Workers: 1},
		})
		if err != nil {
			t.Fatal(err)
		}
		v, gentle := choice.Judge(found.Schedules, terms), terms.Rule(found.Schedules[0].Model()).Kind == choice.Gentle
		for i, s := range found.Schedules {
			forEvenness := !gentle || i == v.MostEven || terms.Objective != schedule.Overload && i != v.Recommended
			costs := func(other *exact.Schedule) bool {
				x, y := s.Measures(), other.Measures()
				lessEven := other.Value(terms.Evenness()) > s.Value(terms.Evenness())-1e-9 && terms.Evenness() == schedule.Variance ||
					other.Value(terms.Evenness()) > s.Value(terms.Evenness())+1e-9
				return y.Avoidable > x.Avoidable || y.Jumped > x.Jumped || forEvenness && lessEven || i == v.FewestMoves && y.Moved > x.Moved
			}
			if !v.Listed[i] {
				continue
			}
			if other := nearerHome(s, costs); other != nil {
				t.Fatalf("by %s, schedule %d (labels %v) starts after %v hours, and could after %v; the homes are %v",
					terms.Objective, i, v.Labelled(), hours(s), hours(other), hours(s.Model().AtHome()))
			}
		}
	})
}

func TestTheRecommendationOfAnOverloadedPlanIsTheSameForEveryObjective(t *testing.T) {
	for seed := range 3 {
		m, err := plantest.Office(seed, 20).Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var first *exact.Schedule
		for _, o := range []schedule.Objective{schedule.Overload, schedule.Variance, schedule.Peak} {
			found, err := levelling.Run(t.Context(), levelling.Request{Model: m, Limit: worktime.Ever, Gentle: true, Settings: search.Settings{Objective: o, Schedules: 20_000, Workers: 2}})
			if err != nil {
				t.Fatal(err)
			}
			recommended := found.Schedules[choice.Judge(found.Schedules, choice.Terms{Objective: o, Limit: worktime.Ever, Gentle: true}).Recommended]
			if first == nil {
				first = recommended
			}
			if !recommended.Same(first) {
				t.Errorf("plan %d, %s: the disturbance is %v, and %v by overload", seed, o, recommended.Measures().Disturbance, first.Measures().Disturbance)
			}
		}
	}
}
