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
	// Cost is 0 where nothing has a price. ForcedBy names what forces the Timetable's ForcedMoves, as in "the status date".
	Cost     float64
	ForcedBy string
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
	}
	columns = append(columns, p.figures(list)...)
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

// figures returns the columns that tell schedules of like finish and overload apart, as far as the plan has them.
func (p *portable) figures(list []Offer) (columns []column) {
	add := func(title string, wanted func(Offer) bool, value func(Offer) cell) {
		if slices.ContainsFunc(list, wanted) {
			columns = append(columns, column{title: title, cell: func(n int) cell { return value(list[n]) }})
		}
	}
	always := func(Offer) bool { return true }
	add(p.inOverloadUnit("Avoidable without doubtful limits"), func(o Offer) bool { return o.Timetable.PressingOverload() < o.Timetable.AvoidableOverload() },
		func(o Offer) cell { return overload(o.Timetable.PressingOverload()) })
	add("Tasks moved", always, func(o Offer) cell { return number(o.Timetable.Moved() - o.Timetable.ForcedMoves()) })
	add("Largest shift ("+p.unit()+")", always, func(o Offer) cell {
		if o.Timetable.Moved() == 0 { // the current plan may lie off home
			return number(0)
		}
		return rounded(o.Timetable.LargestShift())
	})
	add("More moved by "+cmp.Or(list[1].ForcedBy, "the plan's own rules"), func(o Offer) bool { return o.Timetable.ForcedMoves() > 0 },
		func(o Offer) cell { return number(o.Timetable.ForcedMoves()) })
	add("Hand-overs", func(o Offer) bool { return o.Timetable.HandOvers() > 0 }, func(o Offer) cell { return number(o.Timetable.HandOvers()) })
	add("Waits for lower priority", func(o Offer) bool { return o.Timetable.PriorityWaits() > 0 }, func(o Offer) cell { return number(o.Timetable.PriorityWaits()) })
	add("Cost", func(o Offer) bool { return o.Cost > 0 }, func(o Offer) cell {
		if o.Cost == 0 {
			return text("")
		}
		return rounded(o.Cost)
	})
	add("Fits availability", always, func(o Offer) cell { return yes(o.Timetable.Overload() == 0) })
	return columns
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
