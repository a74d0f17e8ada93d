package schedule

import (
	"math"

	"plateau/core/internal/message"
)

// The limits keep every sum of squares within 64 bits, and the profiles within memory.
const (
	maxPeriods = 1_000_000
	maxUse     = 2_000_000
	maxCells   = 100_000_000 // periods × resources
	maxWeight  = 1e12
)

// Validate reports the first thing that makes the problem unusable: a number out of range, a
// cycle, or a date limit that no schedule can meet even with unlimited resources.
func (p *Problem) Validate() error {
	if err := p.validateResources(); err != nil {
		return err
	}
	if err := p.validateTasks(); err != nil {
		return err
	}
	for i, l := range p.Links {
		if min(l.From, l.To) < 0 || max(l.From, l.To) >= len(p.Tasks) {
			return invalid("link %d joins a task that does not exist", i+1)
		}
		if l.Distance > maxPeriods || l.Distance < -maxPeriods {
			return invalid("the link from %v to %v spans more than %d periods; shorten its lag",
				message.Task(p, l.From), message.Task(p, l.To), maxPeriods)
		}
	}
	return p.validateDates()
}

func (p *Problem) validateResources() error {
	for k, r := range p.Resources {
		if r.Availability < 0 || r.Ceiling < 0 || r.Scale < 0 {
			return invalid("%v has a negative availability, ceiling or scale; use 0 or more", message.Resource(p, k))
		}
		if math.IsNaN(r.Weight) || r.Weight < 0 || r.Weight > maxWeight {
			return invalid("%v has weight %v; use a number from 0 to %g", message.Resource(p, k), r.Weight, maxWeight)
		}
	}
	return nil
}

func (p *Problem) validateTasks() error {
	lastUser := make([]int, len(p.Resources))
	for j, t := range p.Tasks {
		if min(t.Duration, t.EarliestStart, t.LatestFinish) < 0 || max(t.Duration, t.EarliestStart) > maxPeriods {
			return invalid("%v has a duration or date outside 0 to %d periods; correct it or choose a longer period",
				message.Task(p, j), maxPeriods)
		}
		for _, d := range t.Demands {
			if d.Resource < 0 || d.Resource >= len(p.Resources) || lastUser[d.Resource] == j+1 {
				return invalid("%v names resource %d twice, or no such resource exists", message.Task(p, j), d.Resource+1)
			}
			lastUser[d.Resource] = j + 1
			if d.Amount < 0 || d.Amount > maxUse {
				return invalid("%v needs %g of %v; the most is %g, so count it in larger units", message.Task(p, j),
					p.Resources[d.Resource].Units(d.Amount), message.Resource(p, d.Resource), p.Resources[d.Resource].Units(maxUse))
			}
		}
		end := 0
		for _, b := range t.Barred {
			if b.From < end || b.To <= b.From || b.To > maxPeriods {
				return invalid("%v has barred periods that are empty, out of order or past period %d", message.Task(p, j), maxPeriods)
			}
			end = b.To
		}
	}
	return nil
}

func (p *Problem) validateDates() error {
	early, err := p.EarliestStarts()
	if err != nil {
		return err
	}
	for j, t := range p.Tasks {
		finish := early[j] + t.Duration
		switch {
		case t.Fixed && early[j] != t.EarliestStart:
			return unmet("%v is fixed %v but cannot start before %v; free it or change its links",
				message.Task(p, j), message.Start("at period %d", t.EarliestStart).On(), message.Start("%d", early[j]))
		case t.LatestFinish > 0 && finish > t.LatestFinish:
			return unmet("%v must finish by %v but cannot before %v; allow it longer",
				message.Task(p, j), message.Finish("period %d", t.LatestFinish), message.Finish("%d", finish))
		case finish > p.Horizon():
			return invalid("%v finishes after period %d, the last that is supported with %d resources; choose a longer period",
				message.Task(p, j), p.Horizon(), len(p.Resources))
		}
	}
	for k, profile := range p.profiles(early, p.Duration(early)) {
		if peak, _, _ := Summarize(profile); peak > maxUse {
			return invalid("%v peaks at %g; the most is %g, so count it in larger units",
				message.Resource(p, k), p.Resources[k].Units(peak), p.Resources[k].Units(maxUse))
		}
	}
	return nil
}

// Horizon is the longest duration that any schedule of this problem may have.
func (p *Problem) Horizon() int {
	return min(maxPeriods, maxCells/max(len(p.Resources), 1))
}
