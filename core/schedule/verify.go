package schedule

import (
	"slices"

	"plateau/core/internal/message"
)

// Verify reports the first rule of the problem that the starts break. It shares no code with the
// searches, and every schedule passes it before a search returns it.
func (p *Problem) Verify(starts []int) error {
	if len(starts) != len(p.Tasks) {
		return broken("%d starts for %d tasks", len(starts), len(p.Tasks))
	}
	horizon := p.Horizon()
	for j := range p.Tasks {
		t, s := &p.Tasks[j], starts[j]
		switch {
		case s < t.EarliestStart:
			return broken("%v starts %v, before its earliest start %v", message.Task(p, j), startAt(s), message.Start("%d", t.EarliestStart).On())
		case s > horizon-t.Duration:
			return broken("%v finishes after period %d, the last that is supported", message.Task(p, j), horizon)
		case t.Fixed && s != t.EarliestStart:
			return broken("%v starts %v, but is fixed %v", message.Task(p, j), startAt(s), startAt(t.EarliestStart))
		case t.LatestFinish > 0 && s+t.Duration > t.LatestFinish:
			return broken("%v finishes %v, after its latest finish %v",
				message.Task(p, j), message.Finish("at %d", s+t.Duration).On(), message.Finish("%d", t.LatestFinish).On())
		case slices.ContainsFunc(t.Barred, func(b Span) bool { return b.From <= s && s < b.To }):
			return broken("%v starts %v, which its calendar does not allow", message.Task(p, j), startAt(s))
		}
	}
	for _, l := range p.Links {
		if starts[l.To] < starts[l.From]+l.Distance {
			return broken("%v starts %v, but its link from %v requires %v or later",
				message.Task(p, l.To), startAt(starts[l.To]), message.Task(p, l.From), message.Start("%d", starts[l.From]+l.Distance))
		}
	}
	return p.verifyCeilings(starts)
}

func (p *Problem) verifyCeilings(starts []int) error {
	if !slices.ContainsFunc(p.Resources, func(r Resource) bool { return r.Ceiling > 0 }) {
		return nil
	}
	for k, profile := range p.profiles(starts, p.Duration(starts)) {
		r := p.Resources[k]
		for t, use := range profile {
			if r.Ceiling > 0 && use > r.Ceiling {
				return broken("%v uses %.6g of %v, above its ceiling of %.6g",
					message.Start("period %d", t), r.Units(use), message.Resource(p, k), r.Units(r.Ceiling))
			}
		}
	}
	return nil
}

func startAt(period int) message.Time { return message.Start("at %d", period).On() }
