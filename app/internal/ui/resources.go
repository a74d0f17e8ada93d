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
	ws   *workspace.Workspace
	rows []workspace.ResourceRow
	list *widget.List
}

func newResourceList(ws *workspace.Workspace) *resourceList {
	v := &resourceList{ws: ws}
	v.list = widget.NewList(
		func() int { return len(v.rows) },
		func() fyne.CanvasObject { return newResourceItem(ws) },
		func(k int, item fyne.CanvasObject) { item.(*resourceItem).set(k, v.rows[k]) },
	)
	v.list.HideSeparators = true
	v.list.OnSelected = v.list.Unselect
	var titles []fyne.CanvasObject
	for _, title := range []string{"Resource (tick to level it)", "Peak now", "Available", "Hard limit", "Weight", "Daily rate"} {
		label := heading(title)
		label.SizeName = theme.SizeNameCaptionText
		titles = append(titles, label)
	}
	v.content = under(v.list, panel(resourceCells(titles[0], titles[1:]...)))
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
	item.levelled = widget.NewCheck("", func(on bool) { ws.SetLevelled(item.resource, on) })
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

func (item *resourceItem) set(resource int, row workspace.ResourceRow) {
	for i, f := range item.fields {
		if resource != item.resource {
			f.revert() // what was being typed was meant for another resource
		}
		f.set(row.Typed[i], row.Default[i])
	}
	item.resource = resource
	setChecked(item.levelled, row.Levelled)
	setText(item.name, row.Name)
	setText(item.peak, row.Peak)
}
