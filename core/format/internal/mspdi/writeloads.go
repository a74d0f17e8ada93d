package mspdi

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/plan"
)

// piece is an even load between two offsets from a task's start, in the time in which the resource works on the task.
type piece struct {
	from, to time.Duration
	units    float64
}

// pieces are in order, and do not overlap once they have been summed.
type pieces []piece

// workBefore returns the work up to an offset.
func (ps pieces) workBefore(offset time.Duration) (work time.Duration) {
	for _, p := range ps {
		work += scale(max(min(p.to, offset)-p.from, 0), p.units)
	}
	return work
}

func (ps pieces) end() time.Duration { return ps[len(ps)-1].to }

// summed adds up pieces that overlap, and joins those that go on at one rate.
func (ps pieces) summed() (sum pieces) {
	var cuts []time.Duration
	for _, p := range ps {
		cuts = append(cuts, p.from, p.to)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	units := make([]float64, len(cuts))
	for _, p := range ps {
		for i, _ := slices.BinarySearch(cuts, p.from); cuts[i] < p.to; i++ {
			units[i] += p.units
		}
	}
	for i, u := range units {
		switch last := len(sum) - 1; {
		case u == 0:
		case last >= 0 && sum[last].to == cuts[i] && sum[last].units == u:
			sum[last].to = cuts[i+1]
		default:
			sum = append(sum, piece{cuts[i], cuts[i+1], u})
		}
	}
	return sum
}

// piecesOf returns an assignment's load as the model counts it, for a task with the given dates.
func (w *writer) piecesOf(task int, a plan.Assignment, dates plan.Dates) (all pieces) {
	t, clock := &w.model.Edited.Tasks[task], w.clock(task, a.Resource)
	if len(w.schedule.PausesOf(task)) > 0 {
		return loadOf(w.model, w.schedule, task, a.Resource, dates.Start)
	}
	span := clock.Between(dates.Start, dates.Finish)
	if t.Summary || t.Stretches() {
		return pieces{{0, span, a.Units}}
	}
	switch {
	case t.Started():
	case !worksAsOne(w.model, task):
		span = cmp.Or(a.Duration, t.Duration)
	case t.Manual: // its typed dates may hold less of the resource's time than the work needs
		span = max(span, cmp.Or(a.Duration, t.Duration))
	}
	offset := func(moment time.Time, unset time.Duration) time.Duration {
		if moment.IsZero() {
			return unset
		}
		return min(max(clock.Between(w.changes[task].Before.Start, moment), 0), span)
	}
	if a.Shape != nil && w.model.Plan.Dated() {
		for _, s := range a.Shape.Stints {
			all = append(all, spread(s, offset(s.From, 0), offset(s.Until, span))...)
		}
	}
	switch status := w.plan.StatusDate; {
	case len(all) > 0:
		return all
	case t.Started() && t.ActualFinish.IsZero() && !status.IsZero() && t.Resume.After(status):
		return pieces{{0, offset(status, 0), a.Units}, {offset(t.Resume, 0), span, a.Units}}
	}
	return pieces{{0, span, a.Units}}
}

// spread divides a stint's work among the parts of its curve, which end on whole minutes.
func spread(s plan.Stint, from, to time.Duration) (parts pieces) {
	if from >= to || s.Work <= 0 {
		return nil
	}
	mean, count := s.Work.Hours()/(to-from).Hours(), time.Duration(len(s.Curve))
	if count == 0 || to-from < count*time.Minute || slices.Max(s.Curve) <= 0 {
		return pieces{{from, to, mean}}
	}
	meanShare, minutes := meanOverPeak(s.Curve)*slices.Max(s.Curve), (to-from)/time.Minute
	for i, share := range s.Curve {
		n := time.Duration(i)
		parts = append(parts, piece{from + n*minutes/count*time.Minute, from + (n+1)*minutes/count*time.Minute, mean * share / meanShare})
	}
	parts[len(parts)-1].to = to
	return parts
}

// contourOf returns the code of the contour that all of a resource's work on a task follows, or flat if there is none.
func contourOf(assignments []plan.Assignment) int {
	if shape := assignments[0].Shape; len(assignments) == 1 && shape != nil && len(shape.Stints) == 1 {
		for code, curve := range curves {
			if slices.Equal(curve, shape.Stints[0].Curve) {
				return code
			}
		}
	}
	return flat
}

// byResource groups a task's assignments, since MS Project allows a resource once on a task.
func byResource(assignments []plan.Assignment) (groups [][]plan.Assignment) {
	index := map[int]int{}
	for _, a := range assignments {
		if _, known := index[a.Resource]; !known {
			index[a.Resource], groups = len(groups), append(groups, nil)
		}
		groups[index[a.Resource]] = append(groups[index[a.Resource]], a)
	}
	return groups
}
