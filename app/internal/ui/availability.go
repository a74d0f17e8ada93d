package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/plan"
)

// availabilityView sets how many of a resource there are between two dates, and lists the availability that varies.
type availabilityView struct {
	holder
	ws              *workspace.Workspace
	resources       []int
	resource        *widget.Select
	units, from, to *widget.Entry
	add, remove     *widget.Button
	table           *table[workspace.AvailabilityRow]
	selected        workspace.AvailabilityRow
	shown           memo[*plan.Model]
}

func newAvailabilityView(w *window) *availabilityView {
	type step = workspace.AvailabilityRow
	v := &availabilityView{ws: w.ws, resource: dropDown(func(int) {})}
	submit := w.command(func() {
		if i := v.resource.SelectedIndex(); i >= 0 {
			w.ws.AddAvailability(v.resources[i], v.units.Text, v.from.Text, v.to.Text, v.clear)
		}
	})
	entry := func(placeHolder string) *widget.Entry {
		e := widget.NewEntry()
		e.PlaceHolder, e.OnSubmitted = placeHolder, func(string) { submit() }
		return e
	}
	v.units, v.from, v.to = entry("number"), entry("first day"), entry("last day")
	v.add = widget.NewButtonWithIcon("Add", theme.ContentAddIcon(), submit)
	v.remove = widget.NewButtonWithIcon("Remove", theme.DeleteIcon(), func() { w.ws.RemoveAvailability(v.selected.Period) })
	v.table = newTable("No availability changes over time. Add a second crane for a month, or 0 for someone who is away.",
		column[step]{title: "Resource", share: 1, text: func(r step) string { return r.Resource }},
		column[step]{title: "Has", text: func(r step) string { return r.Units }, number: func(r step) float64 { return r.Period.Units }},
		column[step]{title: "From", left: true, text: func(r step) string { return r.From }, number: func(r step) float64 { return float64(r.Period.From.Unix()) }},
		column[step]{title: "To", left: true, text: func(r step) string { return r.To }, number: func(r step) float64 { return float64(r.Period.Until.Unix()) }},
		column[step]{share: 1, text: func(r step) string { return r.Source },
			ink: func(r step) fyne.ThemeColorName {
				return either(r.Own, theme.ColorNamePrimary, theme.ColorNamePlaceHolder)
			}})
	v.table.OnSelected = func(r step) { v.show(v.table.rows, r) }
	form := row(v.resource, widget.NewLabel("has"), wide(72, v.units), widget.NewLabel("from"), wide(104, v.from), widget.NewLabel("to"), wide(104, v.to), v.add, v.remove)
	v.content = under(v.table, inset(4, form))
	return v
}

func (v *availabilityView) clear() {
	for _, e := range []*widget.Entry{v.units, v.from, v.to} {
		e.SetText("")
	}
}

func (v *availabilityView) refresh() {
	if !v.shown.stale(v.ws.Scenario().Model()) {
		return
	}
	var names []string
	v.resources = nil
	for _, r := range v.ws.Resources() {
		name := r.Name
		for slices.Contains(names, name) { // a list tells its options apart by their text
			name += " "
		}
		names, v.resources = append(names, name), append(v.resources, r.Resource)
	}
	setOptions(v.resource, names, max(slices.Index(names, v.resource.Selected), 0))
	setEnabled(v.add, v.ws.Scenario().Words().Dated())
	rows, latest := v.ws.Availabilities(), workspace.AvailabilityRow{}
	if own := len(v.ws.Options().Availability); own > 0 {
		latest = rows[own-1]
	}
	v.show(rows, latest)
}

func (v *availabilityView) show(rows []workspace.AvailabilityRow, selected workspace.AvailabilityRow) {
	v.selected = selected
	v.table.show(rows, func(r workspace.AvailabilityRow) bool { return r == selected })
	setEnabled(v.remove, selected.Own)
}
