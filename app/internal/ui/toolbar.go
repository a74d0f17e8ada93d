package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/schedule"
)

// toolbar holds the main job from left to right: open, set up, search, export.
type toolbar struct {
	holder
	ws                 *workspace.Workspace
	objective          *widget.Select
	finishBy           *field
	find, stop, longer *widget.Button
	settings           *widget.Button
	progress           *widget.ProgressBar
	shown              memo[schedule.Objective]
}

func objectiveTitle(o schedule.Objective) string {
	if o == schedule.Overload {
		return o.Name()
	}
	return o.Name() + " (" + string(o) + ")"
}

func newToolbar(w *window) *toolbar {
	ws := w.ws
	v := &toolbar{
		ws:        ws,
		objective: dropDown(func(i int) { ws.SetObjective(workspace.Objectives()[i]) }),
		finishBy:  newField("", ws.SetFinishBy),
		find:      primary("Find schedules", theme.MediaPlayIcon(), w.command(ws.Search)),
		stop:      widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), ws.Stop),
		longer:    quiet("Search longer", theme.MediaFastForwardIcon(), w.command(ws.SearchLonger)),
		settings:  quiet("", theme.SettingsIcon(), w.command(w.showSettings)),
		progress:  widget.NewProgressBar(),
	}
	v.finishBy.OnSubmitted = func(string) { w.command(ws.Search)() }
	var export *widget.Button
	export = widget.NewButtonWithIcon("Export", theme.UploadIcon(), w.command(func() { popUpMenu(export, w.exportItems()) }))
	left := container.NewHBox(
		quiet("Open", theme.FolderOpenIcon(), w.command(ws.Browse)), quiet("Save", theme.DocumentSaveIcon(), w.command(ws.Save)),
		widget.NewSeparator(),
		widget.NewLabel("Level by"), wide(212, v.objective), widget.NewLabel("Finish by"), wide(132, v.finishBy),
		wide(132, container.NewStack(v.find, v.stop)), wide(132, container.NewStack(v.longer, v.progress)),
	)
	right := container.NewHBox(v.settings, export)
	v.content = panel(inset(5, container.NewBorder(nil, nil, left, right)))
	return v
}

func (v *toolbar) refresh() {
	if o := v.ws.Objective(); v.shown.stale(o) {
		var titles []string
		for _, each := range workspace.Objectives() {
			titles = append(titles, objectiveTitle(each))
		}
		setOptions(v.objective, titles, slices.Index(workspace.Objectives(), o))
	}
	v.finishBy.set(v.ws.FinishBy(), finishHint(v.ws))
	if title := v.ws.MethodsTitle(); title != v.settings.Text {
		v.settings.SetText(title)
	}
	searching := v.ws.Searching()
	for _, o := range []fyne.CanvasObject{v.stop, v.progress} {
		setVisible(o, searching)
	}
	setVisible(v.find, !searching)
	setVisible(v.longer, v.ws.CanSearchLonger())
	if done := v.ws.Progress(); done != v.progress.Value {
		v.progress.SetValue(done)
	}
}

func finishHint(ws *workspace.Workspace) string {
	if words := ws.Scenario().Words(); !words.Dated() {
		return words.Unit() + "s (optional)"
	}
	return "date (optional)"
}
