package levelling

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// goal is one schedule to search for: the best that ends by a moment.
type goal struct {
	finish int64
	// relieve puts the least overload first, in which doubtful limits have the given weight.
	relieve  bool
	doubtful float64
	// level is the measure that comes next, if any.
	level schedule.Objective
	// ranking keeps the order that priorities have been given.
	ranking bool
	// from holds schedules to begin with.
	from []*exact.Schedule
}

// solver searches for a goal in rounds, each from the best so far or, on a small plan, afresh.
type solver struct {
	*worker
	goal
	late []interval
	best *exact.Schedule
}

// solve offers the best schedule that it finds for a goal.
func (w *worker) solve(g goal) {
	if w.Within {
		g.relieve, g.doubtful = true, 1
	}
	s := &solver{worker: w, goal: g, late: w.Late(g.finish, true)}
	defer func() { w.ranking = false }()
	s.begin()
	given := w.budget
	whole, size := given.Share(0.93), float64(len(w.movable(s.late)))
	// A round that cools as slowly as is any use takes about this many schedules' worth of work.
	round := (3000 + 200*size*size) / float64(len(w.Nodes))
	for rounds, stale := 0, 0; stale < 5 && whole.LeftNow() && size > 0; rounds, stale = rounds+1, stale+1 {
		left := whole.Remaining()
		w.budget = whole.Share(1)
		if left > 2*round {
			w.budget = whole.Share(0.5)
		}
		// With too little effort to cool slowly, it is better to keep most of what is known.
		heat := min(1, max(0.25, 0.2+0.1*math.Log2(left/20)))
		if w.Fill(s.best.Dates()); s.round(heat, rounds%2 == 1) {
			stale = -1
		}
	}
	w.Fill(s.best.Dates())
	s.aim(s.level)
	if w.budget, w.ranking = given, g.ranking; s.level == "" {
		w.compact(s.late, false)
	}
	w.settle(w.Late(s.end(), true), s.level != "")
	w.offer()
}

func (s *solver) aim(level schedule.Objective) { s.Aim(s.aimFor(level)) }

func (s *solver) aimFor(level schedule.Objective) exact.Aim {
	a := exact.Aim{Doubtful: s.doubtful, Objective: level, Finish: s.finish}
	if !s.relieve {
		a.Ceilings = slices.Repeat([]int64{exact.Unlimited}, len(s.Resources))
	}
	if level == schedule.Peak {
		for _, u := range s.best.Measures().Uses {
			a.Peaks = append(a.Peaks, exact.Amount(u.Peak))
		}
	}
	return a
}

// begin takes the best of the schedules to begin with, each squeezed or stretched to end in time.
func (s *solver) begin() {
	for _, from := range s.from {
		dates, end := from.Dates(), from.Measures().Finish
		s.Fill(s.Nearest(s.late, func(v int) int64 { return dates[v].Start }))
		if s.keep(); end == s.finish || s.relieve && end < s.finish || !s.budget.LeftNow() {
			continue
		}
		// Cutting off a longer schedule piles its end up, and squeezing it spreads the harm.
		origin, clock := max(s.Start, s.Status), s.Axis.Clock
		factor := float64(clock.Between(origin, s.finish)) / float64(max(clock.Between(origin, end), 1))
		s.Fill(s.Nearest(s.late, func(v int) int64 {
			work := int64(factor * float64(clock.Between(origin, dates[v].Start)))
			return s.Stop(clock.StartAt(clock.Work(origin) + work - work%s.day()))
		}))
		s.keep()
	}
}

// keep takes the schedule on the board if it is the best yet, and reports whether it is.
func (s *solver) keep() bool {
	s.tighten()
	found := s.Measure()
	better := s.best == nil || s.compare(found, s.best) < 0
	if better {
		s.best = found
	}
	return better
}

func (s *solver) compare(a, b *exact.Schedule) int {
	x, y := a.Measures(), b.Measures()
	order := cmp.Compare(min(x.AboveCeiling, 0), min(y.AboveCeiling, 0))
	if s.relieve {
		order = cmp.Or(order, cmp.Compare(overload(a, s.doubtful), overload(b, s.doubtful)))
	}
	if s.goal.ranking {
		order = cmp.Or(order, x.Jumped-y.Jumped)
	}
	if level := cmp.Or(s.level, schedule.Variance); order == 0 && (exact.Worse(a.Value(level), b.Value(level)) || exact.Worse(b.Value(level), a.Value(level))) {
		order = cmp.Compare(a.Value(level), b.Value(level))
	}
	return order
}

// round lowers the overload and then levels, and reports whether that gave a better schedule.
func (s *solver) round(heat float64, loose bool) (gained bool) {
	whole := s.budget
	s.aim(schedule.Variance)
	if least := s.Cost.Over; exact.Worse(least, 0) {
		s.budget = whole.Share(0.9)
		if s.level != "" {
			s.budget = whole.Share(0.65)
		}
		s.worker.ranking = false
		s.descend(cooling{wish: lessOverload, heat: heat})
		s.budget, gained = whole, s.keep()
	}
	// A loose round may delay tasks of high priority too, and counts if none then waits for a lower.
	if s.worker.ranking = s.goal.ranking && !loose; s.level == schedule.Peak {
		s.budget = whole.Share(0.4)
		s.aim(schedule.Variance)
		s.descend(cooling{moreLevel, s.Cost.Over, loose, heat})
		gained = s.keep() || gained
		s.budget = whole
		return s.lowerPeaks() || gained
	}
	if s.level != "" {
		s.aim(s.level)
		s.descend(cooling{moreLevel, s.Cost.Over, loose, heat})
		gained = s.keep() || gained
	}
	return gained
}

// descend sweeps while that gains much, which moves whole chains of tasks, and then anneals.
func (s *solver) descend(c cooling) {
	whole := s.budget
	s.budget = whole.Share(0.4)
	for s.budget.LeftNow() {
		before := s.Cost
		if s.sweep(s.late, true); s.Cost.Over >= 0.995*before.Over && s.Cost.Level >= before.Level-0.002*max(before.Level, -before.Level) {
			break
		}
	}
	s.budget = whole.Share(1)
	s.anneal(c, s.late)
	s.budget = whole
}

// lowerPeaks tries to get some resources under a lower peak, while the others keep theirs.
func (s *solver) lowerPeaks() (gained bool) {
	whole := s.budget
	defer func() { s.budget = whole }()
	const tries = 12
	for i := 0; i < tries && whole.LeftNow(); i++ {
		s.Fill(s.best.Dates())
		a := s.aimFor(schedule.Peak)
		sure, depth := s.rand.Below(len(a.Peaks)), 0.3*s.rand.Float()*s.rand.Float()
		for k, u := range s.best.Measures().Uses {
			if k == sure || s.rand.Below(2+i) == 0 {
				a.Peaks[k] -= max(exact.Amount(depth*(u.Peak-u.Mean)), s.smallest(k))
			}
		}
		s.Aim(a)
		s.budget = whole.Share(1 / float64(tries-i))
		s.anneal(cooling{wish: moreLevel, allowed: s.Cost.Over, heat: 0.6}, s.late)
		gained = s.keep() || gained
	}
	return gained
}

// smallest returns the least that a task needs of a resource.
func (w *worker) smallest(resource int) int64 {
	least := int64(exact.Unit)
	for _, i := range w.DemandsOn(resource) {
		least = min(least, w.Demands[i].Peak())
	}
	return least
}

// day returns the working time by which finishes are stepped: a day, or a period if that is longer or there is no calendar.
func (j *job) day() int64 {
	if !j.Dated {
		return j.Axis.Period
	}
	return max(j.Axis.Clock.UsualDay, j.Axis.Period)
}
