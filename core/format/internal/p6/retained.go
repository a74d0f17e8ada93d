package p6

import (
	"slices"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

var retained = notes.Topic{Kind: notice.Assumed,
	Text: "As in P6's retained logic, activities wait for the open work behind predecessors that began out of sequence"}

// retainLogic follows P6 where progress is out of sequence. A finished activity passes on the waiting for
// its own open predecessors, and a link from the start of started work leaves from where that resumes.
// Without this, P6 would put such successors later than a schedule has them.
func (rd *reader) retainLogic() error {
	if rd.options.Text("sched_retained_logic") == "N" {
		return nil
	}
	p := rd.Plan
	b := &backlog{plan: p, into: map[int][]plan.Link{}, behind: map[int][]plan.Link{}}
	known := map[plan.Link]bool{}
	for _, l := range p.Links {
		b.into[l.To], known[l] = append(b.into[l.To], l), true
	}
	for _, l := range slices.Clone(p.Links) {
		to := &p.Tasks[l.To]
		if !to.ActualFinish.IsZero() || to.Stretches() || !p.Tasks[l.From].Started() {
			continue
		}
		for _, open := range b.open(l) {
			open.To, open.Type = l.To, joining[fromStart(open)][toFinish(l)]
			if p.Tasks[open.From].Started() {
				rd.waitForStarted(open, known[open])
			} else if !known[open] {
				p.Links, known[open] = append(p.Links, open), true
				rd.notes.Task(retained, l.To, to.Name)
			}
		}
		if err := limit.Links.Check(len(p.Links) + b.steps); err != nil {
			return err
		}
	}
	return nil
}

// waitForStarted makes a date of a link from started work, which stays where it is. The plan's own links
// from a finish need none. A lag from the start is taken to have passed.
func (rd *reader) waitForStarted(l plan.Link, own bool) {
	p := rd.Plan
	from, to := &p.Tasks[l.From], &p.Tasks[l.To]
	c := plan.Constraint{Kind: plan.StartNoEarlier, Date: from.Resume}
	switch {
	case to.Started(), fromStart(l) && !rd.activities[l.From].waits, !fromStart(l) && own:
		return
	case !fromStart(l):
		c.Date = rd.calendars.clock(from.Calendar).Add(from.Finish, l.Lag)
	}
	if toFinish(l) {
		c.Kind = plan.FinishNoEarlier
	}
	if c.Date.After(p.StatusDate) && c.Date.Year() <= plan.MaxYear && !slices.Contains(to.Constraints, c) {
		to.Constraints = append(to.Constraints, c)
		rd.notes.Task(retained, l.To, to.Name)
	}
}

// backlog finds the unfinished activities behind finished ones.
type backlog struct {
	plan *plan.Plan
	// into holds the links into each task, and behind the result of open for each finished one.
	into, behind map[int][]plan.Link
	// steps counts the links handed on, which a limit keeps in proportion.
	steps int
}

// open returns the links, from unfinished activities, that a link carries on: itself, or those behind its finished predecessor.
func (b *backlog) open(l plan.Link) []plan.Link {
	from := &b.plan.Tasks[l.From]
	if from.Stretches() || limit.Links.Check(b.steps) != nil {
		return nil
	}
	if from.ActualFinish.IsZero() {
		return []plan.Link{l}
	}
	if _, known := b.behind[l.From]; !known {
		b.behind[l.From] = nil // links may run in a circle
		var all []plan.Link
		seen := map[plan.Link]bool{}
		for _, in := range b.into[l.From] {
			for _, open := range b.open(in) {
				if !seen[open] {
					all, seen[open] = append(all, open), true
				}
			}
		}
		b.behind[l.From] = all
	}
	b.steps += len(b.behind[l.From])
	return b.behind[l.From]
}

// joining gives the type of a link by whether it leaves from a start, and whether it binds a finish.
var joining = map[bool]map[bool]plan.LinkType{
	false: {false: plan.FinishToStart, true: plan.FinishToFinish},
	true:  {false: plan.StartToStart, true: plan.StartToFinish},
}

func fromStart(l plan.Link) bool { return l.Type == plan.StartToStart || l.Type == plan.StartToFinish }

func toFinish(l plan.Link) bool { return l.Type == plan.FinishToFinish || l.Type == plan.StartToFinish }
