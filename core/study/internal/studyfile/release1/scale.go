package release1

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

func (g *Grid) usesWork(row int) bool {
	p := g.model.Plan
	return slices.ContainsFunc(p.Tasks[row].Assignments, func(a plan.Assignment) bool { return a.Units > 0 && p.Resources[a.Resource].Kind == plan.Work })
}

// Scale returns how many of a resource's whole amounts made one person or machine.
func (g *Grid) Scale(resource int) int {
	p, source := g.model.Plan, g.model.Resources[resource]
	uses := usesOf(p, source)
	none := math.Inf(1)
	available, ceiling := &none, &none
	if source >= 0 && !p.Resources[source].Unlimited {
		available = &p.Resources[source].Availability
	}
	for _, e := range g.Options.Resources {
		if e.Resource == resource && e.Ignored {
			return periods.Scale(uses)
		} else if e.Resource == resource {
			available, ceiling = cmp.Or(e.Availability, available), cmp.Or(e.Ceiling, ceiling)
		}
	}
	if g.Options.WithinAvailability {
		return periods.Scale(uses, *available, min(*ceiling, *available))
	}
	return periods.Scale(uses, *available, *ceiling)
}

// usesOf returns a resource's units on each task, as the file states them.
func usesOf(p *plan.Plan, resource int) []float64 {
	stated, uses := map[int]float64{}, make([]float64, len(p.Tasks))
	for _, s := range p.StatedUnits {
		if s.Resource == resource {
			stated[s.Task] += max(s.Units, 0)
		}
	}
	for i, t := range p.Tasks {
		for _, a := range t.Assignments {
			if a.Resource == resource {
				uses[i] += a.Units
			}
		}
		if units, ok := stated[i]; t.Kind == plan.Inactive {
			uses[i] = 0
		} else if ok {
			uses[i] = units
		}
	}
	return uses
}
