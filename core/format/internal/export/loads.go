package export

import (
	"math"
	"slices"
	"time"

	"plateau/core/plan"
)

// maxStints keeps the table of assignments within what a spreadsheet holds.
const maxStints = 200_000

// holds reports whether a calendar works whenever a task loads a resource.
func (p *portable) holds(calendar int, t *plan.Task, loads []plan.Load) bool {
	if worksBy(t, calendar) {
		return true
	}
	clock := p.clocks.Calendar(calendar)
	for _, l := range loads {
		for shift := range l.Clock.Shifts(l.Dates) {
			if clock.Between(shift.Start, shift.Finish) < shift.Finish.Sub(shift.Start) {
				return false
			}
		}
	}
	return true
}

// worksBy reports whether all of a task's work surely follows a calendar, which spares going through its shifts.
func worksBy(t *plan.Task, calendar int) bool {
	return t.Follows == plan.TaskCalendar && !t.Manual && !t.Elapsed && t.Calendar == calendar
}

// setLoads restates a task's assignments, once it has its calendar: one for each resource, with stints where its load is not even.
func (p *portable) setLoads(i int, loads []plan.Load) {
	t := &p.Tasks[i]
	if t.Summary || !t.Finish.After(t.Start) {
		t.Assignments = slices.Clone(t.Assignments)
		for n := range t.Assignments {
			t.Assignments[n].Shape = nil
		}
		return
	}
	var restated []plan.Assignment
	for _, a := range t.Assignments {
		if p.Resources[a.Resource].Kind != plan.Work {
			restated = append(restated, plan.Assignment{Resource: a.Resource, Units: a.Units})
		} else if !slices.ContainsFunc(restated, func(other plan.Assignment) bool { return other.Resource == a.Resource }) {
			if parts := p.parts(i, a.Resource, loads); len(parts) > 0 {
				restated = append(restated, p.assignment(i, a, parts))
			}
		}
	}
	t.Assignments = restated
}

// parts returns a resource's load on a task in the task's one calendar, as few parts as can state it.
func (p *portable) parts(i, resource int, loads []plan.Load) (parts []plan.Load) {
	t, source := &p.Tasks[i], &p.model.Plan.Tasks[i]
	clock := p.clocks.Of(t)
	add := func(d plan.Dates, units float64) {
		d = plan.Dates{Start: d.Start.Round(time.Minute), Finish: d.Finish.Round(time.Minute)}
		switch n := len(parts) - 1; {
		case clock.Between(d.Start, d.Finish) <= 0:
		case n >= 0 && parts[n].Units == units && clock.Between(parts[n].Finish, d.Start) <= 0:
			parts[n].Finish = d.Finish
		default:
			parts = append(parts, plan.Load{Dates: d, Units: units})
		}
	}
	for _, l := range loads {
		switch {
		case p.model.Resources[l.Resource] != resource:
		case !t.Elapsed && worksBy(source, t.Calendar):
			add(l.Dates, l.Units)
		default:
			for shift := range l.Clock.Shifts(l.Dates) {
				add(shift, l.Units)
			}
		}
	}
	return parts
}

func (p *portable) assignment(i int, a plan.Assignment, parts []plan.Load) plan.Assignment {
	t := &p.Tasks[i]
	clock, shape, total := p.clocks.Of(t), &plan.Shape{}, time.Duration(0)
	for _, part := range parts {
		work := time.Duration(part.Units * float64(clock.Between(part.Start, part.Finish)))
		shape.Stints, total = append(shape.Stints, plan.Stint{From: part.Start, Until: part.Finish, Work: work}), total+work
	}
	whole := clock.Between(t.Start.Round(time.Minute), t.Finish.Round(time.Minute))
	switch {
	case len(parts) == 1 && clock.Between(parts[0].Start, parts[0].Finish) >= whole:
		if math.Abs(a.Units-parts[0].Units) > 1e-6 {
			a.Units = parts[0].Units
		}
		return plan.Assignment{Resource: a.Resource, Units: a.Units, Open: a.Open}
	case p.stints+len(parts) > maxStints:
		p.note(i, "The load of %s is spread evenly.", p.Resources[a.Resource].Name)
		return plan.Assignment{Resource: a.Resource, Units: float64(total) / float64(whole), Open: a.Open}
	}
	p.stints += len(parts)
	return plan.Assignment{Resource: a.Resource, Units: a.Units, Shape: shape, Open: a.Open}
}

// setAvailability states each resource's availability as its usual amount, and the periods that differ from it.
func (p *portable) setAvailability() {
	p.AvailabilityPeriods = nil
	for k, source := range p.model.Resources {
		periods := p.model.Availability(k)
		if source < 0 || periods == nil {
			continue
		}
		r := &p.Resources[source]
		usual := r.Availability
		if r.Unlimited = slices.ContainsFunc(periods, func(a plan.AvailabilityPeriod) bool { return math.IsInf(a.Units, 1) }); r.Unlimited {
			usual = math.Inf(1)
		} else if !slices.ContainsFunc(periods, func(a plan.AvailabilityPeriod) bool { return a.Units == usual }) {
			usual, r.Availability = periods[0].Units, periods[0].Units
		}
		for _, a := range periods {
			if a.Resource = source; a.Units != usual {
				p.AvailabilityPeriods = append(p.AvailabilityPeriods, a)
			}
		}
	}
}

// keepBookings keeps the other projects' loads that count.
func (p *portable) keepBookings() {
	p.Bookings = slices.DeleteFunc(slices.Clone(p.Bookings), func(b plan.Booking) bool {
		return p.BookingsOff || !p.Dated() || p.Resources[b.Resource].Kind != plan.Work || b.Until.Sub(b.From) < time.Minute
	})
}
