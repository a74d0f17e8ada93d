package search

import (
	"fmt"
	"slices"

	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
)

// within returns a first schedule under the capacities and the maximum duration: the earliest
// starts if they will do, and otherwise what the search finds. limit names the capacities in messages.
func (j *job) within(capacity []int32, limit string, search func() *sgs.Solution) ([]int32, error) {
	if err := j.possible(capacity, limit); err != nil {
		return nil, err
	}
	bound := int(j.net.Bound(capacity))
	j.board.change(func() { j.board.found.DurationBound = bound })
	if network.Within(j.net.Peaks(j.net.Early), capacity) {
		return j.net.Early, nil
	}
	switch found := search(); {
	case !found.Feasible():
		return nil, fmt.Errorf("%w was found that meets every date limit within the %s: %s; relax a date, raise a limit or search longer",
			ErrNoSchedule, limit, j.firstLate(found))
	case found.Length > j.longest():
		return nil, fmt.Errorf("%w of at most %d periods was found within the %s: the shortest takes %d; allow longer, raise a limit or search longer",
			ErrNoSchedule, j.MaxDuration, limit, found.Length)
	default:
		return found.Starts, nil
	}
}

// ceilingsName is what the user calls the ceilings: they may simply be the availability.
func (j *job) ceilingsName() string {
	if slices.Equal(j.net.Ceilings(), j.net.Available()) {
		return "availability"
	}
	return "hard limits"
}

// possible reports what rules out every schedule under the capacities and the maximum duration, if anything plainly does.
func (j *job) possible(capacity []int32, limit string) error {
	if j.net.CriticalPath > j.longest() {
		return fmt.Errorf("%w can take at most %d periods: the critical path takes %d, even with unlimited resources; allow at least that",
			ErrNoSchedule, j.MaxDuration, j.net.CriticalPath)
	}
	if cause := j.shortage(capacity); cause != "" {
		return fmt.Errorf("%w stays within the %s: %s; raise the limit or lower the demand", ErrNoSchedule, limit, cause)
	}
	if bound := j.net.Bound(capacity); bound > j.longest() {
		return fmt.Errorf("%w of at most %d periods stays within the %s: the work takes at least %d; allow longer or raise a limit",
			ErrNoSchedule, j.MaxDuration, limit, bound)
	}
	return nil
}

// shortage names a task or fixed tasks that need more than a capacity, or returns "".
func (j *job) shortage(capacity []int32) string {
	p := j.net.Problem
	for task, demands := range j.net.Demands {
		for _, d := range demands {
			if r := p.Resources[d.Resource]; d.Amount > capacity[d.Resource] {
				return fmt.Sprintf("%s needs %.5g of %s, and the limit is %.5g",
					p.TaskName(task), r.Units(int(d.Amount)), p.ResourceName(int(d.Resource)), r.Units(int(capacity[d.Resource])))
			}
		}
	}
	for k, r := range p.Resources {
		if j.net.Least[k] > capacity[k] {
			return fmt.Sprintf("tasks that cannot move need %.5g of %s at once, and the limit is %.5g",
				r.Units(int(j.net.Least[k])), p.ResourceName(k), r.Units(int(capacity[k])))
		}
	}
	return ""
}

func (j *job) firstLate(s *sgs.Solution) string {
	for _, task := range j.net.Limited {
		if late := s.Starts[task] + j.net.Duration[task] - j.net.Due[task]; late > 0 {
			return fmt.Sprintf("%s is %d periods late", j.net.Problem.TaskName(int(task)), late)
		}
	}
	return fmt.Sprintf("it passes period %d, the last that is supported", j.net.Problem.Horizon())
}
