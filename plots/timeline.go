package plots

import (
	"math"
	"sort"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

const (
	oneDay        = 24 * time.Hour
	secondsPerDay = 86400
)

// timeline places periods and dates on a time axis, which counts days: from 1970 in a plan with a calendar,
// and otherwise from the project's start. A day's width stands for its working hours, so that nights leave no gaps.
type timeline struct {
	model *plan.Model
	words study.Words
	// opens and closes are the earliest and the latest time of day in the project's working week.
	opens, closes time.Duration
}

func newTimeline(m *plan.Model) timeline {
	t := timeline{model: m, words: study.WordsFor(m), opens: oneDay}
	calendar := plan.StandardCalendar()
	if len(m.Plan.Calendars) > 0 {
		calendar = m.Plan.Calendars[0]
	}
	for _, shifts := range calendar.Week {
		for _, s := range shifts {
			t.opens, t.closes = min(t.opens, s.From), max(t.closes, min(s.To, oneDay))
		}
	}
	if t.opens >= t.closes {
		t.opens, t.closes = 0, oneDay
	}
	return t
}

// of places a moment.
func (t timeline) of(moment time.Time) float64 {
	day := math.Floor(float64(moment.Unix()) / secondsPerDay)
	share := float64(moment.Sub(midnight(day))-t.opens) / float64(t.closes-t.opens)
	return day + max(0, min(share, 1))
}

// midnight returns the start of the day in which a place lies.
func midnight(place float64) time.Time {
	return time.Unix(int64(math.Floor(place))*secondsPerDay, 0).UTC()
}

// start places the start of a period.
func (t timeline) start(period int) float64 {
	if !t.words.Dated() {
		return t.words.Days(period)
	}
	return t.of(t.model.Time(period))
}

// end places the end of the last of so many periods.
func (t timeline) end(periods int) float64 {
	if !t.words.Dated() {
		return t.words.Days(periods)
	}
	return t.of(t.words.FinishTime(periods))
}

// period returns the last of so many periods that starts by a place, or -1.
func (t timeline) period(place float64, periods int) int {
	return sort.Search(periods, func(p int) bool { return t.start(p) > place }) - 1
}

// idle reports whether the project does not work on the day in which a place lies.
func (t timeline) idle(place float64) bool {
	return t.model.Working(midnight(place), midnight(place+1)) == 0
}

// stretches places every task of the plan, and words its dates on request.
func (t timeline) stretches(starts []int) ([]Range, func(row int) (start, finish string)) {
	places := make([]Range, len(t.model.Plan.Tasks))
	if !t.words.Dated() {
		spans := t.model.Spans(starts)
		for row, s := range spans {
			places[row] = Range{t.start(s.From), t.end(s.To)}
		}
		return places, func(row int) (string, string) { return t.words.Start(spans[row].From), t.words.Finish(spans[row].To) }
	}
	dates := t.model.Dates(starts)
	for row, d := range dates {
		places[row] = Range{t.of(d.Start), t.of(d.Finish)}
	}
	return places, func(row int) (string, string) { return t.words.Time(dates[row].Start), t.words.Time(dates[row].Finish) }
}
