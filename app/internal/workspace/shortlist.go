package workspace

import (
	"math"
	"slices"
	"strings"

	"plateau/core/schedule"
	"plateau/core/study"
)

// Option is a schedule of the short list, in plain words.
type Option struct {
	ID study.ID
	// Title says what is special about it. Outcome gives its finish, its overload, the tasks moved and each
	// figure in which the list differs. Warning names a date or a rule that it does not keep.
	Title, Outcome, Warning string
	Recommended, OnView     bool
}

// Shortlist returns the recommended schedule, the others that are a real choice, any that is chosen or on view, and
// last the current plan.
func (w *Workspace) Shortlist() (options []Option) {
	list := w.Scenario().Shortlist(w.objective)
	for _, id := range []study.ID{w.study.ChosenID(), w.selection.id} {
		listed := slices.ContainsFunc(list, func(a study.Alternative) bool { return a.ID == id })
		if a, ok := w.find(id); ok && !listed && id != study.CurrentID {
			list = append(list, a)
		}
	}
	list = append(list, w.Current())
	for _, a := range list {
		title := w.Marks(a)
		if len(title) == 0 || a.ID == study.CurrentID {
			title = append(title, a.Name())
		}
		options = append(options, Option{
			ID: a.ID, Title: strings.Join(title, " · "), Outcome: outcomeAmong(a, list), Warning: warningOf(a),
			Recommended: a.Recommended, OnView: a.ID == w.selection.id,
		})
	}
	return options
}

// All returns the current plan and every schedule found.
func (w *Workspace) All() []study.Alternative {
	return append([]study.Alternative{w.Current()}, w.alternatives...)
}

// outcomeOf words what a manager compares first: "Ends 14 Mar 2027 (+5 workdays) · no overload · 12 tasks moved by up to 6 working days".
func outcomeOf(a study.Alternative) string {
	return strings.Join([]string{endOf(a, finishOf(a)), overloadOf(a), a.Departure()}, " · ")
}

// outcomeAmong words a card of a list. The same things stand on the same line of each, to be compared at a glance.
func outcomeAmong(a study.Alternative, list []study.Alternative) string {
	first := []string{endOf(a, finishAmong(a, list)), overloadOf(a)}
	var rest []string
	for _, figure := range telling(list) {
		rest = append(rest, figure(a))
	}
	if a.ID == study.CurrentID {
		if early := a.Scenario.Model().Earliest(); early.Periods() > a.Timetable.Periods() && a.Scenario.Words().Dated() {
			first = append(first, "its own rules allow "+study.Date(early.Finish())+" at best")
		}
		return strings.Join(append(first, rest...), " · ")
	}
	moves := a.Departure()
	if amount := a.Disturbs(list[0]); amount != "" && list[0].Recommended {
		moves += " · disturbs " + amount
	}
	return strings.TrimSpace(strings.Join(first, " · ") + "\n" + moves + "\n" + strings.Join(rest, " · "))
}

// figures word what else a schedule can be on the list for.
var figures = []func(study.Alternative) string{evennessOf, waitsOf, costOf}

// telling returns the figures in which some schedules differ. All their cards show them, so that they can be compared.
func telling(list []study.Alternative) []func(study.Alternative) string {
	return slices.DeleteFunc(slices.Clone(figures), func(figure func(study.Alternative) string) bool {
		return !slices.ContainsFunc(list, func(a study.Alternative) bool { return figure(a) != figure(list[0]) })
	})
}

func evennessOf(a study.Alternative) string {
	o := a.Objective
	if o == schedule.Overload {
		o = schedule.Variance
	}
	was, is := a.Scenario.Model().CurrentPlan().Value(o), a.Timetable.Value(o)
	text := strings.ToLower(o.Name()) + " " + study.Number(is)
	if is < was && study.Number(is) != study.Number(was) {
		text += " (" + study.Percent(1-is/was) + " more even)"
	}
	return text
}

func waitsOf(a study.Alternative) string {
	if waits := a.Timetable.PriorityWaits(); waits > 0 {
		return study.Count(waits, "wait") + " for lower priority"
	}
	return "no wait for lower priority"
}

func costOf(a study.Alternative) string { return "cost " + study.Cost(a.Cost) }

// warningOf words the must-finish date that a schedule misses and the rule that it breaks; "" if there is neither.
func warningOf(a study.Alternative) string {
	var sentences []string
	if missed := a.MissedFinish(); missed != "" {
		sentences = append(sentences, missed+".")
	}
	if fault := a.Breaks(); fault != nil {
		sentences = append(sentences, "Breaks a rule: "+fault.Error()+".")
	}
	return strings.Join(sentences, " ")
}

// endOf words a schedule's finish, and how far that is from the current plan's.
func endOf(a study.Alternative, finish string) string {
	words := a.Scenario.Words()
	text, unit := "Takes "+finish, words.Unit()
	if words.Dated() {
		text, unit = "Ends "+finish, "workday"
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
		return words.Duration(a.Timetable)
	}
	return study.Date(a.FinishTime())
}

// finishAmong is finishOf, with the time of day if another schedule of the list ends at another time of that day.
func finishAmong(a study.Alternative, list []study.Alternative) string {
	day := finishOf(a)
	if slices.ContainsFunc(list, func(b study.Alternative) bool { return finishOf(b) == day && !b.FinishTime().Equal(a.FinishTime()) }) {
		return day + a.FinishTime().Format(" 15:04")
	}
	return day
}

func overloadOf(a study.Alternative) string {
	const doubts = " (doubtful limits left out)"
	t, words := a.Timetable, a.Scenario.Words()
	over := words.Overload(t.Overload()) + " over"
	switch {
	case t.Overload() == 0:
		return "no overload"
	case a.ID == study.CurrentID && a.Model() != a.Scenario.Model(): // stretching or pauses may remove what no move can
		return over
	case t.AvoidableOverload() == 0:
		return over + ", unavoidably"
	case t.PressingOverload() == 0:
		return over + ", none counted" + doubts
	case t.PressingOverload() < t.AvoidableOverload():
		return over + ", " + words.Overload(t.PressingOverload()) + " counted" + doubts
	case t.AvoidableOverload() < t.Overload():
		return over + ", " + words.Overload(t.AvoidableOverload()) + " avoidable"
	}
	return over
}
