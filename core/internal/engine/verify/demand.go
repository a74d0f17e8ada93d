package verify

import (
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
)

// piece is a number of units, from so much working time after a task's start up to so much.
type piece struct {
	from, to int64
	units    float64
}

// demand is what a task needs of a resource. That of a summary or a level of effort spans its dates,
// and has one piece, of which only the units count.
type demand struct {
	task     int
	calendar *calendar
	pieces   []piece
}

// demands returns the demands on each of the plan's resources, in the order of the tasks. A task that has
// a resource twice has one demand on it.
func (v *Verifier) demands() [][]demand {
	all := make([][]demand, len(v.plan.Resources))
	for i := range v.tasks {
		t := &v.plan.Tasks[i]
		if t.Kind == plan.Inactive || t.Summary && len(v.under(i)) == 0 {
			continue
		}
		for _, c := range v.tasks[i].crews {
			if c.assignment == nil {
				continue
			}
			list := &all[c.assignment.Resource]
			if len(*list) == 0 || (*list)[len(*list)-1].task != i {
				*list = append(*list, demand{task: i, calendar: v.halted(i, c.calendar)})
			}
			d := &(*list)[len(*list)-1]
			d.pieces = stack(append(d.pieces, v.pieces(i, c)...))
		}
	}
	return all
}

// running returns the demands on the count of running tasks. Each task counts in the time of its first crew.
func (v *Verifier) running() (demands []demand) {
	for i := range v.tasks {
		if !v.works(i) {
			continue
		}
		t := &v.tasks[i]
		whole := crew{assignment: &plan.Assignment{Units: 1}, calendar: t.crews[0].calendar, work: t.work}
		if t.work == 0 {
			whole.calendar = v.calendar(v.plan.Tasks[i].Calendar)
		}
		demands = append(demands, demand{task: i, calendar: v.halted(i, whole.calendar), pieces: v.pieces(i, whole)})
	}
	return demands
}

// pieces returns a crew's load on a task. Started work pauses from the status date until it resumes.
func (v *Verifier) pieces(i int, c crew) []piece {
	t, early, units := &v.plan.Tasks[i], v.filedDates(i), rounded(c.assignment.Units)
	if !v.works(i) {
		return []piece{{0, 1, units}}
	}
	if !v.plan.Dated() {
		return []piece{{0, c.work, units}}
	}
	origin := worktime.MomentOr(t.Levelled.Start, worktime.MomentOr(t.Start, v.trusted.stored[i].Start))
	if t.Started() {
		origin, c.work = early.Start, c.calendar.between(early.Start, early.Finish)
	}
	if shaped := stints(c, origin); len(shaped) > 0 {
		return shaped
	}
	status := v.plan.StatusDate
	if !t.Started() || !t.ActualFinish.IsZero() || status.IsZero() || !t.Resume.After(status) {
		return []piece{{0, c.work, units}}
	}
	offset := func(moment int64) int64 { return min(max(c.calendar.between(origin, moment), 0), c.work) }
	return []piece{{0, offset(status.Unix()), units}, {offset(t.Resume.Unix()), c.work, units}}
}

// stints returns the work of a crew's shape that lies within its task, which the shape takes to start at origin.
func stints(c crew, origin int64) (pieces []piece) {
	if c.assignment.Shape == nil {
		return nil
	}
	for _, s := range c.assignment.Shape.Stints {
		from, to := max(c.calendar.between(origin, worktime.MomentOr(s.From, origin)), 0), c.work
		if !s.Until.IsZero() {
			to = min(c.calendar.between(origin, s.Until.Unix()), to)
		}
		if from < to && s.Work > 0 {
			pieces = append(pieces, curved(s, from, to)...)
		}
	}
	return pieces
}

// curved shares a stint's work out by its curve, whose parts end on whole minutes.
func curved(s plan.Stint, from, to int64) (pieces []piece) {
	curve, sum, minutes := s.Curve, 0.0, (to-from)/60
	for _, share := range curve {
		sum += max(share, 0)
	}
	if !(sum > 0) || minutes < int64(len(curve)) {
		curve, sum = []float64{1}, 1
	}
	parts, mean := int64(len(curve)), s.Work.Seconds()/float64(to-from)
	for n := range parts {
		units := mean * max(curve[n], 0) / sum * float64(parts)
		pieces = append(pieces, piece{from + n*minutes/parts*60, from + (n+1)*minutes/parts*60, rounded(units)})
	}
	pieces[parts-1].to = to
	return pieces
}

// stack returns the sum of pieces, as pieces that do not overlap.
func stack(pieces []piece) []piece {
	if len(pieces) == 1 {
		return pieces
	}
	var cuts []int64
	for _, p := range pieces {
		cuts = append(cuts, p.from, p.to)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	sums := make([]piece, len(cuts)-1)
	for n := range sums {
		sums[n] = piece{from: cuts[n], to: cuts[n+1]}
	}
	for _, p := range pieces {
		for n, _ := slices.BinarySearch(cuts, p.from); cuts[n] < p.to; n++ {
			sums[n].units += p.units
		}
	}
	return sums
}

// rounded returns units to the millionth, which is as fine as a schedule's figures are.
func rounded(units float64) float64 { return math.Round(units*1e6) / 1e6 }
