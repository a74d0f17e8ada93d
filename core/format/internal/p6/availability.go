package p6

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

const day = 24 * time.Hour

// step is the availability from a moment on, up to the next step. The first reaches back for ever.
type step struct {
	from  time.Time
	units float64
}

// readAvailability reads each resource's limits and price.
func (rd *reader) readAvailability() error {
	p, span, shifts := rd.Plan, span(rd.Plan), rd.readShifts()
	rates, limits := make([][]*Row, len(p.Resources)), make([][]*Row, len(p.Resources))
	for _, pool := range pools {
		rd.byResource(rates, pool, pool.rates)
		rd.byResource(limits, pool, pool.limits)
	}
	rd.rates = rates
	for k := range p.Resources {
		res := &p.Resources[k]
		rd.readPrice(res, rates[k])
		if limits[k] == nil {
			limits[k] = slices.Clone(rates[k])
		}
		rows := slices.DeleteFunc(limits[k], func(r *Row) bool { return !r.has("max_qty_per_hr") })
		if res.Unlimited = len(rows) == 0 || res.Kind != plan.Work; res.Unlimited {
			continue
		}
		setAvailability(p, k, shifts.steps(k, rows, span), span)
		if limit.Assignments.Check(len(p.AvailabilityPeriods)) != nil {
			return errors.New("the resources' limits change too often; take the shifts off those that do not need them")
		}
	}
	return nil
}

// byResource sorts the rows of a table into a list for each of the plan's resources, by effective date.
func (rd *reader) byResource(lists [][]*Row, pool *pool, table string) {
	for _, r := range rd.rows(table) {
		if k, used := rd.resources[resourceKey{pool, r.Text(pool.id)}]; used {
			lists[k] = append(lists[k], r)
		}
	}
	for _, rows := range lists {
		slices.SortStableFunc(rows, func(a, b *Row) int { return effective(a).Compare(effective(b)) })
	}
}

func effective(rate *Row) time.Time { return rate.anyDate("start_date") }

// inForce returns the row that counts at a moment, of some that are in order. The first also counts before its date.
func inForce(rows []*Row, moment time.Time) *Row {
	i, _ := slices.BinarySearchFunc(rows, moment.Add(time.Nanosecond), func(r *Row, t time.Time) int { return effective(r).Compare(t) })
	return rows[max(i-1, 0)]
}

// readPrice takes the price that is in force when the remaining work begins.
func (rd *reader) readPrice(res *plan.Resource, rates []*Row) {
	if len(rates) == 0 {
		return
	}
	price := max(inForce(rates, later(rd.Plan.Start, rd.Plan.StatusDate)).number("cost_per_qty"), 0)
	if res.Kind == plan.Work {
		res.DailyRate = price * cmp.Or(rd.Plan.Day, 8*time.Hour).Hours()
	} else {
		res.UnitPrice = price
	}
}

// span returns the time that the current plan covers.
func span(p *plan.Plan) plan.Dates {
	d := plan.Dates{Start: p.Start, Finish: later(p.Start, p.StatusDate)}
	for i := range p.Tasks {
		t := &p.Tasks[i]
		d.Start, d.Finish = earlier(d.Start, t.Start), later(d.Finish, later(t.Finish, t.Levelled.Finish))
	}
	d.Start = earlier(d.Start, p.StatusDate)
	return d
}

// datedSteps returns a step for each row, from the one in force when the plan begins.
func datedSteps(rows []*Row, begin time.Time) []step {
	steps := []step{{units: maxUnits(inForce(rows, begin))}}
	for _, r := range rows {
		if from := effective(r); from.After(begin) && from.Year() <= plan.MaxYear {
			steps = append(steps, step{from, maxUnits(inForce(rows, from))})
		}
	}
	return steps
}

func maxUnits(rate *Row) float64 {
	units := rate.number("max_qty_per_hr")
	if units < 0 {
		rate.fail("max_qty_per_hr", "0 or more")
	}
	return units
}

// setAvailability gives a resource the most that it has during the plan and, if that changes, its periods.
func setAvailability(p *plan.Plan, resource int, steps []step, span plan.Dates) {
	steps = slices.CompactFunc(steps, func(a, b step) bool { return a.units == b.units })
	for i, s := range steps {
		if res := &p.Resources[resource]; s.from.Before(span.Finish) {
			res.Availability = max(res.Availability, s.units)
		}
		period := plan.AvailabilityPeriod{Resource: resource, From: s.from, Units: s.units}
		if i+1 < len(steps) {
			period.Until = steps[i+1].from
		}
		if len(steps) > 1 {
			p.AvailabilityPeriods = append(p.AvailabilityPeriods, period)
		}
	}
}
