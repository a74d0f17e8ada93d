package ui

import (
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// bestHelpView offers the one change that would help a late or overloaded recommendation most.
type bestHelpView struct {
	holder
	ws   *workspace.Workspace
	text *widget.Label
}

func newBestHelpView(w *window) *bestHelpView {
	v := &bestHelpView{ws: w.ws, text: hint("")}
	try := widget.NewButton("Try it", w.command(func() {
		if help, found := w.ws.BestHelp(); found {
			help.Offers[0].Do()
		}
	}))
	v.content = banner(theme.InfoIcon(), row(v.text, try))
	return v
}

// update reports whether the view has changed, and so needs to be laid out again.
func (v *bestHelpView) update() bool {
	help, found := v.ws.BestHelp()
	if help.Text == v.text.Text && found == v.content.Visible() {
		return false
	}
	v.text.SetText(help.Text)
	setVisible(v.content, found)
	return true
}
