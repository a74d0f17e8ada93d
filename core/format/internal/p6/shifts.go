package p6

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/plan"
)

// shifts turns limits that depend on the time of day into steps.
type shifts struct {
	plan *plan.Plan
	// periods holds the rows of SHIFTPER by shift_period_id, and patterns by shift_id.
	periods  map[string]*Row
	patterns map[string][]*Row
	// calendars says, for each resource, by which of the plan's calendars it works.
	calendars []map[int]bool
}

// shift is a part of every day, with the limits that hold in it. The day's last ends in the next day.
type shift struct {
	plan.Shift
	steps []step
}

func (rd *reader) readShifts() *shifts {
	p := rd.Plan
	s := &shifts{p, rd.index("SHIFTPER", "shift_period_id"), rd.group("SHIFTPER", "shift_id"), make([]map[int]bool, len(p.Resources))}
	for k := range s.calendars {
		s.calendars[k] = map[int]bool{}
	}
	for i := range p.Tasks {
		for _, a := range p.Tasks[i].Assignments {
			s.calendars[a.Resource][workCalendar(p, &p.Tasks[i], a.Resource)] = true
		}
	}
	for _, b := range p.Bookings {
		s.calendars[b.Resource][b.Calendar] = true
	}
	return s
}

// steps returns a resource's availability, given its limits in order. Shifts in which it never works do not count.
func (s *shifts) steps(resource int, limits []*Row, span plan.Dates) []step {
	all := slices.DeleteFunc(s.of(limits, span.Start), func(sh shift) bool { return !s.works(resource, sh.Shift) })
	if len(all) == 0 {
		return datedSteps(limits, span.Start)
	}
	if !slices.ContainsFunc(all, func(sh shift) bool { return !slices.Equal(sh.steps, all[0].steps) }) {
		return all[0].steps
	}
	// A plan has no periods that repeat, so each day is spelt out for as long as levelling is likely to need.
	// After that, the best shift's limit counts.
	const year, longest = 366 * day, 30 * 366 * day
	begin := span.Start.Truncate(day).Add(-day)
	end := begin.Add(min(3*min(span.Finish.Sub(begin), longest)+year, longest)).Truncate(day)
	var steps []step
	for date := begin; date.Before(end); date = date.Add(day) {
		for _, sh := range all {
			steps = append(steps, sh.on(date)...)
		}
	}
	best := step{from: end.Add(all[0].From)}
	for _, sh := range all {
		best.units = max(best.units, sh.steps[len(sh.steps)-1].units)
	}
	steps[0].from = time.Time{}
	return append(steps, best)
}

// of returns the shifts that some limits are given for, in the order of the day. One without a limit has nobody.
func (s *shifts) of(limits []*Row, begin time.Time) []shift {
	const field = "shift_period_id"
	last := limits[len(limits)-1]
	if !last.has(field) || s.periods[last.Text(field)] == nil {
		return nil
	}
	var all []shift
	for _, period := range s.patterns[s.periods[last.Text(field)].Text("shift_id")] {
		sh := shift{plan.Shift{From: period.hours("shift_start_hr_num")}, []step{{}}}
		if sh.From < 0 || sh.From >= day || len(all) >= 24 {
			period.fail("shift_start_hr_num", "an hour from 0 to 23 that no other shift has")
			return nil
		}
		own := slices.DeleteFunc(slices.Clone(limits), func(r *Row) bool { return r.has(field) && r.Text(field) != period.Text(field) })
		if len(own) > 0 {
			sh.steps = datedSteps(own, begin)
		}
		all = append(all, sh)
	}
	slices.SortFunc(all, func(a, b shift) int { return cmp.Compare(a.From, b.From) })
	for i := range all {
		if all[i].To = all[0].From + day; i+1 < len(all) {
			all[i].To = all[i+1].From
		}
	}
	return all
}

// works reports whether a resource can have work in a part of the day.
func (s *shifts) works(resource int, part plan.Shift) bool {
	overlaps := func(hours []plan.Shift) bool {
		return slices.ContainsFunc(hours, func(h plan.Shift) bool { return h.From < part.To && part.From < h.To || h.From+day < part.To })
	}
	for index := range s.calendars[resource] {
		c := &s.plan.Calendars[index]
		if slices.ContainsFunc(c.Week[:], overlaps) || slices.ContainsFunc(c.Exceptions, func(e plan.Exception) bool { return overlaps(e.Shifts) }) {
			return true
		}
	}
	return false
}

// on returns the steps of the shift that begins on a date.
func (sh shift) on(date time.Time) []step {
	from, until := date.Add(sh.From), date.Add(sh.To)
	next, _ := slices.BinarySearchFunc(sh.steps, from.Add(time.Nanosecond), func(s step, t time.Time) int { return s.from.Compare(t) })
	steps := []step{{from, sh.steps[next-1].units}}
	for ; next < len(sh.steps) && sh.steps[next].from.Before(until); next++ {
		steps = append(steps, sh.steps[next])
	}
	return steps
}
