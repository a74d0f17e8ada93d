package mspdi

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

type resource struct {
	plan.Resource
	uid, calendarUID int
	// rate is for an hour of work, or a unit of material.
	rate    float64
	periods []plan.AvailabilityPeriod
}

// MS Project writes these for "no start" and "no end". Later versions end in 2149.
var (
	firstDay = time.Date(1984, time.January, 1, 0, 0, 0, 0, time.UTC)
	lastDay  = time.Date(2049, time.December, 31, 0, 0, 0, 0, time.UTC)
)

func (f *file) addResource(r record) error {
	uid := r.integer("UID", 0)
	if r.flag("IsNull", false) || uid <= 0 && r.integer("ID", 0) <= 0 {
		return nil
	}
	if _, taken := f.resourceIndex[uid]; taken {
		return fmt.Errorf("two resources have UID %d; give each its own", uid)
	}
	res := resource{uid: uid, calendarUID: r.integer("CalendarUID", -1), rate: max(r.number("StandardRate", 0), 0)}
	res.Name, res.Availability = cmp.Or(r.text("Name"), fmt.Sprintf("Resource %d", uid)), r.number("MaxUnits", 1)
	res.Team = r.text("Group")
	res.Kind = []plan.ResourceKind{plan.Material, plan.Work, plan.Cost}[r.choice("Type", 2, 1)]
	if r.flag("IsCostResource", false) || r.flag("IsBudget", false) {
		res.Kind = plan.Cost
	}
	res.NotLevelled = res.Kind == plan.Work && !r.flag("CanLevel", true)
	res.OvertimeRate, res.CostPerUse = max(r.number("OvertimeRate", 0), 0), max(r.money("CostPerUse"), 0)
	for _, p := range r.all("AvailabilityPeriods", "AvailabilityPeriod") {
		res.periods = append(res.periods, readAvailability(p, len(f.resources)))
	}
	f.resourceIndex[uid] = len(f.resources)
	f.resources = append(f.resources, res)
	return limit.Resources.Check(len(f.resources))
}

func readAvailability(r record, resource int) plan.AvailabilityPeriod {
	p := plan.AvailabilityPeriod{Resource: resource, From: r.date("AvailableFrom"), Until: r.date("AvailableTo"), Units: r.number("AvailableUnits", 1)}
	if p.Units < 0 {
		r.fail("AvailableUnits", "a number from 0 up")
	}
	if !p.Until.IsZero() && p.Until.Before(p.From) {
		r.fail("AvailableTo", "after <AvailableFrom>")
	}
	if p.From.Before(firstDay.AddDate(0, 0, 1)) {
		p.From = time.Time{}
	}
	switch {
	case p.Until.Truncate(24*time.Hour).Equal(lastDay) || p.Until.Year() >= 2149:
		p.Until = time.Time{}
	case p.Until.Minute() == 59: // the last minute is part of the period
		p.Until = p.Until.Truncate(time.Minute).Add(time.Minute)
	}
	return p
}

func (f *file) resolveResources() (err error) {
	finish := f.plan.Start
	for _, t := range f.plan.Tasks {
		finish = later(finish, t.Finish)
	}
	for _, r := range f.resources {
		switch r.Kind {
		case plan.Material:
			r.UnitPrice = r.rate
		case plan.Work:
			r.DailyRate = r.rate * cmp.Or(f.plan.Day, 8*time.Hour).Hours()
			f.resolveAvailability(&r, finish)
			if f.calendars.has(r.calendarUID) {
				if r.Calendar, err = f.calendars.use(r.calendarUID); err != nil {
					return err
				}
			}
		}
		f.plan.Resources = append(f.plan.Resources, r.Resource)
	}
	return nil
}

// resolveAvailability prefers the periods to MaxUnits, which is that of the day the file was saved.
func (f *file) resolveAvailability(r *resource, finish time.Time) {
	if len(r.periods) == 0 {
		return
	}
	during := slices.DeleteFunc(slices.Clone(r.periods), func(p plan.AvailabilityPeriod) bool {
		return p.From.After(finish) || !p.Until.IsZero() && !p.Until.After(f.plan.Start)
	})
	if len(during) > 0 {
		r.Availability = slices.MaxFunc(during, func(a, b plan.AvailabilityPeriod) int { return cmp.Compare(a.Units, b.Units) }).Units
	}
	if only := r.periods[0]; len(r.periods) > 1 || !only.From.IsZero() || !only.Until.IsZero() {
		none := plan.AvailabilityPeriod{Resource: only.Resource} // for the time that no period covers
		f.plan.AvailabilityPeriods = append(append(f.plan.AvailabilityPeriods, none), r.periods...)
	}
}
