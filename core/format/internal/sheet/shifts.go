package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/plan"
)

// In a sheet, a night belongs to the day on which it begins: its shifts run past 24 hours, and a holiday cancels
// all of it. A plan's shifts end at midnight, so calendars go through atMidnight on their way there.

const timeOfDay = `(\d\d?)(?:[:.h]([0-5]\d))?(?::([0-5]\d))? ?([ap]m)?`

var (
	shiftText = regexp.MustCompile(`^` + timeOfDay + ` ?(?:-|to|~) ?` + timeOfDay + `[ ,;\n]*`)
	offWords  = wordSet("off, day off, holiday, closed, 0, libre, fermé, frei, 휴무")
)

func parseShifts(text string) ([]plan.Shift, bool) {
	if isBlank(text) || offWords[fold(text)] {
		return nil, true
	}
	var shifts []plan.Shift
	var end time.Duration
	for text = strings.ToLower(narrow(text)); text != ""; {
		m := shiftText.FindStringSubmatch(text)
		if m == nil {
			return nil, false
		}
		s := plan.Shift{From: sinceMidnight(m[1:5]), To: sinceMidnight(m[5:9])}
		if s.From < end && end >= 20*time.Hour && shifts[0].From >= 13*time.Hour { // the rest of a night, after its break
			s.From, s.To = s.From+fullDay, s.To+fullDay
		}
		if passesMidnight(s) {
			s.To += fullDay
		}
		shifts, text = append(shifts, s), text[len(m[0]):]
		if s.From < end || s.To <= s.From || shifts[0].From >= fullDay || s.To > shifts[0].From+fullDay {
			return nil, false
		}
		end = s.To
	}
	return shifts, true
}

// passesMidnight does not take 9-5 for twenty hours.
func passesMidnight(s plan.Shift) bool {
	return s.From > 0 && (s.To == 0 || s.To == s.From || s.To < s.From && s.From >= 13*time.Hour)
}

// sinceMidnight takes hours, minutes, seconds and am or pm.
func sinceMidnight(parts []string) (d time.Duration) {
	for _, part := range parts[:3] {
		n, _ := strconv.Atoi(part)
		d = d*60 + time.Duration(n)*time.Second
	}
	switch parts[3] {
	case "am":
		return d % (12 * time.Hour)
	case "pm":
		return d%(12*time.Hour) + 12*time.Hour
	}
	return d
}

func formatShifts(shifts []plan.Shift) string {
	offset := func(d time.Duration) string {
		return fmt.Sprintf("%02d:%02d", d/time.Hour, d/time.Minute%60) + strings.TrimSuffix(fmt.Sprintf(":%02d", d/time.Second%60), ":00")
	}
	texts := make([]string, len(shifts))
	for i, s := range shifts {
		texts[i] = offset(s.From) + "-" + offset(s.To)
	}
	return strings.Join(texts, " ")
}

// atMidnight returns a calendar in which the part of each night after midnight belongs to the next day.
func atMidnight(c plan.Calendar) plan.Calendar {
	isNight := func(shifts []plan.Shift) bool { return len(shifts) > 0 && shifts[len(shifts)-1].To > fullDay }
	if !slices.ContainsFunc(c.Week[:], isNight) && !slices.ContainsFunc(c.Exceptions, func(e plan.Exception) bool { return isNight(e.Shifts) }) {
		return c
	}
	cut := plan.Calendar{Name: c.Name}
	for day := range c.Week {
		cut.Week[day] = shiftsAfter(c.Week[(day+6)%7], c.Week[day])
	}
	if len(c.Exceptions) == 0 {
		return cut
	}
	first := slices.MinFunc(c.Exceptions, func(a, b plan.Exception) int { return a.From.Compare(b.From) }).From.Add(-fullDay)
	last := slices.MaxFunc(c.Exceptions, func(a, b plan.Exception) int { return a.To.Compare(b.To) }).To
	days := shiftsByDay(&c, first, last)
	for i := 1; i < len(days); i++ {
		date, shifts := first.AddDate(0, 0, i), shiftsAfter(days[i-1], days[i])
		switch n := len(cut.Exceptions) - 1; {
		case slices.Equal(shifts, cut.Week[date.Weekday()]):
		case n >= 0 && cut.Exceptions[n].To.Add(fullDay).Equal(date) && slices.Equal(shifts, cut.Exceptions[n].Shifts):
			cut.Exceptions[n].To = date
		default:
			cut.Exceptions = append(cut.Exceptions, plan.Exception{From: date, To: date, Shifts: shifts})
		}
	}
	return cut
}

// shiftsAfter gives a day what is left of the night before it, and its own shifts up to midnight.
func shiftsAfter(before, own []plan.Shift) []plan.Shift {
	var all, joined []plan.Shift
	for _, s := range before {
		all = append(all, plan.Shift{From: max(s.From-fullDay, 0), To: s.To - fullDay})
	}
	for _, s := range own {
		all = append(all, plan.Shift{From: s.From, To: min(s.To, fullDay)})
	}
	slices.SortFunc(all, func(a, b plan.Shift) int { return int(a.From/time.Second - b.From/time.Second) })
	for _, s := range all {
		switch n := len(joined) - 1; {
		case s.To <= s.From:
		case n >= 0 && s.From <= joined[n].To:
			joined[n].To = max(joined[n].To, s.To)
		default:
			joined = append(joined, s)
		}
	}
	return joined
}
