package plots

import (
	"math"
	"slices"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
	"plateau/plots/internal/plotters"
)

const oneDay = 24 * time.Hour

// timeline places dates and periods on a time axis, which counts days: from 1970 in a plan with a calendar,
// and otherwise from the project's start.
type timeline struct {
	model *plan.Model
	words study.Words
	plotters.Days
	// clock is the project's own calendar, and day the working time in its longest day.
	clock plan.Clock
	day   time.Duration
}

func newTimeline(m *plan.Model) timeline {
	calendars := m.Plan.Calendars
	if len(calendars) == 0 {
		calendars = []plan.Calendar{plan.StandardCalendar()}
	}
	t := timeline{model: m, words: study.WordsFor(m), Days: workingHours(m, calendars), clock: calendars[0].Clock()}
	for _, shifts := range calendars[0].Week {
		var day time.Duration
		for _, s := range shifts {
			day += s.To - s.From
		}
		t.day = max(t.day, day)
	}
	if t.day == 0 || !t.words.Dated() {
		t.day = m.Day()
	}
	return t
}

// workingHours returns the earliest and the latest time of day at which any of a plan's work can be done,
// by whoever may take it. So schedules with different crews share one axis.
func workingHours(m *plan.Model, calendars []plan.Calendar) plotters.Days {
	p, all := m.Plan, plotters.Days{Closes: oneDay}
	used := map[int]bool{0: true}
	for i := range p.Tasks {
		t := &p.Tasks[i]
		if t.Elapsed && len(t.Assignments) > 0 {
			return all
		}
		used[t.Calendar] = true
		for _, candidates := range m.Candidates(i) {
			for _, k := range candidates {
				if r := &p.Resources[k]; t.Follows != plan.TaskCalendar && r.Kind == plan.Work {
					used[r.Calendar] = true
				}
			}
		}
	}
	for _, b := range p.Bookings {
		used[b.Calendar] = true
	}
	hours := plotters.Days{Opens: oneDay}
	for i := range used {
		shifts := slices.Concat(calendars[i].Week[:]...)
		for _, e := range calendars[i].Exceptions {
			shifts = append(shifts, e.Shifts...)
		}
		for _, s := range shifts {
			hours.Opens, hours.Closes = min(hours.Opens, s.From), max(hours.Closes, s.To)
		}
	}
	if hours.Opens >= hours.Closes || hours.Closes > oneDay {
		return all
	}
	return hours
}

// periodStart places the start of a period.
func (t timeline) periodStart(period int) float64 {
	if !t.words.Dated() {
		return t.words.Days(period)
	}
	return t.Place(t.model.Time(period))
}

// periodEnd places the end of a period's work.
func (t timeline) periodEnd(period int) float64 {
	if !t.words.Dated() {
		return t.words.Days(period + 1)
	}
	return t.Place(t.model.End(period))
}

// periodAt returns the last period that starts by a place.
func (t timeline) periodAt(place float64) int {
	if !t.words.Dated() {
		return int(math.Floor(place/t.words.Days(1) + 1e-9))
	}
	moment := t.Moment(place)
	period := t.model.PeriodAt(moment)
	if t.model.Time(period).After(moment) {
		period--
	}
	return period
}

// idle reports whether the project does not work in a stretch of the axis.
func (t timeline) idle(r Range) bool {
	return t.words.Dated() && t.clock.Between(t.Moment(r.From), t.Moment(r.To)) == 0
}

// span is a time, with its place on the axis. Its dates are zero in a plan without a calendar.
type span struct {
	Range
	plan.Dates
}

func (t timeline) between(from, until time.Time) span {
	return span{Range{t.Place(from), t.Place(until)}, plan.Dates{Start: from, Finish: until}}
}

// spanOf returns the time in a stretch of the axis.
func (t timeline) spanOf(r Range) span {
	if !t.words.Dated() {
		return span{Range: r}
	}
	finish := t.Moment(r.To)
	if day := math.Round(r.To); math.Abs(r.To-day) < 1e-7 {
		finish = plotters.Midnight(day - 1).Add(t.Closes)
	}
	return span{r, plan.Dates{Start: t.Moment(r.From), Finish: finish}}
}

// tasks places every task of the plan.
func (t timeline) tasks(timetable *plan.Timetable) []span {
	spans := make([]span, len(t.model.Plan.Tasks))
	if t.words.Dated() {
		for row, d := range timetable.Dates() {
			spans[row] = t.between(d.Start, d.Finish)
		}
		return spans
	}
	for row, s := range timetable.Spans() {
		spans[row].Range = Range{t.words.Days(s.From), t.words.Days(s.To)}
	}
	return spans
}

// stretch places a stretch of a profile.
func (t timeline) stretch(s plan.Stretch) span {
	if t.words.Dated() {
		return t.between(s.From, s.Until)
	}
	return span{Range: Range{s.Begin * t.words.Days(1), s.End * t.words.Days(1)}}
}
