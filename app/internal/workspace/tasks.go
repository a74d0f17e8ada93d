package workspace

import (
	"fmt"
	"math"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

// TaskRow is what the plan's author, or the user, asks of a task.
type TaskRow struct {
	// Task indexes the problem's tasks.
	Task int
	Name string
	// Priority is on the scale of 0 to 1000.
	Priority int
	// Deadline is the last moment allowed, and Finish the task's in the schedule on view. Either may be zero.
	Deadline, Finish time.Time
	Pinned, Edited   bool
	// Kept says that the task stays with its people, and CanKeep that others could otherwise take it.
	Kept, CanKeep bool
}

// DeadlineText words the deadline as it can be typed; "" if there is none.
func (r TaskRow) DeadlineText() string { return lastDay(r.Deadline) }

// FinishText words the finish; "" without a calendar.
func (r TaskRow) FinishText() string { return lastDay(r.Finish) }

// Late reports whether the task ends after its deadline.
func (r TaskRow) Late() bool { return !r.Deadline.IsZero() && r.Finish.After(r.Deadline) }

// Tasks returns a row for each task, first those with a priority, a deadline or a pin.
func (w *Workspace) Tasks() []TaskRow {
	var special, plain []TaskRow
	settings, dates := w.whatIf(), w.Selected().Timetable.Dates()
	for task, index := range w.Scenario().Model().Tasks {
		row := w.taskRow(task, settings)
		if row.Finish = dates[index].Finish; row.Priority != plan.Priority(0).Scale() || !row.Deadline.IsZero() || row.Pinned || row.Edited {
			special = append(special, row)
		} else {
			plain = append(plain, row)
		}
	}
	return append(special, plain...)
}

// SelectedTask returns the row of the selected task, without its finish. There must be one.
func (w *Workspace) SelectedTask() TaskRow { return w.taskRow(w.selection.task, w.whatIf()) }

func (w *Workspace) taskRow(task int, settings study.WhatIf) TaskRow {
	m := w.Scenario().Model()
	t := &m.Edited.Tasks[m.Tasks[task]]
	kept := settings.TaskEdit(task).KeepCrew
	return TaskRow{
		Task: task, Name: w.Scenario().Words().Task(task), Priority: t.Priority.Scale(), Deadline: t.Deadline,
		Pinned: settings.Pinned(task), Edited: settings.TaskEdit(task) != plan.TaskEdit{Task: task},
		Kept: kept, CanKeep: kept || m.HasCandidates(m.Tasks[task]),
	}
}

// filed returns one of the problem's tasks as the file has it.
func (w *Workspace) filed(task int) *plan.Task {
	m := w.Scenario().Model()
	return &m.Plan.Tasks[m.Tasks[task]]
}

// SetPriority sets a task's priority as it was typed, from 0 to 1000. An empty text goes back to the file's.
func (w *Workspace) SetPriority(task int, text string) {
	w.edit(func(s *study.WhatIf) error {
		most := plan.DoNotLevel.Scale()
		value, err := parseAmount(text)
		if err != nil || value != nil && (*value > float64(most) || *value != math.Trunc(*value)) {
			return fmt.Errorf("%q is no priority; give a whole number from 0 to %d, which keeps the task where it is", text, most)
		}
		edit := s.TaskEdit(task)
		if edit.Priority = nil; value != nil && int(*value) != w.filed(task).Priority.Scale() {
			edit.Priority = new(plan.PriorityOf(int(*value)))
		}
		*s = s.WithTaskEdit(edit)
		return nil
	})
}

// SetDeadline sets the last day of a task as it was typed. An empty text leaves the task without one.
func (w *Workspace) SetDeadline(task int, text string) {
	w.edit(func(s *study.WhatIf) error {
		deadline, err := parseEnd(text)
		edit := s.TaskEdit(task)
		if edit.Deadline = nil; lastDay(deadline) != lastDay(w.filed(task).Deadline) {
			edit.Deadline = &deadline
		}
		*s = s.WithTaskEdit(edit)
		return err
	})
}

// Pin holds one of the problem's tasks where a schedule has it.
func (w *Workspace) Pin(task int, at study.Alternative) {
	w.set(func(s *study.WhatIf) { *s = s.WithPinAt(task, at) })
}

// Unpin lets the task move again.
func (w *Workspace) Unpin(task int) { w.set(func(s *study.WhatIf) { *s = s.WithoutPin(task) }) }
