package sheet

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/notice"
)

// setProgress keeps finished and started work at its dates.
func (r *reader) setProgress() error {
	shares, err := r.sharesDone()
	if err != nil {
		return err
	}
	var undated []*task
	actualStart, actualFinish := r.table.column(roleActualStart), r.table.column(roleActualFinish)
	for i, t := range r.tasks {
		if t.Summary {
			continue
		}
		t.ActualStart = r.clock.startOf(r.date(t.row, actualStart))
		t.ActualFinish = r.clock.finishOf(r.date(t.row, actualFinish))
		if t.ActualFinish.IsZero() && (shares[i] >= 1 || t.finish.actual) {
			t.ActualFinish = t.Finish
		}
		if t.ActualStart.IsZero() && (shares[i] > 0 || t.start.actual || !t.ActualFinish.IsZero()) {
			if t.ActualStart = t.Start; t.Start.IsZero() {
				undated, t.ActualFinish = append(undated, t), t.Start
			}
		}
		if t.Duration == 0 && !t.ActualFinish.IsZero() || t.ActualFinish.Before(t.ActualStart) && !t.ActualFinish.IsZero() {
			t.ActualFinish = t.ActualStart
		}
	}
	r.noteTasks(notice.NotModelled, "These tasks have begun but have no start date, so they can still be moved", undated, (*task).label)
	return nil
}

// sharesDone reads each task's progress, from 0 to 1. A column that never passes 1 holds fractions, and others percentages.
func (r *reader) sharesDone() ([]float64, error) {
	column := r.table.column(roleComplete)
	shares, bare := make([]float64, len(r.tasks)), make([]float64, len(r.tasks))
	for i, t := range r.tasks {
		text := narrow(t.row.cell(column))
		switch word := fold(text); {
		case t.heading || isBlank(text):
		case !startsWithDigit(text) && (doneWords[word] || yesWords[word]):
			shares[i] = 1
		case startedWords[word]:
			shares[i] = 0.5
		case strings.ContainsAny(text[:1], "0123456789.,-"):
			n, err := r.table.numbers.amount(text)
			if err != nil || n > 100 || n > 1 && strings.HasSuffix(text, "%") {
				return nil, r.table.bad(t.row, column, errors.New("is not a percentage from 0 to 100; correct it"))
			}
			if shares[i] = n; !strings.HasSuffix(text, "%") {
				bare[i] = n
			}
		}
	}
	for i, percent := 0, slices.Max(bare) > 1; percent && i < len(shares); i++ {
		if bare[i] > 0 {
			shares[i] /= 100
		}
	}
	return shares, nil
}
