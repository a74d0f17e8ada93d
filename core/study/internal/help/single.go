package help

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

// candidate is a change, with the schedule found under it as the unchanged plan measures it.
type candidate struct {
	Change
	found  *exact.Schedule
	enough bool
}

// mostSingles is how many changes of one thing are offered.
const mostSingles = 3

// singles tries one change at a time, and returns those that gain the most.
// relieved has the least overload known by an early date, or is nil.
func (f *finder) singles(g goal, relieved *exact.Schedule) (all []candidate) {
	from := f.best(g)
	if g.fit && from.Measures().Finish <= f.grid.Earliest().Measures().Finish || !g.fit && from != nil && f.overload(from) == 0 {
		return nil
	}
	var found []*exact.Schedule
	for i, c := range f.changes(g, cmp.Or(relieved, f.Selected)) {
		if i > 0 && !f.room(singlesEnd-f.last) {
			break
		}
		if s := f.trySingle(c, g, from, relieved); s != nil {
			f.learn(s)
			all, found = append(all, candidate{Change: f.used(c, s), found: s}), append(found, s)
		}
	}
	if len(all) == 0 {
		return nil
	}
	f.improve(g, found...)
	gain := func(c candidate) float64 {
		if g.fit {
			return float64(f.sooner(c.found))
		}
		return f.overload(cmp.Or(f.best(g), f.Selected)) - f.overload(c.found) + f.covered(c)
	}
	all = slices.DeleteFunc(all, func(c candidate) bool { return c.empty() || gain(c) < noticeable })
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(gain(b)/max(b.total(), 1), gain(a)/max(a.total(), 1)) })
	return all[:min(len(all), mostSingles)]
}

// trySingle searches under one change. Where nothing fits, deadlines that slip may need a later finish to show their worth.
func (f *finder) trySingle(c Change, g goal, from ...*exact.Schedule) *exact.Schedule {
	if c.Slip && !g.fit {
		if s := f.try(c, goal{fit: true, by: f.due(g.by)}, from...); s != nil {
			return s
		}
	}
	return f.try(c, g, from...)
}

// total returns how many people or machines a change asks for.
func (c Change) total() (units float64) {
	for _, e := range c.Extras {
		units += e.Units
	}
	return units
}

// covered returns the part of a candidate's overload that its extras take up.
func (f *finder) covered(c candidate) (overload float64) {
	for _, e := range c.Extras {
		var all, taken float64
		for _, s := range c.found.Profile(e.Resource) {
			all, taken = all+exact.Units(s.Over)*float64(s.Work), taken+min(exact.Units(s.Over), e.Units)*float64(s.Work)
		}
		overload += c.found.Measures().Uses[e.Resource].Overload * taken / all
	}
	return overload
}

// bottlenecks returns the resources worth relieving, the most promising first. Overload that is left in a relieved
// schedule marks one better than that of the earliest schedule does.
func (f *finder) bottlenecks(g goal, relieved *exact.Schedule) (resources []int) {
	early := f.grid.Earliest()
	promise := func(s *exact.Schedule, k int) float64 {
		u := s.Measures().Uses[k]
		if !g.fit {
			return float64(u.Overloaded)
		}
		return u.Avoidable / max(min(exact.Units(f.grid.Most(k)), u.Peak), 1)
	}
	for k := range f.grid.Resources {
		if !f.aside(k) && promise(relieved, k)+promise(early, k) > 0 {
			resources = append(resources, k)
		}
	}
	slices.SortStableFunc(resources, func(a, b int) int {
		return cmp.Or(cmp.Compare(promise(relieved, b), promise(relieved, a)), cmp.Compare(promise(early, b), promise(early, a)))
	})
	return resources
}

// changes returns the changes worth a trial, the most promising first.
func (f *finder) changes(g goal, relieved *exact.Schedule) (changes []Change) {
	early := f.grid.Earliest()
	for _, k := range f.bottlenecks(g, relieved) {
		changes = append(changes, Change{Extras: []Extra{{k, f.step(k, g, early, relieved), always}}})
	}
	if !f.Options.IgnoreDeadlines && slices.ContainsFunc(f.grid.Nodes, func(n logic.Node) bool { return n.Deadline < worktime.Ever && !n.Started }) {
		changes = slices.Insert(changes, min(len(changes), 1), Change{Slip: true})
	}
	return changes
}

// step returns how many more of a resource to try: one or, where a fit is sought and every task needs a crew,
// the smallest crew or the least that any overload in the schedules lacks.
func (f *finder) step(resource int, g goal, schedules ...*exact.Schedule) float64 {
	least := int64(exact.Unlimited)
	for _, i := range f.grid.DemandsOn(resource) {
		least = min(least, f.grid.Demands[i].Peak())
	}
	for _, s := range schedules {
		for _, stretch := range s.Profile(resource) {
			if stretch.Avoidable > 0 {
				least = min(least, stretch.Avoidable)
			}
		}
	}
	if !g.fit || least <= exact.Unit || least == exact.Unlimited {
		return 1
	}
	return f.whole(resource, least)
}

// narrow tries to keep each candidate's finish with its extra for fewer days, by cutting ever less off either end.
func (f *finder) narrow(all []candidate, g goal) {
	for _, part := range []int64{2, 2, 4, 8} {
		for i := range all {
			for _, front := range []bool{true, false} {
				if c := &all[i]; g.fit && len(c.Extras) == 1 && c.Extras[0].During != always && f.room(narrowEnd) {
					f.cut(c, part, front)
				}
			}
		}
	}
}

func (f *finder) cut(c *candidate, part int64, front bool) {
	e := c.Extras[0]
	days := (e.During.Finish - e.During.Start) / worktime.Day / part * worktime.Day
	if days == 0 {
		return
	}
	if front {
		e.During.Start += days
	} else {
		e.During.Finish -= days
	}
	fewer := Change{Extras: []Extra{e}}
	if s := f.try(fewer, goal{fit: true, by: c.found.Measures().Finish}, c.found); s != nil {
		f.learn(s)
		// A task that is too large alone may lie outside the days, and still need the extra.
		if used := f.used(fewer, s); used.empty() || used.Extras[0].During.Cover(e.During) == e.During {
			c.Change, c.found = used, s
		}
	}
}
