package schedule

import (
	"fmt"
	"slices"
)

// Verify reports the first rule of the problem that the starts break. It shares no code with the
// searches, and every schedule passes it before a search returns it.
func (p *Problem) Verify(starts []int) error {
	if len(starts) != len(p.Tasks) {
		return fmt.Errorf("%d starts for %d tasks", len(starts), len(p.Tasks))
	}
	for j, t := range p.Tasks {
		s := starts[j]
		switch {
		case s < t.EarliestStart:
			return fmt.Errorf("%s starts at %d, before its earliest start %d", p.TaskName(j), s, t.EarliestStart)
		case s > p.Horizon()-t.Duration:
			return fmt.Errorf("%s finishes after period %d, the last that is supported", p.TaskName(j), p.Horizon())
		case t.Fixed && s != t.EarliestStart:
			return fmt.Errorf("%s starts at %d, but is fixed at %d", p.TaskName(j), s, t.EarliestStart)
		case t.LatestFinish > 0 && s+t.Duration > t.LatestFinish:
			return fmt.Errorf("%s finishes at %d, after its latest finish %d", p.TaskName(j), s+t.Duration, t.LatestFinish)
		case slices.ContainsFunc(t.Barred, func(b Span) bool { return b.From <= s && s < b.To }):
			return fmt.Errorf("%s starts at %d, which its calendar does not allow", p.TaskName(j), s)
		}
	}
	for _, l := range p.Links {
		if starts[l.To] < starts[l.From]+l.Distance {
			return fmt.Errorf("%s starts at %d, but its link from %s requires %d or later",
				p.TaskName(l.To), starts[l.To], p.TaskName(l.From), starts[l.From]+l.Distance)
		}
	}
	for k, r := range p.Resources {
		if r.Ceiling == 0 {
			continue
		}
		for t, use := range p.Profile(starts, k) {
			if use > r.Ceiling {
				return fmt.Errorf("period %d uses %.6g of %s, above its ceiling of %.6g",
					t, r.Units(use), p.ResourceName(k), r.Units(r.Ceiling))
			}
		}
	}
	return nil
}
