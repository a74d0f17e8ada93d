package p6

import (
	"cmp"
	"math"
	"time"

	"plateau/core/plan"
)

// work is a row of TASKRSRC with all that is needed to place its load.
type work struct {
	row, activity *Row
	task          *plan.Task
	dataDate      time.Time
	// calendar is the one by which the resource works on the task, and clock its working time.
	calendar int
	clock    plan.Clock
}

// part is an even load within the remaining, or the done, working time of an activity.
type part struct {
	lag, length time.Duration
	// toEnd says that it lasts as long as that time does.
	toEnd bool
	// paces says that the activity waits for it, as a resource-dependent one does for a quantity at a rate.
	paces bool
	units float64
}

func (p part) whole() bool { return p.lag == 0 && p.toEnd }

// stints returns the part's work, if it has any, given where its lag counts from.
func (p part) stints(clock plan.Clock, start time.Time) []plan.Stint {
	if p.units <= 0 || p.length <= 0 {
		return nil
	}
	const most = 1 << 62
	return []plan.Stint{{
		From: clock.Next(clock.Add(start, p.lag)), Until: clock.Add(start, p.lag+p.length),
		Work: time.Duration(math.Round(min(p.units*float64(p.length), most))),
	}}
}

// field returns the name of a field of the remaining work or, if that is empty, of the planned work.
func (w work) field(remaining, planned string) string {
	if w.task.Started() {
		return remaining
	}
	return w.row.first(remaining, planned)
}

// rest places the remaining work. Its lag, rate and quantity count before its dates, which do not
// always follow the file's calendars.
func (w work) rest() part {
	r, t, dates := w.row, w.task, remaining(w.task, w.dataDate)
	rate, quantityField := r.number(r.first("remain_qty_per_hr", "target_qty_per_hr")), w.field("remain_qty", "target_qty")
	quantity, all := r.number(quantityField), t.Duration
	if t.Started() {
		all = between(w.clock, dates.Start, dates.Finish)
	}
	var needed time.Duration
	if rate > 0 && quantity > 0 {
		needed = toMinutes(quantity / rate)
	}
	p := part{units: rate, paces: t.Follows == plan.ResourceCalendars && needed > 0}
	switch {
	case t.Stretches():
		p.length = all
	case p.paces && w.calendar != t.Calendar && !t.Started(): // the activity's duration is in another working time
		p.lag, p.length = w.lag(dates), needed
	default:
		p.lag = w.lag(dates)
		p.length = w.length(dates, p, all, needed)
		p.lag = min(p.lag, all-p.length)
	}
	p.toEnd = p.lag+p.length >= all
	if r.has(quantityField) && p.length > 0 && (rate == 0 || !t.Stretches()) {
		p.units = unitsOf(quantity, p.length, rate)
	}
	return p
}

// lag returns the working time by which the remaining work starts after the activity's.
func (w work) lag(activity plan.Dates) time.Duration {
	if lag := w.row.hours(w.field("relag_drtn_hr_cnt", "target_lag_drtn_hr_cnt")); lag > 0 {
		return lag
	}
	start, activityStart := w.dates("restart_date", "target_start_date", activity.Start)
	return between(w.clock, activityStart, start)
}

// dates returns a date of the assignment, if it has that, and the same date of its activity, or else usual.
func (w work) dates(remaining, planned string, usual time.Time) (own, activity time.Time) {
	field := w.field(remaining, planned)
	if !w.row.has(field) {
		return time.Time{}, usual
	}
	return w.row.anyDate(field), cmp.Or(w.activity.anyDate(field), usual)
}

// length returns how long a part lasts, within all the working time that its activity has left.
// needed is how long its quantity takes at its rate, or 0 if the file does not say.
func (w work) length(activity plan.Dates, p part, all, needed time.Duration) time.Duration {
	finish, activityFinish := w.dates("reend_date", "target_end_date", activity.Finish)
	room := all - p.lag
	switch {
	case room <= 0 || float64(needed) > float64(room)*(1+rounding): // the lag gives way
		return min(cmp.Or(needed, all), all)
	case !finish.IsZero() && !finish.Before(activityFinish) && !p.paces:
		return room
	case needed > 0 && float64(needed) < float64(room)*(1-rounding):
		return needed
	case needed == 0 && !finish.IsZero():
		_, start := w.dates("restart_date", "target_start_date", activity.Start)
		return min(cmp.Or(max(between(w.clock, start, finish)-p.lag, 0), room), room)
	}
	return room
}

// rounding is the most by which quantities and rates are taken to be off through the digits that a file keeps.
const rounding = 0.01

// unitsOf returns the load of a quantity of work over a working time. The file's rate stands if the two agree
// apart from rounding, or from an hour's break that the activity's calendar has gained or lost.
func unitsOf(quantity float64, length time.Duration, rate float64) float64 {
	if rate > 0 && quantity > 0 && math.Abs(quantity/rate-length.Hours()) <= max(1.001, rounding*length.Hours()) {
		return rate
	}
	return quantity / length.Hours()
}

// done places the work that is done, from its activity's start.
func (w work) done() part {
	r, dates := w.row, done(w.activity, w.task, w.dataDate)
	all := between(w.clock, dates.Start, dates.Finish)
	p := part{lag: min(between(w.clock, dates.Start, r.date("act_start_date")), all), units: r.number("target_qty_per_hr")}
	p.length = max(between(w.clock, dates.Start, earlier(r.date("act_end_date"), dates.Finish))-p.lag, 0)
	p.toEnd = p.lag+p.length == all
	if r.has("act_reg_qty") && p.length > 0 {
		p.units = unitsOf(r.number("act_reg_qty"), p.length, p.units)
	}
	p.units = max(p.units, 0)
	return p
}

// quantity returns how much of a material the activity takes in all.
func (w work) quantity() float64 {
	r := w.row
	if r.has("remain_qty") {
		return r.number("act_reg_qty") + r.number("remain_qty")
	}
	return cmp.Or(r.number("target_qty"), r.number("target_qty_per_hr")*w.task.Duration.Hours())
}
