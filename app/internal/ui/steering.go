package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/plan"
)

// steeringView sets the largest shift, the range of dates and the rule of the recommendation. It lists the starts
// and links that the user has set.
type steeringView struct {
	holder
	ws                 *workspace.Workspace
	shift, from, until *field
	dates              fyne.CanvasObject
	rule               *widget.Select
	remove             *widget.Button
	table              *table[workspace.SteerRow]
	selected           workspace.SteerRow
	shown              memo[*plan.Model]
}

func newSteeringView(w *window) *steeringView {
	type steer = workspace.SteerRow
	ws := w.ws
	v := &steeringView{
		ws: ws, shift: newField("no limit", ws.SetMaxShift), from: newField("the start", ws.SetLevelFrom), until: newField("the end", ws.SetLevelUntil),
		table: newTable("No start or link has been set by hand.",
			column[steer]{title: "Starts and links set by hand", share: 1, wraps: true, text: func(r steer) string { return r.Text }}),
	}
	v.rule = dropDown(func(index int) {
		if rules, active := ws.Rules(); index >= 0 && index != active {
			ws.SetRule(rules[index])
		}
	})
	v.remove = widget.NewButtonWithIcon("Remove", theme.DeleteIcon(), func() { ws.RemoveSteer(v.selected) })
	v.table.OnSelected = func(r steer) { v.show(v.table.rows, r) }
	shift := container.NewHBox(widget.NewLabel("Shift no task by more than"), wide(88, v.shift), widget.NewLabel("working days"))
	v.dates = container.NewHBox(widget.NewLabel("Count overload only from"), wide(112, v.from), widget.NewLabel("to"), wide(112, v.until))
	rule := container.NewHBox(widget.NewLabel("Recommend"), wide(240, v.rule))
	list := container.NewBorder(nil, inset(2, container.NewHBox(v.remove)), nil, nil, v.table)
	v.content = container.NewBorder(nil, nil, inset(4, container.NewVBox(shift, v.dates, rule)), nil, list)
	return v
}

func (v *steeringView) refresh() {
	first, last := v.ws.LevelRange()
	v.shift.set(v.ws.MaxShift(), v.shift.PlaceHolder)
	v.from.set(first, v.from.PlaceHolder)
	v.until.set(last, v.until.PlaceHolder)
	setVisible(v.dates, v.ws.Scenario().Words().Dated())
	rules, active := v.ws.Rules()
	var names []string
	for _, rule := range rules {
		names = append(names, rule.Name)
	}
	setOptions(v.rule, names, active)
	if v.shown.stale(v.ws.Scenario().Model()) {
		v.show(v.ws.Steers(), workspace.SteerRow{})
	}
}

func (v *steeringView) show(rows []workspace.SteerRow, selected workspace.SteerRow) {
	v.selected = selected
	v.table.show(rows, func(r workspace.SteerRow) bool { return r == selected })
	setVisible(v.remove, len(rows) > 0)
	setEnabled(v.remove, selected != workspace.SteerRow{})
}
