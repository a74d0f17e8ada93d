package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Forces names the rules from which the moves of a schedule come, as far as rules alone explain them: "the status date or broken links".
func (s Schedule) Forces() string {
	e, found := newMover(s), map[Cause]bool{}
	for _, task := range s.moved(e.before, e.after) {
		switch h := e.hold(task); {
		case h.Other >= 0 && (e.added(h.Other, task) || e.added(task, h.Other)):
			found[ByPin] = true
		case h.Cause == ByPause || h.Cause == ByLink && e.slowing(h.Other) != "":
			found[ByPause] = true
		case !h.passed:
			found[h.Cause] = true
		}
	}
	var names []string
	for _, force := range []struct {
		cause Cause
		name  string
	}{{ByStatusDate, "the status date"}, {ByLink, "broken links"}, {ByPin, "your settings"}, {ByDate, "date limits"}, {ByCalendar, "calendars"}, {ByPause, s.means()}} {
		if found[force.cause] {
			names = append(names, force.name)
		}
	}
	if len(names) == 0 && len(found) > 0 {
		return "the plan's own rules"
	}
	return strings.Join(names, " or ")
}

// Departure words how far the schedule lies from the current plan: "12 tasks moved by up to 6 working days, and 65 more by the status date".
// Any hand-overs, stretched tasks and pauses come first.
func (s Schedule) Departure() string {
	parts := []string{s.crewCount(), s.slowed(), s.moveCount()}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

func (s Schedule) moveCount() string {
	x := s.Measures()
	levelled := x.Moved - x.Forced
	switch {
	case x.Moved == 0:
		return "no task moved"
	case levelled == 0:
		return words.Count(x.Forced, "task") + " moved, only by " + s.ForcedBy()
	}
	text := words.Count(levelled, "task") + " moved"
	if shift := s.largestShift(); shift != "" && levelled == 1 {
		text += " by " + shift
	} else if shift != "" {
		text += " by up to " + shift
	}
	if x.Forced > 0 {
		text += fmt.Sprintf(", and %s more by %s", words.Number(float64(x.Forced)), s.ForcedBy())
	}
	return text
}

// largestShift words the furthest that a task lies from its home; "" if all are there.
func (s Schedule) largestShift() string {
	w := s.shiftWords()
	work := int64(math.Round(s.Measures().LargestShift * float64(w.Day)))
	if work == 0 {
		return ""
	}
	return w.Working(work)
}

// MissedFinish says by how much the schedule passes the file's must-finish date, as a headline does; "" if it does not.
func (s Schedule) MissedFinish() string {
	w, due := s.words(), s.Model().MustFinish
	if s.end() <= due || w.Clock.Between(due, s.end()) == 0 {
		return ""
	}
	return fmt.Sprintf("Misses the must-finish date, %s, by %s", w.End(due), w.Working(w.Clock.Between(due, s.end())))
}

// LeftAsItIs says why the schedule, which has every task at home, is the best of some legal ones that end in time.
// It is "" if one of them has less overload.
func (s Schedule) LeftAsItIs(others []*exact.Schedule) string {
	x, text := s.Measures(), "The plan is best left as it is"
	if s.slowed() != "" {
		return ""
	}
	if x.Forced > 0 {
		text += ", but for the moves forced by " + s.ForcedBy()
	}
	mostEven := s.Value(s.Objective)
	for _, other := range others {
		switch y := other.Measures(); {
		case y.Pressing < x.Pressing:
			return ""
		case y.Finish <= x.Finish && y.Pressing == x.Pressing:
			mostEven = min(mostEven, other.Value(s.Objective))
		}
	}
	switch {
	case x.Pressing > 0:
		return text + ": no schedule found that ends in time has less overload."
	case x.Avoidable > 0:
		text += ": only doubtful limits are passed where moves could help"
	case x.Overload > 0:
		text += ": no move can lessen its overload"
	default:
		text += ": it fits"
	}
	switch {
	case s.Objective == schedule.Overload:
		return text + ", and smoothing was not asked for."
	case len(x.Uses) > 0 && mostEven >= (1-choice.LeastGain)*s.Value(s.Objective):
		return text + ", and smoothing would gain under " + words.Percent(choice.LeastGain) + "."
	case s.Model().StartsByHand:
		return text + ", and a plan with starts set by hand is not smoothed."
	}
	return text + "."
}
