package export

import (
	"fmt"
	"slices"
	"time"

	"plateau/core/schedule"
)

// maxUseCells keeps the table of use quick to write and to open.
const maxUseCells = 500_000

// useTable has a row for each period and a column for each resource in use, with overloads marked.
// Past maxUseCells, a row holds the peak of several periods.
func (p *portable) useTable() table {
	m := p.model
	resources, duration := usedResources(m.Problem), m.Problem.Duration(p.starts)
	step := max((duration*(len(resources)+2)+maxUseCells-1)/maxUseCells, 1)
	title := "Period"
	switch {
	case step > 1:
		title = fmt.Sprintf("Period (peak of %d from here)", step)
	case m.PeriodName() != "period":
		title = "Period (" + m.PeriodName() + ")"
	}
	columns := []column{
		{title, func(row int) cell { return number(row * step) }, false},
		{"From", func(row int) cell { return date(m.Time(row * step)) }, true},
	}
	for _, k := range resources {
		r := m.Problem.Resources[k]
		var peaks []int
		for periods := range slices.Chunk(m.Problem.Profile(p.starts, k), step) {
			peaks = append(peaks, slices.Max(periods))
		}
		columns = append(columns, column{title: withAvailability(r.Name, r), cell: func(row int) cell { return amount(r, peaks[row]) }})
	}
	t := tabulate("Use per period", (duration+step-1)/step, columns)
	t.frozen = len(t.rows[0]) - len(resources)
	return t
}

// alternativesTable lists the current plan, the exported schedule and the others, the shortest first.
func (p *portable) alternativesTable(alternatives []schedule.Schedule, objective schedule.Objective) table {
	m := p.model
	exported := func(s schedule.Schedule) bool { return slices.Equal(s.Starts, p.starts) }
	list := slices.Clone(alternatives)
	if !slices.ContainsFunc(list, exported) {
		list = append(list, m.Problem.Evaluate(p.starts))
	}
	slices.SortStableFunc(list, func(a, b schedule.Schedule) int { return a.Duration - b.Duration })
	list = slices.Insert(list, 0, m.Problem.Evaluate(m.Current))
	chosen := 1 + slices.IndexFunc(list[1:], exported)
	columns := []column{
		{"Schedule", func(n int) cell { return alternativeName(n, chosen) }, false},
		{"Finish date", func(n int) cell { return date(p.finishOf(list[n].Starts)) }, true},
		{"Length (" + p.unit() + ")", func(n int) cell { return rounded(m.Days(list[n].Duration)) }, false},
		{"Tasks moved", func(n int) cell { return number(p.countMoved(list[n].Starts)) }, false},
		{"Fits availability", func(n int) cell { return yes(list[n].Fits) }, false},
	}
	for _, o := range schedule.Objectives() {
		title := fmt.Sprintf("%s (%s)", o.Name(), o)
		if o == objective {
			title += ", levelled for"
		}
		columns = append(columns, column{title: title, cell: func(n int) cell { return rounded(list[n].Values.Of(o)) }})
	}
	for _, k := range usedResources(m.Problem) {
		r := m.Problem.Resources[k]
		columns = append(columns, column{title: withAvailability("Peak of "+r.Name, r), cell: func(n int) cell { return amount(r, list[n].Peaks[k]) }})
	}
	t := tabulate("Alternatives", len(list), columns)
	for c := range t.rows[chosen+1] {
		t.rows[chosen+1][c].look.marked = true
	}
	t.frozen = 1
	return t
}

func alternativeName(n, chosen int) cell {
	switch n {
	case 0:
		return text("Current plan")
	case chosen:
		return text("This schedule")
	}
	return text("Alternative")
}

func (p *portable) finishOf(starts []int) (finish time.Time) {
	if !p.Dated() {
		return finish
	}
	for _, d := range p.model.Dates(starts) {
		if d.Finish.After(finish) {
			finish = d.Finish
		}
	}
	return finish
}

func (p *portable) countMoved(starts []int) (count int) {
	for j := range p.model.Tasks {
		if starts[j] != p.model.Current[j] {
			count++
		}
	}
	return count
}

func (p *portable) noticesTable() table {
	notices := p.model.Notices
	return tabulate("Assumptions", len(notices), []column{
		{title: "Rounded, assumed or not modelled", cell: func(n int) cell { return text(notices[n]) }},
	})
}

func usedResources(p *schedule.Problem) []int {
	used := make([]bool, len(p.Resources))
	for _, t := range p.Tasks {
		for _, d := range t.Demands {
			used[d.Resource] = true
		}
	}
	var resources []int
	for k := range used {
		if used[k] {
			resources = append(resources, k)
		}
	}
	return resources
}

func withAvailability(title string, r schedule.Resource) string {
	if r.Availability == schedule.Unlimited {
		return title
	}
	return fmt.Sprintf("%s\n(%s available)", title, rounded(r.Units(r.Availability)))
}

func amount(r schedule.Resource, use int) cell {
	c := rounded(r.Units(use))
	c.look.over = use > r.Availability
	return c
}
