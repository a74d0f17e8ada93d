package study

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/base/words"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// onCard returns the figures that both a card and a row of solve's short list show, as coarsely as either rounds them.
func onCard(a Alternative) []float64 {
	t, evenness := a.Timetable, a.Objective
	if evenness == schedule.Overload {
		evenness = schedule.Variance
	}
	return []float64{
		math.Round(100 * t.Periods() * a.Scenario.Words().Days(1)), words.Roughly(t.Overload()), words.Roughly(t.PressingOverload()),
		float64(t.Moved() - t.ForcedMoves()), math.Round(10 * t.LargestShift()), float64(t.PriorityWaits()),
		math.Round(100 * t.Value(evenness)), math.Round(a.Cost),
	}
}

func showsAGain(a, over Alternative) bool {
	other := onCard(over)
	for i, figure := range onCard(a) {
		if figure < other[i] {
			return true
		}
	}
	return a.Recommended && strings.HasSuffix(over.Disturbs(a), " more")
}

func TestEachCardIsBetterThanEachOtherInSomethingThatItShows(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Office(rapid.IntRange(0, 1<<20).Draw(t, "office"), 14)
		if rapid.Bool().Draw(t, "untidy") {
			p = plantest.Untidy(t)
		}
		w := WhatIf{Gentle: rapid.IntRange(0, 3).Draw(t, "rule") < 3}.WithRate(0, float64(100*rapid.IntRange(0, 1).Draw(t, "rate")))
		s, err := New(&format.Document{Name: "plan.csv", Plan: p}, w)
		if err != nil {
			t.Fatal(err)
		}
		o := rapid.SampledFrom(append(schedule.Objectives(), schedule.Overload)).Draw(t, "objective")
		if s, err = s.Search(t.Context(), search.Settings{Objective: o, Schedules: 400, Workers: 1}); err != nil {
			t.Fatal(err)
		}
		list := s.Active().Shortlist(o)
		if !list[0].Recommended {
			t.Fatalf("the list %v does not begin with the recommended schedule", ids(list))
		}
		for _, a := range list {
			for _, b := range list {
				if a.ID != b.ID && !showsAGain(a, b) {
					t.Fatalf("%v shows %v, and %v shows %v", a.Marks(), onCard(a), b.Marks(), onCard(b))
				}
			}
		}
	})
}

// queue has one fitter for three jobs that all start on Monday, of one, one and four days.
func queue() *plan.Plan {
	fitter := []plan.Assignment{{Units: 1}}
	return &plan.Plan{
		Start: plantest.Monday, Resources: []plan.Resource{{Name: "Fitter", Availability: 1}},
		Tasks: []plan.Task{{ID: "1", Duration: day, Assignments: fitter}, {ID: "2", Duration: day, Assignments: fitter}, {ID: "3", Duration: 4 * day, Assignments: fitter}},
	}
}

func gentleStudyOf(p *plan.Plan, schedules ...[]int) *Study {
	s := must(New(&format.Document{Name: "plan.csv", Plan: p}, WhatIf{Gentle: true}))
	return must(s.WithRun(runOf(s, search.Finished, schedules...)))
}

func TestDisturbanceIsWordedBesideTheRecommendedSchedule(t *testing.T) {
	// Their disturbances are 50, 86, 0, 3,830 and 50.
	s := gentleStudyOf(queue(), []int{0, 1, 2}, []int{0, 1, 3}, []int{0, 0, 0}, []int{0, 1, 29}, []int{1, 0, 2})
	for id, want := range []string{"", "", "72% more", "100% less", "far more", ""} {
		equal(t, "beside schedule 1", find(t, s, ID(id)).Disturbs(find(t, s, 1)), want)
	}
	byFit := studyOf(queue(), []int{0, 1, 2}, []int{0, 1, 3})
	equal(t, "under the rule of fit", find(t, byFit, 2).Disturbs(find(t, byFit, 1)), "")
}

func TestATrifleOfEvennessEarnsNoCard(t *testing.T) {
	// An errand can wait until a helper's other job is done, which hardly shows beside a large crew's peak.
	for crew, want := range map[float64][]ID{1: {1, 2}, 200: {1}} {
		p := queue()
		errand := plan.Task{Duration: day, Assignments: []plan.Assignment{{Resource: 1, Units: 1}}}
		p.Resources = append(p.Resources, plan.Resource{Availability: 2}, plan.Resource{Availability: 200})
		p.Tasks = append(p.Tasks, errand, errand, plan.Task{Duration: day, Assignments: []plan.Assignment{{Resource: 2, Units: crew}}})
		c := gentleStudyOf(p, []int{0, 1, 2, 0, 0, 0}, []int{0, 1, 2, 0, 1, 0}).Active()
		equal(t, "labelled schedules", len(c.Labelled(schedule.Variance)), 2)
		if got := ids(c.Shortlist(schedule.Variance)); !slices.Equal(got, want) {
			t.Errorf("beside a crew of %v, the short list is %v, want %v", crew, got, want)
		}
	}
}
