package workspace

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"plateau/core/study"
)

// Option is a schedule of the short list, in plain words.
type Option struct {
	ID study.ID
	// Title says what is special about it, and Outcome gives its finish, its overload and the tasks moved.
	Title, Outcome      string
	Recommended, OnView bool
}

// Shortlist returns the recommended schedule, the others with a label, any that is chosen or on view, and
// last the current plan.
func (w *Workspace) Shortlist() (options []Option) {
	list := w.Scenario().Labelled(w.objective)
	for _, id := range []study.ID{w.study.ChosenID(), w.selection.id} {
		listed := slices.ContainsFunc(list, func(a study.Alternative) bool { return a.ID == id })
		if a, ok := w.find(id); ok && !listed && id != study.CurrentID {
			list = append(list, a)
		}
	}
	for _, a := range append(list, w.Current()) {
		options = append(options, Option{a.ID, cmp.Or(strings.Join(w.Marks(a), " · "), a.Name()), outcomeOf(a), a.Recommended, a.ID == w.selection.id})
	}
	return options
}

// All returns the current plan and every schedule found.
func (w *Workspace) All() []study.Alternative {
	return append([]study.Alternative{w.Current()}, w.alternatives...)
}

// outcomeOf words what a manager compares: "Ends 14 Mar 2027 (+5 workdays) · no overload · 12 tasks moved".
func outcomeOf(a study.Alternative) string {
	words, text, unit := a.Scenario.Words(), "Takes "+finishOf(a), a.Scenario.Words().Unit()
	if words.Dated() {
		text, unit = "Ends "+finishOf(a), "workday"
	}
	if a.ID == study.CurrentID {
		return text + " · " + overloadOf(a)
	}
	longer := (a.Timetable.Periods() - a.Scenario.Model().CurrentPlan().Periods()) * words.Days(1)
	if days := int(math.Round(longer)); days != 0 {
		text += " (" + signOf(days) + study.Count(max(days, -days), unit) + ")"
	}
	return text + " · " + overloadOf(a) + " · " + study.Count(a.Timetable.Moved(), "task") + " moved"
}

func signOf(n int) string {
	if n < 0 {
		return "−"
	}
	return "+"
}

// finishOf words the day on which a schedule ends or, without a calendar, its length.
func finishOf(a study.Alternative) string {
	if words := a.Scenario.Words(); !words.Dated() {
		return words.Length(a.Duration)
	}
	return study.Date(a.FinishTime())
}

func overloadOf(a study.Alternative) string {
	switch t := a.Timetable; {
	case t.Overload() == 0:
		return "no overload"
	case t.AvoidableOverload() == 0:
		return a.Scenario.Words().Overload(t.Overload()) + " over, unavoidably"
	default:
		return a.Scenario.Words().Overload(t.Overload()) + " over"
	}
}
