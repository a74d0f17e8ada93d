package explain

import (
	"fmt"

	"plateau/core/internal/base/words"
)

// PeakTotal returns the sum of the peaks of the resources that are levelled, in people or machines.
func (s Schedule) PeakTotal() (total float64) {
	for k, use := range s.Measures().Uses {
		if s.Model().Resources[k].Weight > 0 {
			total += use.Peak
		}
	}
	return total
}

// Summary sums up a schedule by itself: its finish and its peaks.
func (s Schedule) Summary() string {
	if len(s.Measures().Uses) == 0 {
		return "finishes " + s.when()
	}
	return "finishes " + s.when() + ", with peak resources of " + words.Number(s.PeakTotal())
}

// Against completes "finishes …" with all that differs from another schedule: the finish, the overload, the peaks and the tasks moved.
func (s Schedule) Against(from Schedule) string {
	w, text := s.words(), s.when()+", like "+from.name()
	// An end at the next morning's start is no later.
	if from.Finish != s.Finish && from.end() != s.end() || w.Clock.Between(from.end(), s.end()) != 0 {
		text = s.when() + ", " + w.Move(from.end(), s.end()) + " than " + from.name()
	}
	switch was, is := from.Measures(), s.Measures(); {
	case was.Pressing < was.Avoidable || is.Pressing < is.Avoidable:
		text += "; avoidable overload, doubtful limits left out, " + change("s", was.Pressing, is.Pressing, s.overloadOrNone)
	case was.Overload > 0 || is.Overload > 0:
		text += "; overload " + change("s", was.Overload, is.Overload, s.overloadOrNone)
	}
	if len(s.Measures().Uses) > 0 {
		text += "; peak resources " + change("", from.PeakTotal(), s.PeakTotal(), words.Number)
	}
	if from.Current && from.Schedule == s.Model().Current() {
		return text + "; " + s.Departure() + "."
	}
	if n := s.otherCrews(from); n > 0 {
		text += "; " + words.Count(n, "task") + " with other resources"
	}
	if n := len(s.moved(from.rows(), s.rows())); n > 0 {
		return text + "; " + words.Count(n, "task") + " moved."
	}
	return text + "; no task moved."
}

func (s Schedule) overloadOrNone(overload float64) string {
	if overload == 0 {
		return "none"
	}
	return s.words().Overload(overload)
}

// change words how an amount changes: "fall from 9 to 7". ending is that of the verb: "s" for a singular subject.
func change(ending string, from, to float64, word func(float64) string) string {
	switch a, b := word(from), word(to); {
	case a == b:
		return "stay" + ending + " at " + a
	case to < from:
		return "fall" + ending + " from " + a + " to " + b
	default:
		return "rise" + ending + " from " + a + " to " + b
	}
}

// Brief is the short form of Against or, for the current plan, of Summary. It names overload if either has any.
func (s Schedule) Brief(from Schedule) string {
	w, overload := s.words(), ""
	switch is := s.Measures().Overload; {
	case is > 0:
		overload = " · overload " + w.Overload(is)
	case from.Measures().Overload > 0:
		overload = " · no overload"
	}
	if s.Current {
		return w.Length(s.work()) + overload + " · peak " + words.Number(s.PeakTotal())
	}
	return fmt.Sprintf("%s (%s)%s · peak %s (%s) · %s", w.Length(s.work()), words.Signed(w.Days(s.work()-from.work())), overload,
		words.Number(s.PeakTotal()), words.Signed(s.PeakTotal()-from.PeakTotal()), s.Departure())
}
