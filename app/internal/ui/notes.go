package ui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// notesView lists what the user should know of the plan, around the choices that change how it is read.
type notesView struct {
	holder
	ws                        *workspace.Workspace
	file                      *widget.Label
	project, period, encoding *widget.Select
	projects                  fyne.CanvasObject
	projectLabel              *widget.Label
	typedStarts, countTasks   *widget.Check
	columns                   *widget.Button
	pressing, informing       *noticeList
}

func newNotesView(w *window) *notesView {
	ws := w.ws
	v := &notesView{
		ws: ws, file: heading(""), projectLabel: widget.NewLabel(""),
		pressing: newNoticeList(w, "What changes the answer"), informing: newNoticeList(w, "What was assumed, rounded or left out"),
		project:  dropDown(func(i int) { ws.ChooseProject(ws.Study().Document().Projects[i]) }),
		encoding: dropDown(func(i int) { ws.ChooseEncoding(workspace.Encodings()[i]) }),
		period: dropDown(func(i int) {
			periods, _ := ws.Periods()
			ws.SetPeriod(periods[i].Length)
		}),
		typedStarts: widget.NewCheck("A task with no predecessor starts no earlier than its typed date", ws.SetTypedStarts),
		countTasks:  widget.NewCheck("Level the number of tasks running at once", ws.SetCountTasks),
		columns:     widget.NewButtonWithIcon("Assign columns…", theme.GridIcon(), ws.ReassignColumns),
	}
	v.projects = container.NewBorder(nil, nil, wide(130, v.projectLabel), nil, v.project)
	choices := container.NewVBox(
		row(v.file, v.columns, widget.NewButtonWithIcon("Reload", theme.ViewRefreshIcon(), ws.Reload)),
		v.projects,
		container.NewHBox(wide(130, widget.NewLabel("Move tasks by")), wide(220, v.period), layout.NewSpacer(), widget.NewLabel("Text encoding"), wide(160, v.encoding)),
		lines(v.typedStarts, v.countTasks),
	)
	v.content = container.NewVScroll(inset(3, lines(v.pressing.object(), inset(3, card(choices)), v.informing.object())))
	return v
}

func (v *notesView) refresh() {
	d, options := v.ws.Study().Document(), v.ws.Options()
	setText(v.file, "How "+d.Name+" is read")
	setText(v.projectLabel, either(v.ws.IsSheet(), "Sheet", "Project"))
	setOptions(v.project, d.Projects, slices.Index(d.Projects, d.Project))
	setVisible(v.projects, len(d.Projects) > 1)
	setVisible(v.columns, v.ws.IsSheet())
	setChecked(v.typedStarts, !options.IgnoreTypedStarts)
	setChecked(v.countTasks, options.CountTasks)
	var periodNames, encodings []string
	periods, active := v.ws.Periods()
	for _, p := range periods {
		periodNames = append(periodNames, p.Name)
	}
	setOptions(v.period, periodNames, active)
	for _, name := range workspace.Encodings() {
		encodings = append(encodings, cmp.Or(name, "Automatic"))
	}
	setOptions(v.encoding, encodings, slices.Index(workspace.Encodings(), d.Options.Encoding))
	setEnabled(v.encoding, v.ws.IsText())
	setEnabled(v.typedStarts, d.Plan.Dated())
	pressing, informing := v.ws.SortedNotes()
	v.pressing.set(pressing)
	v.informing.set(informing)
}
