package plotters

import (
	"fmt"
	"time"

	"gonum.org/v1/plot"

	"plateau/plots/internal/paint"
)

// Calendar is a plot.Ticker for an axis of Days. It puts a tick at the start of each hour, day, week, month,
// quarter or year, whichever suits the zoom, with a label to stand on its right. A unit that begins before
// the axis does has its tick at the axis's start.
type Calendar struct {
	Days
	// Width is the axis's length, and Font that of the labels.
	Width float64
	Font  paint.Font
	// Upper asks for the larger unit that heads the usual one.
	Upper bool
}

// Ticks implements plot.Ticker.
func (c Calendar) Ticks(from, to float64) []plot.Tick {
	const inset = 3
	dayWidth := c.Width / (to - from)
	upper, u := c.units(dayWidth)
	if c.Upper {
		u = upper
	}
	type cell struct {
		Span
		start time.Time
	}
	var cells []cell
	// All whole cells take the same form of label: the longest that fits every one of them.
	form := 0
	for t := u.floor(Midnight(from)); c.Place(t) < to; t = u.next(t) {
		if s := (Span{c.Place(t), c.Place(u.next(t))}); s.To > max(s.From, from) {
			cells = append(cells, cell{s, c.Moment(s.From)})
			for form < len(u.forms)-1 && c.Font.Width(label(t, u.forms[form]))+2*inset > (s.To-s.From)*dayWidth {
				form++
			}
		}
	}
	ticks := make([]plot.Tick, len(cells))
	for i, cell := range cells {
		// The space sets a label off from its tick, and keeps a tick without one from being a minor tick.
		ticks[i] = plot.Tick{Value: max(cell.From, from), Label: " "}
		for _, f := range u.forms[form:] {
			if text := " " + label(cell.start, f); c.Font.Width(text) < (min(cell.To, to)-ticks[i].Value)*dayWidth {
				ticks[i].Label = text
				break
			}
		}
	}
	return ticks
}

// units returns the upper and the usual unit for a zoom.
func (c Calendar) units(dayWidth float64) (upper, usual unit) {
	month, year := months(1, "January 2006", "Jan 2006", "Jan"), months(12, "2006")
	switch hourWidth := dayWidth / (c.Closes - c.Opens).Hours(); {
	case hourWidth >= 20:
		return days(1, "Monday 2 January 2006", "Mon 2 Jan", "2"), hours(1)
	case hourWidth >= 3.5 && c.Closes-c.Opens > 12*time.Hour:
		return days(1, "Monday 2 January 2006", "Mon 2 Jan", "2"), hours(6)
	case dayWidth >= 17:
		return month, days(1, "Mon 2", "2")
	case dayWidth >= 2.8:
		return month, days(7, "2 Jan", "2")
	case dayWidth >= 0.85:
		return year, months(1, "January", "Jan")
	case dayWidth >= 0.23:
		return year, months(3, quarter)
	}
	n := int(max(1, roundStep(34/(365*dayWidth))))
	return months(120*n, "2006"), months(12*n, "2006")
}

// unit divides the calendar.
type unit struct {
	// floor returns the start of the unit in which a day lies, and next that of the following one.
	floor, next func(time.Time) time.Time
	// forms are the layouts of its label, from the longest to the shortest.
	forms []string
}

// quarter is the one form that package time lacks.
const quarter = "Q"

func label(t time.Time, form string) string {
	if form == quarter {
		return fmt.Sprintf("Q%d", (t.Month()+2)/3)
	}
	return t.Format(form)
}

func hours(n time.Duration) unit {
	return unit{func(t time.Time) time.Time { return t }, func(t time.Time) time.Time { return t.Add(n * time.Hour) }, []string{"15:04", "15"}}
}

// days begins weeks on Monday.
func days(n int, forms ...string) unit {
	return unit{
		func(t time.Time) time.Time { return t.AddDate(0, 0, -((int(t.Weekday()) + 6) % n)) },
		func(t time.Time) time.Time { return t.AddDate(0, 0, n) },
		forms,
	}
}

func months(n int, forms ...string) unit {
	return unit{
		func(t time.Time) time.Time {
			month := (12*t.Year() + int(t.Month()) - 1) / n * n
			return time.Date(month/12, time.Month(month%12+1), 1, 0, 0, 0, 0, time.UTC)
		},
		func(t time.Time) time.Time { return t.AddDate(0, n, 0) },
		forms,
	}
}
