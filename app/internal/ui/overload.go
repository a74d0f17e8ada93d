package ui

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/study"
)

// overloadView tells who is overloaded in the schedule on view, what would help, and what no schedule can cure.
type overloadView struct {
	holder
	ws                        *workspace.Workspace
	summary                   *widget.Label
	parts                     *container.Split
	table                     *table[study.Overload]
	helps, unavoidable, slips *noticeList
	shown                     memo[scene]
}

func newOverloadView(w *window) *overloadView {
	v := &overloadView{
		ws: w.ws, summary: paragraph(""), table: newTable[study.Overload](""),
		helps: newNoticeList(w, "What would help most"), unavoidable: newNoticeList(w, "What no schedule can cure"), slips: newNoticeList(w, "Deadlines passed"),
	}
	v.table.Hide()
	v.parts = split(false, 0, under(v.table, v.summary), container.NewVScroll(inset(3, lines(v.helps.object(), v.slips.object(), v.unavoidable.object()))))
	v.content = v.parts
	return v
}

func (v *overloadView) refresh() {
	v.helps.set(v.ws.Helps())
	if !v.shown.stale(sceneOf(v.ws)) {
		return
	}
	a := v.ws.Selected()
	setText(v.summary, a.OverloadSummary())
	v.table.setColumns(overloadColumns(a.Scenario.Words())...)
	overloads := a.Overloads()
	v.table.show(overloads, nil)
	if some := len(overloads) > 0; some != v.table.Visible() {
		setVisible(v.table, some)
		v.parts.SetOffset(either(some, 0.4, 0))
	}
	v.unavoidable.set(v.ws.Unavoidable())
	v.slips.set(v.ws.Slips())
}

func overloadColumns(words study.Words) []column[study.Overload] {
	type overload = study.Overload
	amount := func(value float64) string { return either(value > 0, words.Overload(value), "") }
	return []column[overload]{
		{title: "Resource", share: 1, text: func(o overload) string { return o.Name + either(o.Doubtful, " (doubtful limit)", "") }},
		{title: "When", left: true, text: func(o overload) string { return o.When }, number: func(o overload) float64 { return float64(o.From.Unix()) }},
		numbers("Needs at worst", 0, study.Number, func(o overload) float64 { return o.Needed }),
		numbers("Has", 0, study.Number, func(o overload) float64 { return o.Available }),
		numbers("Overload", 0, amount, func(o overload) float64 { return o.Amount }),
		numbers("Unavoidable", 0, amount, func(o overload) float64 { return o.Unavoidable }),
	}
}
