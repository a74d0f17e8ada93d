package explain

import (
	"fmt"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Answer is the reply to a manager's question.
type Answer struct {
	Yes  bool
	Text string
	// About indexes the schedule that Text speaks of, among those given; -1 if there is none.
	About int
}

// OneMoreWeek tells what finishing up to a week later buys, among legal schedules in order of finish: less
// overload while there is some to remove, and otherwise more even use. Without a calendar, a week is five days.
func (s Schedule) OneMoreWeek(others []Schedule) Answer {
	w, week, limit := s.words(), "One more week", s.end()+worktime.Week
	if !w.Dated {
		week, limit = "Allowing "+w.Length(5*w.Day)+" more", s.end()+5*w.Day
	}
	measure, gain, nothing := func(b Schedule) float64 { return b.Value(s.Objective) }, s.gainInEvenness, "no schedule found is clearly more level than this one"
	switch x := s.Measures(); {
	case x.Pressing > 0:
		measure = func(b Schedule) float64 { return b.Measures().Pressing }
		gain, nothing = s.gainInOverload, "no schedule found has less overload than this one"
	case s.Objective == schedule.Overload && x.Avoidable > 0:
		gain, nothing = s.gainInOverload, "no schedule found has less overload than this one"
	case s.Objective == schedule.Overload:
		nothing = "no overload is left that a schedule could remove"
	}
	best, least := -1, measure(s)
	for i, b := range others {
		if b.Measures().Pressing > s.Measures().Pressing || !exact.Worse(least, measure(b)) {
			continue
		}
		// A gain that lies far off is no answer to the question.
		if far := max(4*(limit-s.end()), (s.end()-s.Model().Start)/2); best < 0 && b.end() > s.end()+far {
			return Answer{false, week + " buys nothing among the schedules found.", -1}
		}
		if b.end() > limit && best < 0 {
			return Answer{false, fmt.Sprintf("%s buys nothing among the schedules found. The next gain comes %s: %s.", week, w.Move(s.end(), b.end()), gain(b)), i}
		}
		if b.end() <= limit {
			best, least = i, measure(b)
		}
	}
	switch {
	case best < 0:
		return Answer{false, week + " buys nothing: " + nothing + ".", -1}
	case others[best].end() <= s.end() && exact.Worse(others[best].Measures().Disturbance, s.Measures().Disturbance):
		return Answer{true, fmt.Sprintf("Disturbing the plan more buys this, in no more time: %s.", gain(others[best])), best}
	case others[best].end() <= s.end():
		return Answer{true, fmt.Sprintf("No more time is needed to do better: %s.", gain(others[best])), best}
	}
	return Answer{true, fmt.Sprintf("%s buys this: %s.", week, gain(others[best])), best}
}

func (s Schedule) gainInOverload(to Schedule) string {
	w, was, is := s.words(), s.Measures(), to.Measures()
	text := fmt.Sprintf("%s, which finishes %s, removes %s of overtime", to.name(), to.when(), w.Overload(max(was.Pressing-is.Pressing, was.Avoidable-is.Avoidable)))
	switch {
	case is.Overload == 0:
		return text + ", and fits"
	case is.Avoidable == 0:
		return text + ", all that can be removed"
	}
	return text + ", and leaves " + w.Overload(is.Overload)
}

func (s Schedule) gainInEvenness(to Schedule) string {
	text := fmt.Sprintf("with %s, which finishes %s, peak resources %s", to.name(), to.when(), change("", s.PeakTotal(), to.PeakTotal(), words.Number))
	if o := s.Objective; o != schedule.Peak {
		text += fmt.Sprintf(" and unevenness (%s) falls by %s", strings.ToLower(o.Name()), words.Percent(1-to.Value(o)/s.Value(o)))
	}
	return text
}

// CanFinishBy tells whether the project can finish by a moment, which by words, with the people there are.
// The moment is no earlier than the early finish, and the others are legal. It says "no" only where that is proven.
func (s Schedule) CanFinishBy(limit int64, by string, others []Schedule) Answer {
	inTime := func(b Schedule) bool { return b.end() <= limit }
	fits := func(b Schedule) bool { return b.Measures().Overload == 0 }
	if i := least(others, func(b Schedule) bool { return fits(b) && inTime(b) }, func(b Schedule) float64 { return b.Value(s.Objective) }); i >= 0 {
		return Answer{true, fmt.Sprintf("Yes. %s finishes %s with the people there are.", others[i].Name, others[i].when()), i}
	}
	answer := Answer{false, fmt.Sprintf("No schedule found so far finishes by %s with the people there are.", by), -1}
	if obstacle := s.obstacle(limit); obstacle != "" {
		answer.Text = "No. " + obstacle
	}
	nearest := least(others, inTime, func(b Schedule) float64 { return b.Measures().Overload })
	if nearest >= 0 && others[nearest].Measures().Avoidable == 0 {
		answer.Text += fmt.Sprintf(" Apart from what no schedule can remove, %s finishes in time without overload.", others[nearest].name())
		answer.About = nearest
		return answer
	}
	if i := least(others, func(b Schedule) bool { return b.Measures().Avoidable == 0 }, func(b Schedule) float64 { return float64(b.end()) }); i >= 0 {
		kind := "that fits"
		if !fits(others[i]) {
			kind = "without avoidable overload"
		}
		answer.Text += fmt.Sprintf(" The earliest %s is %s, which finishes %s.", kind, others[i].name(), others[i].when())
		answer.About = i
	}
	if nearest >= 0 {
		answer.Text += fmt.Sprintf(" %s finishes in time with more of %s.", others[nearest].Name, others[nearest].shortfall())
		answer.About = nearest
	}
	return answer
}

// least returns the first schedule with the least value among those that qualify, or -1.
func least(all []Schedule, qualifies func(Schedule) bool, value func(Schedule) float64) int {
	found := -1
	for i, s := range all {
		if qualifies(s) && (found < 0 || value(s) < value(all[found])) {
			found = i
		}
	}
	return found
}

// obstacle returns a proof that no schedule that ends by a moment fits the availability, or "".
func (s Schedule) obstacle(limit int64) string {
	m, w := s.Model(), s.words()
	if m.Ranged() { // work can leave the range, so its amount proves nothing
		return ""
	}
	for _, u := range m.Unavoidable {
		need := fmt.Sprintf("%s of %s", amount(u.Needed), w.Resource(u.Resource))
		if !u.Oversized {
			return fmt.Sprintf("Work that cannot move needs up to %s %s, with %s available.", need, w.During(u.During), amount(u.Available))
		}
		// A summary proves nothing: its tasks may lie in its resource's time off.
		largest := slices.IndexFunc(m.Demands, func(d exact.Demand) bool {
			return d.Resource == u.Resource && d.Peak() == u.Needed && m.Node(&d) >= 0 && slices.Contains(u.Rows, d.Row)
		})
		if largest >= 0 {
			return fmt.Sprintf("%s alone needs %s, with %s available.", s.quoted(m.Demands[largest].Row), need, amount(u.Available))
		}
	}
	for k := range m.Resources {
		canPassOn := func(p exact.Place) bool { return p.Candidates[p.Filled].Resource == k }
		switch end := s.workEnds(k); {
		case slices.ContainsFunc(m.Places, canPassOn): // others could do some of that work
		case end == ever:
			return fmt.Sprintf("%s has more work than it will ever be available for.", w.Resource(k))
		case end > limit:
			return fmt.Sprintf("The work of %s alone takes until %s with what is available.", w.Resource(k), w.End(end))
		}
	}
	return ""
}

// workEnds returns when a resource would be done with its unstarted tasks if it were never idle: Never if
// nothing limits it, and Ever if its availability ends first.
func (s Schedule) workEnds(resource int) int64 {
	m := s.Model()
	r, from, work := &m.Resources[resource], int64(ever), 0.0
	for _, i := range m.DemandsOn(resource) {
		d := &m.Demands[i]
		if v := m.Node(d); v >= 0 && !m.Nodes[v].Started {
			from = min(from, m.Early[v].Start)
			// A manually scheduled task may end before its work does.
			length := d.Clock.Between(m.Early[v].Start, m.Early[v].Finish)
			for _, p := range d.Pieces {
				work += float64(p.Amount) * float64(max(min(p.To, length)-p.From, 0))
			}
		}
	}
	if !r.Limited() || work == 0 {
		return never
	}
	for i, step := range r.Available {
		start, end := max(step.From, from), r.Available.End(i)
		if start >= end || step.Amount == 0 {
			continue
		}
		// Amounts that a file rounded must not prove anything, so the time is rounded down to the minute.
		needs := min(work/float64(step.Amount), 1000*52*worktime.Week)
		if end == ever || needs < float64(r.Clock.Between(start, end)+60) {
			return r.Clock.FinishAt(r.Clock.Work(start) + int64(needs/60)*60)
		}
		work -= float64(step.Amount) * float64(r.Clock.Between(start, end))
	}
	return ever
}
