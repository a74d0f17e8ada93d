package workspace

import (
	"slices"

	"plateau/core/schedule"
	"plateau/core/study"
)

// selection is what the user is looking at.
type selection struct {
	id study.ID
	// picked says that the user selected the schedule; until then, the selection follows the recommendation.
	picked bool
	// periods is the length of the schedule that was picked.
	periods float64
	// task indexes the problem's tasks; -1 for none.
	task int
	// baseline is the schedule that the selected one is compared with.
	baseline study.ID
	// step indexes HRCR's trace.
	step int
}

var noSelection = selection{task: -1}

// Scenario returns the active what-if settings, with their results.
func (w *Workspace) Scenario() *study.Scenario { return w.study.Active() }

func (w *Workspace) problem() *schedule.Problem { return w.Scenario().Model().Problem }

// Alternatives returns the schedules found under the active settings, by rising duration.
func (w *Workspace) Alternatives() []study.Alternative { return w.alternatives }

// Current returns the file's own dates.
func (w *Workspace) Current() study.Alternative {
	current := w.Scenario().Current()
	current.Objective = w.objective
	return current
}

func (w *Workspace) find(id study.ID) (study.Alternative, bool) {
	if i := slices.IndexFunc(w.alternatives, func(a study.Alternative) bool { return a.ID == id }); i >= 0 {
		return w.alternatives[i], true
	}
	return w.Current(), id == study.CurrentID
}

// idIn returns the ID that one of Alternatives has in a renumbered study, or one that no schedule has.
// Other IDs are the same there.
func (w *Workspace) idIn(renumbered *study.Study, id study.ID) study.ID {
	old, ok := w.find(id)
	if !ok || id == study.CurrentID {
		return id
	}
	for _, a := range renumbered.Active().Alternatives(w.objective) {
		if a.Timetable.Same(old.Timetable) {
			return a.ID
		}
	}
	return -1
}

// Selected returns the schedule on view.
func (w *Workspace) Selected() study.Alternative {
	selected, _ := w.find(w.selection.id)
	return selected
}

// Select puts one of Alternatives, or the current plan, on view.
func (w *Workspace) Select(id study.ID) {
	if w.study == nil {
		return
	}
	if a, ok := w.find(id); ok {
		w.selection.id, w.selection.periods, w.selection.picked = id, a.Timetable.Periods(), true
		w.changed()
	}
}

// SelectRecommended puts the recommended schedule on view.
func (w *Workspace) SelectRecommended() {
	if i := slices.IndexFunc(w.alternatives, func(a study.Alternative) bool { return a.Recommended }); i >= 0 {
		w.Select(w.alternatives[i].ID)
	}
}

// SelectChosen puts the chosen schedule on view, under the settings that it was found with.
func (w *Workspace) SelectChosen() {
	if w.study == nil {
		return
	}
	if chosen, ok := w.study.Chosen(); ok {
		w.activate(chosen.Scenario, func() { w.Select(chosen.ID) })
	}
}

// Step selects the next listed schedule by finish, or with a negative direction the one before.
func (w *Workspace) Step(direction int) {
	if w.study == nil {
		return
	}
	order, from := slices.Clone(w.alternatives), w.Selected()
	if direction < 0 {
		slices.Reverse(order)
	}
	at := slices.IndexFunc(order, func(a study.Alternative) bool { return a.ID == from.ID })
	for _, a := range order[at+1:] {
		if a.Listed && (a.Timetable.Periods()-from.Timetable.Periods())*float64(direction) >= 0 {
			w.Select(a.ID)
			return
		}
	}
}

// reselect keeps the selection on a schedule that exists. When a running search betters the one that
// the user picked, the selection passes to the best that is no longer.
func (w *Workspace) reselect() {
	if w.alternatives = nil; w.study == nil {
		return
	}
	w.alternatives = w.Scenario().Alternatives(w.objective)
	s := &w.selection
	if _, exists := w.find(s.id); exists && s.picked {
		return
	}
	s.id = study.CurrentID
	if !s.picked && w.study.IsChosen(study.CurrentID) {
		return
	}
	for _, a := range w.alternatives {
		switch {
		case s.picked && a.Listed && (a.Timetable.Periods() <= s.periods || s.id == study.CurrentID):
			s.id = a.ID
		case !s.picked && a.ID == w.study.ChosenID():
			s.id = a.ID
			return
		case !s.picked && a.Recommended:
			s.id = a.ID
		}
	}
}

// Task returns the selected task, as an index of the problem's, or -1.
func (w *Workspace) Task() int { return w.selection.task }

// SelectTask selects one of the problem's tasks, or with -1 none.
func (w *Workspace) SelectTask(task int) {
	if w.study != nil && task >= -1 && task < len(w.Scenario().Model().Tasks) {
		w.selection.task = task
		w.changed()
	}
}
