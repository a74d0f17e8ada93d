package ui

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"plateau/app/internal/workspace"
)

// tasksView lists each task's priority, deadline and pin. They are changed in the taskView.
type tasksView struct {
	holder
	ws    *workspace.Workspace
	table *table[workspace.TaskRow]
	shown memo[taskScene]
}

func newTasksView(ws *workspace.Workspace) *tasksView {
	type task = workspace.TaskRow
	late := func(t task) fyne.ThemeColorName {
		return either(t.Late(), theme.ColorNameError, theme.ColorNameForeground)
	}
	v := &tasksView{ws: ws, table: newTable("",
		column[task]{title: "Task", share: 1, text: func(t task) string { return t.Name }},
		column[task]{title: "Priority", text: func(t task) string { return strconv.Itoa(t.Priority) }, number: func(t task) float64 { return float64(t.Priority) }},
		column[task]{title: "Deadline", left: true, text: task.DeadlineText, number: func(t task) float64 { return float64(t.Deadline.Unix()) }},
		column[task]{title: "Finish", left: true, text: task.FinishText, ink: late, number: func(t task) float64 { return float64(t.Finish.Unix()) }},
		column[task]{title: "What if", ink: func(task) fyne.ThemeColorName { return theme.ColorNamePrimary }, text: func(t task) string {
			return strings.TrimSpace(either(t.Edited, "Changed ", "") + either(t.Pinned, "Pinned", ""))
		}})}
	v.table.OnSelected = func(t task) { ws.SelectTask(t.Task) }
	v.content = under(v.table, hint("Click a task to change it below. A higher priority gets a resource first; 500 is usual, and 1000 does not move."))
	return v
}

func (v *tasksView) refresh() {
	now, before, rows := taskScene{sceneOf(v.ws), v.ws.Task()}, v.shown.key, v.table.rows
	if !v.shown.stale(now) {
		return
	}
	if now.scene != before.scene {
		rows = v.ws.Tasks()
	}
	v.table.show(rows, func(t workspace.TaskRow) bool { return t.Task == now.task })
}
