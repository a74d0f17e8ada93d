package ui

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// whatIfView edits the settings of a scenario, and lists those that were tried.
type whatIfView struct {
	holder
	ws                               *workspace.Workspace
	parts                            *pages
	within, slip, statusDate, others *widget.Check
	stretch, pause                   *widget.Check
	undo, redo                       *widget.Button
	tried                            *table[workspace.Tried]
	shown                            memo[scene]
}

func newWhatIfView(w *window) *whatIfView {
	ws := w.ws
	v := &whatIfView{
		ws: ws,
		parts: newPages(w,
			page{"Resources", newResourceList(ws)}, page{"Availability by date", newAvailabilityView(w)}, page{"Priorities and deadlines", newTasksView(ws)},
			page{"Teams", newTeamsView(w)}, page{"Steering", newSteeringView(w)}),
		within:     widget.NewCheck("Never use more than is available", ws.SetWithinAvailability),
		slip:       widget.NewCheck("Let deadlines slip", ws.SetDeadlinesSlip),
		statusDate: widget.NewCheck("Ignore the status date", ws.SetIgnoreStatusDate),
		others:     widget.NewCheck("Count other projects", ws.SetCountOtherProjects),
		stretch:    widget.NewCheck("Stretch tasks that need more than there is", ws.SetStretch),
		pause:      widget.NewCheck("Pause tasks for leave and fixed work", ws.SetPause),
		undo:       quiet("Undo", theme.ContentUndoIcon(), w.command(ws.Undo)), redo: quiet("Redo", theme.ContentRedoIcon(), ws.Redo),
		tried: newTable("",
			column[workspace.Tried]{title: "Settings", share: 1, wraps: true, text: func(t workspace.Tried) string { return t.Scenario.Label() }},
			column[workspace.Tried]{title: "Recommended schedule", share: 1, wraps: true, text: func(t workspace.Tried) string { return t.Outcome }}),
	}
	v.tried.OnSelected = func(t workspace.Tried) { ws.Activate(t.Scenario) }
	rules := container.NewVBox(container.NewHBox(v.within, v.slip, v.statusDate, v.others), container.NewHBox(v.stretch, v.pause))
	history := row(heading("Settings tried: click one to go back to it"), v.undo, v.redo, quiet("Clear all", theme.ContentClearIcon(), w.command(ws.ResetWhatIf)))
	v.content = split(false, 0.72, under(v.parts.object(), inset(2, rules)), under(v.tried, history))
	return v
}

func (v *whatIfView) refresh() {
	setEnabled(v.undo, v.ws.CanUndo())
	setEnabled(v.redo, v.ws.CanRedo())
	// Fyne has already ticked a box, even if the workspace then refused.
	options, p := v.ws.Options(), v.ws.Study().Document().Plan
	setChecked(v.within, options.WithinAvailability)
	setChecked(v.slip, options.IgnoreDeadlines)
	setChecked(v.statusDate, options.IgnoreStatusDate)
	setChecked(v.others, v.ws.CountsOtherProjects())
	setChecked(v.stretch, options.Stretch)
	setChecked(v.pause, options.Pause)
	setVisible(v.pause, p.Dated())
	setVisible(v.slip, p.Dated())
	setVisible(v.statusDate, !p.StatusDate.IsZero())
	setVisible(v.others, len(p.Bookings) > 0)
	v.parts.refresh()
	if v.shown.stale(sceneOf(v.ws)) {
		active := v.ws.Scenario()
		v.tried.show(v.ws.Tried(), func(t workspace.Tried) bool { return t.Scenario == active })
	}
}
