package p6xml

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

// workingTime gathers a calendar's days. Its first fault counts only if the project uses the calendar.
type workingTime struct {
	p6.WorkingTime
	err error
}

// take adds a loaded day of the week or exception.
func (w *workingTime) take(day *xmlscan.Element) {
	switch day.Name {
	case "StandardWorkHours":
		w.err = cmp.Or(w.err, w.addWeekday(day))
	case "HolidayOrException":
		w.err = cmp.Or(w.err, w.addException(day))
	}
}

func (w *workingTime) addWeekday(day *xmlscan.Element) (err error) {
	name := childText(day, "DayOfWeek")
	for weekday := range w.Week {
		if strings.EqualFold(name, time.Weekday(weekday).String()) {
			w.HasWeek = true
			w.Week[weekday], err = shifts(day)
			return err
		}
	}
	return fmt.Errorf("has the weekday %.20q", name)
}

func (w *workingTime) addException(day *xmlscan.Element) error {
	text, _, _ := strings.Cut(childText(day, "Date"), "T")
	date, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return fmt.Errorf("has an exception on the day %.20q", text)
	}
	hours, err := shifts(day)
	if len(hours) == 1 && hours[0] == (plan.Shift{To: 24 * time.Hour}) { // as some releases write a holiday
		hours = nil
	}
	w.Exceptions = append(w.Exceptions, plan.Exception{From: date, To: date, Shifts: hours})
	return err
}

func shifts(day *xmlscan.Element) ([]plan.Shift, error) {
	var all []plan.Shift
	for _, e := range day.Children {
		start, finish := childText(e, "Start"), childText(e, "Finish")
		if e.Name != "WorkTime" || start == "" && finish == "" {
			continue
		}
		from, okFrom := p6.TimeOfDay(start)
		to, okTo := p6.TimeOfDay(finish)
		// P6 names the last working minute. A round time comes from another program, and is the end itself.
		if to%(5*time.Minute) != 0 {
			to += time.Minute
		}
		if to = cmp.Or(to, 24*time.Hour); !okFrom || !okTo || to < from {
			return nil, fmt.Errorf("has the working hours %.20q to %.20q", start, finish)
		}
		all = append(all, plan.Shift{From: from, To: to})
	}
	return all, nil
}

func childText(e *xmlscan.Element, name string) string {
	if child := e.Child(name); child != nil {
		return strings.TrimSpace(child.Text)
	}
	return ""
}
