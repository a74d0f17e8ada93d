package sheet

import (
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"plateau/core/notice"
)

// table is a header with the rows below it.
type table struct {
	*grid
	kind kind
	// header is empty in a task list without one.
	header []string
	roles  []Role
	rows   []row
	// above holds a task list's title and settings.
	above []row
	// filled counts the cells with content in each of a task list's columns.
	filled []int
	// doubt says why the user must confirm the roles, if so.
	doubt string
	// byContent is the header of a column that was taken for predecessors by its cells alone.
	byContent string
	// jira says that the task list is Jira's export.
	jira     bool
	measures map[string]measure
}

type kind int

const (
	taskKind kind = iota
	resourceKind
	linkKind
	assignmentKind
	bookingKind
	calendarKind
	holidayKind
	settingKind
)

func (t *table) has(role Role) bool { return slices.Contains(t.roles, role) }

// column returns the first column with a role, or -1.
func (t *table) column(role Role) int { return slices.Index(t.roles, role) }

func (t *table) columns(role Role) []int {
	var columns []int
	for column, r := range t.roles {
		if r == role {
			columns = append(columns, column)
		}
	}
	return columns
}

func (t *table) headerOf(column int) string {
	if column < 0 || column >= len(t.header) {
		return ""
	}
	return oneLine(t.header[column])
}

// title names a column by its header, or by its letter.
func (t *table) title(column int) string {
	if header := t.headerOf(column); header != "" {
		return header
	}
	return "column " + ColumnName(column)
}

// ColumnName gives the letters of a column that counts from 0.
func ColumnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return name
}

// place says where a cell is. Without a row it is a whole column, and with a column of -1 a whole row.
func (t *table) place(r *row, column int) notice.Place {
	place := notice.Place{Sheet: t.name}
	if r != nil {
		place.Row = r.number
	}
	if column >= 0 {
		place.Column = shorten(t.title(column))
	}
	return place
}

// errorf returns an error at a cell's place.
func (t *table) errorf(r *row, column int, format string, args ...any) error {
	return notice.At(t.place(r, column), fmt.Errorf(format, args...))
}

// bad returns an error at a cell's place, which starts with its text and goes on with the cause.
func (t *table) bad(r *row, column int, cause error) error {
	return t.errorf(r, column, "%s %w", quote(r.cell(column)), cause)
}
