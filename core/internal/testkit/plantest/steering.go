package plantest

import (
	"errors"
	"slices"
	"time"

	"pgregory.net/rapid"

	"plateau/core/plan"
)

// Steer draws steering for a plan, and adds it to options: a largest shift, a range of dates, starts and links.
// It leaves out what the plan refuses, so the options stay as possible as they were.
func Steer(t *rapid.T, p *plan.Plan, o plan.Options) plan.Options {
	d := drawer{t, p}
	if d.rarely(3, "largest shift") {
		o.MaxShift = new(rapid.SampledFrom([]float64{2, 5, 0, 1, 0.5, 0.3}).Draw(t, "shift"))
	}
	if p.Dated() && d.rarely(3, "range") {
		from := d.date("range from")
		until := from.AddDate(0, 0, 1+d.below(10, "range days"))
		o.LevelFrom = rapid.SampledFrom([]time.Time{from, {}}).Draw(t, "first")
		o.LevelUntil = rapid.SampledFrom([]time.Time{until, {}}).Draw(t, "last")
	}
	leaves := len(slices.DeleteFunc(slices.Clone(p.Tasks), func(task plan.Task) bool { return task.Summary }))
	for range d.below(4, "starts and links") {
		steered, task := o, d.below(leaves, "steered task")
		if p.Dated() && d.rarely(2, "start") {
			steered.Starts = append(slices.Clone(o.Starts), plan.TaskStart{Task: task, At: d.date("set start")})
		} else {
			steered.Follows = append(slices.Clone(o.Follows), plan.Follow{Task: task, After: d.below(leaves, "followed task")})
		}
		if _, err := p.Model(steered); !errors.Is(err, plan.ErrSteering) {
			o = steered
		}
	}
	return o
}
