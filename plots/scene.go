package plots

import (
	"slices"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
	"plateau/plots/internal/plotters"
)

// scene is a Schedule on its time axis: what its Gantt and its Profiles have in common.
type scene struct {
	Schedule
	timeline
	// now is the schedule, and before the one to compare it with, or nil.
	now, before *plan.Timetable
	// spans and spansBefore place each of the plan's tasks.
	spans, spansBefore []span
	extent             Range
	// begun says that some resource's work has started.
	begun bool
}

func (s Schedule) scene() *scene {
	c := &scene{Schedule: s, timeline: newTimeline(s.Model), now: s.timetable(s.Timetable, s.Starts), before: s.timetable(s.BeforeTimetable, s.Before)}
	if c.spans = c.tasks(c.now); c.before != nil {
		c.spansBefore = c.tasks(c.before)
	}
	work := Range{c.periodStart(0), c.periodEnd(0)}
	for _, spans := range [][]span{c.spans, c.spansBefore} {
		for _, task := range spans {
			work = work.include(task.From).include(task.To)
		}
	}
	// A distant date would squeeze the schedule into a corner.
	all, near := work, Range{work.From, work.To + work.Length()}
	for _, l := range c.limits(&light) {
		if near.contains(l.X) {
			all = all.include(l.X)
		}
	}
	for row := range s.Model.Edited.Tasks {
		task := &s.Model.Edited.Tasks[row]
		if due := c.Place(task.Deadline); !task.Deadline.IsZero() && near.contains(due) {
			all = all.include(due)
		}
		c.begun = c.begun || task.Started() && len(task.Assignments) > 0
	}
	margin := max(all.Length(), 1) / 50
	c.extent = Range{all.From - margin, all.To + margin}
	return c
}

// timetable returns the given timetable, which may be nil, unless there are starts that are not its own.
func (s Schedule) timetable(given *plan.Timetable, starts []int) *plan.Timetable {
	switch {
	case len(starts) != len(s.Model.Current) || given != nil && slices.Equal(starts, given.Schedule().Starts):
		return given
	case &starts[0] == &s.Model.Current[0]:
		return s.Model.CurrentPlan()
	}
	return s.Model.Place(starts)
}

// limit is a date that cuts across a schedule's charts.
type limit struct {
	label string
	*plotters.Rule
}

func (c *scene) limits(colors *palette) (limits []limit) {
	add := func(label string, date time.Time, rule plotters.Rule) {
		if rule.X = c.Place(date); !date.IsZero() {
			limits = append(limits, limit{label, &rule})
		}
	}
	add("Status date "+study.Date(c.Model.Plan.StatusDate), c.Model.Plan.StatusDate, plotters.Rule{LineStyle: line(colors.blue, 1.4)})
	add("Must finish by "+lastDay(c.Model.Plan.MustFinish), c.Model.Plan.MustFinish, plotters.Rule{LineStyle: line(colors.green, 1.4)})
	if c.FinishBy > 0 {
		label, moment := finishLimit(c.Model, c.FinishBy, c.FinishAt)
		rule := &plotters.Rule{X: c.periodEnd(c.FinishBy - 1), LineStyle: dashed(colors.green)}
		if !moment.IsZero() {
			rule.X = c.Place(moment)
		}
		limits = append(limits, limit{label, rule})
	}
	return limits
}

// finishLimit words the user's limit on the finish, and returns its very moment if it has one.
func finishLimit(m *plan.Model, duration int, date time.Time) (label string, moment time.Time) {
	if date.IsZero() || m.DurationUntil(date) != duration {
		return "Finish by " + study.WordsFor(m).Finish(duration), time.Time{}
	}
	return "Finish by " + study.Date(date), plan.EndOf(date)
}

// loading lists the plan's tasks that load a resource at some time in a stretch of the axis.
func (c *scene) loading(resource int, r Range) []int {
	during, period := c.spanOf(r), c.words.Days(1)
	rows := c.now.Loading(resource, plan.Stretch{From: during.Start, Until: during.Finish, Begin: r.From / period, End: r.To / period})
	slices.Sort(rows)
	return slices.Compact(rows)
}
