package mpp

import (
	"math"
	"time"

	"plateau/core/plan"
)

// The contours that have a meaning here. The others are MS Project's seven curves.
const flat, edited = 0, 8

// piece is work spread evenly over working time. Pieces lie end to end, and one without work is a split.
type piece struct {
	work   seconds
	length time.Duration
}

// slice is a piece with dates.
type slice struct {
	Type, UID     int
	Start, Finish date
	Unit          int
	Value         seconds
}

// readShape keeps the pieces only if they say more than the assignment's dates and totals do.
func (a *assignment) readShape(r row) {
	const editedField, remainingField, actualField = 40, 49, 50
	remaining := r.get(remainingField)
	a.actual, a.remaining = readPieces(r, r.get(actualField), 20), readPieces(r, remaining, 28)
	// Time in which only overtime was worked is a piece too, and no split.
	uneven := len(a.remaining) > 1 || len(a.actual) > 1 && a.ActualOvertimeWork == 0
	// The splits that levelling makes leave the contour flat, but in XML only an edited one has splits.
	if a.WorkContour = remaining.u16(28); a.WorkContour > edited || bool(r.flag(editedField, false)) || a.WorkContour == flat && uneven {
		a.WorkContour = edited
	}
	if a.WorkContour == flat || a.Start.IsZero() || a.Finish.IsZero() {
		a.actual, a.remaining = nil, nil
	}
}

// readPieces reads records that start with the work so far, and end with the working time so far.
func readPieces(r row, data value, size int64) []piece {
	const header, timeUnit = 16, time.Minute / 80
	list, ok := data.records(header+size, int64(data.u16(0)), size)
	if !ok {
		r.lose()
	}
	var pieces []piece
	var before piece
	for i := range list.len() {
		record := list.at(i)
		total := piece{max(record.work(), before.work), max((time.Duration(record.i32(size-4)) * timeUnit).Round(time.Second), before.length)}
		pieces, before = append(pieces, piece{total.work - before.work, total.length - before.length}), total
	}
	return pieces
}

// dateShapes turns the assignments' pieces into slices.
func (d *document) dateShapes() error {
	clocks, err := d.workingTimes()
	if err != nil {
		return err
	}
	const remainingWork, actualWork = 1, 2
	for i := range d.assignments {
		a := &d.assignments[i]
		if !a.shaped() {
			continue
		}
		clock, resume := clocks[a.pace()], a.Start
		if a.ActualWork > 0 {
			stop := a.within(a.Stop)
			a.lay(actualWork, a.actual, a.ActualWork, a.Start, stop, clock)
			resume = a.within(a.Resume)
		}
		if a.RemainingWork > 0 {
			a.lay(remainingWork, a.remaining, a.RemainingWork, resume, a.Finish, clock)
		}
	}
	return nil
}

func (a *assignment) shaped() bool { return len(a.actual)+len(a.remaining) > 0 }

// within returns a date of the assignment's progress, or its finish if that date cannot be one.
func (a *assignment) within(d date) date {
	if d.Before(a.Start.Time) || d.After(a.Finish.Time) {
		return a.Finish
	}
	return d
}

// lay adds slices of one type from one moment to another. Their work adds up to the total, which unlike the pieces
// includes overtime. Work done out of hours is not in the calendar, so the stored end has the last word.
func (a *assignment) lay(kind int, pieces []piece, total seconds, from, until date, clock plan.Clock) {
	const perDay = 2
	var all, done, written seconds
	for _, p := range pieces {
		all += p.work
	}
	if all <= 0 {
		pieces, all = []piece{{work: total}}, total
	}
	for i, p := range pieces {
		done += p.work
		finish := date{clock.Add(from.Time, p.length)}
		last := i == len(pieces)-1 || !finish.Before(until.Time)
		if last {
			finish, done = until, all
		} else if !finish.After(from.Time) {
			continue // its work goes to the next
		}
		sum := seconds(math.Round(float64(total * (done / all))))
		a.TimephasedData = append(a.TimephasedData, slice{kind, a.UID, from, finish, perDay, sum - written})
		if from, written = finish, sum; last {
			return
		}
	}
}
