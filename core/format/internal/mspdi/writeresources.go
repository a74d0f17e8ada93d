package mspdi

import (
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
)

// MS Project lists resources as "Mason[200%], Crane", with a semicolon in some countries, and so refuses these in a name.
var listMarks = strings.NewReplacer(", ", " - ", "; ", " - ", ",", "-", ";", "-", "[", "(", "]", ")")

func (w *writer) addResources(t *plan.Timetable) {
	const perHour = 2
	taken := names{}
	for k, r := range w.plan.Resources {
		x := resourceXML{UID: k + 1, ID: k + 1, Name: taken.unique(listMarks.Replace(r.Name), longestName), Type: flag(r.Kind == plan.Work),
			Group: shortened(r.Team, longestName), MaxUnits: decimal(r.Availability), CanLevel: flag(!r.NotLevelled), StandardRate: decimal(r.UnitPrice), StandardRateFormat: perHour,
			OvertimeRate: decimal(r.OvertimeRate), OvertimeRateFormat: perHour, CostPerUse: formatMoney(r.CostPerUse),
			CalendarUID: -1, IsCostResource: flag(r.Kind == plan.Cost)}
		if r.Kind == plan.Work {
			x.StandardRate, x.CalendarUID = decimal(r.DailyRate/w.day.Hours()), len(w.Calendars)+1
			w.Calendars = append(w.Calendars, calendarXML{UID: x.CalendarUID, Name: w.calendarNames.unique(x.Name, longestCalendarName),
				BaseCalendarUID: r.Calendar + 1})
			w.addAvailability(&x, t, slices.Index(w.model.Resources, k))
		}
		w.Resources = append(w.Resources, x)
	}
}

// addAvailability takes the index of a resource in the model's problem. Where no limit is stated, the resource
// gets its peak in the schedule, since MS Project needs a number.
func (w *writer) addAvailability(x *resourceXML, t *plan.Timetable, resource int) {
	if resource < 0 {
		return
	}
	units := func(available float64) string {
		if math.IsInf(available, 1) {
			available = max(t.Use(resource).Peak, 1)
		}
		return decimal(available)
	}
	x.MaxUnits = units(w.model.Limit(resource).Most)
	for _, p := range w.model.Availability(resource) {
		from, to := later(p.From, firstDay), p.Until
		switch {
		case to.IsZero() && from.Before(lastDay):
			to = lastDay.Add(24*time.Hour - time.Minute)
		case to.IsZero():
			to = lastDay.AddDate(100, 0, 0).Add(24*time.Hour - time.Minute)
		case to.Minute() == 0:
			to = to.Add(-time.Minute) // the last minute is part of the period
		}
		if to.After(from) {
			if x.AvailabilityPeriods == nil {
				x.AvailabilityPeriods = &availabilityPeriodsXML{}
			}
			x.AvailabilityPeriods.AvailabilityPeriod = append(x.AvailabilityPeriods.AvailabilityPeriod,
				availabilityPeriodXML{formatDate(from), formatDate(to), units(p.Units)})
		}
	}
}
