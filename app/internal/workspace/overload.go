package workspace

import (
	"slices"

	"plateau/core/notice"
)

// Standing says whether the current plan is overloaded, who, when and by how much, and what a search can do about it.
func (w *Workspace) Standing() (title, text string) {
	current := w.Current()
	switch t, text := current.Timetable, current.OverloadSummary(); {
	case t.AvoidableOverload() > 0:
		return "This plan is overloaded", text
	case t.Overload() > 0:
		return "This plan is overloaded", text + " A search can still even out the rest."
	default:
		return "This plan is not overloaded", text + " A search shows whether it can be shorter or more even."
	}
}

// Unavoidable explains the overload that no schedule can remove, by resource, task and date.
func (w *Workspace) Unavoidable() []Notice {
	return slices.DeleteFunc(slices.Clone(w.Notes()), func(n Notice) bool { return n.Kind != notice.Unavoidable })
}

// Slips tells by how much the schedule on view passes each deadline that it does.
func (w *Workspace) Slips() (slips []Notice) {
	for _, s := range w.Selected().Slips() {
		slips = append(slips, Notice{Kind: notice.UnmetDate, Text: s.Text, Tasks: w.tasksOf([]int{s.Task})})
	}
	return slips
}
