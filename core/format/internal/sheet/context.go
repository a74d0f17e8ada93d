package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
)

// Table is a table to write. Its first row is the header.
type Table struct {
	Name string
	Rows [][]string
}

// Context returns the tables that a task list needs beside it to be read back: settings, resources, calendars,
// and the loads that have dates of their own.
// They can be sheets of their own, or follow the tasks.
func Context(p *plan.Plan) []Table {
	tables := []Table{
		{"Project", settingRows(p)}, {"Resources", resourceRows(p)}, {"Calendar", calendarRows(p)},
		{"Assignments", stintRows(p)}, {"Other projects", bookingRows(p)},
	}
	return slices.DeleteFunc(tables, func(t Table) bool { return len(t.Rows) < 2 })
}

// CalendarNames gives each of a plan's calendars a name of its own, as Context writes them.
func CalendarNames(p *plan.Plan) []string {
	names, taken := make([]string, len(p.Calendars)), map[string]bool{"": true}
	for k, c := range p.Calendars {
		names[k] = oneLine(clean(c.Name))
		for n := k + 1; taken[key(names[k])]; n++ {
			names[k] = clean(fmt.Sprintf("%s #%d", oneLine(clean(c.Name)), n))
		}
		taken[key(names[k])] = true
	}
	return names
}

func settingRows(p *plan.Plan) [][]string {
	const layout = "2006-01-02 15:04"
	rows := [][]string{{"Setting", "Value"}}
	if p.Name != "" {
		rows = append(rows, []string{"Project", p.Name})
	}
	if p.Dated() {
		rows = append(rows, []string{"Project start", p.Start.Format(layout)})
	}
	if !p.StatusDate.IsZero() {
		rows = append(rows, []string{"Status date", p.StatusDate.Format(layout)})
	}
	if !p.MustFinish.IsZero() {
		rows = append(rows, []string{"Must finish by", formatEnd(p.MustFinish)})
	}
	day := p.Day
	if day == 0 {
		day = standardDay
	}
	return append(rows, []string{"Hours per day", formatNumber(day.Hours())})
}

// formatEnd writes a midnight as 24:00 of the day before.
func formatEnd(t time.Time) string {
	if t.Equal(t.Truncate(fullDay)) {
		return formatDate(t.Add(-fullDay)) + " 24:00"
	}
	return formatDate(t)
}

// intervalCells is the reverse of reader.interval.
func intervalCells(from, until time.Time) []string {
	cells := make([]string, 2)
	if !from.IsZero() {
		cells[0] = formatDate(from)
	}
	if !until.IsZero() {
		cells[1] = strings.TrimSuffix(formatEnd(until), " 24:00")
	}
	return cells
}

// resourceRows has a row for each resource, and then one for each of its periods. Each period must have a date.
func resourceRows(p *plan.Plan) [][]string {
	periods := make([][]plan.AvailabilityPeriod, len(p.Resources))
	for _, a := range p.AvailabilityPeriods {
		periods[a.Resource] = append(periods[a.Resource], a)
	}
	rows := [][]string{{"Resource", "Available", "Daily rate", "Type", "From", "Until", "Levelled", "Team"}}
	for k, r := range p.Resources {
		available, rate, levelled := formatNumber(r.Availability), formatNumber(r.DailyRate), ""
		if r.Unlimited || r.Kind != plan.Work {
			available = ""
		}
		if r.DailyRate == 0 {
			rate = ""
		}
		if r.NotLevelled {
			levelled = "no"
		}
		rows = append(rows, []string{r.Name, available, rate, []string{"Work", "Material", "Cost"}[r.Kind], "", "", levelled, r.Team})
		for _, a := range periods[k] {
			rows = append(rows, slices.Concat([]string{r.Name, formatNumber(a.Units), "", ""}, intervalCells(a.From, a.Until), []string{"", ""}))
		}
	}
	allLevelled := !slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return r.NotLevelled })
	noTeams := !slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return r.Team != "" })
	for i, row := range rows {
		if noTeams {
			row = row[:7]
		}
		if allLevelled {
			row = slices.Delete(row, 6, 7)
		}
		if rows[i] = row; len(p.AvailabilityPeriods) == 0 {
			rows[i] = slices.Delete(row, 4, 6)
		}
	}
	return rows
}

// stintRows lists the shapes of loads. Each stint must have both dates, and even work in its task's calendar.
func stintRows(p *plan.Plan) [][]string {
	rows, clocks := [][]string{{"Task ID", "Resource", "Units", "From", "Until"}}, NewClocks(p)
	for i, t := range p.Tasks {
		for _, a := range t.Assignments {
			for _, s := range cmp.Or(a.Shape, &plan.Shape{}).Stints {
				units := math.Round(1e6*float64(s.Work)/float64(clocks.Of(&p.Tasks[i]).Between(s.From, s.Until))) / 1e6
				rows = append(rows, append([]string{t.ID, p.Resources[a.Resource].Name, formatNumber(units)}, intervalCells(s.From, s.Until)...))
			}
		}
	}
	return rows
}

func bookingRows(p *plan.Plan) [][]string {
	rows, calendars := [][]string{{"Other project", "Resource", "Units", "From", "Until", "Calendar"}}, CalendarNames(p)
	for _, b := range p.Bookings {
		rows = append(rows, slices.Concat(
			[]string{b.Project, p.Resources[b.Resource].Name, formatNumber(b.Units)}, intervalCells(b.From, b.Until), []string{calendars[b.Calendar]}))
	}
	return rows
}

func calendarRows(p *plan.Plan) [][]string {
	rows := [][]string{{"Calendar", "Day", "Until", "Working hours"}}
	names := CalendarNames(p)
	for k, c := range p.Calendars {
		for day := time.Monday; day <= 7; day++ {
			first := day
			for day < 7 && slices.Equal(c.Week[(day+1)%7], c.Week[first%7]) {
				day++
			}
			rows = append(rows, []string{names[k], (first % 7).String(), (day % 7).String(), formatShifts(c.Week[first%7])})
		}
		for _, e := range c.Exceptions {
			rows = append(rows, []string{names[k], formatDate(e.From), formatDate(e.To), formatShifts(e.Shifts)})
		}
	}
	return rows
}
