package rating

import (
	"math"
	"slices"
	"testing"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/wording"
)

// Two tasks of three hours need the same person, in a plan whose periods are days.
func TestSchedulesAreRatedByTheirExactFinishes(t *testing.T) {
	task := plan.Task{Duration: 3 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
	p := &plan.Plan{Start: plantest.Monday, Tasks: []plan.Task{task, task}, Resources: []plan.Resource{{Availability: 1}}}
	m, err := p.Model(plan.Options{Period: 8 * time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	g := periods.Of(m)
	delayed := func(hours int64) *exact.Schedule {
		dates := slices.Clone(g.Early)
		dates[1] = g.Place(1, dates[1].From(g.Axis.Clock.Add(dates[1].Start, hours*worktime.Hour)))
		return g.Measure(dates)
	}
	sets := [][]*exact.Schedule{{delayed(0), delayed(4)}, nil, {delayed(0), delayed(3)}}
	rated := Rate(sets, schedule.Overload)
	// The box is 4.4 hours wide and 3.3 high, and an hour of finish with all 3 of overload lies between the two.
	if gain := rated[2].Hypervolume - rated[0].Hypervolume; math.Abs(gain-3/(4.4*3.3)) > 1e-9 || rated[0].Dominated != 0.5 || rated[2].Dominated != 0 || rated[2].ParetoSize != 2 {
		t.Errorf("%+v", rated)
	}
	if gaps := Gaps([][]*exact.Schedule{{delayed(0), delayed(1)}, nil, {delayed(3)}}, schedule.Overload); !slices.Equal(gaps, []float64{0, 1, 0}) {
		t.Errorf("without a better schedule by the same finish, the gaps are %v", gaps)
	}
	if gaps := Gaps([][]*exact.Schedule{{delayed(4)}, {delayed(3)}}, schedule.Variance); !slices.Equal(gaps, []float64{1, 0}) {
		t.Errorf("beside a schedule that is quite level, the gaps are %v", gaps)
	}
	ratings := []Rating{{Method: search.HRCR}, {Method: search.SPEA2}, {Method: search.Refine}}
	got := ReadFits(ratings, []*exact.Schedule{EarliestFit(sets[0]), EarliestFit(sets[1]), EarliestFit(sets[2])}, wording.For(m).Timeline)
	if want := "The earliest schedule that fits ends on 7 Jan 2030 15:00, and was found by Refine; HRCR's ends 1 working hour later; SPEA2 found none."; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
