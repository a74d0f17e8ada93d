package sheet

import (
	"errors"
	"strings"
	"time"

	"plateau/core/notice"
)

// settings are the labelled values above the task list, or in a table of settings.
type settings struct {
	start, statusDate, mustFinish *cell
	holidays                      []*cell
	// day and weekDays are 0 unless stated.
	day      time.Duration
	weekDays int
}

// cell is a value with its place.
type cell struct {
	table *table
	row   *row
	// column is -1 for a setting, which is known by its row.
	column int
	text   string
}

func (t *table) cell(r *row, column int) *cell { return &cell{t, r, column, r.cell(column)} }

// bad returns an error at the cell's place, which starts with its text and goes on with the cause.
func (c *cell) bad(cause error) error {
	return c.table.errorf(c.row, c.column, "%s %w", quote(c.text), cause)
}

func (r *reader) readSettings() error {
	for _, t := range append(r.tables(settingKind), &table{grid: r.table.grid, rows: r.table.above}) {
		for i := range t.rows {
			if err := r.readSettingsRow(t, &t.rows[i]); err != nil {
				return err
			}
		}
	}
	for _, t := range r.tables(holidayKind) {
		if !t.has(roleStart) { // without a column of dates, the dates can be anywhere
			for i := range t.rows {
				r.settings.holidays = append(r.settings.holidays, datesIn(t, &t.rows[i], t.rows[i].cells)...)
			}
		}
	}
	return nil
}

// readSettingsRow finds each label with its value: in the next filled cell, or after a colon.
func (r *reader) readSettingsRow(t *table, line *row) error {
	var cells []string
	for _, c := range line.cells {
		label, value, _ := strings.Cut(c, ":")
		if isValue := len(cells) > 0 && isLabel(cells[len(cells)-1]); !isValue && value != "" && isLabel(label) {
			cells = append(cells, label, strings.TrimSpace(value))
		} else if c != "" {
			cells = append(cells, c)
		}
	}
	for i := 0; i+1 < len(cells); i++ {
		role := settingWords[fold(cells[i])].role
		if role == roleHolidays {
			r.settings.holidays = append(r.settings.holidays, datesIn(t, line, cells[i+1:])...)
			return nil
		}
		if err := r.set(role, &cell{t, line, -1, cells[i+1]}); err != nil {
			return err
		}
	}
	return nil
}

func isLabel(text string) bool { return settingWords[fold(text)].role != "" }

func (r *reader) set(role Role, value *cell) error {
	// A label followed by a word is a group's name above the header, or a value still to be filled in.
	if role != roleName && !strings.ContainsAny(narrow(value.text), "0123456789#") {
		return nil
	}
	switch role {
	case roleName:
		if value.row.filled() <= 2 || hasFigures(value.row.cells) {
			r.plan.Name = oneLine(value.text)
		}
	case roleStart:
		r.settings.start = value
	case roleStatusDate:
		r.settings.statusDate = value
	case roleDeadline:
		if _, ok := parseDate(value.text); ok {
			r.settings.mustFinish = value
		} else {
			r.notef(notice.NotModelled, value.table.place(value.row, -1), "The date to finish by, %s, %v.", quote(value.text), errNoDate)
		}
	case roleHours:
		day, err := parseSpan(value.text, oneHour, value.table.numbers)
		if r.settings.day = day.in(0, 0); err != nil || r.settings.day < time.Minute || r.settings.day > 24*time.Hour {
			return value.bad(errors.New("is no length of a working day; write hours up to 24, such as 8 or 7.5"))
		}
	case roleWorkingDays:
		n, _ := decimalPoint.parse(value.text)
		if r.settings.weekDays = int(n); n < 1 || n > 7 || n != float64(int(n)) {
			return value.bad(errors.New("is no number of working days in a week; write 5, 6 or 7"))
		}
	}
	return nil
}

// datesIn returns the cells, and the items of lists, that are meant as dates.
func datesIn(t *table, line *row, cells []string) []*cell {
	var dates []*cell
	for _, c := range cells {
		items := []string{c}
		if _, ok := parseDate(c); !ok {
			items = strings.FieldsFunc(c, func(c rune) bool { return c == ',' || c == ';' || c == '\n' })
		}
		for _, item := range items {
			item = strings.TrimSpace(item)
			if _, ok := parseDate(item); ok || startsWithDigit(item) {
				dates = append(dates, &cell{t, line, -1, item})
			}
		}
	}
	return dates
}
