package explain

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sort"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

// busy words a wait that has blocks: who has no room, when, and what takes it.
func (t *trial) busy(w wait) (Cause, string) {
	const described = 2
	var cause Cause
	var clauses, others []string
	chief := t.longest(w.blocks, described)
	for _, b := range chief {
		own, clause := t.occupation(b, w.task)
		cause, clauses = cmp.Or(cause, own), append(clauses, clause)
	}
	if len(w.blocks) == 1 {
		return cause, clauses[0] + t.lack(w) + "."
	}
	for _, b := range w.blocks {
		if !slices.ContainsFunc(chief, func(x block) bool { return x.resource == b.resource }) {
			others = append(others, t.words().Resource(b.resource))
		}
	}
	if len(others) > 0 {
		clauses = append(clauses, "at times there is no room with "+words.List(others, 2)+" either")
	}
	return cause, strings.Join(clauses, "; ") + ". They never have room together for " + t.length(w.task) + "."
}

// longest returns so many of the blocks that last longest, in order of time.
func (t *trial) longest(blocks []block, most int) []block {
	blocks = slices.Clone(blocks)
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(t.overlap(b, b.during()), t.overlap(a, a.during())) })
	blocks = blocks[:min(len(blocks), most)]
	slices.SortStableFunc(blocks, func(a, b block) int { return cmp.Compare(a.full[0].Start, b.full[0].Start) })
	return blocks
}

// meeting returns those of the block's times that meet an interval, cut to it.
func (b block) meeting(d interval) iter.Seq[interval] {
	return func(yield func(interval) bool) {
		first := sort.Search(len(b.full), func(i int) bool { return b.full[i].Finish > d.Start })
		for _, full := range b.full[first:] {
			if full.Start >= d.Finish || !yield(worktime.Between(max(full.Start, d.Start), min(full.Finish, d.Finish))) {
				return
			}
		}
	}
}

// overlap returns how much of its resource's working time a block has in an interval.
func (t *trial) overlap(b block, d interval) (length int64) {
	for part := range b.meeting(d) {
		length += t.Model().Resources[b.resource].Clock.Between(part.Start, part.Finish)
	}
	return length
}

// occupation words what takes a resource in the times in which it has no room for a task.
func (t *trial) occupation(b block, task int) (Cause, string) {
	w := t.words()
	name, when := w.Resource(b.resource), w.During(b.during())
	rows, booked, away := t.holders(b, task), t.booked(b), t.away(b)
	available := t.Model().Resources[b.resource].Available
	if most := available.Most(b.during()); most > 0 && most < available.Most(worktime.Between(t.Model().Start, t.end())) {
		when += " (with only " + amount(t.Model().Stated(most)) + " available then)"
	}
	switch {
	case len(rows) == 0 && !booked && away:
		return ByAvailability, fmt.Sprintf("%s is not available %s", name, when)
	case len(rows) == 0 && !booked:
		return ByAvailability, fmt.Sprintf("%s is short %s", name, when)
	}
	cause, text := ByOverload, fmt.Sprintf("%s is busy %s with %s", name, when, t.named(rows))
	switch {
	case len(rows) == 0:
		cause, text = ByBooking, fmt.Sprintf("%s is booked %s by %s", name, when, t.projects(b.resource, b.during()))
	case booked:
		text += ", and booked by " + t.projects(b.resource, b.during())
	case t.outrank(rows, task):
		cause, text = ByPriority, text+", of higher priority"
	}
	if away {
		text += ", and not available for part of that time"
	}
	return cause, text
}

// holders returns the other rows that have a resource during a block, those that have it longest first.
func (t *trial) holders(b block, task int) (rows []int) {
	m, during, held := t.Model(), b.during(), t.held
	for _, i := range m.DemandsOn(b.resource) {
		d := &m.Demands[i]
		row, dates := &m.Rows[d.Row], t.dates[d.Row]
		if dates.Start >= during.Finish || dates.Finish <= during.Start || row.From <= task && task < row.To {
			continue
		}
		for part := range b.meeting(dates) {
			if row.Kind != logic.Task || m.Works(d, t.Dates(), part) {
				rows, held[d.Row] = append(rows, d.Row), t.overlap(b, dates)
				break
			}
		}
	}
	slices.SortFunc(rows, func(x, y int) int { return cmp.Or(cmp.Compare(held[y], held[x]), x-y) })
	return rows
}

// named names the first few rows in order of time, and counts the others.
func (t *trial) named(rows []int) string {
	shown := len(rows)
	if shown > 3 {
		shown = 2
	}
	var names []string
	for _, row := range slices.SortedStableFunc(slices.Values(rows[:shown]), func(x, y int) int { return cmp.Compare(t.dates[x].Start, t.dates[y].Start) }) {
		names = append(names, t.quoted(row))
	}
	if shown < len(rows) {
		names = append(names, words.Count(len(rows)-shown, "more task"))
	}
	return words.List(names, len(names))
}

// outrank reports whether all of some rows are tasks with a higher priority than a task.
func (t *trial) outrank(rows []int, task int) bool {
	m := t.Model()
	return !slices.ContainsFunc(rows, func(row int) bool {
		return m.Rows[row].Kind != logic.Task || m.Priority[m.Rows[row].Entry] <= m.Priority[task]
	})
}

func (t *trial) booked(b block) bool {
	return slices.ContainsFunc(t.Model().Bookings, func(x exact.Booking) bool {
		return x.Resource == b.resource && t.overlap(b, worktime.Between(x.From, x.To)) > 0
	})
}

// away reports whether none of the resource is available at some time in a block.
func (t *trial) away(b block) bool {
	r := &t.Model().Resources[b.resource]
	for i, step := range r.Available {
		if step.Amount == 0 && t.overlap(b, worktime.Between(step.From, r.Available.End(i))) > 0 {
			return true
		}
	}
	return false
}

// lack ends the sentence on a wait for one resource, where its being busy does not say all: the amount that it
// lacks, if the task does not take all of it, and the length, if there are gaps.
func (t *trial) lack(w wait) string {
	m, b := t.Model(), w.blocks[0]
	r, during, d := &m.Resources[b.resource], b.during(), t.demand(w.task, b.resource)
	// The first gap lies between the dates tried and the block.
	side, gap := "before", r.Clock.Between(w.from.Start, during.Start)
	if w.from.Start > t.Dates()[w.task].Start {
		side, gap = "after", r.Clock.Between(during.Finish, w.from.Finish)
	}
	gaps := len(b.full) > 1
	most, limit := r.Available.Most(during), ""
	if r.Ceiling < most {
		most, limit = r.Ceiling, " within its limit of "+amount(r.Ceiling)
	}
	// A task that alone needs more than there ever is waits only for all that there is.
	whole := most == 0 || d.Peak() == most || d.Peak() > r.Available.Most(worktime.Between(m.Early[w.task].Start, ever))
	switch {
	case len(d.Pieces) > 1 || d.Pieces[0].From > 0 || d.Pieces[0].To < d.Clock.Between(w.from.Start, w.from.Finish):
		return ", which leaves no room for its share of the work" + limit
	case whole && gaps:
		return ", with no gap of " + t.length(w.task)
	case !gaps && gap > 0:
		return fmt.Sprintf(", and there is no room%s %s that for %s", limit, side, t.length(w.task))
	case whole:
		return ""
	case gaps:
		return fmt.Sprintf(", and never has %s to spare%s for %s", amount(d.Peak()), limit, t.length(w.task))
	}
	return fmt.Sprintf(", which leaves less than the %s that it needs%s", amount(d.Peak()), limit)
}

// length words a task's working time: "the 5 days that it needs".
func (t *trial) length(task int) string {
	node, dates, own := &t.Model().Nodes[task], t.Dates()[task], t.words().Timeline
	if own.Dated {
		own.Day = node.Clock.UsualDay
	}
	return "the " + own.Length(node.Clock.Between(dates.Start, dates.Finish)) + " that it needs"
}

// projects names the other projects that have booked a resource at some time in an interval.
func (s Schedule) projects(resource int, during interval) string {
	var names []string
	for _, b := range s.Plan.Plan.Bookings {
		if b.Resource == s.Plan.Resources[resource] && b.From.Unix() < during.Finish && b.Until.Unix() > during.Start && !slices.Contains(names, b.Project) {
			names = append(names, b.Project)
		}
	}
	if len(names) == 1 && names[0] != "" {
		return "the project " + words.Quote(words.OneLine(names[0]))
	}
	return "other projects"
}
