package help

import (
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
)

// always is the time of an extra that has no dates.
var always = worktime.Between(worktime.Never, worktime.Ever)

// Extra is more of one of the problem's resources, for whole days or from Never until Ever.
type Extra struct {
	Resource int
	Units    float64
	During   worktime.Interval
}

// Change is what differs from the plan's options.
type Change struct {
	Extras []Extra
	// Slip lets deadlines slip.
	Slip bool
	Means
}

func (c Change) empty() bool { return len(c.Extras) == 0 && !c.Slip && c.None() }

// options returns the request's options with a change made.
func (f *finder) options(c Change) plan.Options {
	o := f.Options
	o.Resources, o.Availability, o.IgnoreDeadlines = slices.Clone(o.Resources), slices.Clone(o.Availability), o.IgnoreDeadlines || c.Slip
	c.addTo(&o)
	for _, e := range c.Extras {
		steps := f.grid.Resources[e.Resource].Available
		if e.During == always && len(steps) == 1 && !slices.ContainsFunc(o.Availability, func(p plan.AvailabilityPeriod) bool { return p.Resource == e.Resource }) {
			editOf(&o, e.Resource).Availability = new(exact.Units(f.grid.Stated(steps[0].Amount) + exact.Amount(e.Units)))
			continue
		}
		for i, s := range steps {
			if from, until := max(s.From, e.During.Start), min(steps.End(i), e.During.Finish); from < until && s.Amount < exact.Unlimited {
				o.Availability = append(o.Availability, plan.AvailabilityPeriod{
					Resource: e.Resource, From: f.grid.TimeOf(from), Until: f.grid.TimeOf(until), Units: exact.Units(f.grid.Stated(s.Amount) + exact.Amount(e.Units)),
				})
			}
		}
	}
	return o
}

func editOf(o *plan.Options, resource int) *plan.ResourceEdit {
	i := slices.IndexFunc(o.Resources, func(e plan.ResourceEdit) bool { return e.Resource == resource })
	if i < 0 {
		i, o.Resources = len(o.Resources), append(o.Resources, plan.ResourceEdit{Resource: resource})
	}
	return &o.Resources[i]
}

// lack returns the extra with which a schedule of the unchanged plan would not overload a resource.
// Its Units are 0 if it does not.
func (f *finder) lack(s *exact.Schedule, resource int) Extra {
	e, most := Extra{Resource: resource, During: worktime.Nothing}, int64(0)
	if s.Measures().Uses[resource].Overload == 0 {
		return e
	}
	for _, stretch := range s.Profile(resource) {
		if stretch.Over > 0 {
			e.During, most = e.During.Cover(stretch.Interval), max(most, stretch.Over)
		}
	}
	if most == 0 {
		return e
	}
	e.Units, e.During = f.whole(resource, most), wholeDays(e.During)
	// A doubtful limit is one to correct, and not to add to for a while.
	if !f.grid.Dated || f.Model.Resources[resource] < 0 || f.aside(resource) {
		e.During = always
	}
	return e
}

// whole rounds an extra amount up, so that the resource comes to whole people or machines.
// Each of them brings the tolerance along.
func (f *finder) whole(resource int, extra int64) float64 {
	part := exact.Units(f.grid.Stated(f.grid.Most(resource)) % exact.Unit)
	if f.grid.Most(resource) >= exact.Unlimited {
		part = 0
	}
	return math.Ceil(part+exact.Units(f.grid.Stated(extra))-1e-4) - part
}

func wholeDays(d worktime.Interval) worktime.Interval {
	return worktime.Between(worktime.Midnight(d.Start), worktime.CeilDiv(d.Finish, worktime.Day)*worktime.Day)
}

// used cuts a change down to what a schedule of the unchanged plan makes use of.
func (f *finder) used(c Change, s *exact.Schedule) Change {
	cut := Change{Slip: c.Slip && len(slipped(s)) > 0}
	for _, e := range c.Extras {
		if lack := f.lack(s, e.Resource); lack.Units > 0 {
			lack.Units = min(lack.Units, e.Units)
			cut.Extras = append(cut.Extras, lack)
		}
	}
	return cut
}

// slipped returns the problem's tasks that end after their deadlines.
func slipped(s *exact.Schedule) (tasks []int) {
	m := s.Model()
	for v, node := range m.Nodes[:m.Leaves] {
		if !node.Started && s.Dates()[v].Finish > max(node.Deadline, m.Early[v].Finish) {
			tasks = append(tasks, v)
		}
	}
	return tasks
}
