package plots

import "plateau/core/schedule"

// load is all of a resource's panel that does not depend on the view. Amounts are in its scaled units.
type load struct {
	schedule.Resource
	resource      int
	after, before profile
	// capacity is -1 without one.
	capacity int
}

// profile is a resource's use in one schedule.
type profile struct {
	use   []int
	steps []step
	peak  int
	mean  float64
	// overloaded counts the periods above the availability.
	overloaded int
}

// step is a stretch of constant use. Each ends where the next begins.
type step struct {
	Range
	use int
}

func (s Schedule) load(resource int) *load {
	l := &load{Resource: s.Model.Problem.Resources[resource], resource: resource, after: s.profile(s.Starts, resource), capacity: -1}
	if s.compared() {
		l.before = s.profile(s.Before, resource)
	}
	if resource < len(s.Capacities) && s.Capacities[resource] != schedule.Unlimited {
		l.capacity = s.Capacities[resource]
	}
	return l
}

func (s Schedule) profile(starts []int, resource int) profile {
	t := newTimeline(s.Model)
	p := profile{use: s.Model.Problem.Profile(starts, resource)}
	p.peak, p.mean, _ = schedule.Summarize(p.use)
	from := t.start(0)
	for period, use := range p.use {
		if use > s.Model.Problem.Resources[resource].Availability {
			p.overloaded++
		}
		next := p.at(period + 1)
		if next == use && period+1 < len(p.use) {
			continue
		}
		// Time off between two steps goes to the lower, so that no peak looks longer than it is.
		to := t.end(period + 1)
		if next > use {
			to = t.start(period + 1)
		}
		p.steps = append(p.steps, step{Range{from, to}, use})
		from = to
	}
	return p
}

func (p profile) at(period int) int {
	if period >= len(p.use) {
		return 0
	}
	return p.use[period]
}

func (l *load) limited() bool { return l.Availability != schedule.Unlimited }

// ceiling returns the amount at the top of the panel. An availability far above the use would flatten the profile.
func (l *load) ceiling() int {
	most := max(l.after.peak, l.before.peak, l.capacity, 1)
	if l.limited() && l.Availability <= 3*most {
		most = max(most, l.Availability)
	}
	return most
}
