package ui

import (
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/schedule"
	"plateau/core/study"
)

// tradeOffView is the scatter, and the table of the same schedules.
type tradeOffView struct {
	holder
	ws              *workspace.Workspace
	scatter         *chart.Scatter
	table           *table[study.Alternative]
	settings, count *widget.Label
	all             *widget.Check
	invitation      fyne.CanvasObject
	reason          *widget.Label
	search          *widget.Button
	shown           memo[scene]
}

func newTradeOffView(w *window) *tradeOffView {
	v := &tradeOffView{ws: w.ws, scatter: w.newScatter(), table: newTable[study.Alternative](""), settings: heading(""), count: heading("")}
	v.table.OnSelected = func(a study.Alternative) { w.ws.Select(a.ID) }
	v.all = widget.NewCheck("Show all", func(bool) { v.refreshTable() })
	v.reason, v.search = paragraph(""), primary("", theme.MediaPlayIcon(), w.command(w.ws.Search))
	v.reason.Alignment = fyne.TextAlignCenter
	v.invitation = container.NewCenter(wide(340, lines(v.reason, container.NewCenter(v.search))))
	v.content = split(false, 0.58,
		under(v.scatter, row(v.settings, zoomButtons(v.scatter))),
		under(container.NewStack(v.table, v.invitation), row(v.count, v.all)))
	return v
}

func (v *tradeOffView) refresh() {
	invitation := v.ws.Invitation()
	if invitation.Text != v.reason.Text {
		v.reason.SetText(invitation.Text)
		v.search.SetText(invitation.Offer.Label)
	}
	setVisible(v.invitation, invitation.Text != "")
	if !v.shown.stale(sceneOf(v.ws)) {
		return
	}
	setText(v.settings, v.ws.TradeOffTitle())
	v.scatter.Set(v.ws.TradeOff(v.ws.Objective()))
	v.table.setColumns(v.columns()...)
	v.refreshTable()
}

func (v *tradeOffView) refreshTable() {
	rows, selected := v.ws.Shortlist(v.all.Checked), v.ws.Selected().ID
	v.table.show(rows, func(a study.Alternative) bool { return a.ID == selected })
	title := "Alternatives"
	if found := len(v.ws.Alternatives()); len(rows)-1 < found {
		title = fmt.Sprintf("Alternatives: the best %d of %d", len(rows)-1, found)
	}
	setText(v.count, title)
}

// shortNames head a narrow column.
var shortNames = map[schedule.Objective]string{
	schedule.Peak: "Weighted", schedule.Deviation: "Deviation", schedule.Variance: "Variance",
	schedule.UpsAndDowns: "Changes", schedule.Improvement: "Coefficient",
}

func (v *tradeOffView) columns() []column[study.Alternative] {
	type alternative = study.Alternative
	words, o := v.ws.Scenario().Words(), v.ws.Objective()
	columns := []column[alternative]{{title: "No.", left: true, number: func(a alternative) float64 { return float64(a.ID) }, text: func(a alternative) string {
		if a.ID == study.CurrentID {
			return ""
		}
		return strconv.Itoa(int(a.ID))
	}}}
	if words.Dated() {
		columns = append(columns, column[alternative]{
			title: "Finish", left: true, number: func(a alternative) float64 { return float64(a.Duration) },
			text: func(a alternative) string { return study.Date(a.FinishTime()) },
		})
	} else {
		columns = append(columns, column[alternative]{title: "Method", text: func(a alternative) string { return study.MethodName(a.Method) }})
	}
	columns = append(columns,
		numbers(unitTitle(words), 0, study.Number, func(a alternative) float64 { return words.Days(a.Duration) }),
		numbers("Peak", 0, study.Number, alternative.PeakTotal),
		numbers(shortNames[o], 0, study.Number, func(a alternative) float64 { return a.Values.Of(o) }),
	)
	if v.ws.Scenario().HasMoney() {
		columns = append(columns, numbers("Cost", 0, shortCost, func(a alternative) float64 { return a.Cost }))
	}
	return append(columns,
		column[alternative]{title: "Fits", number: func(a alternative) float64 { return either(a.Fits, 0.0, 1) },
			text: func(a alternative) string { return either(a.Fits, "Yes", "No") },
			ink: func(a alternative) fyne.ThemeColorName {
				return either(a.Fits, theme.ColorNameSuccess, theme.ColorNameError)
			}},
		column[alternative]{share: 1, text: func(a alternative) string { return strings.Join(v.ws.Marks(a), ", ") },
			ink: func(alternative) fyne.ThemeColorName { return theme.ColorNamePrimary }},
	)
}

// shortCost keeps a large amount narrow. The scatter's tips give it in full.
func shortCost(amount float64) string {
	if amount < 1e6 {
		return study.Cost(amount)
	}
	return fmt.Sprintf("%.2f M", amount/1e6)
}

// unitTitle heads a column of durations.
func unitTitle(words study.Words) string { return either(words.Unit() == "day", "Days", "Periods") }

func either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
