package schedule_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/testkit/invent"
	"plateau/core/internal/testkit/property"
	"plateau/core/schedule"
)

// everySchedule visits the valid schedules of at most the given duration.
func everySchedule(p *schedule.Problem, longest int, visit func(schedule.Schedule)) {
	order, _ := p.Order()
	starts := make([]int, len(p.Tasks))
	var place func(n int)
	place = func(n int) {
		if n == len(order) {
			if p.Verify(starts) == nil {
				visit(p.Evaluate(starts))
			}
			return
		}
		j := order[n]
		first := p.Tasks[j].EarliestStart
		for _, l := range p.Links {
			if l.To == j {
				first = max(first, starts[l.From]+l.Distance)
			}
		}
		for starts[j] = first; starts[j]+p.Tasks[j].Duration <= longest; starts[j]++ {
			place(n + 1)
		}
	}
	place(0)
}

func overload(p *schedule.Problem, starts []int) float64 {
	sum := 0.0
	for k, r := range p.Resources {
		for _, use := range p.Profile(starts, k) {
			sum += r.Units(max(use-r.Availability, 0))
		}
	}
	return sum
}

func TestNoScheduleIsBelowAnyBound(t *testing.T) {
	check := func(t *rapid.T) {
		p := invent.Problem(rapid.Int().Draw(t, "seed"), invent.Shape{
			Tasks: rapid.IntRange(1, 5).Draw(t, "tasks"), Resources: rapid.IntRange(1, 2).Draw(t, "resources"), MaxDuration: 3, MaxDemand: 4,
			Lags: rapid.Bool().Draw(t, "lags"), Dates: rapid.Bool().Draw(t, "dates"), Bars: rapid.Bool().Draw(t, "bars"), Weights: true,
		})
		grain := rapid.IntRange(1, 3).Draw(t, "grain")
		for _, task := range p.Tasks {
			for i := range task.Demands {
				task.Demands[i].Amount *= grain
			}
		}
		var limits []int
		for k := range p.Resources {
			p.Resources[k].Availability = rapid.IntRange(0, 7*grain).Draw(t, "availability")
			limits = append(limits, p.Resources[k].Availability)
		}
		early, _ := p.EarliestStarts()
		bounds, longest := p.TightBounds(), min(p.Duration(early)+rapid.IntRange(0, 3).Draw(t, "slack"), 9)
		fit, overloads := bounds.Duration(limits, 0), make([]float64, longest+1)
		for duration := range overloads {
			overloads[duration] = bounds.Overload(duration)
		}
		everySchedule(p, longest, func(s schedule.Schedule) {
			for _, o := range schedule.Objectives() {
				if bound := bounds.Values(s.Duration).Of(o); s.Values.Of(o) < bound-1e-9 {
					t.Fatalf("%v has %s %v, below its bound %v", s.Starts, o, s.Values.Of(o), bound)
				}
			}
			if s.Values.F1 < bounds.Values(longest).F1-1e-9 || overload(p, s.Starts) < max(overloads[s.Duration], overloads[longest])-1e-9 {
				t.Fatalf("%v is below the bound on peaks, or on overload, %v", s.Starts, overloads)
			}
			if s.Fits && s.Duration < fit {
				t.Fatalf("%v fits in less than %d periods", s.Starts, fit)
			}
		})
	}
	property.Check(t, func(t *rapid.T) {
		for range 5 {
			check(t)
		}
	})
}

func TestBoundsSeeTheWorkThatAWindowForces(t *testing.T) {
	crew := func(duration, amount, due int) schedule.Task {
		return schedule.Task{Duration: duration, LatestFinish: due, Demands: []schedule.Demand{{Amount: amount}}}
	}
	// Three tasks of two periods and two people are due after four periods, and then nobody is needed for four more.
	p := &schedule.Problem{
		Tasks:     []schedule.Task{crew(2, 200, 4), crew(2, 200, 4), crew(2, 200, 4), {Duration: 8}},
		Resources: []schedule.Resource{{Availability: 300, Weight: 1, Scale: 100}},
	}
	best := p.Evaluate([]int{0, 0, 2, 0})
	for _, o := range []schedule.Objective{schedule.Peak, schedule.Deviation, schedule.Variance, schedule.UpsAndDowns, schedule.Improvement} {
		if !p.TightBounds().Met(best, o) {
			t.Errorf("%s: %v does not meet %v", o, best.Values, p.TightBounds().Values(8))
		}
	}
	if got := p.TightBounds().Overload(8); math.Abs(got-2) > 1e-9 {
		t.Errorf("the overload is at least %v, not 2", got)
	}
	p.Tasks = []schedule.Task{crew(2, 200, 0), crew(2, 200, 0), crew(2, 200, 0)}
	if got := p.TightBounds().Duration([]int{300}, 0); got != 6 {
		t.Errorf("the earliest fit takes at least %d periods, not 6", got)
	}
}

func TestPlainBoundsHoldForStartsThatBreakLinks(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		seed := rapid.IntRange(0, 5000).Draw(t, "seed")
		p := invent.Problem(seed, invent.Shape{Tasks: 1 + seed%5, Resources: 2, MaxDuration: 3, MaxDemand: 4, Weights: true})
		s := p.Evaluate(rapid.SliceOfN(rapid.IntRange(0, 3), len(p.Tasks), len(p.Tasks)).Draw(t, "starts"))
		for _, o := range schedule.Objectives() {
			if bound := p.Bounds().Values(s.Duration).Of(o); s.Values.Of(o) < bound-1e-9 {
				t.Fatalf("%s is %v, below its bound %v", o, s.Values.Of(o), bound)
			}
		}
	})
}
