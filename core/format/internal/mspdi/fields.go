package mspdi

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

const (
	dateLayout = "2006-01-02T15:04:05"
	// tenth is the unit of lags and delays.
	tenth = time.Minute / 10
)

// record reads the children of a loaded element as typed values. An absent or empty child gives the
// fallback or zero; a malformed one does too, and leaves the first such fault in *fault.
type record struct {
	*xmlscan.Element
	fault *error
}

func (r record) text(name string) string {
	if child := r.Child(name); child != nil {
		return strings.TrimSpace(child.Text)
	}
	return ""
}

func (r record) fail(name, want string) {
	if *r.fault == nil {
		place := r.Child(name)
		if place == nil {
			place = r.Element
		}
		*r.fault = place.Errorf("<%s> holds %.40q; it must be %s", name, r.text(name), want)
	}
}

// all returns the elements at the end of a path of names.
func (r record) all(name string, below ...string) []record {
	var found []record
	for _, child := range r.Children {
		if child.Name == name && len(below) == 0 {
			found = append(found, record{child, r.fault})
		} else if child.Name == name {
			found = append(found, record{child, r.fault}.all(below[0], below[1:]...)...)
		}
	}
	return found
}

func (r record) number(name string, fallback float64) float64 {
	text := r.text(name)
	if text == "" {
		return fallback
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(x) < 1e15) {
		r.fail(name, "a number such as 1.5")
		return fallback
	}
	return x
}

func (r record) integer(name string, fallback int) int {
	x := r.number(name, float64(fallback))
	if x != math.Trunc(x) {
		r.fail(name, "a whole number")
	}
	return int(x)
}

// choice reads a whole number from 0 to high.
func (r record) choice(name string, high, fallback int) int {
	n := r.integer(name, fallback)
	if n < 0 || n > high {
		r.fail(name, fmt.Sprintf("from 0 to %d", high))
		return 0
	}
	return n
}

func (r record) flag(name string, fallback bool) bool {
	text := r.text(name)
	value, err := strconv.ParseBool(text)
	if err != nil && text != "" {
		r.fail(name, "0 or 1")
	}
	return value || err != nil && fallback
}

// date drops a time zone, as MS Project does.
func (r record) date(name string) time.Time {
	text := r.text(name)
	if text == "" || text == "NA" {
		return time.Time{}
	}
	text = strings.Replace(text, " ", "T", 1)
	for _, layout := range []string{dateLayout, time.RFC3339, "2006-01-02T15:04", time.DateOnly} {
		if t, err := time.Parse(layout, text); err == nil {
			return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, time.UTC)
		}
	}
	r.fail(name, "a date such as 2030-01-31T08:00:00")
	return time.Time{}
}

func (r record) timeOfDay(name string) time.Duration {
	text := r.text(name)
	if strings.HasPrefix(text, "24:00") {
		return 24 * time.Hour
	}
	for _, layout := range []string{time.TimeOnly, "15:04:05Z07:00", "15:04"} {
		if t, err := time.Parse(layout, text); err == nil {
			return time.Duration((t.Hour()*60+t.Minute())*60+t.Second()) * time.Second
		}
	}
	r.fail(name, "a time such as 08:00:00")
	return 0
}

var isoDuration = regexp.MustCompile(`^P(?:0Y)?(?:0M)?(?:0D)?T?(?:(\d+(?:\.\d+)?)H)?(?:(\d+(?:\.\d+)?)M)?(?:(\d+(?:\.\d+)?)S)?$`)

// hours reads a duration such as PT8H0M0S. Days are refused, since their length is not defined.
func (r record) hours(name string) float64 {
	text := r.text(name)
	if text == "" {
		return 0
	}
	parts := isoDuration.FindStringSubmatch(text)
	if parts == nil || !strings.Contains(text, "T") && text != "P0D" {
		r.fail(name, "a duration in hours such as PT8H0M0S")
		return 0
	}
	total := 0.0
	for i, perHour := range []float64{1, 60, 3600} {
		x, _ := strconv.ParseFloat(parts[i+1], 64) // an absent part is 0
		total += x / perHour
	}
	return total
}

// length converts the hours that a child gave to whole seconds.
func (r record) length(name string, hours float64) time.Duration {
	if !(math.Abs(hours) <= plan.MaxDuration.Hours()) {
		r.fail(name, fmt.Sprintf("at most %.0f hours", plan.MaxDuration.Hours()))
		return 0
	}
	return time.Duration(math.Round(hours*3600)) * time.Second
}

func (r record) duration(name string) time.Duration { return r.length(name, r.hours(name)) }

// work is not limited as a duration is, since many people can share it.
func (r record) work(name string) time.Duration {
	return scale(time.Hour, r.hours(name)).Round(time.Second)
}

// money reads hundredths.
func (r record) money(name string) float64 { return r.number(name, 0) / 100 }

func (r record) tenths(name string) time.Duration {
	return r.length(name, r.number(name, 0)*tenth.Hours())
}

// The codes of DurationFormat and LagFormat. Adding 32 marks an estimate.
const (
	inHours, inElapsedHours = 5, 6
	inDays, inElapsedDays   = 7, 8
	inPercent               = 19
	inElapsedPercent        = 20
)

func isElapsed(format int) bool {
	format %= 32
	return format == inElapsedPercent || format >= 4 && format <= 12 && format%2 == 0
}

func isPercent(format int) bool { return format%32 == inPercent || format%32 == inElapsedPercent }

func formatMoney(amount float64) string { return decimal(math.Round(amount*1e4) / 100) }

func formatDuration(d time.Duration) string {
	s := int64(d.Round(time.Second) / time.Second)
	return fmt.Sprintf("PT%dH%dM%dS", s/3600, s/60%60, s%60)
}

func formatDate(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(dateLayout)
}

// scale stops at a length that can still be added to another.
func scale(d time.Duration, by float64) time.Duration {
	const most = math.MaxInt64 / 2
	return time.Duration(math.Round(min(max(float64(d)*by, -most), most)))
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// linkTypes and constraintKinds are indexed by MS Project's codes. Constraint 0 is "as soon as possible".
var (
	linkTypes       = []plan.LinkType{plan.FinishToFinish, plan.FinishToStart, plan.StartToFinish, plan.StartToStart}
	constraintKinds = []plan.ConstraintKind{0, plan.AsLateAsPossible, plan.MustStart, plan.MustFinish,
		plan.StartNoEarlier, plan.StartNoLater, plan.FinishNoEarlier, plan.FinishNoLater}
)
