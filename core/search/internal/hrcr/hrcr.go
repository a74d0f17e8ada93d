// Package hrcr is the heuristic of resource capacity reduction of Jeong, Park and Yim (2020):
// lower one capacity at a time, and find the shortest schedule after each cut.
//
// It departs from the paper only where the paper's problems have nothing to say: a schedule that
// misses a date limit counts as too long, and a resource of weight 0 is never cut.
package hrcr

import (
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/vns"
)

// Settings steer one run.
type Settings struct {
	// Alpha has a value for each resource.
	Alpha       []float64
	MaxDuration int32
	// StepSchedules is the most effort of one step; 0 sets no limit.
	StepSchedules int
	// Spread gives each step only its share of the budget, so that the budget lasts to the end.
	Spread bool
	// Report receives each step, with an estimate of the share of all steps that is done.
	Report func(step Step, done float64)
}

// Step is a row of the paper's Table 1.
type Step struct {
	// Resource is -1 in step 0.
	Resource         int
	Capacity         []int32
	Accepted         bool
	Starts           []int32
	Duration         int32
	Peaks            []int32
	Means, Variances []float64
}

// Run cuts capacities, from those of the first schedule, until no resource is open or the budget ends.
func Run(team sgs.Team, budget *effort.Budget, first []int32, s Settings) []Step {
	net := team.Net()
	last := measure(net, first)
	last.Resource, last.Capacity, last.Accepted = -1, last.Peaks, true
	capacity, excess := slices.Clone(last.Peaks), last.excess()
	open := make([]bool, net.Resources())
	for k, r := range net.Problem.Resources {
		open[k] = r.Weight > 0
	}
	trace := []Step{last}
	s.Report(last, 0)

	for k := mostUneven(net, last, open); k >= 0 && budget.LeftNow(); k = mostUneven(net, last, open) {
		peak := last.Peaks[k]
		if peak <= net.Least[k] {
			open[k] = false
			continue
		}
		cut := max(int32(s.Alpha[k]*excess[k]), 1)
		capacity[k] = max(peak-cut, net.Least[k])

		left := stepsLeft(net, last, open, s.Alpha)
		shortest := vns.Shortest(team, s.stepBudget(budget, left), capacity, last.Starts, 0)
		step := measure(net, shortest.Starts)
		step.Resource, step.Capacity = k, slices.Clone(capacity)
		step.Accepted = shortest.Feasible() && shortest.Length <= s.MaxDuration

		switch {
		case step.Accepted:
			last, excess = step, step.excess()
		case cut == 1 || capacity[k] == net.Least[k]:
			capacity[k], open[k] = peak, false
		default:
			excess[k] *= s.Alpha[k]
		}
		trace = append(trace, step)
		s.Report(step, float64(len(trace)-1)/(float64(len(trace)-1)+left))
	}
	return trace
}

// mostUneven returns the open resource with the largest variance, or -1 if none is open.
func mostUneven(net *network.Network, last Step, open []bool) int {
	most, largest := -1, -1.0
	for k, r := range net.Problem.Resources {
		if variance := last.Variances[k] * r.Units(1) * r.Units(1); open[k] && variance > largest {
			most, largest = k, variance
		}
	}
	return most
}

// excess returns the paper's Δ: how far each resource's peak is above its mean.
func (s Step) excess() []float64 {
	excess := make([]float64, len(s.Peaks))
	for k, peak := range s.Peaks {
		excess[k] = float64(peak) - s.Means[k]
	}
	return excess
}

func measure(net *network.Network, starts []int32) Step {
	s := Step{Starts: starts, Duration: net.Length(starts)}
	for _, row := range net.Profiles(starts, s.Duration) {
		peak, mean, variance := schedule.Summarize(network.Widen(row[:s.Duration]))
		s.Peaks, s.Means, s.Variances = append(s.Peaks, int32(peak)), append(s.Means, mean), append(s.Variances, variance)
	}
	return s
}

func (s Settings) stepBudget(budget *effort.Budget, stepsLeft float64) *effort.Budget {
	step := budget.Share(1)
	if s.Spread {
		step = budget.Share(1 / stepsLeft)
	}
	if s.StepSchedules > 0 {
		step.AtMost(s.StepSchedules)
	}
	return step
}

// stepsLeft estimates the steps to come, as if each cut took the share α of what can still be cut.
func stepsLeft(net *network.Network, last Step, open []bool, alpha []float64) float64 {
	left := 0.0
	for k, peak := range last.Peaks {
		if room := float64(peak - net.Least[k]); open[k] && room > 0 {
			left += min(room, 1+math.Log(room)/-math.Log1p(-alpha[k]))
		}
	}
	return max(left, 1)
}
