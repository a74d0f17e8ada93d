package plan

import (
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// intent returns the measure of how far tasks stray from the plan.
func (c *compiler) intent() exact.Intent {
	intent := exact.Intent{Clock: c.clock(0), Day: worktime.Seconds(c.plan.day()), Days: make([]float64, len(c.Nodes))}
	if c.plan.Dated() {
		intent.Day = intent.Clock.UsualDay
	}
	for v := range c.Leaves {
		switch t := c.task(v); {
		case c.Passive(v) || c.Nodes[v].Started || c.Nodes[v].Late:
		case t.Duration == 0:
			intent.Days[v] = 1
		case t.Elapsed:
			intent.Days[v] = float64(t.Duration) / float64(24*time.Hour)
		default:
			intent.Days[v] = float64(t.Duration) / float64(c.plan.day())
		}
	}
	return intent
}
