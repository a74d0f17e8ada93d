package search_test

import (
	"math"
	"testing"

	"plateau/core/schedule"
	"plateau/core/search"
)

func points(pairs ...float64) []schedule.Schedule {
	var schedules []schedule.Schedule
	for i := 0; i < len(pairs); i += 2 {
		schedules = append(schedules, schedule.Schedule{Duration: int(pairs[i]), Values: schedule.Values{F1: pairs[i+1], F3: pairs[i+1]}})
	}
	return schedules
}

func TestRecommend(t *testing.T) {
	for name, c := range map[string]struct {
		schedules []schedule.Schedule
		objective schedule.Objective
		want      int
	}{
		"none":                        {nil, schedule.Peak, -1},
		"a plain knee":                {points(100, 50, 105, 30, 120, 27, 140, 26), schedule.Variance, 1},
		"far ends do not move it":     {points(100, 50, 105, 30, 140, 26, 400, 1), schedule.Peak, 1},
		"variance only spread thin":   {points(100, 50, 110, 46, 150, 40), schedule.Variance, 0},
		"the same gain on peaks":      {points(100, 50, 110, 46, 150, 40), schedule.Peak, 1},
		"a flat front":                {points(100, 50, 120, 49.5, 150, 49.4), schedule.Peak, 0},
		"two points and a large gain": {points(100, 50, 102, 20), schedule.Peak, 1},
	} {
		if got := search.Recommend(c.schedules, c.objective); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestRate(t *testing.T) {
	rated := search.Rate([][]schedule.Schedule{points(10, 20, 20, 10), points(10, 20, 20, 15, 20, 16, 30, 30)}, schedule.Peak)
	// The box is 11 by 11 from (10, 10).
	for i, want := range []search.Indicators{{Hypervolume: 21.0 / 121, ParetoSize: 2}, {Hypervolume: 16.0 / 121, Dominated: 0.75, ParetoSize: 2}} {
		if got := rated[i]; math.Abs(got.Hypervolume-want.Hypervolume) > 1e-12 || got.Dominated != want.Dominated || got.ParetoSize != want.ParetoSize {
			t.Errorf("set %d: got %+v, want %+v", i, got, want)
		}
	}
}
