package gan

import (
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/xmlscan"
)

// attributes parses an element's attributes, and keeps the first error.
type attributes struct {
	*xmlscan.Element
	err error
}

func (a *attributes) text(name string) string { return strings.TrimSpace(a.Attr(name)) }

func (a *attributes) flag(name string) bool { return strings.EqualFold(a.text(name), "true") }

// number returns fallback for an attribute that is absent.
func (a *attributes) number(name string, fallback, least, most float64) float64 {
	if a.text(name) == "" {
		return fallback
	}
	n, err := strconv.ParseFloat(a.text(name), 64)
	if err != nil || !(n >= least && n <= most) {
		a.fail(name, "a number from "+plain(least)+" to "+plain(most))
		return fallback
	}
	return n
}

// whole requires the attribute if fallback is out of range.
func (a *attributes) whole(name string, fallback, least, most int) int {
	n, err := fallback, error(nil)
	if a.text(name) != "" {
		n, err = strconv.Atoi(a.text(name))
	}
	if err != nil || n < least || n > most {
		a.fail(name, "a whole number from "+strconv.Itoa(least)+" to "+strconv.Itoa(most))
		return least
	}
	return n
}

// date returns a midnight.
func (a *attributes) date(name string) time.Time {
	date, err := time.Parse("2006-1-2", a.text(name))
	if err != nil { // older versions put the day first, whatever the user's language
		date, err = time.Parse("2/1/2006", a.text(name))
	}
	if err != nil || date.Year() < firstYear {
		a.fail(name, "a date such as 2026-01-31")
	}
	return date
}

func (a *attributes) fail(name, want string) {
	if a.err != nil {
		return
	}
	subject := "<" + a.Name + ">"
	if a.Name == "task" {
		subject = "task " + strconv.Quote(a.text("name"))
	}
	a.err = a.Errorf("%s has %s=%.40q; use %s", subject, name, a.Attr(name), want)
}

func plain(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

// load returns an allocation's percentage.
func (a *attributes) load() float64 { return a.number("load", 100, 0, 1e9) }
