package study

import (
	"fmt"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// WithFinishBy returns the settings with a limit on the finish as a user types it (see Words.ParseFinish).
// A date is kept to the minute.
func (w WhatIf) WithFinishBy(words Words, text string) (WhatIf, error) {
	duration, err := words.ParseFinish(text)
	if err != nil {
		return w, err
	}
	w.FinishBy = duration
	w.FinishAt, _ = ParseDate(text)
	return w, nil
}

// limit returns the moment by which schedules must end, under the scenario's limit and a further one in periods, or Ever.
func (c *Scenario) limit(maxDuration int) int64 {
	w, axis, limit := c.whatIf, c.grid().Axis, int64(worktime.Ever)
	switch {
	case w.FinishBy > 0 && !w.FinishAt.IsZero() && c.model.DurationUntil(w.FinishAt) == w.FinishBy:
		limit = plan.EndOf(w.FinishAt).Unix()
	case w.FinishBy > 0:
		limit = axis.Start(w.FinishBy)
	}
	if maxDuration > 0 && maxDuration != w.FinishBy {
		limit = min(limit, axis.Start(maxDuration))
	}
	return limit
}

// FinishBy words the scenario's limit on the finish as it can be typed; "" if there is none.
func (c *Scenario) FinishBy() string {
	switch w := c.whatIf; {
	case w.FinishBy == 0:
		return ""
	case w.FinishAt.IsZero() || c.model.DurationUntil(w.FinishAt) != w.FinishBy:
		return c.Words().Finish(w.FinishBy)
	case plan.EndOf(w.FinishAt).Equal(w.FinishAt):
		return c.Words().exact().Exact(w.FinishAt.Unix())
	default:
		return Date(w.FinishAt)
	}
}

// CheckFinishBy returns an error, which wraps search.ErrNoSchedule, if the scenario's limit on the finish is
// too soon even with unlimited resources.
func (c *Scenario) CheckFinishBy() error { return c.checkLimit(c.limit(0)) }

func (c *Scenario) checkLimit(limit int64) error {
	if limit >= c.grid().Earliest().Measures().Finish {
		return nil
	}
	words, by := c.Words(), c.FinishBy()
	if limit != c.limit(0) {
		by = words.Finish(c.grid().Axis.Floor(limit))
	}
	n := notice.Notice{Kind: notice.NoSchedule, Text: fmt.Sprintf(
		"%v can finish by %s: even with unlimited resources, the critical path takes until %s; allow at least %s",
		search.ErrNoSchedule, by, c.EarliestFinish(), words.Length(c.CriticalPath()))}
	if words.Dated() {
		n.Dates = []time.Time{c.model.Earliest().Finish()}
	}
	return &notice.Error{Notice: n, Cause: search.ErrNoSchedule}
}
