package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/plan"
	"plateau/core/study"
)

// teamsView forms teams from the people that are ticked, and lists those in use. Ticks count only once a button
// is pressed, since every change of settings is searched.
type teamsView struct {
	holder
	ws                           *workspace.Workspace
	members                      []workspace.Member
	ticked                       []int
	people                       *widget.GridWrap
	add, change, remove, useFile *widget.Button
	table                        *table[workspace.TeamRow]
	selected                     workspace.TeamRow
	shown                        memo[*plan.Model]
}

func newTeamsView(w *window) *teamsView {
	type team = workspace.TeamRow
	ws := w.ws
	v := &teamsView{
		ws: ws,
		table: newTable("No teams, so nobody takes over a colleague's task.",
			column[team]{title: "Teams in use: click one to change it", share: 1, wraps: true, text: func(r team) string { return r.Text }}),
	}
	v.people = widget.NewGridWrap(
		func() int { return len(v.members) },
		func() fyne.CanvasObject { return newMemberItem(v.tick) },
		func(i int, item fyne.CanvasObject) {
			item.(*memberItem).set(v.members[i], slices.Contains(v.ticked, v.members[i].Resource))
		},
	)
	v.people.OnSelected = func(i int) { // a click on the name
		v.people.Unselect(i)
		v.tick(v.members[i].Resource, !slices.Contains(v.ticked, v.members[i].Resource))
	}
	v.add = widget.NewButtonWithIcon("Form a team", theme.ContentAddIcon(), w.command(func() { ws.SetTeam(team{}, slices.Clone(v.ticked)) }))
	v.change = widget.NewButton("Change this team", w.command(func() { ws.SetTeam(v.selected, slices.Clone(v.ticked)) }))
	v.remove = widget.NewButtonWithIcon("Remove", theme.DeleteIcon(), w.command(func() { ws.RemoveTeam(v.selected) }))
	v.useFile = widget.NewButton("", w.command(ws.UseFileTeams))
	v.table.OnSelected = func(r team) { v.show(v.table.rows, r) }

	title := heading("Tick those who can take each other's tasks")
	title.SizeName = theme.SizeNameCaptionText
	left := container.NewBorder(panel(title), inset(2, container.NewHBox(v.add, v.change)), nil, nil, v.people)
	right := container.NewBorder(nil, inset(2, container.NewHBox(v.useFile, v.remove)), nil, nil, v.table)
	v.content = container.NewGridWithColumns(2, left, right)
	return v
}

func (v *teamsView) refresh() {
	if !v.shown.stale(v.ws.Scenario().Model()) {
		return
	}
	v.members = v.ws.Members()
	unused := v.ws.UnusedFileTeams()
	v.useFile.SetText("Use the file's " + either(unused == 1, "team", study.Count(unused, "team")))
	setVisible(v.useFile, unused > 0)
	v.show(v.ws.Teams(), workspace.TeamRow{})
}

// show lists the teams, and ticks the members of the selected one.
func (v *teamsView) show(rows []workspace.TeamRow, selected workspace.TeamRow) {
	v.selected, v.ticked = selected, slices.Clone(selected.Members)
	v.table.show(rows, selected.Same)
	setVisible(v.remove, len(rows) > 0)
	setEnabled(v.remove, selected.Text != "")
	setVisible(v.change, len(selected.Members) > 0)
	v.showTicks()
}

func (v *teamsView) tick(resource int, on bool) {
	v.ticked = slices.DeleteFunc(v.ticked, func(other int) bool { return other == resource })
	if on {
		v.ticked = append(v.ticked, resource)
		slices.Sort(v.ticked)
	}
	v.showTicks()
}

func (v *teamsView) showTicks() {
	differs := len(v.ticked) > 1 && !slices.Equal(v.ticked, v.selected.Members)
	setEnabled(v.add, differs)
	setEnabled(v.change, differs)
	v.people.Refresh()
}

// memberItem is a box to tick, with a name that is cut short where it is too long.
type memberItem struct {
	widget.BaseWidget
	resource int
	check    *widget.Check
	name     *widget.Label
}

func newMemberItem(tick func(resource int, on bool)) *memberItem {
	item := &memberItem{name: line("")}
	item.ExtendBaseWidget(item)
	item.check = widget.NewCheck("", func(on bool) { tick(item.resource, on) })
	return item
}

func (item *memberItem) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(wide(190, container.NewBorder(nil, nil, item.check, nil, item.name)))
}

func (item *memberItem) set(member workspace.Member, ticked bool) {
	item.resource = member.Resource
	setChecked(item.check, ticked)
	setText(item.name, member.Name)
}
