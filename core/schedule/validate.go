package schedule

import (
	"fmt"
	"math"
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
			return fmt.Errorf("link %d joins a task that does not exist", i+1)
		}
		if l.Distance > maxPeriods || l.Distance < -maxPeriods {
			return fmt.Errorf("the link from %s to %s spans more than %d periods; shorten its lag",
				p.TaskName(l.From), p.TaskName(l.To), maxPeriods)
		}
	}
	return p.validateDates()
}

func (p *Problem) validateResources() error {
	for k, r := range p.Resources {
		if r.Availability < 0 || r.Ceiling < 0 || r.Scale < 0 {
			return fmt.Errorf("%s has a negative availability, ceiling or scale; use 0 or more", p.ResourceName(k))
		}
		if math.IsNaN(r.Weight) || r.Weight < 0 || r.Weight > maxWeight {
			return fmt.Errorf("%s has weight %v; use a number from 0 to %g", p.ResourceName(k), r.Weight, maxWeight)
		}
	}
	return nil
}

func (p *Problem) validateTasks() error {
	lastUser := make([]int, len(p.Resources))
	for j, t := range p.Tasks {
		if min(t.Duration, t.EarliestStart, t.LatestFinish) < 0 || max(t.Duration, t.EarliestStart) > maxPeriods {
			return fmt.Errorf("%s has a duration or date outside 0 to %d periods; correct it or choose a longer period",
				p.TaskName(j), maxPeriods)
		}
		for _, d := range t.Demands {
			if d.Resource < 0 || d.Resource >= len(p.Resources) || lastUser[d.Resource] == j+1 {
				return fmt.Errorf("%s names resource %d twice, or no such resource exists", p.TaskName(j), d.Resource+1)
			}
			lastUser[d.Resource] = j + 1
			if d.Amount < 0 || d.Amount > maxUse {
				return fmt.Errorf("%s needs %g of %s; the most is %g, so count it in larger units", p.TaskName(j),
					p.Resources[d.Resource].Units(d.Amount), p.ResourceName(d.Resource), p.Resources[d.Resource].Units(maxUse))
			}
		}
		end := 0
		for _, b := range t.Barred {
			if b.From < end || b.To <= b.From || b.To > maxPeriods {
				return fmt.Errorf("%s has barred periods that are empty, out of order or past period %d", p.TaskName(j), maxPeriods)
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
			return fmt.Errorf("%s is fixed at period %d but cannot start before %d; free it or change its links",
				p.TaskName(j), t.EarliestStart, early[j])
		case t.LatestFinish > 0 && finish > t.LatestFinish:
			return fmt.Errorf("%s must finish by period %d but cannot before %d; allow it longer",
				p.TaskName(j), t.LatestFinish, finish)
		case finish > p.Horizon():
			return fmt.Errorf("%s finishes after period %d, the last that is supported with %d resources; choose a longer period",
				p.TaskName(j), p.Horizon(), len(p.Resources))
		}
	}
	for k := range p.Resources {
		if peak, _, _ := Summarize(p.Profile(early, k)); peak > maxUse {
			return fmt.Errorf("%s peaks at %g; the most is %g, so count it in larger units",
				p.ResourceName(k), p.Resources[k].Units(peak), p.Resources[k].Units(maxUse))
		}
	}
	return nil
}

// Horizon is the longest duration that any schedule of this problem may have.
func (p *Problem) Horizon() int {
	return min(maxPeriods, maxCells/max(len(p.Resources), 1))
}
