package p6

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

var unreadBookings = notes.Topic{Kind: notice.OtherProjects, Text: "Work of other projects is left out where its dates or units cannot be read"}

// readBookings reads the remaining work that the file's other projects have for this project's resources.
func (rd *reader) readBookings() error {
	others := rd.otherProjects()
	if len(others) == 0 {
		return nil
	}
	p, activities := rd.Plan, rd.index("TASK", "task_id")
	for _, r := range rd.rows("TASKRSRC") {
		activity := activities[r.Text("task_id")]
		project := others[activity.Text("proj_id")]
		resource, used := rd.resources[assigned(r)]
		if project == nil || !used || p.Resources[resource].Kind != plan.Work || activity.has("act_end_date") {
			continue
		}
		var bookings []plan.Booking
		if !rd.try(func() { bookings = rd.book(r, activity, project, resource) }) {
			rd.notes.Name(unreadBookings, projectName(project))
			continue
		}
		p.Bookings = append(p.Bookings, bookings...)
		if err := limit.Assignments.Check(len(p.Bookings)); err != nil {
			return err
		}
	}
	slices.SortFunc(p.Bookings, func(a, b plan.Booking) int {
		return cmp.Or(a.Resource-b.Resource, a.From.Compare(b.From), a.Until.Compare(b.Until), cmp.Compare(a.Project, b.Project), cmp.Compare(a.Units, b.Units))
	})
	p.BookingsOff = len(p.Bookings) > 0 && rd.options.Text("level_outer_assign_flag") == "N"
	return nil
}

// otherProjects returns the rows of the other projects by proj_id, without the baselines.
func (rd *reader) otherProjects() map[string]*Row {
	others := rd.index("PROJECT", "proj_id")
	for _, r := range rd.rows("PROJECT") {
		id := r.Text("proj_id")
		if r.has("orig_proj_id") {
			delete(others, id)
		}
		if baseline := r.Text("sum_base_proj_id"); baseline != id {
			delete(others, baseline)
		}
	}
	delete(others, rd.row.Text("proj_id"))
	delete(others, rd.row.Text("orig_proj_id")) // a baseline does not compete with its own project
	return others
}

func (rd *reader) book(r, activity, project *Row, resource int) []plan.Booking {
	dataDate := project.date("last_recalc_date")
	t := rd.task(activity, dataDate)
	if t.Start.IsZero() {
		activity.fail("target_start_date", "set")
		return nil
	}
	calendar := workCalendar(rd.Plan, &t, resource)
	w := work{r, activity, &t, dataDate, calendar, rd.calendars.clock(calendar)}
	stints, _ := rd.spread(w, w.rest())
	var bookings []plan.Booking
	for _, s := range stints {
		for _, p := range evenParts(s, w.clock) {
			for _, even := range p.stints(w.clock, s.From) {
				bookings = append(bookings, plan.Booking{Resource: resource, Calendar: calendar,
					From: even.From, Until: even.Until, Units: p.units, Project: projectName(project)})
			}
		}
	}
	return bookings
}

// evenParts divides a stint along its curve.
func evenParts(s plan.Stint, clock plan.Clock) []part {
	length, total := between(clock, s.From, s.Until), 0.0
	if s.Curve == nil {
		return []part{{length: length, units: float64(s.Work) / float64(length)}}
	}
	for _, share := range s.Curve {
		total += share
	}
	each := length / time.Duration(len(s.Curve))
	parts := make([]part, len(s.Curve))
	for i, share := range s.Curve {
		parts[i] = part{lag: time.Duration(i) * each, length: each, units: float64(s.Work) * share / total / float64(each)}
	}
	return parts
}
