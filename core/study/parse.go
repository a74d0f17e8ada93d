package study

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// ParseFinish reads a limit on the finish, and returns it as a duration in periods. It takes a number
// of periods ("120"), of working days ("120d", "120 days") or, in a plan with a calendar, a date
// ("2026-03-03", "3 Mar 2026"), which counts to the end of that day unless a time follows.
func (w Words) ParseFinish(text string) (int, error) {
	text = words.OneLine(text)
	if count, ok := w.parseCount(text); ok {
		if count < 1 {
			return 0, fmt.Errorf("%q is less than one period; give a later finish", text)
		}
		return int(min(count, float64(w.model.Problem.Horizon()))), nil
	}
	end, err := ParseDate(text)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%q is neither a duration such as 120 or 90d, nor a date such as 2026-03-31", text)
	case !w.Dated():
		return 0, fmt.Errorf("this plan has no calendar, so %q means nothing in it; give a duration", text)
	}
	if duration := min(w.model.DurationUntil(end), w.model.Problem.Horizon()); duration >= 1 {
		return duration, nil
	}
	// Work on another calendar can start before the first period.
	if start := worktime.Time(periods.Of(w.model).Start); !plan.EndOf(end).After(start) {
		return 0, fmt.Errorf("%s is before the project starts, on %s; give a later date", text, w.Time(start))
	}
	return 0, fmt.Errorf("%s is too soon: the critical path takes until %s; give a later date", text, w.Time(w.model.Earliest().Finish()))
}

func (w Words) parseCount(text string) (periods float64, ok bool) {
	digits := strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz ")
	count, err := strconv.ParseFloat(digits, 64)
	if err != nil || strings.Trim(digits, "-.0123456789") != "" {
		return 0, false
	}
	switch strings.TrimSpace(text[len(digits):]) {
	case "", "period", "periods":
		return count, true
	case "d", "day", "days":
		return count * float64(w.model.Day()) / float64(w.model.Period), true
	}
	return 0, false
}

// ParseDate reads a date as a user types it, such as "2026-03-03" or "3 Mar 2026 13:00".
func ParseDate(text string) (time.Time, error) { return words.ParseDate(text) }
