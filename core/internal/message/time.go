package message

import "fmt"

// Wording puts a plan's own units in place of periods.
type Wording interface {
	// Length words a number of periods: "12 days".
	Length(periods int) string
	// Start words the beginning of a period, and Finish the end of so many periods: "3 Mar 2027".
	Start(period int) string
	Finish(periods int) string
	// Dated reports whether Finish gives a date, and so says more than Length.
	Dated() bool
}

// Time is a number of periods, with what it stands for.
type Time struct {
	periods int
	role    role
	// plain is the format of the number of periods, and lead goes before a Wording's words.
	plain, lead string
}

type role int

const (
	length role = iota
	duration
	start
	finish
)

// Length is a stretch of time. plain is its format in periods, as in "%d periods".
func Length(plain string, periods int) Time { return Time{periods, length, plain, ""} }

// Duration is a Length that counts from the project's start, and so ends on a date.
func Duration(plain string, periods int) Time { return Time{periods, duration, plain, ""} }

// Start is the beginning of a period.
func Start(plain string, period int) Time { return Time{period, start, plain, ""} }

// Finish is the end of so many periods.
func Finish(plain string, periods int) Time { return Time{periods, finish, plain, ""} }

// On returns the time as it stands in "starts on 3 Mar 2027".
func (t Time) On() Time {
	t.lead = "on "
	return t
}

func (t Time) text(w Wording) string {
	switch {
	case w == nil:
		return fmt.Sprintf(t.plain, t.periods)
	case t.role == start:
		return t.lead + w.Start(t.periods)
	case t.role == finish:
		return t.lead + w.Finish(t.periods)
	case t.role == duration && w.Dated():
		return w.Length(t.periods) + " (until " + w.Finish(t.periods) + ")"
	}
	return w.Length(t.periods)
}
