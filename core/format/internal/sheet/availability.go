package sheet

import (
	"fmt"
	"slices"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// interval reads a row's From and Until. A date without a time of day counts whole, and an empty cell leaves that end open.
func (r *reader) interval(t *table, line *row) (from, until time.Time, err error) {
	first, last := r.date(line, t.column(roleStart)), r.date(line, t.column(roleFinish))
	if from, until = first.Time, last.Time; !last.timed && !last.IsZero() {
		until = until.Add(fullDay)
	}
	if !until.IsZero() && !until.After(from) {
		err = t.bad(line, t.column(roleFinish), fmt.Errorf("is not after %s; correct one of them", quote(line.cell(t.column(roleStart)))))
	}
	return from, until, err
}

// isDated reports whether a row has a From or an Until.
func (r *reader) isDated(t *table, line *row) bool {
	return !r.date(line, t.column(roleStart)).IsZero() || !r.date(line, t.column(roleFinish)).IsZero()
}

// isPeriod reports whether a row of resources states an availability between dates.
func (r *reader) isPeriod(t *table, line *row) bool {
	return t.has(roleAvailability) && r.isDated(t, line)
}

func (r *reader) readPeriod(t *table, line *row, k int) error {
	from, until, err := r.interval(t, line)
	if err != nil || r.plan.Resources[k].Kind != plan.Work {
		return err
	}
	c := t.cell(line, t.column(roleAvailability))
	if isBlank(c.text) {
		return t.errorf(line, c.column, "the row has dates but no amount; write how many there are then, or 0 for none")
	}
	units, err := r.headcount(c.text, t.measure(c.column), t.numbers)
	if err != nil {
		return c.bad(err)
	}
	r.plan.AvailabilityPeriods = append(r.plan.AvailabilityPeriods, plan.AvailabilityPeriod{Resource: k, From: from, Until: until, Units: units})
	return nil
}

// completePeriods settles what there is outside the dates, of a resource that has no row without them: nothing if
// the rows say when it is there, and one if they say only when it is away.
func (r *reader) completePeriods() {
	most := map[int]float64{}
	for _, p := range r.plan.AvailabilityPeriods {
		most[p.Resource] = max(most[p.Resource], p.Units)
	}
	var none []plan.AvailabilityPeriod
	var dated, bounded, away []int
	for k := range r.plan.Resources {
		units, hasPeriods := most[k]
		if !hasPeriods {
			continue
		}
		switch dated = append(dated, k); {
		case r.pool.undated[k]:
			continue
		case units == 0:
			units, away = 1, append(away, k)
		default:
			none, bounded = append(none, plan.AvailabilityPeriod{Resource: k}), append(bounded, k)
		}
		r.plan.Resources[k].Availability, r.plan.Resources[k].Unlimited = units, false
	}
	if !r.plan.Dated() {
		r.plan.AvailabilityPeriods = nil
		r.noteResources(notice.NotModelled, `There is no start date, so add a row "Project start" above the header to use the dates of these resources`, dated)
		return
	}
	r.plan.AvailabilityPeriods = slices.Concat(none, r.plan.AvailabilityPeriods)
	r.noteResources(notice.Assumed, "These resources have no row without dates, so there are none outside their dates", bounded)
	r.noteResources(notice.Assumed, "The table says only when these resources are away, so there is one at other times", away)
}
