package ui

import (
	"strconv"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/study"
)

// stepsView walks through HRCR's steps, with the capacities falling on the profiles.
type stepsView struct {
	holder
	ws         *workspace.Workspace
	profiles   *chart.Profiles
	table      *table[workspace.StepRow]
	text       *widget.Label
	back, next *widget.Button
	shown      memo[stepScene]
}

type stepScene struct {
	scenario *study.Scenario
	step     int
}

func newStepsView(w *window) *stepsView {
	ws := w.ws
	v := &stepsView{
		ws: ws, profiles: w.newProfiles(chart.NewAxis()), table: newTable[workspace.StepRow](""), text: paragraph(""),
		back: widget.NewButtonWithIcon("Back", theme.NavigateBackIcon(), func() { ws.SelectStep(ws.StepIndex() - 1) }),
		next: widget.NewButtonWithIcon("Next step", theme.NavigateNextIcon(), func() { ws.SelectStep(ws.StepIndex() + 1) }),
	}
	v.next.IconPlacement = widget.ButtonIconTrailingText
	v.table.OnSelected = func(r workspace.StepRow) { ws.SelectStep(r.Index) }
	v.content = under(split(false, 0.66, v.profiles, v.table), inset(2, row(atLeast(0, 50, v.text), v.back, v.next)))
	return v
}

func (v *stepsView) refresh() {
	step := v.ws.StepIndex()
	if !v.shown.stale(stepScene{v.ws.Scenario(), step}) {
		return
	}
	rows := v.ws.Steps()
	text := "HRCR lowers one resource's limit at a time, and finds the shortest schedule under each. Find schedules to walk through its steps."
	if len(rows) > 0 {
		text = rows[step].Meaning
	}
	setText(v.text, text)
	setEnabled(v.back, step > 0)
	setEnabled(v.next, step < len(rows)-1)
	v.profiles.Set(v.ws.StepChart())
	v.table.setColumns(stepColumns(v.ws.Scenario().Words())...)
	v.table.show(rows, func(r workspace.StepRow) bool { return r.Index == step })
}

func stepColumns(words study.Words) []column[workspace.StepRow] {
	type step = workspace.StepRow
	return []column[step]{
		{title: "Step", left: true, number: func(r step) float64 { return float64(r.Index) }, text: func(r step) string { return strconv.Itoa(r.Index) }},
		{title: "Resource cut", share: 2, text: func(r step) string { return r.Resource }},
		{title: "To", text: func(r step) string { return r.Limit }},
		{title: unitTitle(words), text: func(r step) string { return r.Length }},
		{title: "Outcome", text: func(r step) string { return r.Outcome }},
		{title: "Peak of each", share: 3, text: func(r step) string { return r.Peaks }},
		{title: "Average of each", share: 3.6, text: func(r step) string { return r.Means }},
		{title: "Variance of each", share: 4, text: func(r step) string { return r.Variances }},
	}
}
