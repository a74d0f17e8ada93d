package study

import (
	"fmt"
	"strings"

	"plateau/core/schedule"
)

// Answer is the reply to a manager's question.
type Answer struct {
	Yes  bool
	Text string
	// Schedule is the one that Text speaks of; nil if there is none.
	Schedule *Alternative
}

// OneMoreWeek tells what finishing up to a week after this schedule buys, among the schedules found.
// In a plan without a calendar, a week is five periods.
func (a Alternative) OneMoreWeek() Answer {
	words := a.Scenario.Words()
	week := "One more week"
	if !words.Dated() {
		week = "Allowing " + words.Length(words.weekAfter(0)) + " more"
	}
	worse := func(b Alternative) bool {
		return !b.Dominates(schedule.Schedule{Duration: b.Duration, Values: a.Values}, a.Objective)
	}
	limit := words.weekAfter(a.Duration)
	var best, beyond *Alternative
	for _, b := range a.Scenario.Front(a.Objective) {
		if worse(b) {
			continue
		}
		if b.Duration > limit {
			beyond = &b
			break
		}
		best = &b
	}
	switch {
	case best != nil && best.Duration <= a.Duration:
		return Answer{true, fmt.Sprintf("No more time is needed to do better: %s.", gain(a, *best)), best}
	case best != nil:
		return Answer{true, fmt.Sprintf("%s buys this: %s.", week, gain(a, *best)), best}
	case beyond != nil:
		return Answer{false, fmt.Sprintf("%s buys nothing among the schedules found. The next gain comes %s: %s.",
			week, words.Shift(beyond.Duration-a.Duration), gain(a, *beyond)), beyond}
	}
	return Answer{Text: week + " buys nothing: no schedule found is more level than this one."}
}

// gain words how a better schedule improves on another.
func gain(from, to Alternative) string {
	text := fmt.Sprintf("with %s, which finishes %s, peak resources %s", strings.ToLower(to.Name()),
		to.when(), change(from.PeakTotal(), to.PeakTotal()))
	if o := from.Objective; o != schedule.Peak {
		text += fmt.Sprintf(" and the measure %s falls by %s", quote(o.Name()), Percent(1-to.Values.Of(o)/from.Values.Of(o)))
	}
	if to.Fits && !from.Fits {
		text += "; it also fits the availability"
	}
	return text
}

// CanFinishBy tells whether the project can finish within a duration (see Words.ParseFinish) with the
// people there are. It says "no" only where that is proven, and otherwise what was found.
func (c *Scenario) CanFinishBy(duration int, o schedule.Objective) Answer {
	words := c.Words()
	by := "by " + words.Finish(duration)
	if duration < c.CriticalPath() {
		return Answer{Text: fmt.Sprintf("No. Even with unlimited resources, the project cannot finish before %s.", c.EarliestFinish())}
	}
	inTime, firstFit, leastShort := c.candidates(duration, o)
	if inTime != nil {
		return Answer{true, fmt.Sprintf("Yes. %s finishes %s with the people there are.", inTime.Name(), inTime.when()), inTime}
	}
	answer := Answer{Text: fmt.Sprintf("No schedule found so far finishes %s with the people there are.", by)}
	if obstacle := c.obstacle(duration); obstacle != "" {
		answer.Text = "No. " + obstacle
	}
	if firstFit != nil {
		answer.Schedule = firstFit
		answer.Text += fmt.Sprintf(" The earliest that fits is %s, which finishes %s.", strings.ToLower(firstFit.Name()), firstFit.when())
	}
	if leastShort != nil {
		answer.Schedule = leastShort
		answer.Text += fmt.Sprintf(" %s finishes in time with more of %s.", leastShort.Name(), leastShort.shortfall())
	}
	return answer
}

// candidates returns the most level schedule that fits and is in time, the shortest that fits, and
// the one in time that lacks the fewest people. Each may be nil.
func (c *Scenario) candidates(duration int, o schedule.Objective) (inTime, firstFit, leastShort *Alternative) {
	all := c.Alternatives(o)
	if c.CurrentFault() == nil {
		all = append(all, c.Current())
	}
	for i := range all {
		a := &all[i]
		if a.Fits && (firstFit == nil || a.Duration < firstFit.Duration) {
			firstFit = a
		}
		if a.Duration > duration {
			continue
		}
		if a.Fits && (inTime == nil || a.Values.Of(o) < inTime.Values.Of(o)) {
			inTime = a
		}
		if leastShort == nil || a.lacking() < leastShort.lacking() {
			leastShort = a
		}
	}
	return inTime, firstFit, leastShort
}

// lacking returns the people or machines that the schedule needs beyond those available.
func (a Alternative) lacking() float64 {
	total := 0.0
	for k, r := range a.problem().Resources {
		total += r.Units(max(a.Peaks[k]-r.Availability, 0))
	}
	return total
}

// obstacle returns a proof that no schedule of this duration fits the availability, or "".
func (c *Scenario) obstacle(duration int) string {
	problem, words := c.model.Problem, c.Words()
	work := make([]int, len(problem.Resources))
	for j, t := range problem.Tasks {
		for _, d := range t.Demands {
			work[d.Resource] += d.Amount * t.Duration
			if available := problem.Resources[d.Resource].Availability; t.Duration > 0 && d.Amount > available {
				return fmt.Sprintf("%s alone needs %s of %s, with %s available.", quote(words.Task(j)),
					words.Amount(d.Resource, d.Amount), words.Resource(d.Resource), words.Amount(d.Resource, available))
			}
		}
	}
	for k, r := range problem.Resources {
		if r.Availability == 0 {
			continue
		}
		if least := (work[k] + r.Availability - 1) / r.Availability; least > duration {
			return fmt.Sprintf("The work of %s alone takes until %s with the %s available.", words.Resource(k), words.Finish(least), words.Amount(k, r.Availability))
		}
	}
	return ""
}
