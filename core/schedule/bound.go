package schedule

import (
	"slices"
	"sync"
)

// Bounds gives lower bounds for a problem's schedules, from the work that the tasks' windows force into
// stretches of time. A large problem gets coarser stretches, so that a call costs little more than Evaluate, and Values
// remembers its answers. Several goroutines may use it at once.
type Bounds struct {
	resources []Resource
	outline   *outline
	known     *knownValues
}

type knownValues struct {
	sync.Mutex
	byDuration map[int]Values
}

// Bounds prepares lower bounds from the tasks' durations and demands alone. They hold for any starts, even those that
// break a link or a date. [Problem.TightBounds] says more about legal schedules.
func (p *Problem) Bounds() Bounds {
	free := Problem{Tasks: make([]Task, len(p.Tasks)), Resources: p.Resources}
	for j, t := range p.Tasks {
		free.Tasks[j] = Task{Duration: t.Duration, Demands: t.Demands}
	}
	return free.TightBounds()
}

// TightBounds prepares lower bounds for the schedules that pass Verify. Later changes to the problem do not reach them.
func (p *Problem) TightBounds() Bounds {
	return Bounds{slices.Clone(p.Resources), newOutline(p), &knownValues{byDuration: map[int]Values{}}}
}

// Values returns, for each objective, a value that no schedule of exactly this duration can be below: that of
// the evenest profiles that the forced work allows. For Peak it holds for every shorter schedule too.
func (b Bounds) Values(duration int) Values {
	if duration <= 0 || b.outline == nil {
		return Values{}
	}
	b.known.Lock()
	bound, ok := b.known.byDuration[duration]
	b.known.Unlock()
	if ok {
		return bound
	}
	w := b.outline.windows(duration)
	for k, r := range b.resources {
		if b.outline.work[k] == 0 {
			continue
		}
		profile := w.forced(k).evenest()
		values := profile.measure(r)
		peak := w.leastPeak(k, profile[0].level)
		values.F1, values.F4 = r.Units(peak), r.Units(peak-profile[len(profile)-1].level)
		bound.add(values, r.Weight)
	}
	b.known.Lock()
	defer b.known.Unlock()
	b.known.byDuration[duration] = bound
	return bound
}

// Met reports whether the schedule reaches the lower bound for its duration, and so is optimal there.
func (b Bounds) Met(s Schedule, o Objective) bool {
	return s.Values.Of(o) <= b.Values(s.Duration).Of(o)+tolerance
}

// Overload returns an overload that no schedule of at most this duration can be below. That is the use above
// availability, summed over periods and resources, in people or machines and without weights.
func (b Bounds) Overload(duration int) float64 {
	if duration <= 0 || b.outline == nil {
		return 0
	}
	w, overload := b.outline.windows(duration), 0.0
	for k, r := range b.resources {
		if b.outline.work[k] > 0 && r.Availability < Unlimited {
			overload += r.Units(w.forced(k).above(r.Availability))
		}
	}
	return overload
}

// Duration returns a duration that no schedule within the limits can be below. There is a limit for each
// resource, in its scaled units; with the availabilities, the result bounds the earliest fit.
// The search for it begins at from, which is a bound that the caller has already, or 0.
func (b Bounds) Duration(limits []int, from int) int {
	if b.outline == nil {
		return from
	}
	for k, limit := range limits {
		if limit > 0 {
			from = max(from, (b.outline.work[k]+limit-1)/limit)
		}
	}
	// A duration that is ruled out rules out all shorter ones. The steps double while they succeed, and then halve.
	bound, growing := max(from, b.outline.criticalPath), true
	for step := 1; step > 0 && b.outline.marks(bound) > 1; {
		trial := bound + step - 1
		ruledOut := trial > 0 && trial <= b.outline.longest && !b.outline.windows(trial).allow(limits)
		if growing = growing && ruledOut; ruledOut {
			bound = trial + 1
		}
		if growing {
			step *= 2
		} else {
			step /= 2
		}
	}
	return bound
}
