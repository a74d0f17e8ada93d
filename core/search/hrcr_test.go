package search_test

import (
	"math"
	"slices"
	"testing"

	"plateau/core/internal/testkit/instance"
	"plateau/core/internal/testkit/invent"
	"plateau/core/search"
)

func TestHRCRGivesThePapersValuesOnX11(t *testing.T) {
	r := run(t, instance.Problem(t, "psplib/j120/j1201_1.sm"), search.Settings{Method: search.HRCR, Workers: 2})
	first, second, last := r.Trace[0], r.Trace[1], r.Trace[len(r.Trace)-1]
	if first.Duration != 99 || !slices.Equal(first.Peaks, []int{49, 34, 37, 29}) || math.Abs(first.Means[0]-13.65) > 0.005 {
		t.Errorf("step 0 is %+v", first)
	}
	for k, want := range []float64{130.61, 65.50, 102.07, 54.15} {
		if math.Abs(first.Variances[k]-want) > 0.005 {
			t.Errorf("variance %d is %v, want %v", k+1, first.Variances[k], want)
		}
	}
	if second.Resource != 0 || !slices.Equal(second.Capacities, []int{32, 34, 37, 29}) {
		t.Errorf("step 1 cuts resource %d to %v", second.Resource+1, second.Capacities)
	}
	if !slices.Equal(last.Peaks, []int{10, 10, 10, 7}) {
		t.Errorf("the last peaks are %v, not the minimum capacities", last.Peaks)
	}
	if n := len(r.Alternatives); n < 24 || n > 26 {
		t.Errorf("%d schedules; the paper has 25", n)
	}
}

func TestHalvingAlphaDoublesTheStepsOnX51(t *testing.T) {
	p := instance.Problem(t, "psplib/j120/j1205_1.sm")
	for alpha, paper := range map[float64]float64{0.5: 21, 0.25: 41} {
		r := run(t, p, search.Settings{Method: search.HRCR, Alpha: []float64{alpha}, Workers: 2})
		if n := float64(len(r.Alternatives)); math.Abs(n/paper-1) > 0.15 {
			t.Errorf("alpha %v gives %v schedules; the paper has %v", alpha, n, paper)
		}
	}
}

// The trace is replayed against the rules of the method, backtracking included.
func TestHRCRStepsFollowTheRules(t *testing.T) {
	rejected := 0
	for seed := range 40 {
		p := invent.Problem(seed, invent.Shape{Tasks: 30, Resources: 3, MaxDuration: 8, MaxDemand: 9})
		alpha, longest := []float64{0.5, 0.3, 0.8}, criticalPath(p)*5/4
		r := run(t, p, search.Settings{Method: search.HRCR, Alpha: alpha, MaxDuration: longest, StepSchedules: 60})
		least := make([]int, 3)
		for _, task := range p.Tasks {
			for _, d := range task.Demands {
				least[d.Resource] = max(least[d.Resource], d.Amount*min(task.Duration, 1))
			}
		}
		last, closed, shrink := r.Trace[0], make([]bool, 3), 1.0
		capacities := slices.Clone(last.Capacities)
		for n, step := range r.Trace[1:] {
			k := -1
			for other, variance := range last.Variances {
				if !closed[other] && (k < 0 || variance > last.Variances[k]) && last.Peaks[other] > least[other] {
					k = other
				}
			}
			cut := max(int(alpha[k]*(shrink*(float64(last.Peaks[k])-last.Means[k]))), 1)
			capacities[k] = max(last.Peaks[k]-cut, least[k])
			if step.Resource != k || !slices.Equal(step.Capacities, capacities) || step.Accepted != (step.Duration <= longest) {
				t.Fatalf("seed %d, step %d is %+v; want resource %d and capacities %v", seed, n+1, step, k, capacities)
			}
			for other := range closed { // those passed over for being at their minimum
				closed[other] = closed[other] || last.Variances[other] > last.Variances[k]
			}
			switch {
			case step.Accepted:
				last, shrink = step, 1
			case cut == 1 || capacities[k] == least[k]:
				capacities[k], closed[k], shrink = last.Peaks[k], true, 1
				rejected++
			default:
				shrink *= alpha[k]
			}
		}
	}
	if rejected == 0 {
		t.Error("no step backtracked, so the test shows nothing")
	}
}
