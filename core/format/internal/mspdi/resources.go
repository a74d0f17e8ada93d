package mspdi

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

type resource struct {
	plan.Resource
	calendarUID int
	hourlyRate  float64
	periods     []availability
}

type availability struct {
	from, to time.Time
	units    float64
}

type assignment struct {
	taskUID, resourceUID int
	units, hours         float64
	delay                time.Duration
	contour              int
}

// contoured is the WorkContour of work that was edited by hand, or split.
const contoured = 8

func (f *file) addResource(r record) error {
	uid := r.integer("UID", 0)
	if r.flag("IsNull", false) || uid <= 0 && r.integer("ID", 0) <= 0 {
		return nil
	}
	if _, taken := f.resourceIndex[uid]; taken {
		return fmt.Errorf("two resources have UID %d; give each its own", uid)
	}
	res := resource{calendarUID: r.integer("CalendarUID", -1), hourlyRate: max(r.number("StandardRate", 0), 0)}
	res.Name, res.Availability = cmp.Or(r.text("Name"), fmt.Sprintf("Resource %d", uid)), r.number("MaxUnits", 1)
	res.Kind = []plan.ResourceKind{plan.Material, plan.Work, plan.Cost}[r.choice("Type", 2, 1)]
	if r.flag("IsCostResource", false) || r.flag("IsBudget", false) {
		res.Kind = plan.Cost
	}
	for _, p := range r.all("AvailabilityPeriods", "AvailabilityPeriod") {
		res.periods = append(res.periods, availability{p.date("AvailableFrom"), p.date("AvailableTo"), p.number("AvailableUnits", 1)})
	}
	f.resourceIndex[uid] = len(f.resources)
	f.resources = append(f.resources, res)
	return limit.Resources.Check(len(f.resources))
}

func (f *file) resolveResources() (err error) {
	finish := f.plan.Start
	for _, t := range f.plan.Tasks {
		if t.Finish.After(finish) {
			finish = t.Finish
		}
	}
	for _, r := range f.resources {
		if r.Kind == plan.Work {
			r.DailyRate = r.hourlyRate * cmp.Or(f.plan.Day, 8*time.Hour).Hours()
			f.chooseAvailability(&r, finish)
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

// chooseAvailability looks at the project's dates, since MaxUnits is that of the day the file was saved.
func (f *file) chooseAvailability(r *resource, finish time.Time) {
	if len(r.periods) == 0 {
		return
	}
	during := slices.DeleteFunc(slices.Clone(r.periods), func(p availability) bool {
		return p.from.After(finish) || !p.to.IsZero() && p.to.Before(f.plan.Start)
	})
	if len(during) > 0 {
		r.Availability = slices.MaxFunc(during, func(a, b availability) int { return cmp.Compare(a.units, b.units) }).units
	}
	// MS Project writes the last day of 2049 or 2149 for "no end".
	if only := r.periods[0]; len(r.periods) > 1 || only.from.After(f.plan.Start) || !only.to.IsZero() && only.to.Year() < 2049 {
		f.remarks.Add("Availability changes over time; the most during the current plan counts throughout", r.Name)
	}
}

func (f *file) addAssignment(r record) error {
	f.assignments = append(f.assignments, assignment{
		taskUID: r.integer("TaskUID", -1), resourceUID: r.integer("ResourceUID", -1),
		units: r.number("Units", 1), hours: r.hours("Work") - r.hours("OvertimeWork"),
		delay: r.tenths("Delay") + r.tenths("LevelingDelay"), contour: r.integer("WorkContour", 0),
	})
	return limit.Assignments.Check(len(f.assignments))
}

func (f *file) resolveAssignments() error {
	for _, a := range f.assignments {
		i, isTask := f.taskIndex[a.taskUID]
		if !isTask {
			if _, isResource := f.resourceIndex[a.resourceUID]; isResource {
				f.remarks.Add("Assignments to the project as a whole, or to tasks that are not in the file, are left out",
					f.resources[f.resourceIndex[a.resourceUID]].Name)
			}
			continue
		}
		t := &f.plan.Tasks[i]
		t.Split = t.Split || a.contour == contoured
		if k, isResource := f.resourceIndex[a.resourceUID]; isResource {
			t.Assignments = append(t.Assignments, f.resolveAssignment(a, t, k))
		} else if a.resourceUID > 0 {
			f.remarks.Add("Assignments of resources that are not in the file are left out", t.Name)
		}
	}
	return nil
}

func (f *file) resolveAssignment(a assignment, t *plan.Task, resource int) plan.Assignment {
	resolved := plan.Assignment{Resource: resource, Units: a.units}
	if f.plan.Resources[resource].Kind != plan.Work {
		resolved.Units = max(a.units, 0)
		return resolved
	}
	hours := a.hours / a.units
	switch {
	case a.contour != 0:
		f.remarks.Add("Work with a contour counts at its full units throughout", t.Name)
	case hours > 0 && hours+a.delay.Hours() < plan.MaxDuration.Hours() && !t.Summary:
		resolved.Duration = max(time.Duration(math.Round(hours*60))*time.Minute+a.delay, 0)
		if hours < t.Duration.Hours()*0.99 {
			f.remarks.Add("A resource that works on only part of a task is counted for all of it", t.Name)
		}
	}
	return resolved
}
