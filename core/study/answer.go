package study

import (
	"fmt"
	"slices"

	"plateau/core/schedule"
	"plateau/core/study/internal/explain"
)

// Answer is the reply to a manager's question.
type Answer struct {
	Yes  bool
	Text string
	// Schedule is the one that Text speaks of; nil if there is none.
	Schedule *Alternative
}

// OneMoreWeek tells what finishing up to a week after this schedule buys, among the schedules found: how much
// overtime it removes or, once none is left, how much more even the use is. Without a calendar, a week is five periods.
func (a Alternative) OneMoreWeek() Answer {
	overloaded := a.exact().Measures().Pressing > 0
	others := slices.DeleteFunc(a.Scenario.Alternatives(a.Objective), func(b Alternative) bool {
		trifle := a.Objective != schedule.Overload && b.Value() > (1-worthAChoice)*a.Value()
		return b.Fault != nil || !overloaded && (!b.Listed || trifle)
	})
	return ask(others, a.explained().OneMoreWeek)
}

// CanFinishBy tells whether the project can finish within a duration (see Words.ParseFinish) with the people
// there are. It says "no" only where that is proven, and otherwise what was found. The scenario's own limit
// counts to the minute.
func (c *Scenario) CanFinishBy(duration int, o schedule.Objective) Answer {
	if duration > 0 && duration == c.whatIf.FinishBy {
		return c.canFinish(c.limit(0), c.FinishBy(), o)
	}
	return c.canFinish(c.grid().Axis.Start(duration), c.Words().Finish(duration), o)
}

// CanFinish is CanFinishBy for a limit as a user types it, which keeps a date to the minute.
func (c *Scenario) CanFinish(text string, o schedule.Objective) (Answer, error) {
	w, err := c.whatIf.WithFinishBy(c.Words(), text)
	if err != nil {
		return Answer{}, err
	}
	limited := Scenario{whatIf: w, model: c.model}
	return c.canFinish(limited.limit(0), limited.FinishBy(), o), nil
}

func (c *Scenario) canFinish(limit int64, by string, o schedule.Objective) Answer {
	if c.checkLimit(limit) != nil {
		return Answer{Text: fmt.Sprintf("No. Even with unlimited resources, the project cannot finish before %s.", c.EarliestFinish())}
	}
	others, current := slices.DeleteFunc(c.Alternatives(o), func(a Alternative) bool { return a.Fault != nil }), c.Current()
	if current.Objective = o; c.CurrentFault() == nil {
		others = append(others, current)
	}
	return ask(others, func(all []explain.Schedule) explain.Answer { return current.explained().CanFinishBy(limit, by, all) })
}

// ask puts a question about some schedules.
func ask(all []Alternative, question func([]explain.Schedule) explain.Answer) Answer {
	explained := make([]explain.Schedule, len(all))
	for i, a := range all {
		explained[i] = a.explained()
	}
	reply := question(explained)
	if reply.About < 0 {
		return Answer{Yes: reply.Yes, Text: reply.Text}
	}
	return Answer{reply.Yes, reply.Text, &all[reply.About]}
}
