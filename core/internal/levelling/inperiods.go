package levelling

import (
	"context"
	"slices"
	"time"

	"plateau/core/internal/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

type searcher func(context.Context, *schedule.Problem, search.Settings) (search.Result, error)

// inPeriods runs a search in periods with a share of what is left of the budget, and places its schedules exactly.
func (j *job) inPeriods(find searcher, s search.Settings, share float64) error {
	problem := j.problem()
	s.MaxDuration, s.Known = j.maxDuration(problem), nil
	for _, seed := range j.Seeds {
		s.Known = append(s.Known, j.Starts(seed))
	}
	if s.Objective == schedule.Overload {
		s.Objective = schedule.Variance
	}
	if left := time.Until(j.until); j.Settings.Time > 0 {
		s.Time = max(time.Duration(share*float64(left)), time.Millisecond)
	}
	if j.Settings.Schedules > 0 {
		s.Schedules = max(int(share*float64(j.Settings.Schedules-j.whole.Schedules())), 1)
	}
	l := &lifter{worker: j.team[0].ready(), lifted: map[*int]*exact.Schedule{}}
	if l.budget = j.budget; !j.asIs() {
		early, _ := problem.EarliestStarts()
		l.unlevelled = problem.Evaluate(early).Peaks
	}
	if s.Progress = nil; j.Report != nil {
		s.Progress = l.report
	}
	result, err := find(j.ctx, problem, s)
	j.budget.Spend(result.Evaluations * len(j.Nodes))
	if result.Stop == search.Spent {
		j.pool.stop = search.Spent
	}
	l.take(result)
	return err
}

// asIs reports whether the problem's limits are the true ones, so that its schedules need no more than dates.
func (j *job) asIs() bool { return j.Exact && (len(j.Unavoidable) == 0 || !j.mustFit()) }

// problem returns the problem to search. Where it is not exact, or overload is unavoidable, its limits give
// way to all that cannot move, and placing the schedules exactly keeps to the true ones. Doubtful limits are left out.
func (j *job) problem() *schedule.Problem {
	if j.asIs() && !j.doubts() {
		return j.Problem
	}
	p := *j.Problem
	p.Resources = slices.Clone(p.Resources)
	fixed := schedule.Problem{Resources: p.Resources}
	var starts []int
	early, _ := p.EarliestStarts() // a model's links form no cycle
	least := make([]int, len(p.Resources))
	for v, t := range p.Tasks {
		for _, d := range t.Demands {
			least[d.Resource] = max(least[d.Resource], d.Amount)
		}
		if j.Fixed[v] {
			fixed.Tasks, starts = append(fixed.Tasks, t), append(starts, early[v])
		}
	}
	for k, peak := range fixed.Evaluate(starts).Peaks {
		r := &p.Resources[k]
		if j.doubts() && j.Resources[k].Doubtful {
			r.Availability = schedule.Unlimited
		}
		if r.Availability = max(r.Availability, least[k], peak); r.Ceiling > 0 {
			r.Ceiling = max(r.Ceiling, least[k], peak)
		}
	}
	return &p
}

// maxDuration returns the limit in periods: as far beyond the problem's critical path as it is beyond the true one.
func (j *job) maxDuration(p *schedule.Problem) int {
	if j.Limit >= ever {
		return 0
	}
	early, _ := p.EarliestStarts()
	return max(p.Duration(early)+max(j.Axis.Floor(j.Limit)-j.Earliest().InPeriods().Duration, 0), 1)
}

// lifter places the schedules of a search in periods, each once.
type lifter struct {
	*worker
	// lifted finds a schedule by the first of its starts, which a search's reports share.
	lifted map[*int]*exact.Schedule
	// unlevelled holds the peaks of the earliest starts. A resource that reaches its own is not being held back.
	unlevelled []int
	// rest is when the next report may be placed, so that placing leaves most of the time to the search.
	rest time.Time
}

func (l *lifter) report(p search.Progress) {
	l.pool.setStage(p.Stage, 0)
	if l.Settings.Method != search.Refine {
		l.pool.setStage(p.Stage, p.Done)
	}
	if began := time.Now(); began.After(l.rest) && l.Settings.Schedules == 0 {
		l.take(p.Result)
		l.rest = began.Add(5 * time.Since(began))
	}
}

func (l *lifter) take(r search.Result) {
	var found []*exact.Schedule
	for _, a := range l.worthPlacing(r.Alternatives) {
		found = append(found, l.lift(a.Starts, a.Peaks))
	}
	trace := slices.Clone(r.Trace)
	for i, step := range trace {
		if step.Accepted && !l.Exact && l.Settings.Method == search.HRCR {
			trace[i] = Restate(step, l.lift(step.Starts, step.Peaks))
		}
	}
	l.remember(found)
	l.pool.add(found...)
	l.pool.change(func() {
		if l.pool.record.Trace = trace; l.Exact {
			l.pool.record.DurationBound = max(l.pool.record.DurationBound, r.DurationBound)
		}
	})
}

// worthPlacing thins out the schedules that only guide Refine: it keeps some of all, the first that fits, and the last.
func (l *lifter) worthPlacing(all []search.Alternative) (some []search.Alternative) {
	if l.tuned() || l.Settings.Method != search.Refine {
		return all
	}
	firstFit := slices.IndexFunc(all, func(a search.Alternative) bool { return a.Fits })
	for i, a := range all {
		if i%(1+len(all)/mostLevelRungs) == 0 || i == firstFit || i == len(all)-1 {
			some = append(some, a)
		}
	}
	return some
}

// Restate gives one of HRCR's steps the figures of its exact schedule.
func Restate(step search.Step, s *exact.Schedule) search.Step {
	placed := s.InPeriods()
	step.Starts, step.Duration, step.Peaks, step.Means, step.Variances = placed.Starts, placed.Duration, placed.Peaks, nil, nil
	for k, u := range s.Measures().Uses {
		scale := float64(s.Model().Resources[k].Scale)
		step.Means, step.Variances = append(step.Means, u.Mean*scale), append(step.Variances, u.Values.F3*scale*scale)
	}
	return step
}

func (l *lifter) lift(starts, peaks []int) *exact.Schedule {
	if l.lifted[&starts[0]] == nil {
		l.lifted[&starts[0]] = l.place(starts, peaks)
	}
	return l.lifted[&starts[0]]
}

// place takes the starts as they are where the periods are exact, and for Refine, which goes on from them. Elsewhere it places the tasks in their order,
// each at its first working time under the schedule's peaks.
func (l *lifter) place(starts, peaks []int) *exact.Schedule {
	dates := l.Legal(starts)
	if l.asIs() || l.Settings.Method == search.Refine && !l.Shortest {
		l.Aim(exact.Aim{Doubtful: 1})
		l.Fill(dates)
		return l.finished()
	}
	aim := exact.Aim{Doubtful: 1}
	if !l.Shortest {
		aim.Ceilings = l.ceilings(peaks)
	}
	l.Aim(aim)
	l.build(startsOf(dates), l.Late(l.Limit, true), false)
	return l.finished()
}

// ceilings converts peaks in periods, and adds the loads that periods leave out.
func (l *lifter) ceilings(peaks []int) []int64 {
	ceilings := make([]int64, len(peaks))
	for k, peak := range peaks {
		var largest, beside, booked int64
		for _, i := range l.DemandsOn(k) {
			if d := &l.Demands[i]; l.Node(d) < 0 {
				beside = max(beside, d.Peak())
			} else {
				largest = max(largest, d.Peak())
			}
		}
		for _, b := range l.Bookings {
			if b.Resource == k {
				booked = max(booked, b.Amount)
			}
		}
		ceilings[k] = max(exact.Amount(l.Problem.Resources[k].Units(peak)), largest) + beside + booked
		if peak >= l.unlevelled[k] {
			ceilings[k] = exact.Unlimited
		}
	}
	return ceilings
}
