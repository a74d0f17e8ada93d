package levelling

import (
	"slices"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/search"
)

// lifter places the schedules of a search in periods, each once.
type lifter struct {
	*job
	// lifted finds a schedule by the first of its starts, which a search's reports share.
	lifted map[*int]*exact.Schedule
	// unlevelled holds the peaks of the earliest starts. A resource that reaches its own is not being held back.
	unlevelled []int
	// rest is when the next report may be placed, so that placing leaves most of the time to the search.
	rest time.Time
}

func (l *lifter) report(p search.Progress) {
	refine := l.Settings.Method == search.Refine
	if refine { // its periods are only one stage
		p.Done = 0
	}
	l.pool.setStage(p.Stage, p.Done)
	// What Refine has in its pool steers it, and must not depend on the clock if its budget does not.
	if began := time.Now(); began.After(l.rest) && (!refine || l.Settings.Schedules == 0) {
		l.take(p.Result, 1)
		l.rest = began.Add(5 * time.Since(began))
	}
}

// take places a result's schedules on so many workers, as far as the time allows, and hands them in.
func (l *lifter) take(r search.Result, workers int) {
	wanted := l.byWorth(r.Alternatives)
	found := make([]*exact.Schedule, len(wanted))
	l.budget.Split(workers, func(index int, part *effort.Budget) {
		for i := index; i < len(wanted); i += workers {
			if found[i] = l.lifted[&wanted[i].Starts[0]]; found[i] == nil && (i < 2 || l.hasTimeFor(1)) {
				w := l.team[index].ready()
				w.budget = part
				if found[i] = l.place(w, wanted[i].Starts, wanted[i].Peaks); l.Settings.Method != search.Refine {
					_ = l.pool.verify(found[i]) // all will be shown, so that takes its time now; the answer is kept
				}
			}
		}
	})
	for i, s := range found {
		l.lifted[&wanted[i].Starts[0]] = s
	}
	found = slices.DeleteFunc(found, func(s *exact.Schedule) bool { return s == nil })
	trace := l.trace(r, wanted)
	l.remember(found)
	l.pool.add(found...)
	l.pool.change(func() {
		if l.pool.record.Trace = trace; l.Exact {
			l.pool.record.DurationBound = max(l.pool.record.DurationBound, r.DurationBound)
		}
	})
}

// trace returns HRCR's steps with true figures. Where they only guided another method and are not exact,
// they are worth placing only once, and only in a plan that is not large.
func (l *lifter) trace(r search.Result, placed []search.Alternative) []search.Step {
	const large = 1000
	if l.Exact {
		return r.Trace
	}
	if l.Settings.Method != search.HRCR && (r.Stop == "" || len(l.Nodes) > large) {
		return nil
	}
	trace := slices.Clone(r.Trace)
	for i, step := range trace {
		same := slices.IndexFunc(placed, func(a search.Alternative) bool { return slices.Equal(a.Starts, step.Starts) })
		if same >= 0 && l.lifted[&placed[same].Starts[0]] != nil {
			trace[i] = Restate(step, l.lifted[&placed[same].Starts[0]])
		} else if step.Accepted {
			trace[i] = Restate(step, l.Measure(l.Legal(step.Starts)))
		}
	}
	return trace
}

// byWorth orders schedules so that any first few cover the trade-off: the first that fits, the first of all, and
// then ever closer ones. Of those that only guide Refine, it keeps just some.
func (l *lifter) byWorth(all []search.Alternative) (ordered []search.Alternative) {
	firstFit := slices.IndexFunc(all, func(a search.Alternative) bool { return a.Fits })
	places, taken := []int{firstFit, 0, len(all) - 1}, make([]bool, len(all))
	for step := len(all) / 2; step > 0; step /= 2 {
		for i := step; i < len(all); i += step {
			places = append(places, i)
		}
	}
	for _, i := range places {
		if i >= 0 && i < len(all) && !taken[i] {
			taken[i], ordered = true, append(ordered, all[i])
		}
	}
	if l.Settings.Method == search.Refine && !l.tuned() {
		return ordered[:min(len(ordered), mostLevelRungs)]
	}
	return ordered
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

// place takes the starts as they are where the periods are exact, and for Refine, which goes on from them.
// Elsewhere it places the tasks in their order, each at its first working time under the schedule's peaks.
func (l *lifter) place(w *worker, starts, peaks []int) *exact.Schedule {
	dates := l.Legal(starts)
	if l.asIs() || l.Settings.Method == search.Refine && !l.Shortest {
		w.Fill(dates)
		return w.finished()
	}
	aim := exact.Aim{Doubtful: 1}
	if !l.Shortest {
		aim.Ceilings = l.ceilings(peaks)
	}
	w.Aim(aim)
	w.build(worktime.Starts(dates), l.Late(l.Limit, true), false)
	return w.finished()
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
