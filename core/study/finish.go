package study

import (
	"sync"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
)

// FinishTime returns when the schedule's last task ends, as an export dates it. A task on a calendar of
// its own, such as a night shift, may end after the last period does. It is zero without a calendar.
func (a Alternative) FinishTime() time.Time {
	a.finish.once.Do(func() { a.finish.date = lastFinish(a.Scenario.model, a.Schedule) })
	return a.finish.date
}

// Finish words FinishTime, or the last period's end in a plan without a calendar.
func (a Alternative) Finish() string {
	words := a.Scenario.Words()
	if !words.Dated() {
		return words.Finish(a.Duration)
	}
	return words.Time(a.FinishTime())
}

// when completes "finishes …".
func (a Alternative) when() string {
	words := a.Scenario.Words()
	if !words.Dated() {
		return "after " + words.Length(a.Duration)
	}
	return "on " + a.Finish()
}

// EarliestFinish words when the project ends with unlimited resources.
func (c *Scenario) EarliestFinish() string { return c.early().Finish() }

// early returns the schedule of earliest starts, with no measure but its duration.
func (c *Scenario) early() Alternative {
	a := c.Current()
	a.Starts, _ = c.model.Problem.EarliestStarts() // a model's links form no cycle
	a.Duration, a.finish = c.criticalPath, &lazyDate{}
	return a
}

// lazyDate is a finish that is worked out on first use, since that takes the dates of all tasks.
type lazyDate struct {
	once sync.Once
	date time.Time
}

func lastFinish(m *plan.Model, s schedule.Schedule) (last time.Time) {
	dates := m.Dates(s.Starts)
	for j, task := range m.Tasks {
		// A last milestone may stand on the morning after the work, which takes no more time.
		if d := m.Problem.Tasks[j].Duration; d > 0 && s.Starts[j]+d >= s.Duration && dates[task].Finish.After(last) {
			last = dates[task].Finish
		}
	}
	if last.IsZero() {
		return WordsFor(m).FinishTime(s.Duration)
	}
	return last
}
