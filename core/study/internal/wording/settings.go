package wording

import (
	"fmt"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// Settings words each way in which the model's options depart from the file. Many of a kind are counted.
func (w Words) Settings(o plan.Options) (parts []string) {
	add := func(applies bool, text string) {
		if applies {
			parts = append(parts, text)
		}
	}
	add(o.WithinAvailability, "Within availability")
	add(o.Tolerance > 0, "Tolerance "+words.Number(100*o.Tolerance)+"%")
	parts = append(parts, w.staffing(o)...)
	add(o.Stretch, "Tasks may stretch")
	add(o.Pause, "Tasks may pause")
	parts = append(parts, fewOf(o.Resources, w.resourceEdit, "more resource")...)
	parts = append(parts, fewOf(o.Availability, w.availability, "more date")...)
	parts = append(parts, fewOf(o.Tasks, w.taskEdit, "more task")...)
	parts = append(parts, w.limits(o)...)
	parts = append(parts, fewOf(o.Starts, w.start, "more start")...)
	parts = append(parts, fewOf(o.Follows, w.follow, "more link")...)
	if len(o.Pins) == 1 {
		parts = append(parts, w.pin(o.Pins[0]))
	}
	add(len(o.Pins) > 1, words.Count(len(o.Pins), "task")+" pinned")
	add(o.IgnoreTypedStarts, "Typed starts ignored")
	add(o.IgnoreStatusDate, "Status date ignored")
	add(o.IgnoreDeadlines, "Deadlines may slip")
	add(o.OtherProjects != nil && *o.OtherProjects, "Other projects counted")
	add(o.OtherProjects != nil && !*o.OtherProjects, "Other projects left out")
	add(o.AllowUnavoidable, "Unavoidable overload accepted")
	add(o.TrustLimits, "All limits confirmed")
	add(o.CountTasks, "Running tasks levelled")
	add(o.Period > 0, "Period: "+w.model.PeriodName())
	return parts
}

func fewOf[T any](changes []T, word func(T) string, noun string) (parts []string) {
	const shown = 4
	for i, change := range changes {
		if i == shown-1 && len(changes) > shown {
			return append(parts, words.Count(len(changes)-i, noun)+" changed")
		}
		parts = append(parts, word(change))
	}
	return parts
}

func (w Words) resourceEdit(e plan.ResourceEdit) string {
	var changes []string
	if e.Levelled {
		changes = append(changes, "levelled")
	}
	if e.Availability != nil {
		changes = append(changes, words.Number(*e.Availability)+" available")
	} else if e.Confirmed {
		changes = append(changes, "limit confirmed")
	}
	if e.Ceiling != nil {
		changes = append(changes, "at most "+words.Number(*e.Ceiling))
	}
	if e.Weight != nil {
		changes = append(changes, "weight "+words.Number(*e.Weight))
	}
	if e.Ignored {
		changes = []string{"not levelled"}
	}
	return w.Resource(e.Resource) + ": " + strings.Join(changes, ", ")
}

func (w Words) availability(a plan.AvailabilityPeriod) string {
	return strings.TrimSpace(fmt.Sprintf("%s: %s available %s", w.Resource(a.Resource), words.Number(a.Units), words.Days(a.From, a.Until)))
}

func (w Words) taskEdit(e plan.TaskEdit) string {
	var changes []string
	if e.Priority != nil {
		changes = append(changes, fmt.Sprint("priority ", e.Priority.Scale()))
	}
	if e.Deadline != nil && e.Deadline.IsZero() {
		changes = append(changes, "no deadline")
	} else if e.Deadline != nil {
		changes = append(changes, "deadline "+w.End(e.Deadline.Unix()))
	}
	if e.KeepCrew {
		changes = append(changes, keptCrew)
	}
	return w.Task(e.Task) + ": " + strings.Join(changes, ", ")
}

func (w Words) pin(p plan.Pin) string {
	at := periods.Of(w.model).Axis.Start(p.Start)
	if w.Dated && max(w.model.PeriodAt(p.At), 0) == p.Start {
		at = worktime.MomentOr(p.At, at)
	}
	if w.model.Period < w.model.Day() {
		return w.Task(p.Task) + " pinned to " + w.Exact(at)
	}
	return w.Task(p.Task) + " pinned to " + w.Start(at)
}
