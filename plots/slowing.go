package plots

import (
	"slices"
	"strings"

	"plateau/core/plan"
)

// means says what levelling may change of a task.
func (r report) means() string {
	options := r.Scenario.WhatIf().Options
	var sentences []string
	if options.Stretch {
		sentences = append(sentences, "A task that needs more of a resource than it ever has is stretched, and keeps its work.")
	}
	if options.Pause {
		sentences = append(sentences, "Tasks pause for leave, bookings and tasks that cannot move, and the rest of started work may be resumed later.")
	}
	if m := r.outline.Model; sentences == nil || slices.ContainsFunc(m.Tasks, m.HasCandidates) {
		sentences = slices.Insert(sentences, 0, r.freedom())
	}
	return strings.Join(sentences, " ")
}

// breaks returns the times in which the work on a task rests: its pauses, and the file's own splits.
func (c *scene) breaks(index int) []plan.Dates {
	task := &c.Model.Edited.Tasks[index]
	if task.Summary || !task.Split && !task.Started() {
		return c.now.PausesOf(index)
	}
	loads := c.now.Loads(index)
	if len(loads) == 0 {
		return nil
	}
	slices.SortFunc(loads, func(a, b plan.Load) int { return a.Start.Compare(b.Start) })
	var breaks []plan.Dates
	clock, worked := c.Model.Clock(index, -1), loads[0].Finish
	for _, l := range loads[1:] {
		if clock.Between(worked, l.Start) > 0 {
			breaks = append(breaks, plan.Dates{Start: clock.Next(worked), Finish: lastWork(clock, l.Start)})
		}
		if l.Finish.After(worked) {
			worked = l.Finish
		}
	}
	return breaks
}

// breaksText words a task's breaks for its tip.
func (c *scene) breaksText(breaks []plan.Dates) string {
	if len(breaks) == 1 {
		return "Pauses: " + c.when(c.between(breaks[0].Start, breaks[0].Finish))
	}
	return "Pauses " + quantity(float64(len(breaks)), "time")
}
