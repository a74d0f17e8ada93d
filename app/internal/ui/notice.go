package ui

import (
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// noticeBar shows one notice, with its next step.
type noticeBar struct {
	holder
	ws     *workspace.Workspace
	notice workspace.Notice
	text   *widget.Label
	offer  *widget.Button
}

func newNoticeBar(w *window, showNotes func()) *noticeBar {
	ws := w.ws
	v := &noticeBar{ws: ws, text: paragraph("")}
	v.offer = widget.NewButton("", func() {
		if n := v.notice; n.SeeNotes {
			ws.Dismiss(n)
			showNotes()
		} else {
			w.command(n.Offer.Do)()
		}
	})
	dismiss := quiet("", theme.CancelIcon(), func() { ws.Dismiss(v.notice) })
	v.content = banner(theme.InfoIcon(), row(v.text, v.offer, dismiss))
	return v
}

func (v *noticeBar) refresh() {
	before := v.notice
	if v.notice = v.ws.Notice(); v.notice.Text != before.Text {
		v.text.SetText(v.notice.Text)
		v.offer.SetText(v.notice.Offer.Label)
		setVisible(v.offer, v.notice.Offer.Label != "")
	}
	setVisible(v.content, v.notice.Text != "")
}
