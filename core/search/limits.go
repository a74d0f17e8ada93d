package search

import (
	"slices"
	"sync"

	"plateau/core/internal/message"
	"plateau/core/notice"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
)

// limit is a vector of capacities that schedules must, or should, stay within.
type limit struct {
	// name is what the user calls it.
	name     string
	capacity []int32
	// slack says that the earliest starts stay within it.
	slack bool
	// bound returns a duration that no schedule within it can be below. It needs every task to fit by itself.
	bound func() int32
}

// setLimits gives the job its two limits. The ceilings may simply be the availability.
func (j *job) setLimits() {
	peaks := j.net.Peaks(j.net.Early)
	newLimit := func(name string, capacity []int32) limit {
		slack := network.Within(peaks, capacity)
		return limit{name, capacity, slack, sync.OnceValue(func() int32 {
			if slack {
				return j.net.CriticalPath
			}
			bound := j.net.Bound(capacity)
			// Date limits may rule out every duration; the search then names the task that is late, which says more.
			if stronger := j.board.bounds.Duration(network.Widen(capacity), int(bound)); int64(stronger) <= int64(j.net.CriticalPath)+j.net.Busy {
				bound = int32(stronger)
			}
			return bound
		})}
	}
	j.available = newLimit("availability", j.net.Available())
	if j.ceilings = j.available; !slices.Equal(j.net.Ceilings(), j.available.capacity) {
		j.ceilings = newLimit("hard limits", j.net.Ceilings())
	}
}

// within returns a first schedule under a limit and the maximum duration: the earliest
// starts if they will do, and otherwise what the search finds.
func (j *job) within(l limit, search func() *sgs.Solution) ([]int32, error) {
	if err := j.possible(l); err != nil {
		return nil, err
	}
	bound := int(l.bound())
	j.board.change(func() { j.board.found.DurationBound = bound })
	if l.slack {
		return j.net.Early, nil
	}
	switch found := search(); {
	case !found.Feasible():
		return nil, noSchedule("was found that meets every date limit within the %s: %v; relax a date, raise a limit or search longer",
			l.name, j.firstLate(found))
	case found.Length > j.longest():
		return nil, noSchedule("of at most %v was found within the %s: the shortest takes %v; allow longer, raise a limit or search longer",
			j.maxDuration(), l.name, takes(found.Length))
	default:
		return found.Starts, nil
	}
}

// possible reports what rules out every schedule under a limit and the maximum duration, if anything plainly does.
func (j *job) possible(l limit) error {
	if j.net.CriticalPath > j.longest() {
		return noSchedule("can take at most %v: the critical path takes %v, even with unlimited resources; allow at least that",
			j.maxDuration(), takes(j.net.CriticalPath))
	}
	if cause := j.shortage(l.capacity); cause != nil {
		return noSchedule("stays within the %s: %v; raise the limit or lower the demand", l.name, cause)
	}
	if bound := l.bound(); bound > j.longest() {
		return noSchedule("of at most %v stays within the %s: the work takes at least %v; allow longer or raise a limit",
			j.maxDuration(), l.name, takes(bound))
	}
	return nil
}

// shortage names a task or fixed tasks that need more than a capacity, or returns nil.
func (j *job) shortage(capacity []int32) *message.Message {
	p := j.net.Problem
	for task, demands := range j.net.Demands {
		for _, d := range demands {
			if r := p.Resources[d.Resource]; d.Amount > capacity[d.Resource] {
				return message.New(notice.NoFit, "%v needs %.5g of %v, and the limit is %.5g",
					message.Task(p, task), r.Units(int(d.Amount)), message.Resource(p, int(d.Resource)), r.Units(int(capacity[d.Resource])))
			}
		}
	}
	for k, r := range p.Resources {
		if j.net.Least[k] > capacity[k] {
			return message.New(notice.NoFit, "tasks that cannot move need %.5g of %v at once, and the limit is %.5g",
				r.Units(int(j.net.Least[k])), message.Resource(p, k), r.Units(int(capacity[k])))
		}
	}
	return nil
}

func (j *job) firstLate(s *sgs.Solution) *message.Message {
	for _, task := range j.net.Limited {
		if late := s.Starts[task] + j.net.Duration[task] - j.net.Due[task]; late > 0 {
			return message.New(notice.UnmetDate, "%v is %v late", message.Task(j.net.Problem, int(task)), message.Length("%d periods", int(late)))
		}
	}
	return message.New(notice.NoSchedule, "it passes period %d, the last that is supported", j.net.Problem.Horizon())
}

// noSchedule returns an error that wraps ErrNoSchedule, and whose text goes on from that error's.
func noSchedule(format string, arguments ...any) error {
	return message.Wrap(ErrNoSchedule, message.New(notice.NoSchedule, ErrNoSchedule.Error()+" "+format, arguments...))
}

func (j *job) maxDuration() message.Time { return message.Duration("%d periods", j.MaxDuration) }

func takes(periods int32) message.Time { return message.Duration("%d", int(periods)) }
