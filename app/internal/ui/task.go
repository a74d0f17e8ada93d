package ui

import (
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/study"
)

// taskView tells how far the selected task moved and why, and pins it.
type taskView struct {
	holder
	ws                  *workspace.Workspace
	move                study.Move
	text                *widget.Label
	pin, pinBack, unpin *widget.Button
	shown               memo[taskScene]
}

type taskScene struct {
	scene
	task int
}

func newTaskView(ws *workspace.Workspace) *taskView {
	v := &taskView{ws: ws, text: paragraph("")}
	v.pin = widget.NewButton("Pin here", func() { ws.Pin(v.move.Task, v.move.To) })
	v.pinBack = widget.NewButton("Pin where it was", func() { ws.Pin(v.move.Task, v.move.From) })
	v.unpin = widget.NewButton("Unpin", func() { ws.Unpin(v.move.Task) })
	dismiss := quiet("", theme.CancelIcon(), func() { ws.SelectTask(-1) })
	v.content = banner(theme.QuestionIcon(), row(v.text, v.pin, v.pinBack, v.unpin, dismiss))
	return v
}

func (v *taskView) refresh() {
	task := v.ws.Task()
	setVisible(v.content, task >= 0)
	if task < 0 || !v.shown.stale(taskScene{sceneOf(v.ws), task}) {
		return
	}
	v.move = v.ws.Selected().Why(task)
	setText(v.text, v.move.Text)
	pinned := v.ws.Pinned(task)
	setVisible(v.pin, !pinned)
	setVisible(v.pinBack, !pinned && v.move.From != v.move.To)
	setVisible(v.unpin, pinned)
}
