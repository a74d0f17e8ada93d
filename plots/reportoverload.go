package plots

import (
	"cmp"
	"slices"
	"strings"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// overloads says who is overloaded, by how much and when.
func (r report) overloads(resources []int) {
	var rows [][]string
	for _, k := range resources {
		use := r.Timetable.Use(k)
		if use.Overload == 0 {
			continue
		}
		limit := r.outline.Model.Limit(k)
		available := study.Number(limit.Most)
		if r.outline.Model.Availability(k) != nil {
			available = "varies"
		}
		if limit.Doubtful {
			available += " (doubtful)"
		}
		rows = append(rows, []string{
			r.words.Resource(k), available, study.Number(use.Peak), overloadAndAvoidable(r.words, use.Overload, use.AvoidableOverload),
			overloadText(r.words, r.Scenario.Current().Timetable.Use(k).Overload), r.spellsText(k),
		})
	}
	if len(rows) > 0 {
		r.begin("Who is overloaded, and when", 110)
		r.table([]field{
			{"Resource", 17, paint.Left}, {"Available", 9, paint.Right}, {"Peak", 6, paint.Right}, {"Overload", 19, paint.Right},
			{currentPlan, 10, paint.Right}, {"When", 39, paint.Left},
		}, rows, -1)
	}
}

// spell is a time of overload.
type spell struct {
	span
	// mostOver is its greatest overload, and hours all of it.
	mostOver, hours float64
}

// spells returns the times in which a resource is overloaded. Less than a working day without overload does not end one.
func (c *scene) spells(resource int) (spells []spell) {
	rest := c.day
	for _, s := range c.now.Profile(resource) {
		at := c.stretch(s)
		if s.Over == 0 {
			rest += s.Work
			continue
		}
		if rest >= c.day {
			spells = append(spells, spell{span: at})
		}
		last := &spells[len(spells)-1]
		last.To, last.Finish, rest = at.To, at.Finish, 0
		last.mostOver, last.hours = max(last.mostOver, s.Over), last.hours+s.Over*s.Work.Hours()
	}
	return spells
}

// spellsText words a resource's spells: each if they are few, and otherwise their reach and the heaviest.
func (r report) spellsText(resource int) string {
	const few = 3
	spells := r.outline.spells(resource)
	text := func(s spell) string { return r.outline.days(s.span) + " (up to " + study.Number(s.mostOver) + " over)" }
	if len(spells) > few {
		reach, last := spells[0].span, spells[len(spells)-1]
		reach.To, reach.Finish = last.To, last.Finish
		heaviest := slices.MaxFunc(spells, func(a, b spell) int { return cmp.Compare(a.hours, b.hours) })
		return study.Count(len(spells), "time") + " from " + r.outline.days(reach) + "; the worst is " + text(heaviest)
	}
	var texts []string
	for _, s := range spells {
		texts = append(texts, text(s))
	}
	return cmp.Or(strings.Join(texts, "; "), "Outside this schedule's dates")
}

func (r report) unavoidable() {
	var reasons []string
	for _, u := range r.outline.Model.Unavoidable() {
		reasons = append(reasons, u.Reason)
	}
	r.bullets("Overload that no schedule can remove", reasons)
}
