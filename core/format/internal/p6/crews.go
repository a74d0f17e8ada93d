package p6

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/crew"
	"plateau/core/plan"
)

// staffer gives assignments to other resources.
type staffer struct {
	*Project
	model *plan.Model
}

// Restaff returns what must change for the file to hold a schedule's crews. It also gives the project's
// assignments their new calendars, so call it before Updates, and Merge the two.
func (p *Project) Restaff(m *plan.Model, changes []plan.Change) (updates []Update) {
	s := staffer{p, m}
	for i, replacements := range crew.ByTask(m) {
		if len(replacements) > 0 {
			updates = append(updates, s.restaff(i, replacements, changes[i].Dates)...)
		}
	}
	return updates
}

func (s staffer) restaff(task int, replacements crew.Replacements, dates plan.Dates) (updates []Update) {
	a, t := s.activities[task], &s.Plan.Tasks[task]
	own, totals := Update{Row: a.row}, map[string]float64{}
	for n := range a.assignments {
		as := &a.assignments[n]
		to := replacements.After(as.resource)
		if to == as.resource || as.left.units <= 0 {
			continue
		}
		u, from, next := Update{Row: as.row}, s.sources[as.resource], s.sources[to]
		u.assign(next)
		if from.pool == resourcePool && a.row.Text("rsrc_id") == from.id { // the activity's primary resource
			own.setCode("rsrc_id", next.resourceID())
		}
		if workCalendar(s.Plan, t, to) != as.calendar {
			as.clock = s.model.Clock(task, to)
			lag := as.left.lag.Hours()
			if stretched := s.model.Edited.Tasks[task].Duration; stretched != t.Duration {
				lag = longer(as.left.lag, stretched.Hours()/t.Duration.Hours()).Hours()
			}
			u.putNumber("relag_drtn_hr_cnt", lag) // a lag that was too long for the activity has given way
			u.putNumber("target_lag_drtn_hr_cnt", lag)
		}
		price := s.reprice(&u, to, as.clock, dates)
		u.retotal(totals, next.kind(), price)
		updates = append(updates, u)
	}
	for _, field := range totalFields {
		if change := totals[field]; change != 0 {
			own.putNumber(field, max(a.row.number(field)+change, 0))
		}
	}
	if replacements.ChangeCalendar(s.Plan, task) {
		hours := s.duration(task, dates).Hours()
		own.putNumber("remain_drtn_hr_cnt", hours)
		own.putNumber("target_drtn_hr_cnt", hours)
	}
	return append(updates, own)
}

// duration returns that of a resource-dependent activity. Where its resources set its pace, P6 counts it in the activity's calendar.
func (s staffer) duration(task int, dates plan.Dates) time.Duration {
	t := &s.model.Edited.Tasks[task]
	if slices.ContainsFunc(s.activities[task].assignments, func(a assignment) bool { return a.isWork && a.left.units > 0 && !a.left.paces }) {
		return t.Duration
	}
	return cmp.Or(between(s.Plan.Calendars[t.Calendar].Clock(), dates.Start, dates.Finish), t.Duration)
}

// source is the row behind one of the plan's resources.
type source struct {
	resourceKey
	row *Row
}

// resourceID is "" for a role.
func (s source) resourceID() string {
	if s.pool == resourcePool {
		return s.id
	}
	return ""
}

// kind is labour for a role.
func (s source) kind() string { return cmp.Or(s.row.Text("rsrc_type"), "RT_Labor") }

// assign names a resource, which fills the assignment's role if that has one, or else only a role.
func (u *Update) assign(next source) {
	u.setCode("rsrc_id", next.resourceID())
	if next.pool == rolePool {
		u.setCode("role_id", next.id)
	}
	if u.Row.has("rsrc_type") {
		u.setCode("rsrc_type", next.kind())
	}
}

// reprice gives an assignment the price of its new resource or role, and returns that. It returns nil, and the costs stay,
// if they were typed, or if they go by a role that the assignment still has.
func (s staffer) reprice(u *Update, to int, clock plan.Clock, dates plan.Dates) *float64 {
	r, wanted := u.Row, "ST_Rsrc"
	if s.sources[to].pool == rolePool {
		wanted = "ST_Role"
	}
	from := r.Text("cost_per_qty_source_type")
	if r.Text("cost_qty_link_flag") == "N" || from == "ST_Custom" || from == "ST_Role" && wanted == "ST_Rsrc" && r.has("rsrc_id") {
		return nil
	}
	if from != "" {
		u.setCode("cost_per_qty_source_type", wanted)
	}
	field := "cost_per_qty" // of the five prices, the one that the assignment uses
	if rateType := r.Text("rate_type"); strings.ContainsAny(rateType, "2345") {
		field += rateType[len(rateType)-1:]
	}
	price := meanPrice(s.rates[to], field, clock, dates)
	u.putNumber("cost_per_qty", price)
	return &price
}

// meanPrice weighs each price by the working time in which it is in force.
func meanPrice(rates []*Row, field string, clock plan.Clock, dates plan.Dates) float64 {
	if len(rates) == 0 {
		return 0
	}
	price, all := inForce(rates, dates.Start).number(field), between(clock, dates.Start, dates.Finish)
	mean := price
	for _, r := range rates {
		if from := effective(r); from.After(dates.Start) && from.Before(dates.Finish) && all > 0 {
			next := inForce(rates, from).number(field)
			mean += (next - price) * between(clock, from, dates.Finish).Hours() / all.Hours()
			price = next
		}
	}
	return mean
}

// totalFields are an activity's sums of labour and of equipment. Only XML has those of cost, and those at completion.
var totalFields = []string{
	"target_work_qty", "remain_work_qty", "total_work_qty", "target_equip_qty", "remain_equip_qty", "total_equip_qty",
	"target_work_cost", "remain_work_cost", "total_work_cost", "target_equip_cost", "remain_equip_cost", "total_equip_cost",
}

// retotal restates an assignment's costs if it has a new price, and adds to totals by how much its activity's totalFields change.
func (u *Update) retotal(totals map[string]float64, kind string, price *float64) {
	group := func(kind string) string {
		if kind == "RT_Equip" {
			return "_equip"
		}
		return "_work"
	}
	from, to := group(cmp.Or(u.Row.Text("rsrc_type"), kind)), group(kind)
	for _, part := range []string{"target", "remain", "total"} {
		quantity, before := u.Row.number(part+"_qty"), u.Row.number(part+"_cost")
		after := before
		if price != nil {
			after = math.Round(quantity**price*100) / 100
			u.putNumber(part+"_cost", after)
		}
		totals[part+from+"_qty"] -= quantity
		totals[part+to+"_qty"] += quantity
		totals[part+from+"_cost"] -= before
		totals[part+to+"_cost"] += after
	}
}

func (u *Update) setCode(field, code string) {
	if u.Row.Text(field) != code {
		u.Values = append(u.Values, Value{Field: field, Code: code})
	}
}

// putNumber changes a number, if the row has one.
func (u *Update) putNumber(field string, value float64) {
	if u.Row.has(field) {
		u.Values = append(u.Values, Value{Field: field, Code: strconv.FormatFloat(math.Round(value*1e8)/1e8, 'f', -1, 64)})
	}
}

// Merge returns one update for each row. Of two values for a field, the later counts.
func Merge(updates []Update) (merged []Update) {
	places := map[*Row]int{}
	for _, u := range updates {
		if _, known := places[u.Row]; !known {
			places[u.Row], merged = len(merged), append(merged, Update{Row: u.Row})
		}
		into := &merged[places[u.Row]]
		for _, v := range u.Values {
			into.Values = append(slices.DeleteFunc(into.Values, func(old Value) bool { return old.Field == v.Field }), v)
		}
	}
	return merged
}
