package workspace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"plateau/core/schedule"
	"plateau/core/study"
)

// Facts sums the open plan up in a line.
func (w *Workspace) Facts() string {
	if w.study == nil {
		return ""
	}
	c := w.Scenario()
	return strings.Join([]string{
		study.Count(len(c.Model().Tasks), "task"),
		study.Count(len(w.problem().Resources), "resource"),
		"critical path " + c.Words().Length(c.CriticalPath()),
	}, " · ")
}

// Headline names the schedule on view, with its foremost marks. A missed must-finish date takes the place of the second.
func (w *Workspace) Headline() string {
	const most = 2
	a := w.Selected()
	marks := w.Marks(a)
	if a.MissedFinish() != "" {
		marks = slices.Insert(marks, min(len(marks), most-1), "Misses the must-finish date")
	}
	return strings.Join(append([]string{a.Name()}, marks[:min(len(marks), most)]...), " · ")
}

// Marks words what is special about a schedule, the most important first.
func (w *Workspace) Marks(a study.Alternative) (marks []string) {
	if w.study.IsChosen(a.ID) {
		marks = append(marks, "Chosen")
	}
	if a.Fault != nil {
		marks = append(marks, "Breaks a rule")
	}
	return append(marks, a.Marks()...)
}

// Summary sums the schedule on view up against the current plan.
func (w *Workspace) Summary() string {
	a := w.Selected()
	if a.Fault != nil {
		return "This saved schedule breaks a rule of the plan as it is read now, and is never recommended. " + sentence(a.Fault.Error())
	}
	var names []string
	for _, o := range a.Overloads() {
		names = append(names, o.Name)
	}
	if len(names) == 0 {
		return strings.TrimSpace(a.Summary() + " " + a.Availability())
	}
	return a.Summary() + " Overloaded: " + firstFew(names) + "."
}

func firstFew(names []string) string {
	const named = 3
	if len(names) > named+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:named], ", "), len(names)-named)
	}
	return strings.Join(names, ", ")
}

// Quality gives the measure of the schedule on view, and a bound on it where that is near enough to say something.
func (w *Workspace) Quality() string {
	const near = 0.75
	a := w.Selected()
	value := w.objective.Name() + " " + study.Number(a.Value())
	if w.objective == schedule.Overload {
		if a.Value() == 0 {
			return "No avoidable overload"
		}
		value = "Avoidable overload " + a.Scenario.Words().Overload(a.Value())
		if a.Timetable.PressingOverload() < a.Value() {
			return value + ", with doubtful limits"
		}
	}
	switch {
	case a.ID == study.CurrentID || a.Value() == 0:
		return value
	case a.Optimal:
		return value + ", the least for this finish"
	case a.Bound >= near*a.Value():
		return value + "; no schedule this short is below " + study.Number(a.Bound)
	}
	return value
}

// FinishQuestion returns a finish to ask about before the user types one: the limit, else the current plan's.
func (w *Workspace) FinishQuestion() string {
	words, current := w.Scenario().Words(), w.Current()
	if words.Dated() {
		return cmp.Or(w.FinishBy(), study.Date(current.FinishTime()))
	}
	return cmp.Or(w.FinishBy(), typed(words.Days(current.Duration)))
}

// CanFinishBy answers for a date or a number of days as it was typed. Searchable says that a search for
// that finish could still turn the answer into a yes.
func (w *Workspace) CanFinishBy(text string) (answer study.Answer, searchable bool) {
	answer, err := w.Scenario().CanFinish(inDays(text), w.objective)
	if err != nil {
		return study.Answer{Text: sentence(err.Error())}, false
	}
	duration, _ := w.Scenario().Words().ParseFinish(inDays(text)) // CanFinish has read it
	return answer, !answer.Yes && duration >= w.Scenario().CriticalPath() && w.run == nil
}

// Baseline returns the schedule that the one on view is compared with.
func (w *Workspace) Baseline() study.Alternative {
	if a, ok := w.find(w.selection.baseline); ok {
		return a
	}
	if a, ok := w.study.Find(w.selection.baseline); ok {
		return a
	}
	return w.Current()
}

// SetBaseline compares with a schedule of any scenario.
func (w *Workspace) SetBaseline(id study.ID) {
	w.selection.baseline = id
	w.changed()
}

// Baselines lists the schedules to offer for comparison, with a label each, and which of them is in use.
func (w *Workspace) Baselines() (ids []study.ID, labels []string, active int) {
	offered := slices.DeleteFunc(w.All(), func(a study.Alternative) bool { return !a.Listed && a.ID != study.CurrentID })
	for _, c := range w.study.Scenarios() {
		if a, ok := c.Recommended(w.objective); ok {
			offered = append(offered, a)
		}
	}
	chosen, _ := w.study.Chosen()
	for _, a := range append(offered, chosen, w.Baseline()) {
		if !slices.Contains(ids, a.ID) {
			ids, labels = append(ids, a.ID), append(labels, w.Label(a))
		}
	}
	return ids, labels, slices.Index(ids, w.Baseline().ID)
}

// Label names a schedule of any scenario in a line.
func (w *Workspace) Label(a study.Alternative) string {
	parts := []string{a.Name(), finishOf(a)}
	if a.Scenario != w.Scenario() {
		parts = append(parts, a.Scenario.Label())
	} else {
		parts = append(parts, w.Marks(a)...)
	}
	return strings.Join(parts, " · ")
}

// OneMoreWeek tells what a week more than the schedule on view buys.
func (w *Workspace) OneMoreWeek() study.Answer {
	if len(w.alternatives) == 0 {
		return study.Answer{Text: "Find schedules first, and the answer will be here."}
	}
	return w.Selected().OneMoreWeek()
}

// TradeOffTitle heads the scatter, with the what-if settings if there are any.
func (w *Workspace) TradeOffTitle() string {
	if w.Scenario().AsInFile() {
		return "Trade-off"
	}
	return "Trade-off · " + w.Scenario().Label()
}

// Tried lists all the settings that the study holds, oldest first.
func (w *Workspace) Tried() (list []Tried) {
	for _, c := range w.study.Scenarios() {
		t := Tried{c, "Not searched yet"}
		if a, ok := c.Recommended(w.objective); ok {
			t.Outcome = outcomeOf(a)
		}
		list = append(list, t)
	}
	return list
}

// Tried is a set of what-if settings, with what its recommended schedule achieves.
type Tried struct {
	Scenario *study.Scenario
	Outcome  string
}

// AllMeasures says how the schedules fare on all five objectives together.
func (w *Workspace) AllMeasures() string {
	text := "Each chart shows the same schedules. Lower is more even."
	if len(w.alternatives) == 0 {
		return text
	}
	unbeaten, verdict := 0, ""
	for i, kept := range w.Scenario().ParetoAll() {
		if kept {
			unbeaten++
		}
		if kept && w.alternatives[i].ID == w.selection.id {
			verdict = ", and the one on view is among them"
		}
	}
	return fmt.Sprintf("%s\n\nOn the finish and all five measures together, %d of %d are unbeaten%s.", text, unbeaten, len(w.alternatives), verdict)
}
