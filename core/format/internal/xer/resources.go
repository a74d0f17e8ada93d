package xer

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// assignment is a row of TASKRSRC with its resource's index in the plan.
type assignment struct {
	*row
	resource int
}

// pool is a table of things that can be assigned: resources or, where none is named yet, roles.
type pool struct{ table, rates, prefix string }

var pools = []pool{{"RSRC", "RSRCRATE", "rsrc"}, {"ROLES", "ROLERATE", "role"}}

// readAssignments adds only the resources that the project uses, since P6 shares them among projects.
func (f *File) readAssignments() error {
	type key struct{ table, id string }
	keyOf := func(r *row) key {
		if id := r.text("rsrc_id"); id != "" {
			return key{"RSRC", id}
		}
		return key{"ROLES", r.text("role_id")}
	}
	rows := slices.DeleteFunc(slices.Clone(f.rows("TASKRSRC")), func(r *row) bool {
		_, own := f.taskIndex[r.text("task_id")]
		return !own
	})
	index := map[key]int{}
	for _, r := range rows {
		index[keyOf(r)] = -1
	}
	for _, p := range pools {
		rates := map[string][]*row{}
		for _, r := range f.rows(p.rates) {
			rates[r.text(p.prefix+"_id")] = append(rates[r.text(p.prefix+"_id")], r)
		}
		for _, r := range f.rows(p.table) {
			if k := (key{p.table, r.text(p.prefix + "_id")}); index[k] == -1 {
				index[k] = len(f.Plan.Resources)
				if err := f.addResource(r, p.prefix, rates[k.id]); err != nil {
					return err
				}
			}
		}
	}
	for _, r := range rows {
		f.assign(r, index[keyOf(r)])
	}
	return nil
}

func (f *File) addResource(r *row, prefix string, rates []*row) (err error) {
	res := plan.Resource{Name: cmp.Or(r.text(prefix+"_name"), r.text(prefix+"_short_name"), r.text(prefix+"_id"))}
	if r.text("rsrc_type") == "RT_Mat" {
		res.Kind = plan.Material
	}
	// The rate in force when the remaining work begins counts throughout.
	slices.SortStableFunc(rates, func(a, b *row) int { return a.date("start_date").Compare(b.date("start_date")) })
	var rate *row
	for _, next := range rates {
		if from := next.date("start_date"); rate == nil || !from.After(f.Plan.Start) || !from.After(f.Plan.StatusDate) {
			rate = next
		} else if next.number("max_qty_per_hr") != rate.number("max_qty_per_hr") && res.Kind == plan.Work {
			f.remarks.Add("Availability changes over time; that on the data date counts throughout", res.Name)
		}
	}
	res.Availability, res.Unlimited = rate.number("max_qty_per_hr"), rate.text("max_qty_per_hr") == ""
	if res.Kind == plan.Work {
		res.DailyRate = max(rate.number("cost_per_qty"), 0) * cmp.Or(f.Plan.Day, 8*time.Hour).Hours()
		if id := r.text("clndr_id"); f.calendars.rows[id] != nil {
			res.Calendar, err = f.calendars.use(id)
		}
	}
	f.Plan.Resources = append(f.Plan.Resources, res)
	return cmp.Or(err, limit.Resources.Check(len(f.Plan.Resources)))
}

func (f *File) assign(r *row, resource int) {
	i := f.taskIndex[r.text("task_id")]
	t := &f.Plan.Tasks[i]
	f.assignments[i] = append(f.assignments[i], assignment{r, resource})
	if resource < 0 {
		f.remarks.Add("Assignments of resources that are not in the file are left out", t.Name)
		return
	}
	units := r.number("target_qty_per_hr")
	if r.text("target_qty_per_hr") == "" && t.Duration > 0 {
		units = cmp.Or(r.number("remain_qty_per_hr"), r.number("target_qty")/t.Duration.Hours())
	}
	if units < 0 {
		f.remarks.Add("Assignments with negative units are left out", t.Name)
		return
	}
	a := plan.Assignment{Resource: resource, Units: units}
	if f.Plan.Resources[resource].Kind == plan.Work && units > 0 {
		if cmp.Or(r.text("curv_id"), r.text("remain_crv"), r.text("target_crv")) != "" {
			f.remarks.Add("Work on a resource curve counts at its average units throughout", t.Name)
		}
		hours := r.number("target_qty") / units
		if !t.Started() && hours > 0 && hours < t.Duration.Hours()*0.99 {
			f.remarks.Add("A resource that works on only part of an activity is counted for all of it", t.Name)
		}
		if hours += r.hours("target_lag_drtn_hr_cnt").Hours(); t.Follows != plan.TaskCalendar && hours > 0 && hours < plan.MaxDuration.Hours() {
			a.Duration = time.Duration(hours * float64(time.Hour)).Round(time.Minute)
		}
	}
	t.Assignments = append(t.Assignments, a)
}
