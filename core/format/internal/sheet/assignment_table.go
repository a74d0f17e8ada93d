package sheet

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/notice"
	"plateau/core/plan"
)

// readAssignmentTable yields to the names in the task list, which MS Project exports with their amounts.
// Primavera exports them without, so its table, known by "Units/Time", replaces them.
func (r *reader) readAssignmentTable(t *table) error {
	if r.pool.assignments > 0 && r.table.has(roleResources) && !strings.Contains(fold(t.headerOf(t.column(roleUnits))), "time") {
		return nil
	}
	var previous *task
	var guessed []string
	namesakes := note{Notice: notice.Notice{Kind: notice.Assumed, Place: t.place(nil, t.column(roleID)),
		Text: "The table of assignments does not say which of several tasks with one name it means, so they were taken in order"}}
	replaced := map[*task]bool{}
	tasks, names := t.column(roleID), t.column(roleResources)
	for i := range t.rows {
		line := &t.rows[i]
		if isBlank(line.cell(names)) || isTotal(line) || r.isDated(t, line) {
			continue
		}
		task, err := r.finder.find(line.cell(tasks))
		if errors.Is(err, errTwoTasks) {
			if task = r.nextNamesake(previous, line.cell(tasks), line.cell(names)); task != nil {
				err, guessed, namesakes.tasks = nil, append(guessed, task.label()+" ("+line.cell(names)+")"), append(namesakes.tasks, task)
			}
		}
		if err != nil {
			return t.bad(line, tasks, err)
		}
		previous = task
		if !replaced[task] {
			task.Assignments, replaced[task] = nil, true
		}
		if len(r.alternatives(line.cell(names))) == 1 { // the cell is a whole name, whatever figures it has
			if _, err := r.resource(line.cell(names)); err != nil {
				return err
			}
		}
		if err := r.assignItem(task, t.cell(line, names), t.amountIn(line)); err != nil {
			return err
		}
	}
	r.noteAll(namesakes, guessed)
	return nil
}

// amountIn returns an assignment's units or, without any, its work.
func (t *table) amountIn(line *row) *cell {
	units, work := t.cell(line, t.column(roleUnits)), t.cell(line, t.column(roleWork))
	if !isBlank(units.text) || isBlank(work.text) {
		return units
	}
	if isNumber(work.text) && !t.measure(work.column).counts {
		work.text += "h"
	}
	return work
}

// nextNamesake finds the task for an assignment that gives only a shared name. MS Project lists them in the tasks' order.
func (r *reader) nextNamesake(previous *task, name, resource string) *task {
	from := 0
	if previous != nil {
		k, known := r.pool.index[key(resource)]
		has := known && slices.ContainsFunc(previous.Assignments, func(a plan.Assignment) bool { return a.Resource == k })
		if from = previous.index; !has && key(previous.Name) == key(name) {
			return previous
		}
	}
	for _, t := range r.tasks[from:min(from+1000, len(r.tasks))] {
		if !t.Summary && strings.EqualFold(t.Name, name) {
			return t
		}
	}
	return nil
}
