package ui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"plateau/app/internal/workspace"
	"plateau/core/format"
)

// AssignColumns implements workspace.Window: it shows a sheet's first rows, under a choice of role for each column.
func (w *window) AssignColumns(form workspace.ColumnsForm) {
	const columnWidth, mostRows = 205, 8
	preview, known := form.Preview, format.Roles()
	roles := slices.Clone(preview.Roles)
	var titles []string
	for _, role := range known {
		titles = append(titles, role.Title())
	}
	sheet := container.NewHBox()
	for i := range roles {
		choice := dropDown(func(picked int) { roles[i] = known[picked] })
		choice.PlaceHolder = "Choose…"
		setOptions(choice, titles, slices.Index(known, roles[i]))
		cells := lines(panel(lines(inset(4, choice), textCell(cmp.Or(preview.Header[i], "Column "+format.ColumnName(i)), true))))
		for _, row := range preview.Rows[:min(len(preview.Rows), mostRows)] {
			cells.Add(textCell(row[i], false))
		}
		sheet.Add(wide(columnWidth, cells))
	}
	w.show(box{
		title:   "What is in each column of " + form.Name + "?",
		content: lines(paragraph(form.Reason), inset(6, container.NewHScroll(inset(4, atLeast(0, sheet.MinSize().Height+10, sheet))))),
		width:   min(w.frame.Canvas().Size().Width-80, max(600, sheet.MinSize().Width+44)),
		choices: []workspace.Choice{{Label: "Open", Do: func() { form.Submit(roles) }}, {Label: "Cancel"}},
	})
}

func textCell(text string, bold bool) fyne.CanvasObject {
	r := newTableRow()
	r.set([]cell{{text: text, share: 1, bold: bold, ink: theme.ColorNameForeground}}, false)
	return r
}
