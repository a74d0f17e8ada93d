package plots

import (
	"math"
	"sort"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/plots/internal/plotters"
)

// load is all of a resource's panel that does not depend on the view. Amounts are in people or machines.
type load struct {
	resource      int
	limit         plan.Limit
	after, former profile
	// available is nil without a limit, and capacity is -1 without one.
	available []plotters.Step
	capacity  float64
}

// profile is a resource's use in one schedule.
type profile struct {
	plan.Use
	steps []step
	// highest is the most load of any kind, and mostOver the most overload.
	highest, mostOver float64
}

// step is a stretch of constant use.
type step struct {
	Range
	amounts
}

// amounts are those of a plan.Stretch.
type amounts struct{ Load, Done, Booked, Available, Over, Avoidable float64 }

func (c *scene) load(resource int) *load {
	l := &load{resource: resource, limit: c.Model.Limit(resource), after: c.profile(c.now, resource), capacity: -1}
	if c.before != nil && resource < len(c.before.Schedule().Peaks) {
		l.former = c.profile(c.before, resource)
	}
	if resource < len(c.Capacities) && c.Capacities[resource] != schedule.Unlimited {
		l.capacity = c.Model.Problem.Resources[resource].Units(c.Capacities[resource])
	}
	periods := c.Model.Availability(resource)
	if periods == nil && !math.IsInf(l.limit.Most, 1) {
		periods = []plan.AvailabilityPeriod{{Units: l.limit.Most}}
	}
	for _, p := range periods {
		s := plotters.Step{Span: plotters.Span(everything), High: p.Units}
		if !p.From.IsZero() {
			s.From = c.Place(p.From)
		}
		if !p.Until.IsZero() {
			s.To = c.Place(p.Until)
		}
		l.available = append(l.available, s)
	}
	return l
}

func (c *scene) profile(timetable *plan.Timetable, resource int) profile {
	stretches := timetable.Profile(resource)
	p := profile{Use: timetable.Use(resource), steps: make([]step, len(stretches))}
	for i, s := range stretches {
		p.steps[i] = step{c.stretch(s).Range, amounts{s.Load, s.Done, s.Booked, s.Available, s.Over, s.Avoidable}}
		p.highest, p.mostOver = max(p.highest, s.Load), max(p.mostOver, s.Over)
	}
	return p
}

// within returns the steps that reach into a stretch of the axis.
func (p profile) within(r Range) []step {
	steps := p.steps[sort.Search(len(p.steps), func(i int) bool { return p.steps[i].To > r.From }):]
	return steps[:sort.Search(len(steps), func(i int) bool { return steps[i].From >= r.To })]
}

// ceiling returns the amount at the top of the panel. An availability far above the use would flatten the profile.
func (l *load) ceiling() float64 {
	most := max(l.after.highest, l.former.highest, l.capacity)
	if most == 0 {
		most = 1
	}
	if l.limit.Most <= 3*most {
		most = max(most, l.limit.Most)
	}
	return most
}
