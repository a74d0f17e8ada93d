package plantest

import (
	"fmt"
	"time"

	"pgregory.net/rapid"

	"plateau/core/plan"
)

// Slow gives a dated plan, in place, reasons to pause: meetings that cannot move, and work that is half done.
// It returns the options with stretching, pauses or both allowed.
func Slow(t *rapid.T, p *plan.Plan, o plan.Options) plan.Options {
	d := drawer{t, p}
	means := d.below(3, "means")
	o.Pause, o.Stretch = means != 1, means != 0
	if !p.Dated() || len(p.Resources) == 0 {
		return o
	}
	for i := range p.Tasks {
		p.Tasks[i].NoSplit = d.rarely(12, "no split")
	}
	add := func(task plan.Task) {
		task.ID, task.Name = fmt.Sprint(len(p.Tasks)+1), fmt.Sprint("Task ", len(p.Tasks)+1)
		task.Assignments = []plan.Assignment{{Resource: d.below(len(p.Resources), "who"), Units: float64(1 + d.below(2, "how many"))}}
		p.Tasks = append(p.Tasks, task)
	}
	for range d.below(4, "meetings") {
		at := Monday.AddDate(0, 0, d.below(10, "meeting day")).Add(2 * time.Hour)
		add(plan.Task{Duration: 90 * time.Minute, Constraints: []plan.Constraint{{Kind: plan.MustStart, Date: at}}})
	}
	for range d.below(3, "half done") {
		finish := plan.StandardCalendar().Clock().Add(Monday, 40*time.Hour)
		add(plan.Task{Duration: 40 * time.Hour, ActualStart: Monday, Start: Monday, Finish: finish, Resume: Monday.AddDate(0, 0, 1)})
	}
	return o
}
