package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
)

// resourceList edits the resources in place. Only the rows in view have widgets.
type resourceList struct {
	holder
	ws                *workspace.Workspace
	rows              []workspace.ResourceRow
	list              *widget.List
	tolerance, perDay *field
}

func newResourceList(ws *workspace.Workspace) *resourceList {
	v := &resourceList{ws: ws, tolerance: newField("none", ws.SetTolerance), perDay: newField("none", ws.SetCostPerDay)}
	v.list = widget.NewList(
		func() int { return len(v.rows) },
		func() fyne.CanvasObject { return newResourceItem(ws) },
		func(k int, item fyne.CanvasObject) { item.(*resourceItem).set(v.rows[k]) },
	)
	v.list.HideSeparators = true
	v.list.OnSelected = v.list.Unselect
	var titles []fyne.CanvasObject
	for _, title := range []string{"Resource (tick to level it)", "Peak now", "Available", "Hard limit", "Weight", "Daily rate"} {
		label := heading(title)
		label.SizeName = theme.SizeNameCaptionText
		titles = append(titles, label)
	}
	foot := row(hint("An empty field keeps the value in grey."),
		widget.NewLabel("Tolerance for overload"), wide(64, v.tolerance), widget.NewLabel("Other costs per project day"), wide(110, v.perDay))
	v.content = container.NewBorder(panel(resourceCells(titles[0], titles[1:]...)), inset(2, foot), nil, nil, v.list)
	return v
}

func resourceCells(name fyne.CanvasObject, numbers ...fyne.CanvasObject) fyne.CanvasObject {
	const width, scrollBar = 96, 8
	cells := container.NewHBox()
	for _, number := range numbers {
		cells.Add(wide(width, number))
	}
	cells.Add(wide(scrollBar, container.NewStack()))
	return container.NewBorder(nil, nil, nil, cells, name)
}

func (v *resourceList) refresh() {
	v.tolerance.set(v.ws.Tolerance(), v.tolerance.PlaceHolder)
	v.perDay.set(v.ws.CostPerDay(), v.perDay.PlaceHolder)
	v.rows = v.ws.Resources()
	v.list.Refresh()
}

type resourceItem struct {
	widget.BaseWidget
	resource   int
	levelled   *widget.Check
	name, peak *widget.Label
	fields     [workspace.ResourceFields]*field
}

func newResourceItem(ws *workspace.Workspace) *resourceItem {
	item := &resourceItem{name: line(""), peak: line("")}
	item.ExtendBaseWidget(item)
	item.levelled = widget.NewCheck("", func(on bool) { ws.SetLevelled(on, item.resource) })
	for f := range workspace.ResourceFields {
		item.fields[f] = newField("", func(text string) { ws.EditResource(item.resource, f, text) })
	}
	return item
}

func (item *resourceItem) CreateRenderer() fyne.WidgetRenderer {
	numbers := []fyne.CanvasObject{item.peak}
	for _, f := range item.fields {
		numbers = append(numbers, f)
	}
	return widget.NewSimpleRenderer(resourceCells(container.NewBorder(nil, nil, item.levelled, nil, item.name), numbers...))
}

func (item *resourceItem) set(row workspace.ResourceRow) {
	for i, f := range item.fields {
		if row.Resource != item.resource {
			f.revert() // what was being typed was meant for another resource
		}
		f.set(row.Typed[i], row.Default[i])
	}
	item.resource = row.Resource
	setChecked(item.levelled, row.Levelled)
	setText(item.name, row.Name+either(row.Levelled, "", " (not levelled)"))
	item.peak.Importance = either(row.Overloaded, widget.DangerImportance, widget.MediumImportance)
	item.peak.SetText(row.Peak)
}
