package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"plateau/core/plan"
	"plateau/core/schedule"
)

// Offer is a schedule that the exported one was chosen from.
type Offer struct {
	Name string
	// Labels say in plain words what sets it apart, such as "Fewest moves".
	Labels    []string
	Timetable *plan.Timetable
}

// alternativesTable lists the current plan, then the labelled schedules with the exported one, then the others by their finish.
func (p *portable) alternativesTable(offers []Offer, objective schedule.Objective, uses []use) table {
	exported := func(o Offer) bool { return o.Timetable.Same(p.timetable) }
	list := slices.Clone(offers)
	if !slices.ContainsFunc(list, exported) {
		list = append(list, Offer{Timetable: p.timetable})
	}
	slices.SortStableFunc(list, func(a, b Offer) int {
		return cmp.Or(group(a, exported(a))-group(b, exported(b)),
			a.Timetable.Finish().Compare(b.Timetable.Finish()), cmp.Compare(a.Timetable.Periods(), b.Timetable.Periods()))
	})
	chosen := 1 + slices.IndexFunc(list, exported)
	list = slices.Insert(list, 0, Offer{Name: "Current plan", Timetable: p.model.CurrentPlan()})
	columns := []column{
		{"Schedule", func(n int) cell { return list[n].title(n == chosen) }, false},
		{"Why choose it", func(n int) cell { return text(strings.Join(list[n].Labels, "; ")) }, true},
		{"Finish date", func(n int) cell { return ending(list[n].Timetable.Finish()) }, true},
		{"Length (" + p.unit() + ")", func(n int) cell { return rounded(list[n].Timetable.Periods() * p.model.Days(1)) }, false},
		{p.inOverloadUnit("Overload"), func(n int) cell { return overload(list[n].Timetable.Overload()) }, false},
		{p.inOverloadUnit("Avoidable overload"), func(n int) cell { return overload(list[n].Timetable.AvoidableOverload()) }, false},
		{"Tasks moved", func(n int) cell { return number(list[n].Timetable.Moved()) }, false},
		{"Fits availability", func(n int) cell { return yes(list[n].Timetable.Overload() == 0) }, false},
	}
	for _, o := range schedule.Objectives() {
		title := fmt.Sprintf("%s (%s)", o.Name(), o)
		if o == objective {
			title += ", levelled for"
		}
		columns = append(columns, column{title: title, cell: func(n int) cell { return rounded(list[n].Timetable.Value(o)) }})
	}
	for _, u := range uses {
		columns = append(columns, column{title: p.withLimit("Peak of "+u.name, u.resource), cell: func(n int) cell {
			use := list[n].Timetable.Use(u.resource)
			peak := rounded(use.Peak)
			peak.look.over = use.Overload > 0
			return peak
		}})
	}
	t := tabulate("Alternatives", len(list), columns)
	for c := range t.rows[chosen+1] {
		t.rows[chosen+1][c].look.marked = true
	}
	t.frozen = 1
	return t
}

// group puts the labelled schedules first, and the exported one before the rest.
func group(o Offer, exported bool) int {
	switch {
	case len(o.Labels) > 0:
		return 0
	case exported:
		return 1
	}
	return 2
}

func (o Offer) title(exported bool) cell {
	switch {
	case exported && o.Name != "":
		return text(o.Name + " (this one)")
	case exported:
		return text("This schedule")
	}
	return text(cmp.Or(o.Name, "Alternative"))
}
