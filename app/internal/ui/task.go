package ui

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// taskView tells how far the selected task moved and why, and changes its priority, its deadline, its pin
// and whether it stays with its people.
type taskView struct {
	holder
	ws                  *workspace.Workspace
	text                *widget.Label
	priority, deadline  *field
	dated               fyne.CanvasObject
	pin, pinBack, unpin *widget.Button
	keep                *widget.Check
	shown               memo[taskScene]
}

type taskScene struct {
	scene
	task int
}

func newTaskView(w *window) *taskView {
	ws := w.ws
	v := &taskView{ws: ws, text: paragraph("")}
	task := ws.Task
	v.priority = newField("", func(text string) { ws.SetPriority(task(), text) })
	v.deadline = newField("no date", func(text string) { ws.SetDeadline(task(), text) })
	v.dated = container.NewHBox(widget.NewLabel("Deadline"), wide(104, v.deadline))
	v.pin = widget.NewButton("Pin here", w.command(func() { ws.Pin(task(), ws.Selected()) }))
	v.pinBack = widget.NewButton("Pin where it was", w.command(func() { ws.Pin(task(), ws.Current()) }))
	v.unpin = widget.NewButton("Unpin", w.command(func() { ws.Unpin(task()) }))
	v.keep = widget.NewCheck("Keep its people", func(on bool) { ws.KeepCrew(task(), on) })
	dismiss := quiet("", theme.CancelIcon(), w.command(func() { ws.SelectTask(-1) }))
	v.content = banner(theme.QuestionIcon(), row(v.text, widget.NewLabel("Priority"), wide(56, v.priority), v.dated, v.keep, v.pin, v.pinBack, v.unpin, dismiss))
	return v
}

func (v *taskView) refresh() {
	task, before := v.ws.Task(), v.shown.key.task
	setVisible(v.content, task >= 0)
	if task != before {
		v.priority.revert() // what was being typed was meant for another task
		v.deadline.revert()
	}
	if task < 0 || !v.shown.stale(taskScene{sceneOf(v.ws), task}) {
		return
	}
	move, row := v.ws.Selected().Why(task), v.ws.SelectedTask()
	setText(v.text, move.Text)
	v.priority.set(strconv.Itoa(row.Priority), "")
	v.deadline.set(row.DeadlineText(), v.deadline.PlaceHolder)
	setVisible(v.dated, v.ws.Scenario().Words().Dated())
	setChecked(v.keep, row.Kept)
	setVisible(v.keep, row.CanKeep)
	setVisible(v.pin, !row.Pinned)
	setVisible(v.pinBack, !row.Pinned && move.FromText != move.ToText)
	setVisible(v.unpin, row.Pinned)
}
