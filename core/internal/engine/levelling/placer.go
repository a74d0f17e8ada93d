package levelling

import (
	"slices"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/tidy"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

// How many schedules a placer takes, beside a count.
const everySchedule, none = -1, 0

// placer places the schedules of a search in periods on dates, each once.
type placer struct {
	run *run
	// most is how many schedules to take.
	most int
	// final says that the search is the one that was asked for, and fitting that it only helps to find the earliest fit.
	final, fitting bool

	// placed finds a schedule by the first of its starts, which a search's reports share.
	placed map[*int]*exact.Schedule
	// unlevelled holds the peaks of the earliest starts. A resource that reaches its own is not being held back.
	unlevelled []int
	// rest is when the next report may be placed.
	rest time.Time
}

func (l *placer) begin(problem *schedule.Problem) {
	l.placed = map[*int]*exact.Schedule{}
	if !l.run.periodsHoldLimits() {
		early, _ := problem.EarliestStarts()
		l.unlevelled = problem.Evaluate(early).Peaks
	}
}

func (l *placer) baseline() bool { return l.run.request.Settings.Method != search.Refine }

func (l *placer) report(p search.Progress) {
	r := l.run
	if l.baseline() {
		r.pool.setStage(p.Stage, p.Done)
	}
	// What Refine has in its pool steers it, and must not depend on the clock if its budget does not.
	began := time.Now()
	if began.After(l.rest) && (l.baseline() || r.request.Settings.Schedules == 0) {
		const restsPerReport = 4 // placing must leave most of the time to the search
		l.take(p.Result, 1)
		l.rest = time.Now().Add(restsPerReport * time.Since(began))
	}
}

// take places a result's schedules on so many workers, as far as the time allows, and hands them in.
func (l *placer) take(result search.Result, workers int) {
	const always = 2
	r, wanted := l.run, l.byWorth(result.Alternatives)
	found := make([]*exact.Schedule, len(wanted))
	r.whole.Split(workers, func(index int, part *effort.Budget) {
		for i := index; i < len(wanted); i += workers {
			found[i] = l.placed[&wanted[i].Starts[0]]
			if found[i] == nil && (i < always || r.timer.hasTimeFor(1)) {
				found[i] = l.place(r.workers[index].ready(), part, wanted[i])
			}
		}
	})
	for i, s := range found {
		l.placed[&wanted[i].Starts[0]] = s
	}
	r.pool.add(slices.DeleteFunc(found, func(s *exact.Schedule) bool { return s == nil })...)
	if l.fitting && !r.request.Shortest {
		return
	}
	trace := l.trace(result, wanted)
	r.pool.change(func() {
		r.pool.trace = trace
		if r.grid.Exact {
			r.pool.bound = max(r.pool.bound, result.DurationBound)
		}
	})
}

// byWorth orders schedules so that any first few cover the trade-off: the first that fits, the first of all, and
// then ever closer ones.
func (l *placer) byWorth(all []search.Alternative) (ordered []search.Alternative) {
	firstFit := slices.IndexFunc(all, func(a search.Alternative) bool { return a.Fits })
	places, taken := []int{firstFit, 0, len(all) - 1}, make([]bool, len(all))
	for step := len(all) / 2; step > 0; step /= 2 {
		for i := step; i < len(all); i += step {
			places = append(places, i)
		}
	}
	for _, i := range places {
		if i >= 0 && i < len(all) && !taken[i] && len(ordered) != l.most {
			taken[i], ordered = true, append(ordered, all[i])
		}
	}
	return ordered
}

// place takes the starts as they are where the periods are exact, and where Refine goes on from them. Elsewhere it
// places the tasks in their order, each at its first working time within the availability or the schedule's peaks.
func (l *placer) place(w *worker, budget *effort.Budget, a search.Alternative) *exact.Schedule {
	r, dates := l.run, l.run.grid.Legal(a.Starts)
	fitting := l.fitting || r.request.Shortest
	if r.periodsHoldLimits() || !l.baseline() && !fitting {
		w.board.Fill(dates)
	} else {
		aim := allLimits.aim(r.model)
		if !fitting {
			aim.Ceilings = l.ceilings(a.Peaks)
		}
		w.builder.Prepare(aim, r.model.Late(r.request.Limit, true))
		w.builder.Build(budget, worktime.Starts(dates), false)
	}
	if !l.baseline() {
		return w.finished()
	}
	tidy.Tighten(w.board)
	s := w.board.Measure()
	_ = r.pool.verify(s) // all will be shown, so that takes its time now; the answer is kept
	return s
}

// ceilings converts peaks in periods, and adds the loads that periods leave out.
func (l *placer) ceilings(peaks []int) []int64 {
	m, ceilings := l.run.model, make([]int64, len(peaks))
	for k, peak := range peaks {
		var largest, onSummary, booked int64
		for _, i := range m.DemandsOn(k) {
			if d := &m.Demands[i]; m.Node(d) < 0 {
				onSummary = max(onSummary, d.Peak())
			} else {
				largest = max(largest, d.Peak())
			}
		}
		for _, b := range m.Bookings {
			if b.Resource == k {
				booked = max(booked, b.Amount)
			}
		}
		ceilings[k] = max(exact.Amount(l.run.grid.Problem.Resources[k].Units(peak)), largest) + onSummary + booked
		if peak >= l.unlevelled[k] {
			ceilings[k] = exact.Unlimited
		}
	}
	return ceilings
}

// trace returns HRCR's steps with true figures. Where they only guided another method and are not exact,
// they are worth placing only once, and only in a plan that is not large.
func (l *placer) trace(result search.Result, placed []search.Alternative) []search.Step {
	g := l.run.grid
	if g.Exact {
		return result.Trace
	}
	if l.run.request.Settings.Method != search.HRCR && (result.Stop == "" || len(g.Nodes) > largestTrace) {
		return nil
	}
	trace := slices.Clone(result.Trace)
	for i, step := range trace {
		same := slices.IndexFunc(placed, func(a search.Alternative) bool { return slices.Equal(a.Starts, step.Starts) })
		if same >= 0 && l.placed[&placed[same].Starts[0]] != nil {
			trace[i] = Restate(step, l.placed[&placed[same].Starts[0]])
		} else if step.Accepted {
			trace[i] = Restate(step, g.Measure(g.Legal(step.Starts)))
		}
	}
	return trace
}

// Restate gives one of HRCR's steps the figures of its exact schedule.
func Restate(step search.Step, s *exact.Schedule) search.Step {
	placed := s.InPeriods()
	step.Starts, step.Duration, step.Peaks = placed.Starts, placed.Duration, placed.Peaks
	step.Means, step.Variances = nil, nil
	for k, u := range s.Measures().Uses {
		scale := float64(s.Model().Resources[k].Scale)
		step.Means = append(step.Means, u.Mean*scale)
		step.Variances = append(step.Variances, u.Values.F3*scale*scale)
	}
	return step
}
