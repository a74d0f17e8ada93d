package ui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// noticeBar shows the most pressing notice, with its next steps.
type noticeBar struct {
	holder
	w      *window
	notice workspace.Notice
	text   *widget.Label
	steps  *fyne.Container
	notes  *widget.Button
	shown  memo[string]
}

func newNoticeBar(w *window) *noticeBar {
	v := &noticeBar{w: w, text: paragraph(""), steps: container.NewHBox()}
	v.notes = quiet("", nil, func() { w.project.showPage(notesPage) })
	dismiss := quiet("", theme.CancelIcon(), func() { w.ws.Dismiss(v.notice) })
	v.content = banner(theme.InfoIcon(), row(v.text, v.steps, v.notes, dismiss))
	return v
}

func (v *noticeBar) refresh() {
	v.notice = v.w.ws.Notice()
	if v.shown.stale(fmt.Sprintf("%p %s", v.w.ws.Scenario().Model(), v.notice.Text)) {
		v.text.SetText(opening(v.notice.Text))
		v.steps.Objects = v.w.nextSteps(v.notice)
		v.content.Refresh()
	}
	pressing, _ := v.w.ws.SortedNotes()
	more := len(pressing) - either(v.notice.Kind.ChangesAnswer(), 1, 0)
	if label := either(more > 0, fmt.Sprint(more, " more to check"), "All notes"); label != v.notes.Text {
		v.notes.SetText(label)
	}
	setVisible(v.content, v.notice.Text != "")
}

// opening cuts a text down to two or three lines, after an item of a list if it can, so as to split no number.
func opening(text string) string {
	const longest = 300 // letters
	letters := []rune(text)
	if len(letters) <= longest {
		return text
	}
	text = string(letters[:longest])
	if end := strings.LastIndex(text, ", "); end > len(text)/2 {
		text = text[:end+len(", ")]
	}
	return text + "…"
}

// nextSteps returns a button for each thing that can be done about a notice.
func (w *window) nextSteps(n workspace.Notice) (buttons []fyne.CanvasObject) {
	for _, offer := range n.Offers {
		buttons = append(buttons, widget.NewButton(offer.Label, w.command(offer.Do)))
	}
	if len(n.Tasks) > 0 {
		buttons = append(buttons, widget.NewButton(either(len(n.Tasks) > 1, "Show each task", "Show task"), func() {
			w.ws.ShowTask(n)
			w.project.showPage(schedulePage)
		}))
	}
	return buttons
}

// noticeList is a titled list of notices with their next steps. It hides while there are none.
type noticeList struct {
	holder
	w     *window
	rows  *fyne.Container
	shown memo[string]
}

func newNoticeList(w *window, title string) *noticeList {
	v := &noticeList{w: w, rows: lines()}
	v.content = inset(3, card(heading(title), v.rows))
	return v
}

func (v *noticeList) set(notices []workspace.Notice) {
	const most = 60 // rows; each costs several widgets
	setVisible(v.content, len(notices) > 0)
	key := fmt.Sprintf("%p", v.w.ws.Scenario().Model())
	for _, n := range notices {
		key += n.Text
	}
	if !v.shown.stale(key) {
		return
	}
	v.rows.Objects = nil
	for _, n := range notices[:min(len(notices), most)] {
		v.add(n, 0)
	}
	if len(notices) > most {
		v.add(workspace.Notice{Text: fmt.Sprintf("And %d more.", len(notices)-most)}, 0)
	}
	v.content.Refresh()
}

func (v *noticeList) add(n workspace.Notice, indent float32) {
	const step = 20
	v.rows.Objects = append(v.rows.Objects, container.New(layout.NewCustomPaddedLayout(1, 1, indent, 0), row(paragraph(n.Text), v.w.nextSteps(n)...)))
	for _, part := range n.Parts {
		v.add(part, indent+step)
	}
}
