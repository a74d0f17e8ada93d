package ui

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/schedule"
)

// measuresView shows the trade-off by all five objectives side by side.
type measuresView struct {
	holder
	ws       *workspace.Workspace
	scatters []*chart.Scatter
	buttons  []*widget.Button
	text     *widget.Label
	shown    memo[scene]
}

func newMeasuresView(w *window) *measuresView {
	v := &measuresView{ws: w.ws, text: paragraph("")}
	grid := container.NewGridWithColumns(3)
	for _, o := range schedule.Objectives() {
		scatter, button := w.newScatter(), quiet("", nil, func() { w.ws.SetObjective(o) })
		v.scatters, v.buttons = append(v.scatters, scatter), append(v.buttons, button)
		grid.Add(container.NewBorder(nil, row(atLeast(0, 46, hint(workspace.Meaning(o))), button), nil, nil, scatter))
	}
	grid.Add(inset(6, card(heading("Five ways to measure evenness"), v.text)))
	v.content = grid
	return v
}

func (v *measuresView) refresh() {
	if !v.shown.stale(sceneOf(v.ws)) {
		return
	}
	for i, o := range schedule.Objectives() {
		scatter := v.ws.TradeOff(o)
		scatter.Compact = true
		v.scatters[i].Set(scatter)
		v.buttons[i].SetText(either(o == v.ws.Objective(), "In use", "Use"))
		setEnabled(v.buttons[i], o != v.ws.Objective())
	}
	setText(v.text, v.ws.AllMeasures())
}
