package plots

import (
	"time"

	"plateau/core/plan"
)

// Drawn exactly, a long plan's profile would be a comb of nights and weekends. So time off shows as a gap only
// from leastGap pixels, and a night's or a weekend's lighter work as a dip only from leastDip.
const leastGap, leastDip = 24, 6

// shown returns a profile's steps in view, as they are drawn. No peak and no overload is left out.
func (p panel) shown(f profile) []step {
	margin := 2 * leastGap / p.dayWidth()
	var steps []step
	for _, s := range f.within(Range{p.view.From - margin, p.view.To + margin}) {
		if n := len(steps); n > 0 {
			// Time off between two steps goes to the lower, so that no peak looks longer than it is.
			if steps[n-1].Load < s.Load {
				steps[n-1].To = s.From
			}
			s.From = steps[n-1].To
		}
		steps = p.bridge(steps, s)
	}
	return without(steps, p.gaps(p.model.ResourceClock(p.resource), everything))
}

// bridge appends a step, after raising any dip that it ends and that is too thin to show to the lower of its sides.
func (p panel) bridge(steps []step, s step) []step {
	for n := len(steps); n >= 2; n = len(steps) {
		left, dip := &steps[n-2], steps[n-1]
		if dip.Load >= min(left.Load, s.Load) || dip.Over > min(left.Over, s.Over) || !p.tooThin(dip) {
			break
		}
		if steps = steps[:n-1]; left.Load <= s.Load {
			left.To = dip.To
		} else {
			s.From = dip.From
		}
	}
	if n := len(steps); n > 0 && steps[n-1].amounts == s.amounts {
		steps[n-1].To = s.To
		return steps
	}
	return append(steps, s)
}

func (p panel) tooThin(dip step) bool {
	if width := dip.Length() * p.dayWidth(); width >= leastDip {
		return width < leastGap && dip.Load == 0 && p.idle(dip.Range)
	}
	// Tasks may have other weekends than the project.
	const longWeekend = 4
	return p.words.Dated() && dip.Length() < longWeekend || p.idle(dip.Range)
}

// gaps returns a calendar's time off within a stretch of the axis, where it is in view and wide enough to show.
func (r ruler) gaps(clock plan.Clock, within Range) (gaps []Range) {
	if !r.words.Dated() {
		return nil
	}
	least := leastGap / r.dayWidth()
	for place := max(within.From, r.view.From); place < min(within.To, r.view.To+least); place += least {
		moment := r.Moment(place)
		gap := r.between(lastWork(clock, moment), clock.Next(moment)).intersect(within)
		if gap.Length() >= least {
			gaps, place = append(gaps, gap), max(place, gap.To)
		}
	}
	return gaps
}

// lastWork returns the end of the last work up to a moment.
func lastWork(clock plan.Clock, moment time.Time) time.Time {
	return clock.Add(clock.Add(moment, -time.Second), time.Second)
}

// without returns steps with no load in the gaps. Both are in order.
func without(steps []step, gaps []Range) []step {
	if len(gaps) == 0 {
		return steps
	}
	var cut []step
	for _, s := range steps {
		for _, gap := range gaps {
			if gap = gap.intersect(s.Range); gap.Length() > 0 {
				cut = append(cut, step{Range{s.From, gap.From}, s.amounts}, step{Range: gap})
				s.From = gap.To
			}
		}
		cut = append(cut, s)
	}
	return cut
}
