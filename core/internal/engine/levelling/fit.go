package levelling

import (
	"cmp"
	"errors"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/search"
)

// shortest searches for the one earliest schedule that fits.
func (j *job) shortest() error {
	j.begin("Shortening")
	if j.Settings.Method == search.HRCR || j.asIs() && !j.Ranked {
		return j.inPeriods(search.Shortest, j.Settings, 1)
	}
	// Periods know nothing of availability that changes, and would only mislead there.
	if !slices.ContainsFunc(j.Resources, func(r exact.Resource) bool { return len(r.Available) > 1 }) {
		if err := j.inPeriods(search.Shortest, j.Settings, guideShare); errors.As(err, new(*search.PanicError)) {
			return err
		}
	}
	j.alone(j.budget.Share(0.05), (*worker).offerGiven)
	if len(j.pool.kept) == 0 {
		j.each(j.budget.Share(0.3), j.shortening(exact.Aim{Doubtful: 1}, j.Limit))
	}
	if len(j.pool.kept) > 0 {
		j.each(j.budget.Share(0.95), j.shortening(exact.Aim{Doubtful: 1}, j.Limit))
	}
	// Where that fails or the plan is small, annealing may do better.
	for was := int64(ever); j.budget.LeftNow(); {
		x := j.least(ever, 1).Measures()
		finish := min(j.stretched(x.Finish, 0.25), j.Limit)
		if len(j.pool.kept) > 0 {
			finish = j.pool.kept[0].Measures().Finish - 1
		}
		if finish >= was || finish < j.Earliest().Measures().Finish {
			break
		}
		was = finish
		j.solveAll(0.8, goal{finish: finish, relieve: true, doubtful: 1, from: j.around(finish, 1)})
	}
	if j.spent {
		j.pool.stop = search.Spent
	}
	return nil
}

// shortening returns the job of ordering tasks for the least overload by an aim, and then the earliest finish.
func (j *job) shortening(aim exact.Aim, finish int64) func(*worker) {
	known := j.around(finish, aim.Doubtful)
	return func(w *worker) {
		orders := w.rules()
		for _, s := range known {
			orders = append(orders, worktime.Starts(s.Dates()))
		}
		w.Aim(aim)
		w.shorten(w.Late(finish, true), orders)
		w.offer()
	}
}

// findFit searches for the earliest schedule that fits: all limits, those that are not doubtful, and the ceilings alone.
func (j *job) findFit() {
	fit := j.least(j.Limit, 1).Measures()
	if !j.strained() || j.tuned() && !j.Ranked && !j.doubts() && fit.Avoidable == 0 && j.pool.allows(fit) {
		return
	}
	jobs := []func(*worker){j.shortening(exact.Aim{Doubtful: 1}, j.Limit)}
	if j.doubts() {
		jobs = append(jobs, j.shortening(exact.Aim{}, j.Limit))
	}
	if j.Earliest().Measures().AboveCeiling >= 0 && !j.Within {
		jobs = append(jobs, j.shortening(exact.Aim{Ceilings: slices.Repeat([]int64{exact.Unlimited}, len(j.Resources))}, j.Limit))
	}
	j.begin("Fitting the availability")
	j.each(j.budget.Share(fitShare), jobs...)
	// Date limits and summaries can keep every order from fitting, where shifting tasks still can.
	if x := j.least(j.Limit, 1).Measures(); (x.Avoidable > 0 || x.AboveCeiling >= 0) && (j.doubts() || len(j.pool.kept) == 0 || j.terms.Due(j.Grid.Model) < j.Limit) {
		finish := min(j.stretched(x.Finish, 0.25), j.Limit)
		j.solveAll(fitShare, goal{finish: finish, relieve: true, doubtful: 1, from: j.around(finish, 1)})
	}
}

// overload returns a schedule's avoidable overload, in which doubtful limits have a weight.
func overload(s *exact.Schedule, doubtful float64) float64 {
	x := s.Measures()
	return x.Pressing + doubtful*(x.Avoidable-x.Pressing)
}

func lessOverloaded(doubtful float64) func(a, b *exact.Schedule) int {
	return func(a, b *exact.Schedule) int {
		x, y := a.Measures(), b.Measures()
		return cmp.Or(min(x.AboveCeiling, 0)-min(y.AboveCeiling, 0), cmp.Compare(overload(a, doubtful), overload(b, doubtful)),
			cmp.Compare(x.Finish, y.Finish), x.Jumped-y.Jumped)
	}
}

// remember keeps, of all that was ever found, what has less overload than every earlier schedule.
// The pool may have no use for those, but later stages begin from them.
func (j *job) remember(found []*exact.Schedule) {
	all := slices.Concat(found, j.met)
	j.met = nil
	for _, doubtful := range []float64{0, 1} {
		less := lessOverloaded(doubtful)
		slices.SortStableFunc(all, func(a, b *exact.Schedule) int {
			return cmp.Or(cmp.Compare(a.Measures().Finish, b.Measures().Finish), less(a, b))
		})
		var least *exact.Schedule
		for _, s := range all {
			if least == nil || less(s, least) < 0 {
				if least = s; !slices.Contains(j.met, s) {
					j.met = append(j.met, s)
				}
			}
		}
	}
}

// least returns the schedule with the least overload among those that end by a moment, or else the earliest.
func (j *job) least(finish int64, doubtful float64) *exact.Schedule {
	least, less := j.Earliest(), lessOverloaded(doubtful)
	for _, s := range slices.Concat(j.met, j.pool.kept) {
		if s.Measures().Finish <= finish && less(s, least) <= 0 {
			least = s
		}
	}
	return least
}

// around returns schedules from which to search for one that ends by a moment: the least overloaded and the
// most level that do, and the next that does not.
func (j *job) around(finish int64, doubtful float64) []*exact.Schedule {
	around := []*exact.Schedule{j.least(finish, doubtful)}
	var level, next *exact.Schedule
	for _, s := range slices.Concat(j.pool.kept, j.met) {
		switch end := s.Measures().Finish; {
		case end <= finish && (level == nil || s.Value(j.terms.Evenness()) < level.Value(j.terms.Evenness())):
			level = s
		case end > finish && (next == nil || end < next.Measures().Finish):
			next = s
		}
	}
	for _, s := range []*exact.Schedule{level, next} {
		if s != nil && !slices.Contains(around, s) {
			around = append(around, s)
		}
	}
	return around
}
