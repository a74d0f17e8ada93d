package refine

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/schedule"
)

// ladder holds the most level schedule known for each duration, dominated or not.
type ladder struct {
	objective schedule.Objective
	rungs     []*schedule.Schedule // by rising duration
}

func (l *ladder) value(s *schedule.Schedule) float64 { return s.Values.Of(l.objective) }

func (l *ladder) find(duration int) (int, bool) {
	return slices.BinarySearchFunc(l.rungs, duration, func(s *schedule.Schedule, d int) int { return s.Duration - d })
}

// add reports whether the schedule is more level than every one that is no longer.
func (l *ladder) add(s *schedule.Schedule) bool {
	gain := !slices.ContainsFunc(l.rungs, func(r *schedule.Schedule) bool {
		return r.Duration <= s.Duration && l.value(r) <= l.value(s)+tolerance
	})
	if i, found := l.find(s.Duration); !found {
		l.rungs = slices.Insert(l.rungs, i, s)
	} else if l.value(s) <= l.value(l.rungs[i]) {
		l.rungs[i] = s
	}
	return gain
}

// nearest returns the longest schedule of at most the duration, which can always be stretched to
// it, or failing that the shortest.
func (l *ladder) nearest(duration int) *schedule.Schedule {
	i, found := l.find(duration)
	if !found {
		i = max(i-1, 0)
	}
	return l.rungs[i]
}

// promising narrows a range to the durations whose schedules are within a margin of the best: the
// best of at most that duration, or with Focus the best of all. The margin is a share of the
// distance to the floor. On either side it adds the periods up to the next of the durations that were tried.
func (l *ladder) promising(part Range, floor, margin float64, tried []int32) Range {
	var best *schedule.Schedule
	better := func(s *schedule.Schedule) {
		if int32(s.Duration) <= part.To && (best == nil || l.value(s) < l.value(best)) {
			best = s
		}
	}
	if part.Focus {
		for _, s := range l.rungs {
			better(s)
		}
	}
	first, last := int32(math.MaxInt32), part.From
	for _, s := range l.rungs {
		if better(s); int32(s.Duration) > part.To {
			break
		}
		if l.value(s) <= l.value(best)+margin*(l.value(best)-floor) {
			first, last = min(first, int32(s.Duration)), max(last, int32(s.Duration))
		}
	}
	if below, _ := slices.BinarySearch(tried, min(first, last)); below > 0 {
		part.From = tried[below-1]
	} else {
		part.From = max(part.From, min(first, last)-1)
	}
	if above, _ := slices.BinarySearch(tried, last+1); above < len(tried) {
		part.To = tried[above]
	} else {
		part.To = min(part.To, last+1)
	}
	return part
}

// mostLevel returns the most level schedule of at most a duration, or failing that the shortest.
func (l *ladder) mostLevel(longest int32) *schedule.Schedule {
	end, _ := l.find(int(longest) + 1)
	return slices.MinFunc(l.rungs[:max(end, 1)], func(a, b *schedule.Schedule) int { return cmp.Compare(l.value(a), l.value(b)) })
}

// solved reports whether no duration in the range can improve on what is known for it or a shorter one.
func (l *ladder) solved(part Range, bounds schedule.Bounds) bool {
	best, next := math.Inf(1), 0
	for duration := int(part.From); duration <= int(part.To); duration++ {
		for ; next < len(l.rungs) && l.rungs[next].Duration <= duration; next++ {
			best = min(best, l.value(l.rungs[next]))
		}
		if best > bounds.Values(duration).Of(l.objective)+tolerance {
			return false
		}
	}
	return true
}
