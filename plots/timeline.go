package plots

import (
	"sort"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
	"plateau/plots/internal/plotters"
)

const oneDay = 24 * time.Hour

// timeline places periods and dates on a time axis, which counts days: from 1970 in a plan with a calendar,
// and otherwise from the project's start. A day's width stands for its working hours, so that nights leave no gaps.
type timeline struct {
	model *plan.Model
	words study.Words
	// Days has the earliest and the latest time of day in the project's working week.
	plotters.Days
}

func newTimeline(m *plan.Model) timeline {
	t := timeline{model: m, words: study.WordsFor(m), Days: plotters.Days{Opens: oneDay}}
	calendar := plan.StandardCalendar()
	if len(m.Plan.Calendars) > 0 {
		calendar = m.Plan.Calendars[0]
	}
	for _, shifts := range calendar.Week {
		for _, s := range shifts {
			t.Opens, t.Closes = min(t.Opens, s.From), max(t.Closes, min(s.To, oneDay))
		}
	}
	if t.Opens >= t.Closes {
		t.Opens, t.Closes = 0, oneDay
	}
	return t
}

// start places the start of a period.
func (t timeline) start(period int) float64 {
	if !t.words.Dated() {
		return t.words.Days(period)
	}
	return t.Place(t.model.Time(period))
}

// end places the end of the last of so many periods.
func (t timeline) end(periods int) float64 {
	if !t.words.Dated() {
		return t.words.Days(periods)
	}
	return t.Place(t.words.FinishTime(periods))
}

// period returns the last of so many periods that starts by a place, or -1.
func (t timeline) period(place float64, periods int) int {
	return sort.Search(periods, func(p int) bool { return t.start(p) > place }) - 1
}

// idle reports whether the project does not work on the day in which a place lies.
func (t timeline) idle(place float64) bool {
	return t.model.Working(plotters.Midnight(place), plotters.Midnight(place+1)) == 0
}

// stretches places every task of the plan, and words its start and finish: in full, or briefly for a column.
func (t timeline) stretches(starts []int) ([]Range, func(row int, brief bool) (start, finish string)) {
	places := make([]Range, len(t.model.Plan.Tasks))
	if !t.words.Dated() {
		for row, s := range t.model.Spans(starts) {
			places[row] = Range{t.start(s.From), t.end(s.To)}
		}
		return places, func(row int, brief bool) (string, string) {
			unit := t.words.Unit() + " "
			if brief {
				unit = ""
			}
			return unit + study.Number(places[row].From), unit + study.Number(places[row].To)
		}
	}
	dates := t.model.Dates(starts)
	for row, d := range dates {
		places[row] = Range{t.Place(d.Start), t.Place(d.Finish)}
	}
	return places, func(row int, brief bool) (string, string) {
		if brief {
			return study.Date(dates[row].Start), study.Date(dates[row].Finish)
		}
		return t.words.Time(dates[row].Start), t.words.Time(dates[row].Finish)
	}
}
