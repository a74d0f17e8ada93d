package workspace

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"plateau/core/search"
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

// Headline names the schedule on view, with its marks.
func (w *Workspace) Headline() string {
	a := w.Selected()
	if a.ID == study.CurrentID {
		return a.Name()
	}
	a.Optimal = false // Quality says that, and within what limits
	return strings.Join(append([]string{a.Name()}, w.Marks(a)...), " · ")
}

// Summary sums the schedule on view up against the current plan.
func (w *Workspace) Summary() string {
	a := w.Selected()
	return strings.TrimSpace(a.Summary() + " " + a.Availability())
}

// Quality says how near the schedule on view is to the best possible; "" for the current plan.
func (w *Workspace) Quality() string {
	a := w.Selected()
	value := fmt.Sprintf("%s %s", w.objective.Name(), study.Number(a.Values.Of(w.objective)))
	switch {
	case a.ID == study.CurrentID:
		return value
	case a.Optimal:
		return value + ", optimal for this finish"
	}
	return fmt.Sprintf("%s (lower bound %s) · found by %s", value, study.Number(a.Bound), study.MethodName(a.Method))
}

// FinishQuestion returns a finish to ask about before the user types one: the limit, else the current plan's.
func (w *Workspace) FinishQuestion() string {
	words, duration := w.Scenario().Words(), w.Current().Duration
	if words.Dated() {
		return cmp.Or(w.FinishBy(), study.Date(words.FinishTime(duration)))
	}
	return cmp.Or(w.FinishBy(), typed(words.Days(duration)))
}

// CanFinishBy answers for a date or a number of days as it was typed. Searchable says that a search for
// that finish could still turn the answer into a yes.
func (w *Workspace) CanFinishBy(text string) (answer study.Answer, searchable bool) {
	duration, err := w.parseFinish(text)
	if err != nil {
		return study.Answer{Text: sentence(err.Error())}, false
	}
	answer = w.Scenario().CanFinishBy(duration, w.objective)
	return answer, !answer.Yes && duration >= w.Scenario().CriticalPath() && w.run == nil
}

// SearchFor limits the finish, and searches.
func (w *Workspace) SearchFor(finish string) {
	if w.SetFinishBy(finish) {
		w.SearchWith(search.Refine)
	}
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
	offered := w.Shortlist(false)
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
	parts := []string{a.Name(), a.Scenario.Words().Length(a.Duration)}
	if a.Scenario != w.Scenario() {
		parts = append(parts, a.Scenario.Label())
	} else if a.ID != study.CurrentID {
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
	if s := w.whatIf(); s.FinishBy == 0 && reflect.ValueOf(s.Options).IsZero() {
		return "Trade-off"
	}
	return "Trade-off · " + w.Scenario().Label()
}

// Tried is a set of what-if settings, with what came of it.
type Tried struct {
	Scenario                *study.Scenario
	Recommended, SoonestFit string
}

// Tried lists all the settings that the study holds, oldest first.
func (w *Workspace) Tried() []Tried {
	var list []Tried
	for _, c := range w.study.Scenarios() {
		t, words := Tried{Scenario: c, Recommended: "not searched yet"}, c.Words()
		for _, a := range slices.Backward(c.Alternatives(w.objective)) {
			t.SoonestFit = cmp.Or(t.SoonestFit, "none found")
			if a.Recommended {
				t.Recommended = words.Length(a.Duration) + ", peak " + study.Number(a.PeakTotal())
			}
			if a.Fits {
				t.SoonestFit = words.Length(a.Duration)
			}
		}
		list = append(list, t)
	}
	return list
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
