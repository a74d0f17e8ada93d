package ui

import (
	"cmp"
	"fmt"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/schedule"
	"plateau/core/study"
)

// tradeOffView is the schedules as a short list or a table, over the scatter of them all. Before there are any,
// it says how the plan stands.
type tradeOffView struct {
	holder
	ws              *workspace.Workspace
	scatter         *chart.Scatter
	shortlist       *shortlist
	help            *bestHelpView
	table           *table[study.Alternative]
	settings, title *widget.Label
	all             *widget.Check
	lower           *fyne.Container
	standing        fyne.CanvasObject
	verdict         *widget.Label
	details         *widget.Button
	shown           memo[tradeOffScene]
}

type tradeOffScene struct {
	scene
	all, searching bool
}

func newTradeOffView(w *window) *tradeOffView {
	v := &tradeOffView{
		ws: w.ws, scatter: w.newScatter(), shortlist: newShortlist(w.ws), table: newTable[study.Alternative](""),
		settings: heading(""), title: heading(""), verdict: paragraph(""),
		details: widget.NewButton("See who and when", func() { w.project.showPage(overloadPage) }),
	}
	v.help = newBestHelpView(w)
	v.table.OnSelected = func(a study.Alternative) { w.ws.Select(a.ID) }
	v.all = widget.NewCheck("Show all", func(bool) { v.refresh() })
	search := primary("Find schedules", theme.MediaPlayIcon(), w.command(w.ws.Search))
	v.standing = container.NewVScroll(lines(v.verdict, inset(6, container.NewHBox(search, v.details))))
	v.lower = under(v.scatter, v.help.object(), row(v.settings, zoomButtons(v.scatter)))
	v.content = split(false, 0.54,
		under(container.NewStack(v.shortlist.object(), v.table, v.standing), row(v.title, v.all)),
		v.lower)
	return v
}

func (v *tradeOffView) refresh() {
	if v.help.update() {
		v.lower.Refresh()
	}
	if !v.shown.stale(tradeOffScene{sceneOf(v.ws), v.all.Checked, v.ws.Searching()}) {
		return
	}
	found := len(v.ws.Alternatives())
	idle := found == 0 && !v.ws.Searching()
	setVisible(v.standing, idle)
	setVisible(v.all, !idle)
	setVisible(v.table, !idle && v.all.Checked)
	setVisible(v.shortlist.object(), !idle && !v.all.Checked)
	switch selected := v.ws.Selected().ID; {
	case idle:
		title, text := v.ws.Standing()
		setText(v.title, title)
		setText(v.verdict, text)
		setVisible(v.details, v.ws.Current().Timetable.Overload() > 0)
	case v.all.Checked:
		setText(v.title, study.Count(found, "schedule")+" found")
		v.table.setColumns(v.columns()...)
		v.table.show(v.ws.All(), func(a study.Alternative) bool { return a.ID == selected })
	default:
		setText(v.title, either(v.ws.Searching(), "The best so far", "Schedules to choose from"))
		v.shortlist.refresh()
	}
	setText(v.settings, v.ws.TradeOffTitle())
	v.scatter.Set(v.ws.TradeOff(v.ws.Objective()))
}

// shortNames head a narrow column.
var shortNames = map[schedule.Objective]string{
	schedule.Peak: "Peak", schedule.Deviation: "Deviation", schedule.Variance: "Variance",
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
	finish := numbers(unitTitle(words), 0, study.Number, func(a alternative) float64 { return a.Timetable.Periods() * words.Days(1) })
	if words.Dated() {
		finish.title, finish.left, finish.text = "Finish", true, func(a alternative) string { return study.Date(a.FinishTime()) }
	}
	finish.ink = func(a alternative) fyne.ThemeColorName {
		return either(a.Listed || a.ID == study.CurrentID, theme.ColorNameForeground, theme.ColorNameDisabled)
	}
	overload := numbers("Overload", 0, func(amount float64) string { return either(amount > 0, words.Overload(amount), "none") },
		func(a alternative) float64 { return a.Timetable.Overload() })
	overload.ink = func(a alternative) fyne.ThemeColorName {
		return either(a.Fits, theme.ColorNameSuccess, theme.ColorNameError)
	}
	moved := numbers("Moved", 0, study.Number, func(a alternative) float64 { return float64(a.Moved() - a.Timetable.ForcedMoves()) })
	shift := numbers("Shift", 0, study.Number, func(a alternative) float64 { return either(a.ID == study.CurrentID, 0, a.Timetable.LargestShift()) })
	columns = append(columns, finish, overload, moved, shift)
	if v.ws.Scenario().ChoosesCrews() {
		columns = append(columns, numbers("Hand-overs", 0, study.Number, func(a alternative) float64 { return float64(a.Timetable.HandOvers()) }))
	}
	if o != schedule.Overload {
		columns = append(columns, numbers(shortNames[o], 0, study.Number, alternative.Value))
	}
	if v.ws.Scenario().HasMoney() {
		columns = append(columns, numbers("Cost", 0, shortCost, func(a alternative) float64 { return a.Cost }))
	}
	return append(columns, column[alternative]{
		share: 1, ink: func(alternative) fyne.ThemeColorName { return theme.ColorNamePrimary },
		text: func(a alternative) string {
			return cmp.Or(append(v.ws.Marks(a), either(a.ID == study.CurrentID, a.Name(), ""))...)
		},
	})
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
