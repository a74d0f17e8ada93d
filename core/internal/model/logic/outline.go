package logic

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// RollUp turns the nodes' dates into dates for all rows.
func (n *Network) RollUp(dates []Interval) []Interval {
	all, project := slices.Repeat([]Interval{worktime.Nothing}, len(n.Rows)), worktime.Nothing
	for i := len(n.Rows) - 1; i >= 0; i-- {
		row := &n.Rows[i]
		if row.Kind == Task {
			all[i] = dates[row.Entry]
		}
		if project = project.Cover(all[i]); row.Parent >= 0 {
			all[row.Parent] = all[row.Parent].Cover(all[i])
		}
	}
	if project == worktime.Nothing {
		project = between(n.Origin, n.Origin)
	}
	for i := range n.Rows {
		row, group := &n.Rows[i], project
		if row.Parent >= 0 {
			group = all[row.Parent]
		}
		switch empty := all[i] == worktime.Nothing; {
		case row.Kind == Group:
			all[i] = group
		case row.Kind == Inactive || empty && row.Entry >= 0 && row.Kind == Summary:
			all[i] = dates[row.Entry]
		case empty:
			all[i] = between(group.Start, group.Start)
		}
	}
	for i := range n.Rows {
		if n.Rows[i].Kind == Effort {
			all[i] = n.effort(i, dates, func(row int) Interval { return all[row] })
		}
	}
	return all
}

// Finish returns when the last task ends, given the dates of all rows.
func (n *Network) Finish(rows []Interval) int64 {
	finish := int64(never)
	for i := range n.Rows {
		if kind := n.Rows[i].Kind; kind == Task || kind == Effort {
			finish = max(finish, rows[i].Finish)
		}
	}
	if finish == never {
		return n.Origin
	}
	return finish
}

// Loosen adds a link between two rows of which one is passive. It counts only where it ties a level of effort to work.
func (n *Network) Loosen(e Edge) {
	for _, row := range []int{e.From, e.To} {
		if other := e.From + e.To - row; n.Rows[row].Kind == Effort && n.Rows[other].Kind != Effort && len(n.Members(other)) > 0 {
			n.Rows[row].Loose = append(n.Rows[row].Loose, e)
		}
	}
}

// Members returns the tasks whose dates decide those of a row.
func (n *Network) Members(row int) (nodes []int) {
	r := &n.Rows[row]
	if r.Kind != Effort {
		from, to := n.under(row)
		for v := from; v < to; v++ {
			if !n.Passive(v) {
				nodes = append(nodes, v)
			}
		}
		return nodes
	}
	for _, e := range r.Loose {
		nodes = append(nodes, n.Members(e.From+e.To-row)...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (n *Network) under(row int) (from, to int) {
	switch r := &n.Rows[row]; {
	case r.Kind != Group:
		return r.From, r.To
	case r.Parent >= 0:
		return n.under(r.Parent)
	}
	return 0, n.Leaves
}

// Extent returns one row's dates, as RollUp does. Tasks whose dates are Nothing are left aside.
func (n *Network) Extent(row int, dates []Interval) Interval {
	if n.Rows[row].Kind == Effort {
		return n.effort(row, dates, func(other int) Interval { return n.Extent(other, dates) })
	}
	extent := worktime.Nothing
	for v, to := n.under(row); v < to; v++ {
		if !n.Passive(v) {
			extent = extent.Cover(dates[v])
		}
	}
	return extent
}

// effort stretches a level of effort from the first to the last moment that its links name.
func (n *Network) effort(row int, dates []Interval, datesOf func(row int) Interval) Interval {
	r, span := &n.Rows[row], worktime.Nothing
	var open Interval // 1 at each end that waits for a task without dates
	for _, e := range r.Loose {
		d := datesOf(e.From + e.To - row)
		moment, atFinish := e.Due(d), e.ToFinish
		if e.From == row {
			moment, atFinish = e.Clock.Add(e.Far(d), -e.Lag), !e.FromStart
		}
		switch {
		case d == worktime.Nothing && atFinish:
			open.Finish = 1
		case d == worktime.Nothing:
			open.Start = 1
		case atFinish:
			span.Finish = max(span.Finish, moment)
		default:
			span.Start = min(span.Start, moment)
		}
	}
	return n.closeEffort(r, span, open, dates[r.Entry].Start)
}

// closeEffort gives a level of effort the ends that its links do not.
func (n *Network) closeEffort(r *Row, span, open Interval, unlinked int64) Interval {
	clock := n.Nodes[r.Entry].Clock
	switch {
	case r.Actual.Start != never:
		span.Start = r.Actual.Start
	case span.Start != ever:
		span.Start = clock.Next(span.Start)
	case open.Start > 0:
		return worktime.Nothing
	default:
		span.Start = clock.Next(unlinked)
	}
	switch {
	case r.Actual.Finish != never:
		span.Finish = r.Actual.Finish
	case span.Finish != never:
		span.Finish = clock.Previous(span.Finish)
	case open.Finish == 0:
		span.Finish = clock.Previous(clock.Add(span.Start, r.Duration))
	}
	return between(span.Start, max(span.Start, span.Finish))
}
