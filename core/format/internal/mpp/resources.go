package mpp

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

type resource struct {
	UID, ID                 int
	Name                    string `xml:",omitempty"`
	Type                    resourceType
	IsNull                  bit
	Initials, MaterialLabel string `xml:",omitempty"`
	Code, Group             string `xml:",omitempty"`
	EmailAddress            string `xml:",omitempty"`
	MaxUnits, PeakUnits     number
	AvailableFrom           date
	AvailableTo             date
	CanLevel                bit
	AccrueAt                int `xml:",omitempty"`
	prices
	CalendarUID              int
	IsCostResource, IsBudget bit
	AvailabilityPeriods      *struct{ AvailabilityPeriod []availability }
	Rates                    *struct{ Rate []rate }
}

func (r *resource) String() string { return fmt.Sprintf("resource %q", r.Name) }

// resourceType does not tell a cost from a material; IsCostResource does.
type resourceType int

const materialResource, workResource resourceType = 0, 1

// availability lasts through the minute that AvailableTo names.
type availability struct {
	AvailableFrom, AvailableTo date
	AvailableUnits             number
}

// prices has rates for an hour, whatever period their formats show.
type prices struct {
	StandardRate       number
	StandardRateFormat int
	OvertimeRate       number
	OvertimeRateFormat int
	CostPerUse         number
}

type rate struct {
	RatesFrom, RatesTo date
	// RateTable is 0 for table A.
	RateTable int
	prices
}

// MS Project writes these for no start and no end. Later releases also write the end of 2149.
var (
	noStart = time.Date(1984, time.January, 1, 0, 0, 0, 0, time.UTC)
	noEnd   = time.Date(2049, time.December, 31, 23, 59, 0, 0, time.UTC)
)

func (p *project) readResources(d *document) {
	for _, r := range p.table(resourceTable).rows {
		if r.uid > 0 { // 0 is a placeholder
			d.resources = append(d.resources, readResource(r, d.StartDate))
		}
	}
	slices.SortStableFunc(d.resources, func(a, b resource) int { return cmp.Compare(a.ID, b.ID) })
	for i := range d.resources {
		d.resources[i].ID = i + 1
	}
}

func readResource(r row, projectStart date) resource {
	res := resource{
		UID:           r.uid,
		ID:            r.get(0).i32(0),
		Name:          r.get(1).text(),
		Type:          workResource,
		Initials:      r.get(2).text(),
		MaterialLabel: r.get(299).text(),
		Code:          r.get(10).text(),
		Group:         r.get(3).text(),
		EmailAddress:  r.get(35).text(),
		MaxUnits:      r.get(4).units(0),
		PeakUnits:     r.get(26).units(0),
		AvailableFrom: r.get(57).stamp(),
		AvailableTo:   r.get(58).stamp(),
		CanLevel:      r.flag(163, true),
		AccrueAt:      r.get(19).u16(0),
		prices:        prices{r.get(6).amount(0), rateFormat(r.get(70).u16(0)), r.get(7).amount(0), rateFormat(r.get(71).u16(0)), r.get(18).amount(0)},
		CalendarUID:   noCalendar,
		IsBudget:      r.flag(752, false),
	}
	if !r.flag(298, true) {
		res.Type, res.IsCostResource = materialResource, r.flag(735, false)
	}
	if periods := readAvailability(r, &res); len(periods) > 0 {
		res.AvailabilityPeriods = &struct{ AvailabilityPeriod []availability }{periods}
	}
	if rates := readRates(r); len(rates) > 0 {
		res.Rates, res.prices = &struct{ Rate []rate }{rates}, currentPrices(res.prices, rates, projectStart)
	}
	return res
}

// rateFormat gives hours for a period that was never chosen.
func rateFormat(code int) int {
	const perHour, perItem = 2, 8
	if code < 1 || code > perItem {
		return perHour
	}
	return code
}

// readAvailability leaves out the gaps, as the XML does, unless there is nothing else.
func readAvailability(r row, res *resource) []availability {
	const tableField, first, size = 276, 12, 20
	table := r.get(tableField)
	count := int64(table.u16(0))
	if count == 0 {
		if res.AvailableFrom.IsZero() && res.AvailableTo.IsZero() {
			return nil
		}
		return []availability{{cmp.Or(res.AvailableFrom, date{noStart}), cmp.Or(res.AvailableTo, date{noEnd}), res.MaxUnits}}
	}
	if _, ok := table.part(first, count*size+4); !ok {
		r.fail("availability")
		return nil
	}
	var periods []availability
	for at := int64(first); at < first+count*size; at += size {
		if units := table.units(at + 4); units != 0 {
			periods = append(periods, availability{startAt(table.instant(at)), endBefore(table.instant(at + size)), units})
		}
	}
	if periods == nil {
		return []availability{{date{noStart}, date{noEnd}, 0}}
	}
	return periods
}

func startAt(t time.Time) date {
	if t.Before(noStart) {
		return date{noStart}
	}
	return date{t}
}

// endBefore returns the last minute that starts before a moment.
func endBefore(t time.Time) date { return date{t.Add(-time.Second).Truncate(time.Minute)} }

// readRates reads the tables A to E.
func readRates(r row) []rate {
	const firstField, tables, header, size = 61, 5, 16, 44
	var rates []rate
	for table := range tables {
		data, from := r.get(firstField+field(table)), noStart
		for at := int64(header); at+size <= int64(len(data)); at += size {
			until := data.instant(at + 40)
			rates = append(rates, rate{startAt(from), endBefore(until), table,
				prices{data.amount(at), rateFormat(data.u16(at + 8)), data.amount(at + 16), rateFormat(data.u16(at + 24)), data.amount(at + 32)}})
			from = until
		}
	}
	return rates
}

// currentPrices returns the resource's own, which are those of the day it was saved, if table A has them. In some
// files they are stale, and the costs follow the table: then it returns the table's at the project's start.
func currentPrices(own prices, rates []rate, start date) prices {
	current := own
	for _, r := range rates {
		if r.RateTable == 0 && r.StandardRate == own.StandardRate {
			return own
		}
		if r.RateTable == 0 && !r.RatesFrom.After(start.Time) {
			current = r.prices
		}
	}
	return current
}
