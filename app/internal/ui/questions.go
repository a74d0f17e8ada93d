package ui

import (
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/workspace"
	"plateau/core/study"
)

// questionsView answers what a manager asks first.
type questionsView struct {
	holder
	ws           *workspace.Workspace
	week, finish *answerView
	date         *widget.Entry
	search       *widget.Button
	moves        *table[study.Move]
	chain        *table[study.ChainStep]
	crews        *table[study.Reassignment]
	crewsTab     *container.TabItem
	lists        *container.AppTabs
	shown        memo[taskScene]
	asked        memo[string]
}

func newQuestionsView(w *window) *questionsView {
	ws := w.ws
	v := &questionsView{ws: ws, week: newAnswerView(ws), finish: newAnswerView(ws), date: widget.NewEntry()}
	v.date.OnChanged = func(string) { v.answerFinish() }
	v.search = widget.NewButton("Search for this finish", func() { ws.SearchFor(v.date.Text) })
	v.moves = newTable[study.Move]("Nothing has moved from the current plan.")
	v.moves.OnSelected = func(m study.Move) { ws.SelectTask(m.Task) }
	v.chain = newTable("This plan has no task that takes time.",
		column[study.ChainStep]{title: "The chain of tasks that sets the finish, from first to last", share: 1, wraps: true, text: func(s study.ChainStep) string { return s.Text }})
	v.chain.OnSelected = func(s study.ChainStep) { ws.SelectTask(s.Task) }
	v.crews = newTable("Every task stays with its people.",
		column[study.Reassignment]{title: "The tasks that go to other resources", share: 1, wraps: true, text: func(r study.Reassignment) string { return r.Text }})
	v.crews.OnSelected = func(r study.Reassignment) { ws.SelectTask(r.Task) }
	v.crewsTab = container.NewTabItem("Who takes over?", v.crews)
	bold := func(text string) fyne.CanvasObject {
		return &widget.Label{Text: text, TextStyle: fyne.TextStyle{Bold: true}}
	}
	cards := container.NewVBox(
		card(row(heading("What does one more week buy me?"), v.week.show), v.week.text),
		card(row(container.NewHBox(bold("Can we finish by"), wide(120, v.date), bold("with the people we have?")), v.search, v.finish.show), v.finish.text),
	)
	v.lists = container.NewAppTabs(container.NewTabItem("What moved, and why?", v.moves), container.NewTabItem("What sets the finish?", v.chain))
	v.content = under(v.lists, inset(4, cards))
	return v
}

func (v *questionsView) refresh() {
	if usual := v.ws.FinishQuestion(); v.asked.stale(usual) {
		v.date.SetText(usual)
	}
	v.answerFinish()
	now, before := taskScene{sceneOf(v.ws), v.ws.Task()}, v.shown.key
	if !v.shown.stale(now) {
		return
	}
	moves, chain, crews := v.moves.rows, v.chain.rows, v.crews.rows
	if now.scene != before.scene {
		a := v.ws.Selected()
		v.week.set(v.ws.OneMoreWeek())
		v.moves.setColumns(moveColumns(v.ws.Scenario().Words())...)
		moves, chain, crews = a.Moves(), a.Chain(), a.Reassignments()
		v.offerCrews(a.Scenario.ChoosesCrews())
	}
	v.crews.show(crews, func(r study.Reassignment) bool { return r.Task == now.task })
	v.moves.show(moves, func(m study.Move) bool { return m.Task == now.task })
	v.chain.show(chain, func(s study.ChainStep) bool { return s.Task == now.task })
}

// offerCrews shows the tab on crews only where tasks can change hands.
func (v *questionsView) offerCrews(wanted bool) {
	switch shown := slices.Contains(v.lists.Items, v.crewsTab); {
	case wanted && !shown:
		v.lists.Append(v.crewsTab)
	case shown && !wanted:
		v.lists.Remove(v.crewsTab)
	}
}

func (v *questionsView) answerFinish() {
	answer, searchable := v.ws.CanFinishBy(v.date.Text)
	v.finish.set(answer)
	setVisible(v.search, searchable)
}

func moveColumns(words study.Words) []column[study.Move] {
	moved := numbers(unitTitle(words), 0, study.Signed, func(m study.Move) float64 { return m.Days })
	moved.number = func(m study.Move) float64 { return math.Abs(m.Days) }
	return []column[study.Move]{
		{title: "Task", share: 1, wraps: true, text: func(m study.Move) string { return m.Name }},
		{title: "New start", left: true, text: func(m study.Move) string { return m.ToText }, number: func(m study.Move) float64 { return float64(m.To) }},
		moved,
		{title: "Why", share: 3.5, wraps: true, text: func(m study.Move) string { return m.Reason }},
	}
}

// answerView is an answer, with a way to the schedule that it speaks of.
type answerView struct {
	ws   *workspace.Workspace
	text *widget.Label
	show *widget.Button
}

func newAnswerView(ws *workspace.Workspace) *answerView {
	return &answerView{ws, paragraph(""), widget.NewButton("", nil)}
}

func (v *answerView) set(answer study.Answer) {
	setText(v.text, answer.Text)
	a := answer.Schedule
	if a != nil {
		v.show.OnTapped = func() { v.ws.Select(a.ID) }
		v.show.SetText("Show " + strings.ToLower(a.Name()))
	}
	setVisible(v.show, a != nil && a.ID != v.ws.Selected().ID)
}
