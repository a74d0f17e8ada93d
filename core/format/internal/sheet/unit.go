package sheet

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/notice"
	"plateau/core/plan"
)

var (
	errNoUnit = errors.New("has no unit, and the header names none of a fixed length, or two; add one as in 4h, 3d or 2w, " +
		"or call the column Duration (weeks) or the like")
)

// settleUnit decides what a duration without a unit counts. It leaves r.unit zero where the header puts that in doubt.
func (r *reader) settleUnit() error {
	t, column := r.table, r.table.column(roleDuration)
	m, place := t.measure(column), t.place(nil, column)
	if r.unit = t.unitOf(column, oneDay); m.unclear || m.per != (span{}) {
		r.unit = span{}
		return nil
	}
	if m.unit != (span{}) || column < 0 || t.has(roleUnit) || !slices.ContainsFunc(t.rows, func(line row) bool { return isNumber(line.cell(column)) }) {
		return nil
	}
	start, hasOffsets := r.offsets[roleStart]
	if remark, unit := t.statedUnit(column); remark != nil {
		r.unit = unit
		r.notef(notice.Assumed, t.place(remark, -1), "Durations without a unit were read in the unit that row %d names.", remark.number)
	} else if unit, word := r.unitByDates(column); word != "" {
		r.unit = unit
		r.notef(notice.Assumed, place, "Durations without a unit were read as %s, as the dates fit %[1]s and not days.", word)
	} else if hasOffsets && t.unitOf(start, oneDay) == oneWeek {
		r.unit = oneWeek
		r.notef(notice.Assumed, place, "Durations without a unit were read as weeks, like the starts. If they are days, call the column Duration (days).")
	} else if _, known := taskWords[fold(t.headerOf(column))]; !known && len(m.without(fillerWords, durationWords, estimateWords)) > 0 {
		r.notef(notice.Assumed, place, "The numbers under %s were read as working days. If they are not, call the column Duration (weeks) or the like.",
			quote(t.title(column)))
	}
	return nil
}

// statedUnit finds a unit right above a column's header, or a remark such as "All durations are in weeks" above or below the tasks.
func (t *table) statedUnit(column int) (*row, span) {
	if n := len(t.above); n > 0 && t.above[n-1].filled() > 1 || n > 0 && column > 0 {
		if m := measureOf(t.above[n-1].cell(column)); m.isLength() && !hasFigures(t.above[n-1].cells) {
			return &t.above[n-1], m.unit
		}
	}
	remarks := slices.Clone(t.above)
	for i := len(t.rows) - 1; i >= 0 && t.rows[i].filled() == 1; i-- {
		remarks = append(remarks, t.rows[i])
	}
	for i, line := range remarks {
		m := measureOf(strings.Join(line.cells, " "))
		if line.filled() <= 2 && m.counts && !m.unclear && !m.labour && m.per == (span{}) && m.has(durationWords) && !hasFigures(line.cells) {
			return &remarks[i], m.unit
		}
	}
	return nil, span{}
}

// unitByDates returns weeks or hours if, in an ordinary week, most tasks' dates span their durations in that unit, and none in days.
func (r *reader) unitByDates(column int) (span, string) {
	t, standard := r.table, plan.StandardCalendar()
	if r.first.IsZero() {
		return span{}, ""
	}
	c := newClock(&standard, r.first, r.last)
	dated, fits := 0, map[span]int{}
	start, finish := t.column(roleStart), t.column(roleFinish)
	for i := range t.rows {
		n, err := t.numbers.parse(t.rows[i].cell(column))
		from, to := r.date(&t.rows[i], start), r.date(&t.rows[i], finish)
		if err != nil || n <= 0 || from.IsZero() || to.IsZero() {
			continue
		}
		dated++
		byDates := c.Between(c.startOf(from), c.finishOf(to))
		for _, unit := range []span{oneDay, oneWeek, oneHour} {
			if over := byDates - (span{}).plus(n, unit).in(standardDay, 5); over == 0 || unit == oneWeek && over == standardDay {
				fits[unit]++ // people often end a week on the next Monday
			}
		}
	}
	switch {
	case dated < 2 || fits[oneDay] > 0:
	case 2*fits[oneWeek] > dated:
		return oneWeek, "weeks"
	case 2*fits[oneHour] > dated:
		return oneHour, "hours"
	}
	return span{}, ""
}
