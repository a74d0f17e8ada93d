package worktime

import (
	"math"
	"time"
)

// Lengths of clock time, and the moments that stand for no lower and no upper limit. Those leave room to add to them.
const (
	Hour  = 60 * 60
	Day   = 24 * Hour
	Week  = 7 * Day
	Never = math.MinInt64 / 8
	Ever  = math.MaxInt64 / 8
)

// Seconds converts a duration.
func Seconds(d time.Duration) int64 { return int64(d.Round(time.Second) / time.Second) }

// Time converts a moment.
func Time(moment int64) time.Time { return time.Unix(moment, 0).UTC() }

// MomentOr returns t as a moment, or unset if t is the zero time.
func MomentOr(t time.Time, unset int64) int64 {
	if t.IsZero() {
		return unset
	}
	return t.Unix()
}

// Midnight returns the beginning of the day in which a moment lies.
func Midnight(moment int64) int64 { return FloorDiv(moment, Day) * Day }

// FloorDiv divides by a positive number, and rounds down.
func FloorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// CeilDiv divides by a positive number, and rounds up.
func CeilDiv(a, b int64) int64 { return -FloorDiv(-a, b) }

// GCD returns the greatest number that divides both.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Interval is the time from Start up to Finish. It also serves for a pair of bounds on those.
type Interval struct{ Start, Finish int64 }

// Between returns the interval from one moment up to another.
func Between(start, finish int64) Interval { return Interval{start, finish} }

// Nothing is the interval that covers no time, and changes no other that it is joined to.
var Nothing = Interval{Ever, Never}

// Cover returns the least interval that holds both.
func (a Interval) Cover(b Interval) Interval {
	return Interval{min(a.Start, b.Start), max(a.Finish, b.Finish)}
}

// From returns the bounds with the start no earlier than the given moment.
func (a Interval) From(moment int64) Interval { return Interval{max(a.Start, moment), a.Finish} }

// Within returns the tighter of two pairs of upper bounds.
func (a Interval) Within(b Interval) Interval {
	return Interval{min(a.Start, b.Start), min(a.Finish, b.Finish)}
}

// Starts returns the start of each interval.
func Starts(dates []Interval) []int64 {
	starts := make([]int64, len(dates))
	for i, d := range dates {
		starts[i] = d.Start
	}
	return starts
}
