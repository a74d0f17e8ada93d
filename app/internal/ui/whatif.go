package ui

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/plan"
	"plateau/core/study"
)

// whatIfView edits the settings of a scenario, and lists those that were tried.
type whatIfView struct {
	holder
	ws         *workspace.Workspace
	resources  *resourceList
	within     *widget.Check
	perDay     *field
	undo, redo *widget.Button
	tried      *table[workspace.Tried]
	pins       *table[plan.Pin]
	unpin      *widget.Button
	shown      memo[taskScene]
}

func newWhatIfView(w *window) *whatIfView {
	ws := w.ws
	v := &whatIfView{
		ws: ws, resources: newResourceList(ws), perDay: newField("none", ws.SetCostPerDay),
		within: widget.NewCheck("Never use more than is available", ws.SetWithinAvailability),
		undo:   quiet("Undo", theme.ContentUndoIcon(), w.command(ws.Undo)), redo: quiet("Redo", theme.ContentRedoIcon(), ws.Redo),
		unpin: quiet("Unpin", nil, func() { ws.Unpin(ws.Task()) }),
		pins:  newTable[plan.Pin]("To hold a task in place, select it on the Schedule page and pin it."),
	}
	text := func(title string, share float32, text func(workspace.Tried) string) column[workspace.Tried] {
		return column[workspace.Tried]{title: title, share: share, text: text}
	}
	v.tried = newTable("",
		text("Settings", 5, func(t workspace.Tried) string { return t.Scenario.Label() }),
		text("Recommended", 3, func(t workspace.Tried) string { return t.Recommended }),
		text("Soonest that fits", 2.4, func(t workspace.Tried) string { return t.SoonestFit }))
	v.tried.OnSelected = func(t workspace.Tried) { ws.Activate(t.Scenario) }
	v.pins.OnSelected = func(p plan.Pin) { ws.SelectTask(p.Task) }
	top := row(hint("Change a number, then search again. An empty field keeps the value in grey."),
		v.undo, v.redo, quiet("Clear all", theme.ContentClearIcon(), w.command(ws.ResetWhatIf)))
	options := container.NewBorder(nil, nil, v.within, container.NewHBox(widget.NewLabel("Other costs per project day"), wide(110, v.perDay)))
	pinned := under(v.pins, row(heading("Pinned tasks"), v.unpin))
	v.content = split(false, 0.68,
		container.NewBorder(inset(2, top), inset(4, options), nil, nil, v.resources.object()),
		split(true, 0.66, under(v.tried, row(heading("Settings tried: click one to go back to it"))), pinned))
	return v
}

func (v *whatIfView) refresh() {
	setEnabled(v.undo, v.ws.CanUndo())
	setEnabled(v.redo, v.ws.CanRedo())
	// Fyne has already ticked the box, even if the workspace then refused.
	setChecked(v.within, v.ws.Options().WithinAvailability)
	v.perDay.set(v.ws.CostPerDay(), v.perDay.PlaceHolder)
	v.resources.refresh()
	task := v.ws.Task()
	if !v.shown.stale(taskScene{sceneOf(v.ws), task}) {
		return
	}
	active, words := v.ws.Scenario(), v.ws.Scenario().Words()
	v.tried.show(v.ws.Tried(), func(t workspace.Tried) bool { return t.Scenario == active })
	v.pins.setColumns(pinColumns(words)...)
	v.pins.show(v.ws.Options().Pins, func(p plan.Pin) bool { return p.Task == task })
	setVisible(v.unpin, v.ws.Pinned(task))
}

func pinColumns(words study.Words) []column[plan.Pin] {
	return []column[plan.Pin]{
		{title: "Task", share: 3, text: func(p plan.Pin) string { return words.Task(p.Task) }},
		{title: "Start", share: 2, left: true, text: func(p plan.Pin) string { return words.Start(p.Start) }, number: func(p plan.Pin) float64 { return float64(p.Start) }},
	}
}
