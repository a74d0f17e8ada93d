// Package wording calls a plan's tasks, resources and moments what its manager calls them. Names are on one
// line, and never empty.
package wording

import (
	"cmp"
	"strconv"

	"plateau/core/internal/base/words"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// Words is the wording of one model.
type Words struct {
	words.Timeline
	model *plan.Model
}

// For returns the wording of a model.
func For(m *plan.Model) Words {
	return Words{words.Timeline{Clock: periods.Of(m).Axis.Clock, Day: int64(m.Day().Seconds()), Dated: m.Plan.Dated(), Research: m.Plan.Research()}, m}
}

// Row names one of the plan's tasks, which may be a summary.
func (w Words) Row(row int) string {
	t := &w.model.Plan.Tasks[row]
	return cmp.Or(words.OneLine(t.Name), "Task "+cmp.Or(t.ID, strconv.Itoa(row+1)))
}

// Task names one of the problem's tasks.
func (w Words) Task(task int) string {
	if task < len(w.model.Tasks) {
		return w.Row(w.model.Tasks[task])
	}
	return cmp.Or(words.OneLine(w.model.Problem.Tasks[task].Name), "Task "+strconv.Itoa(task+1))
}

// Resource names one of the problem's resources.
func (w Words) Resource(resource int) string {
	return cmp.Or(words.OneLine(w.model.Problem.Resources[resource].Name), "Resource "+strconv.Itoa(resource+1))
}
