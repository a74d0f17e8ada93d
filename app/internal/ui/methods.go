package ui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/study"
)

// methodsView runs the methods on equal terms, overlays their schedules, and rates them against each other.
type methodsView struct {
	holder
	ws      *workspace.Workspace
	scatter *chart.Scatter
	table   *table[study.Rating]
	reading *widget.Label
	run     *widget.Button
	shown   memo[scene]
}

func newMethodsView(w *window) *methodsView {
	v := &methodsView{ws: w.ws, scatter: w.newScatter(), reading: paragraph("")}
	v.run = widget.NewButtonWithIcon("Compare the methods", theme.MediaPlayIcon(), w.command(w.ws.CompareMethods))
	seconds := func(s float64) string { return fmt.Sprintf("%.1f s", s) }
	v.table = newTable("The methods have not been compared under these settings.",
		column[study.Rating]{title: "Method", share: 2, text: func(r study.Rating) string { return study.MethodName(r.Method) }},
		numbers("Covers (hypervolume)", 4.2, study.Percent, func(r study.Rating) float64 { return r.Hypervolume }),
		numbers("Beaten by others", 3.4, study.Percent, func(r study.Rating) float64 { return r.Dominated }),
		numbers("Own best (Pareto set)", 4.2, study.Number, func(r study.Rating) float64 { return float64(r.ParetoSize) }),
		numbers("Schedules tried", 3.2, study.Number, func(r study.Rating) float64 { return float64(r.Evaluations) }),
		numbers("Time", 1.6, seconds, func(r study.Rating) float64 { return r.Elapsed.Seconds() }))
	top := row(hint("HRCR and SPEA2 are published methods; Refine builds on HRCR. Each begins afresh, with equal time."), v.run, zoomButtons(v.scatter))
	const headingAndThreeRows = 4*rowHeight + 16
	v.content = container.NewBorder(inset(2, top), atLeast(0, headingAndThreeRows, v.table), nil, nil,
		split(true, 0.66, v.scatter, container.NewVScroll(v.reading)))
	return v
}

func (v *methodsView) refresh() {
	setEnabled(v.run, !v.ws.Searching())
	if !v.shown.stale(sceneOf(v.ws)) {
		return
	}
	comparison := v.ws.Comparison()
	v.scatter.Set(v.ws.MethodsChart())
	v.table.show(comparison.Ratings, nil)
	setText(v.reading, strings.Join(comparison.Reading, "\n\n"))
}
