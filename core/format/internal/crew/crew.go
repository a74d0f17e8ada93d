// Package crew says which resources a schedule replaces on each task, in the terms that files have.
package crew

import (
	"slices"

	"plateau/core/plan"
)

// Replacement puts one of the plan's resources in another's place.
type Replacement struct {
	From, To int
	// HandOver is false for another name of an open choice.
	HandOver bool
}

// Replacements holds those of one task. A resource that is replaced has only one place on it.
type Replacements []Replacement

// ByTask returns the replacements on each of the plan's tasks.
func ByTask(m *plan.Model) []Replacements {
	all := make([]Replacements, len(m.Plan.Tasks))
	for _, c := range m.Crews() {
		from := m.Plan.Tasks[c.Task].Assignments[c.Assignment].Resource
		all[c.Task] = append(all[c.Task], Replacement{From: from, To: c.Resource, HandOver: m.IsHandOver(c)})
	}
	return all
}

// After returns who fills the place that the file gives to a resource.
func (rs Replacements) After(resource int) int {
	for _, r := range rs {
		if r.From == resource {
			return r.To
		}
	}
	return resource
}

// ChangeCalendar reports whether they make one of a plan's tasks work by other calendars.
func (rs Replacements) ChangeCalendar(p *plan.Plan, task int) bool {
	t := &p.Tasks[task]
	return t.Follows != plan.TaskCalendar && !t.Elapsed &&
		slices.ContainsFunc(rs, func(r Replacement) bool { return p.Resources[r.From].Calendar != p.Resources[r.To].Calendar })
}
