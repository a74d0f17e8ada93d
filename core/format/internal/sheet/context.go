package sheet

import (
	"fmt"
	"slices"
	"time"

	"plateau/core/plan"
)

// Table is a table to write. Its first row is the header.
type Table struct {
	Name string
	Rows [][]string
}

// Context returns the tables that a task list needs beside it to be read back: settings, resources and calendars.
// They can be sheets of their own, or follow the tasks.
func Context(p *plan.Plan) []Table {
	tables := []Table{{"Project", settingRows(p)}, {"Resources", resourceRows(p)}, {"Calendar", calendarRows(p)}}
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
	day := p.Day
	if day == 0 {
		day = standardDay
	}
	return append(rows, []string{"Hours per day", formatNumber(day.Hours())})
}

func resourceRows(p *plan.Plan) [][]string {
	rows := [][]string{{"Resource", "Available", "Daily rate", "Type"}}
	for _, r := range p.Resources {
		available, rate := formatNumber(r.Availability), formatNumber(r.DailyRate)
		if r.Unlimited || r.Kind != plan.Work {
			available = ""
		}
		if r.DailyRate == 0 {
			rate = ""
		}
		rows = append(rows, []string{r.Name, available, rate, []string{"Work", "Material", "Cost"}[r.Kind]})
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
