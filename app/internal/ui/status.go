package ui

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// statusBar says what is going on, and what is open.
type statusBar struct {
	holder
	ws            *workspace.Workspace
	status, facts *widget.Label
	activity      *widget.Activity
}

func newStatusBar(ws *workspace.Workspace) *statusBar {
	v := &statusBar{ws: ws, status: line(""), facts: widget.NewLabel(""), activity: widget.NewActivity()}
	v.activity.Hide()
	v.status.SizeName, v.facts.SizeName = theme.SizeNameCaptionText, theme.SizeNameCaptionText
	v.content = panel(container.New(layout.NewCustomPaddedLayout(-2, -2, 4, 4), container.NewBorder(nil, nil, container.NewCenter(v.activity), v.facts, v.status)))
	return v
}

func (v *statusBar) refresh() {
	setText(v.status, v.ws.Status())
	setText(v.facts, v.ws.Facts())
	switch busy := v.ws.Busy(); {
	case busy == v.activity.Visible():
	case busy:
		v.activity.Show()
		v.activity.Start()
	default:
		v.activity.Stop()
		v.activity.Hide()
	}
}
