package choice_test

import (
	"slices"
	"testing"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/schedule"
)

func TestALineOfTheListRelievesOneTwentyFifthOfTheOverload(t *testing.T) {
	// Two jobs of 60 days share one person, and each day's delay of the second relieves a sixtieth of the overload.
	var starts [][]int
	for delay := range 61 {
		starts = append(starts, []int{0, delay})
	}
	terms := choice.Terms{Objective: schedule.Overload, Limit: worktime.Ever, Gentle: true}
	v := judge(gridOf(t, shop(1, job(60, 1), job(60, 1))), terms, starts...)
	for delay := range starts {
		if want := delay%3 == 0; v.Listed[delay] != want || !v.Useful[delay] || !v.Pareto[delay] {
			t.Errorf("a delay of %d: listed %v, want %v; useful %v, on the front %v", delay, v.Listed[delay], want, v.Useful[delay], v.Pareto[delay])
		}
	}
}

func TestALabelledScheduleIsListedHoweverLittleItGains(t *testing.T) {
	terms := choice.Terms{Objective: schedule.Overload, Limit: worktime.Ever, Gentle: true}
	v := judge(gridOf(t, shop(1, job(60, 1), job(60, 1))), terms, []int{0, 0}, []int{0, 58}, []int{0, 59}, []int{0, 60})
	if want := []bool{true, true, false, true}; !slices.Equal(v.Listed, want) || v.EarliestFit != 3 {
		t.Errorf("listed %v, want %v; the earliest fit is %d", v.Listed, want, v.EarliestFit)
	}
}

func TestALineOfTheListBuysEvennessWorthItsTime(t *testing.T) {
	// An errand can leave a crew's day for one after the end of the plan. That lowers the peak by one person.
	for name, c := range map[string]struct {
		crew           float64
		errand         int
		useful, listed bool
	}{
		"10% for 1% more time":   {9, 100, true, true},
		"10% for 19% more time":  {9, 118, true, true},
		"10% for 21% more time":  {9, 120, true, false},
		"2.5% for 1% more time":  {39, 100, true, true},
		"1.25% for 1% more time": {79, 100, true, false},
		"0.05% for 1% more time": {1999, 100, false, false},
	} {
		p := shop(2000, job(1, c.crew), job(1, 1), job(100, 0))
		terms := choice.Terms{Objective: schedule.Peak, Limit: worktime.Ever, Gentle: true}
		v := judge(gridOf(t, p), terms, []int{0, 0, 0}, []int{0, c.errand, 0})
		if v.Useful[1] != c.useful || v.Listed[1] != c.listed || !v.Pareto[1] {
			t.Errorf("%s: useful %v, listed %v, on the front %v", name, v.Useful[1], v.Listed[1], v.Pareto[1])
		}
	}
}
