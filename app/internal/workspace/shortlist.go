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
	parts := []string{endOf(a), overloadOf(a)}
	current := a.Scenario.Model().CurrentPlan()
	if a.ID == study.CurrentID {
		if early := a.Scenario.Model().Earliest(); early.Periods() > current.Periods() && a.Scenario.Words().Dated() {
			parts = append(parts, "its own rules allow "+study.Date(early.Finish())+" at best")
		}
		return strings.Join(parts, " · ")
	}
	// Where there was no overload to remove, evenness is what the moves buy.
	if was := current.Value(a.Objective); current.AvoidableOverload() == 0 && a.Value() < was {
		parts = append(parts, study.Percent(1-a.Value()/was)+" more even")
	}
	if a.Timetable.Moved() == 0 {
		return strings.Join(append(parts, "nothing moved"), " · ")
	}
	return strings.Join(append(parts, study.Count(a.Timetable.Moved(), "task")+" moved"), " · ")
}

// endOf words a schedule's finish, and how far that is from the current plan's.
func endOf(a study.Alternative) string {
	words := a.Scenario.Words()
	text, unit := "Takes "+finishOf(a), words.Unit()
	if words.Dated() {
		text, unit = "Ends "+finishOf(a), "workday"
	}
	switch days := int(math.Round((a.Timetable.Periods() - a.Scenario.Model().CurrentPlan().Periods()) * words.Days(1))); {
	case days > 0:
		return text + " (+" + study.Count(days, unit) + ")"
	case days < 0:
		return text + " (−" + study.Count(-days, unit) + ")"
	}
	return text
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
