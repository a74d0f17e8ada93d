package mspdi

import (
	"cmp"
	"math"
	"slices"
	"time"

	"plateau/core/plan"
)

// The values of WorkContour without a curve. Contoured work was edited by hand, or split.
const (
	flat      = 0
	contoured = 8
)

// curves gives each of MS Project's contours its percentage of the units in each tenth of the time.
var curves = map[int][]float64{
	1: {10, 15, 25, 50, 50, 75, 75, 100, 100, 100},  // back loaded
	2: {100, 100, 100, 75, 75, 50, 50, 25, 15, 10},  // front loaded
	3: {25, 50, 100, 50, 25, 25, 50, 100, 50, 25},   // double peak
	4: {25, 50, 100, 100, 75, 50, 50, 25, 15, 10},   // early peak
	5: {10, 15, 25, 50, 50, 75, 100, 100, 50, 25},   // late peak
	6: {10, 20, 40, 80, 100, 100, 80, 40, 20, 10},   // bell
	7: {25, 50, 75, 100, 100, 100, 100, 75, 50, 25}, // turtle
}

// load works out when an assignment's work lies, within its task's stored dates.
type load struct {
	assignment
	task *task
	// clock is the time in which the resource works on the task.
	clock plan.Clock
}

// stints returns the work in order, in as few stints as hold it.
func (l load) stints() []plan.Stint {
	whole := l.whole()
	done, remaining := l.parts(whole)
	doneSlices, doneFit := l.slices(l.doneSlices, done.Work)
	remainingSlices, remainingFit := l.slices(l.remainingSlices, remaining.Work)
	if curves[l.contour] != nil && (!doneFit || !remainingFit) {
		whole.Curve = curves[l.contour]
		return l.tidy([]plan.Stint{whole})
	}
	if !doneFit {
		doneSlices = []plan.Stint{done}
	}
	if !remainingFit {
		remainingSlices = []plan.Stint{remaining}
	}
	return l.tidy(append(doneSlices, remainingSlices...))
}

// whole returns all of the work, between the assignment's dates or, failing those, where MS Project would put it.
func (l load) whole() plan.Stint {
	s := plan.Stint{From: l.start, Until: l.finish, Work: l.work}
	if !l.withinTask(s) || l.span(s) == 0 {
		s.From, s.Until = l.task.Start, l.task.Finish
		if delayed := l.clock.Add(s.From, l.delay); l.clock.Between(delayed, s.Until) > 0 {
			s.From = delayed
		}
		if needed := l.timeAtUnits() - l.delay; needed > 0 && needed < min(l.span(s), l.task.Duration-time.Minute) && !l.task.fixedDuration {
			s.Until = l.clock.Add(s.From, needed)
		}
	}
	if !l.hasWork {
		s.Work = scale(l.span(s), l.units*meanOverPeak(curves[l.contour]))
	}
	return s
}

// timeAtUnits returns how long after the task's start flat work would end at the assignment's units, or 0.
func (l load) timeAtUnits() time.Duration {
	hours := l.work.Hours()/l.units + l.delay.Hours()
	if l.contour != flat || l.work == 0 || !(hours < plan.MaxDuration.Hours()) {
		return 0
	}
	return scale(time.Hour, hours).Round(time.Minute)
}

// parts divides the work into what is done and what remains.
func (l load) parts(whole plan.Stint) (done, remaining plan.Stint) {
	done, remaining = whole, whole
	done.Work, remaining.Work = l.done, whole.Work-l.done
	if done.Work == 0 {
		done.Until = whole.From
		return done, remaining
	}
	if remaining.Work == 0 {
		remaining.From = whole.Until
		return done, remaining
	}
	remaining.From = cmp.Or(l.resume, l.stop, l.task.Resume, l.task.stop)
	if l.clock.Between(whole.From, remaining.From) <= 0 || l.span(remaining) <= 0 {
		remaining.From = l.clock.Add(whole.From, scale(l.span(whole), done.Work.Hours()/whole.Work.Hours()))
	}
	if done.Until = cmp.Or(l.stop, l.task.stop); l.span(done) <= 0 || l.clock.Between(done.Until, remaining.From) <= 0 {
		done.Until = remaining.From
	}
	return done, remaining
}

// slices returns time-phased work without its overtime, if it lies within the task and adds up to the given work.
func (l load) slices(given []plan.Stint, work time.Duration) (_ []plan.Stint, fit bool) {
	total := 0.0
	for _, s := range given {
		s.From, s.Until = later(s.From, l.task.Start), earlier(s.Until, l.task.Finish)
		if s.Until.Before(s.From) {
			return nil, work == 0
		}
		total += s.Work.Hours()
	}
	if !l.hasWork && total > 0 && len(l.doneSlices) == 0 {
		work = scale(time.Hour, total)
	}
	rounding := float64(len(given)) * time.Minute.Hours()
	if total == 0 || total < work.Hours()-rounding || total > (work+l.overtime).Hours()+rounding {
		return nil, work == 0
	}
	within := make([]plan.Stint, len(given))
	for i, s := range given {
		within[i] = plan.Stint{From: later(s.From, l.task.Start), Until: earlier(s.Until, l.task.Finish), Work: scale(s.Work, work.Hours()/total)}
	}
	slices.SortStableFunc(within, func(a, b plan.Stint) int { return a.From.Compare(b.From) })
	return within, true
}

// tidy joins stints that go on at one rate, trims them to working time, and undoes the file's rounding.
func (l load) tidy(stints []plan.Stint) []plan.Stint {
	var joined []plan.Stint
	for _, s := range stints {
		if s.Work == 0 {
			continue
		}
		if last := len(joined) - 1; last >= 0 && l.continues(joined[last], s) {
			joined[last].Until, joined[last].Work = s.Until, joined[last].Work+s.Work
		} else {
			joined = append(joined, s)
		}
	}
	for i, s := range joined {
		if span := l.span(s); span > 0 {
			from := l.clock.Next(s.From)
			joined[i] = plan.Stint{From: from, Until: l.clock.Add(from, span), Work: scale(span, l.rate(s)*meanOverPeak(s.Curve)), Curve: s.Curve}
		}
	}
	return joined
}

func (l load) continues(before, s plan.Stint) bool {
	if l.clock.Between(before.Until, s.From) != 0 || l.span(before) == 0 || l.span(s) == 0 {
		return false
	}
	if l.span(before) < l.span(s) { // the longer one shows the rate better
		before, s = s, before
	}
	return roundsTo(s.Work, l.span(s), before.Work.Hours()/l.span(before).Hours())
}

// rate returns a stint's highest load.
func (l load) rate(s plan.Stint) float64 {
	return l.rateOver(s.Work, scale(l.span(s), meanOverPeak(s.Curve)))
}

// rateOver returns the assignment's units or a round number, if only rounding parts them from work over span.
func (l load) rateOver(work, span time.Duration) float64 {
	if span <= 0 {
		return l.units
	}
	exact := work.Hours() / span.Hours()
	for _, round := range []float64{l.units, math.Round(exact), math.Round(exact*20) / 20} {
		if round > 0 && roundsTo(work, span, round) {
			return round
		}
	}
	return exact
}

// roundsTo reports whether work over a time could be a rate, given that files round dates and work to the
// minute, and units to four places.
func roundsTo(work, span time.Duration, rate float64) bool {
	return math.Abs(work.Minutes()-rate*span.Minutes()) <= 0.5+rate+span.Minutes()/20000
}

// overTypedDuration returns the rate of even work over a task whose stored dates do not follow from its duration and
// the calendar, as those of a manual task on a Sunday do not. The duration then says more than the dates do.
func (l load) overTypedDuration() (rate float64, even bool) {
	whole := l.whole()
	if l.contour != flat || !l.hasWork || len(l.doneSlices)+len(l.remainingSlices) > 0 || l.done > 0 && l.done < l.work ||
		!l.fillsTask(whole) || l.showsPauses() || roundsTo(l.work, l.span(whole), l.units) {
		return 0, false
	}
	rate = l.rateOver(l.work, l.task.Duration)
	return rate, rate == l.units || l.task.Manual
}

// showsPauses reports whether the assignment ends later than its task's duration allows, which leaves out
// the time in which nobody works.
func (l load) showsPauses() bool {
	return l.task.Duration > 0 && !l.task.Manual && l.withinTask(plan.Stint{From: l.start, Until: l.finish}) &&
		l.clock.Between(l.task.Start, l.finish) > l.task.Duration+time.Minute
}

func (l load) fillsTask(s plan.Stint) bool {
	return s.Curve == nil && l.clock.Between(l.task.Start, s.From) < time.Minute && l.clock.Between(s.Until, l.task.Finish) < time.Minute
}

func (l load) withinTask(s plan.Stint) bool {
	return !s.From.IsZero() && !s.Until.Before(s.From) &&
		l.clock.Between(s.From, l.task.Start) < time.Minute && l.clock.Between(l.task.Finish, s.Until) < time.Minute
}

func (l load) span(s plan.Stint) time.Duration { return l.clock.Between(s.From, s.Until) }

// meanOverPeak is 1 for even work.
func meanOverPeak(curve []float64) float64 {
	if len(curve) == 0 {
		return 1
	}
	sum := 0.0
	for _, part := range curve {
		sum += part
	}
	return sum / float64(len(curve)) / slices.Max(curve)
}
