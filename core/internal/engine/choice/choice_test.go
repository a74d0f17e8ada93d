package choice_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// yard has two fitters. In the current plan all starts on Monday: three jobs of a day that need one fitter
// each, and a delivery of three days that needs nobody.
func yard() *plan.Plan {
	job := plan.Task{Duration: 8 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
	return &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Availability: 2}}, Tasks: []plan.Task{job, job, job, {Duration: 24 * time.Hour}}}
}

func gridOf(t rapid.TB, p *plan.Plan) *periods.Grid {
	t.Helper()
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return periods.Of(m)
}

func judge(g *periods.Grid, terms choice.Terms, starts ...[]int) choice.Verdict {
	var all []*exact.Schedule
	for _, s := range starts {
		all = append(all, g.Measure(g.Legal(s)))
	}
	return choice.Judge(all, terms)
}

var unlimited = choice.Terms{Objective: schedule.Variance, Limit: worktime.Ever}

func wednesday() time.Time { return plantest.Monday.AddDate(0, 0, 2).Add(9 * time.Hour) }

// In each case the loser is no worse on any earlier step, and better on a later one if there is any.
func TestEachStepOfTheRecommendationDecides(t *testing.T) {
	urgent := func(p *plan.Plan) { p.Tasks[2].Priority = plan.PriorityOf(900) }
	for name, c := range map[string]struct {
		change        func(*plan.Plan)
		winner, loser []int
	}{
		"the file's date comes before overload": {func(p *plan.Plan) { p.MustFinish = wednesday() }, []int{0, 0, 0, 0}, []int{0, 0, 3, 0}},
		"overload before the finish":            {nil, []int{0, 0, 3, 0}, []int{0, 0, 0, 0}},
		"the finish before priorities":          {urgent, []int{0, 0, 1, 0}, []int{0, 3, 0, 0}},
		"priorities before evenness": {func(p *plan.Plan) {
			urgent(p)
			p.Tasks[2].Assignments = []plan.Assignment{{Units: 2}}
		}, []int{1, 1, 0, 0}, []int{0, 1, 2, 0}},
		"evenness before moves": {nil, []int{0, 1, 2, 0}, []int{0, 0, 1, 0}},
		"moves":                 {nil, []int{0, 0, 1, 0}, []int{1, 1, 0, 0}},
		"no wait for a doubtful limit": {func(p *plan.Plan) {
			p.Format, p.Tasks[0].Assignments[0].Units = "xer", 3
			p.Tasks = slices.Repeat(p.Tasks[:1], 5)
		}, make([]int, 5), []int{0, 1, 2, 3, 4}},
	} {
		t.Run(name, func(t *testing.T) {
			p := yard()
			if c.change != nil {
				c.change(p)
			}
			g := gridOf(t, p)
			if first, second := judge(g, unlimited, c.winner, c.loser), judge(g, unlimited, c.loser, c.winner); first.Recommended != 0 || second.Recommended != 1 {
				t.Errorf("recommended %d and, in the other order, %d", first.Recommended, second.Recommended)
			}
		})
	}
}

func TestLabels(t *testing.T) {
	overloaded, late, oneMove, level := []int{0, 0, 0, 0}, []int{0, 0, 3, 0}, []int{0, 0, 1, 0}, []int{0, 1, 2, 0}
	due, free := yard(), yard()
	due.MustFinish, free.Resources[0].Unlimited = wednesday(), true
	limited := choice.Terms{Objective: schedule.Variance, Limit: wednesday().Unix()}
	deadline := choice.Terms{Objective: schedule.Variance, Limit: limited.Limit, Deadline: true}
	for name, c := range map[string]struct {
		plan   *plan.Plan
		terms  choice.Terms
		starts [][]int
		// want holds the recommended schedule, the earliest fit, the same finish, the fewest moves and the knee.
		want [5]int
	}{
		"each has its own":                   {yard(), unlimited, [][]int{overloaded, late, oneMove, level}, [5]int{3, 3, 3, 2, -1}},
		"the fit is later than the plan":     {yard(), unlimited, [][]int{overloaded, late}, [5]int{1, 1, 0, 1, -1}},
		"a fit may pass the file's date":     {due, unlimited, [][]int{overloaded, late}, [5]int{0, 1, 0, 0, -1}},
		"but never the user's":               {yard(), limited, [][]int{overloaded, late}, [5]int{0, -1, 0, 0, -1}},
		"a deadline gives no labels":         {yard(), deadline, [][]int{overloaded, late, level}, [5]int{2, -1, -1, -1, -1}},
		"without limits, the knee is chosen": {free, unlimited, [][]int{overloaded, level}, [5]int{1, -1, 1, 0, 1}},
		"no schedule":                        {yard(), unlimited, nil, [5]int{-1, -1, -1, -1, -1}},
	} {
		v := judge(gridOf(t, c.plan), c.terms, c.starts...)
		if got := [5]int{v.Recommended, v.EarliestFit, v.SameFinish, v.FewestMoves, v.Knee}; got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestIdleTimeDoesNotEarnAPlaceInTheList(t *testing.T) {
	v := judge(gridOf(t, yard()), unlimited, []int{0, 0, 1, 0}, []int{0, 0, 1, 20})
	if !v.Pareto[1] || v.Listed[1] {
		t.Errorf("the same work and a later delivery: on the front %v, listed %v", v.Pareto[1], v.Listed[1])
	}
}

func TestNoScheduleBettersALabelledOne(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		g := gridOf(t, plantest.Untidy(t))
		all := []*exact.Schedule{g.Earliest()}
		for _, starts := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 12), len(g.Nodes), len(g.Nodes)), 1, 8).Draw(t, "starts") {
			all = append(all, g.Measure(g.Legal(starts)))
		}
		o := rapid.SampledFrom(append(schedule.Objectives(), schedule.Overload)).Draw(t, "objective")
		v := choice.Judge(all, choice.Terms{Objective: o, Limit: worktime.Ever})
		recommended, same, fewest := all[v.Recommended].Measures(), all[v.SameFinish].Measures(), all[v.FewestMoves].Measures()
		for i, s := range all {
			x := s.Measures()
			dominated := slices.ContainsFunc(all, func(other *exact.Schedule) bool {
				end, gain := other.Measures().Finish, s.Value(o)-other.Value(o)
				return end <= x.Finish && gain > 1e-7 || end < x.Finish && gain > -1e-7
			})
			for rule, broken := range map[string]bool{
				"front":        v.Pareto[i] == dominated,
				"recommended":  choice.Limited(g.Model) && (x.Avoidable < recommended.Avoidable || x.Avoidable == recommended.Avoidable && x.Finish < recommended.Finish),
				"earliest fit": choice.Limited(g.Model) && x.Avoidable == 0 && (v.EarliestFit < 0 || x.Finish < all[v.EarliestFit].Measures().Finish),
				"same finish":  x.Finish <= choice.SameFinish(g.Model) && x.Avoidable < same.Avoidable,
				"fewest moves": x.Finish <= recommended.Finish && x.Avoidable <= recommended.Avoidable && x.Moved < fewest.Moved,
			} {
				if broken {
					t.Fatalf("schedule %d breaks the rule for the %s: %+v", i, rule, v)
				}
			}
		}
	})
}

func TestManyMovesMustBuyMoreThanATrifle(t *testing.T) {
	// Six errands of a day can follow one another. Beside a large crew's peak, that hardly shows.
	for crew, want := range map[float64]int{1: 1, 200: 0} {
		errand := plan.Task{Duration: 8 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
		p := &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Availability: 6}, {Availability: 200}}}
		p.Tasks = append(slices.Repeat([]plan.Task{errand}, 6), plan.Task{Duration: 48 * time.Hour},
			plan.Task{Duration: 8 * time.Hour, Assignments: []plan.Assignment{{Resource: 1, Units: crew}}})
		g := gridOf(t, p)
		if v := judge(g, unlimited, make([]int, 8), []int{0, 1, 2, 3, 4, 5, 0, 0}); v.Recommended != want {
			t.Errorf("beside a crew of %v, schedule %d is recommended, want %d", crew, v.Recommended, want)
		}
	}
}

func TestOfEquallyFewMovesThoseThatKeepPrioritiesWin(t *testing.T) {
	p := yard()
	p.Tasks[2].Priority = plan.PriorityOf(900)
	if v := judge(gridOf(t, p), unlimited, []int{0, 0, 1, 0}, []int{1, 0, 0, 0}); v.Recommended != 1 || v.FewestMoves != 1 {
		t.Errorf("recommended %d, fewest moves %d; both should let the urgent job go first", v.Recommended, v.FewestMoves)
	}
}

func TestOfTwoFinishesOnOneDayOnlyTheBetterIsListed(t *testing.T) {
	// Two jobs of ten days need the one fitter. They overlap wholly, by an hour, or not at all.
	job := plan.Task{Duration: 80 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
	m, err := (&plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Availability: 1}}, Tasks: []plan.Task{job, job}}).Model(plan.Options{Period: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	v := judge(periods.Of(m), choice.Terms{Objective: schedule.Overload, Limit: worktime.Ever}, []int{0, 0}, []int{0, 79}, []int{0, 80})
	if !slices.Equal(v.Listed, []bool{true, false, true}) || !v.Useful[1] {
		t.Errorf("listed %v, useful %v; the second should be kept for the front alone", v.Listed, v.Useful)
	}
}

func TestTheGentleRuleListsNoOverloadAfterAFit(t *testing.T) {
	// Two large jobs can follow one another in a second week, which is more even, but then the fitters' jobs clash.
	p := yard()
	p.Tasks[3].Duration = 40 * time.Hour
	large := plan.Task{Duration: 24 * time.Hour, Assignments: []plan.Assignment{{Resource: 1, Units: 10}}}
	p.Resources, p.Tasks = append(p.Resources, plan.Resource{Availability: 20}), append(p.Tasks, large, large)
	for _, gentle := range []bool{false, true} {
		terms := choice.Terms{Objective: schedule.Peak, Limit: worktime.Ever, Gentle: gentle}
		v := judge(gridOf(t, p), terms, []int{0, 0, 1, 0, 0, 0}, []int{0, 0, 0, 0, 0, 3})
		if v.Listed[1] == gentle || !v.Useful[1] {
			t.Errorf("gentle %v: listed %v, useful %v", gentle, v.Listed, v.Useful)
		}
	}
}
