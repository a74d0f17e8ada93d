package words

import (
	"fmt"
	"time"
)

// Date words a day in a way that no country misreads: "3 Mar 2026".
func Date(t time.Time) string { return t.Format("2 Jan 2006") }

// DateAndTime words a moment to the minute: "3 Mar 2026 13:00".
func DateAndTime(t time.Time) string { return t.Format("2 Jan 2006 15:04") }

// Days words the days from one moment up to another: "on 3 Mar 2026", "from 3 to 21 May 2026". What ends at
// midnight ends on the day before. A zero time is an open end, and two of them give "".
func Days(from, until time.Time) string {
	last := until.Add(-time.Second)
	switch {
	case from.IsZero() && until.IsZero():
		return ""
	case from.IsZero():
		return "until " + Date(last)
	case until.IsZero():
		return "from " + Date(from) + " on"
	case Date(from) == Date(last) || last.Before(from):
		return "on " + Date(from)
	case from.Year() != last.Year():
		return "from " + Date(from) + " to " + Date(last)
	case from.Month() != last.Month():
		return from.Format("from 2 Jan to ") + Date(last)
	}
	return from.Format("from 2 to ") + Date(last)
}

// ParseDate reads a date, with or without a time of day, in any form that no country misreads.
func ParseDate(text string) (time.Time, error) {
	for _, layout := range []string{"2006-1-2", "2006/1/2", "2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006"} {
		for _, clock := range []string{"", " 15:04", "T15:04", "T15:04:05"} {
			if t, err := time.Parse(layout+clock, OneLine(text)); err == nil {
				return t, nil
			}
		}
	}
	return time.Time{}, fmt.Errorf("%q is not a date such as 2026-03-31", text)
}
