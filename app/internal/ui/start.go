package ui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/resources"
)

// startView is what shows while nothing is open.
type startView struct {
	holder
	ws             *workspace.Workspace
	recent, recall *fyne.Container
	shown          memo[string]
}

func newStartView(w *window) *startView {
	v := &startView{ws: w.ws, recent: container.NewGridWithColumns(3)}
	name := heading("Plateau")
	name.SizeName = theme.SizeNameHeadingText
	masthead := container.NewBorder(nil, nil, inset(6, logo(72)), nil, lines(name, paragraph(purpose)))
	open := card(inset(8, row(
		lines(heading("Start with your own plan"), hint("MS Project (.mpp or XML), Primavera P6 (XER or XML), GanttProject, or a task list in Excel or CSV. You can also drop a file on this window.")),
		widget.NewButtonWithIcon("New template workbook…", theme.DocumentCreateIcon(), w.ws.SaveTemplate),
		primary("Open a plan…", theme.FolderOpenIcon(), w.ws.Browse),
	)))
	samples := container.NewGridWithColumns(3)
	for _, sample := range resources.Samples() {
		button := widget.NewButton("Open this sample", func() { w.ws.OpenSample(sample) })
		samples.Add(container.NewStack(newGround(colorNamePanel, 8), inset(10,
			container.NewBorder(heading(sample.Title), inset(4, container.NewHBox(button)), nil, nil, hint(sample.Description)))))
	}
	v.recall = lines(heading("Recent"), v.recent)
	page := container.NewVBox(masthead, inset(4, open), heading("Or try a sample"), inset(4, samples), v.recall)
	v.content = container.NewVScroll(container.NewCenter(wide(860, page)))
	return v
}

func (v *startView) refresh() {
	paths := v.ws.Preferences().Recent
	if !v.shown.stale(strings.Join(paths, "\n")) {
		return
	}
	v.recent.RemoveAll()
	for _, path := range paths {
		const width = 230
		name := shorten(filepath.Base(path), width, theme.TextSize(), fyne.TextStyle{Bold: true})
		button := quiet(name, theme.HistoryIcon(), func() { v.ws.Open(path) })
		button.Alignment = widget.ButtonAlignLeading
		v.recent.Add(button)
	}
	setVisible(v.recall, len(paths) > 0)
}
