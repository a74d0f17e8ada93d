// Package sheet reads task lists from CSV and XLSX files, as people type them and as planning tools export them.
//
// A file becomes grids of text (csv.go, xlsx.go), in which tables are found by their headers (header.go, words.go).
// The task list's columns get roles (columns.go, phrases.go, content.go, choice.go), and the rest of the package reads each role's cells.
package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// Options settle what a file leaves open.
type Options struct {
	// Sheet names the worksheet with the tasks.
	Sheet string
	// Columns gives roles to columns, as in "id=A,duration=3,predecessors=Depends on".
	Columns string
	// DateOrder is dmy, mdy, ymd or empty.
	DateOrder string
	// Unread lists places, a line each, whose columns are left unread.
	Unread string
	// WholeNames reads "A or B" as one resource's name.
	WholeNames bool
}

// Book is a file's sheets that hold anything.
type Book struct{ sheets []*sheet }

// sheet is a grid with the tables that were found in it.
type sheet struct {
	*grid
	// tasks is nil if no row looks like the header of a task list.
	tasks *table
	// score says how much that header looks like one.
	score  int
	others []*table
}

func newBook(grids []*grid) *Book {
	b := &Book{}
	for _, g := range grids {
		if len(g.rows) > 0 {
			b.sheets = append(b.sheets, findTables(g, false))
		}
	}
	if len(b.sheets) > 0 && !slices.ContainsFunc(b.sheets, func(s *sheet) bool { return s.score >= sufficient }) {
		score := func(s *sheet) int { _, n := bestHeader(s.rows, true); return n }
		best := slices.MaxFunc(b.sheets, func(x, y *sheet) int { return score(x) - score(y) })
		*best = *findTables(best.grid, true)
	}
	return b
}

// Sheets lists the worksheet that was read and the others that hold a task list. A text file has none.
func (b *Book) Sheets(read string) []string {
	return b.names(func(s *sheet) bool { return s.score >= sufficient || s.name == read })
}

func (b *Book) names(keep func(*sheet) bool) []string {
	var names []string
	for _, s := range b.sheets {
		if s.name != "" && keep(s) {
			names = append(names, s.name)
		}
	}
	return names
}

// choose returns the named sheet, or the one that looks most like a task list.
func (b *Book) choose(name string) (*sheet, error) {
	if len(b.sheets) == 0 {
		return nil, errors.New("every cell is empty; save the task list again")
	}
	if name == "" || b.sheets[0].name == "" {
		return slices.MaxFunc(b.sheets, func(x, y *sheet) int { return x.merit() - y.merit() }), nil
	}
	for _, s := range b.sheets {
		if key(s.name) == key(strings.TrimSpace(name)) {
			return s, nil
		}
	}
	return nil, fmt.Errorf("no sheet with content is called %s; choose among %s", quote(name), some(b.names(func(*sheet) bool { return true })))
}

// merit ranks sheets: a whole task list that has rows and is shown, then one with links, then the first.
// Among the sheets that are no sure task list, it prefers known headers, then more rows.
func (s *sheet) merit() int {
	if s.score < sufficient || len(s.tasks.rows) == 0 {
		return min(s.score, 9)*1000 + min(len(s.rows), 999)
	}
	merit := 10_000
	for _, good := range []bool{!s.hidden, s.tasks.has(rolePredecessors) || s.tasks.has(roleSuccessors), s.tasks.has(roleResources)} {
		if merit *= 2; good {
			merit++
		}
	}
	return merit
}

// Read returns the plan, and the name of the sheet that holds its tasks.
func (b *Book) Read(options Options) (*plan.Plan, string, error) {
	r, err := b.open(options)
	if err != nil {
		return nil, "", err
	}
	if reason := r.table.missing(options.Columns != ""); reason != "" {
		return nil, "", &ColumnsError{Reason: reason, Preview: r.table.preview()}
	}
	for _, step := range []func() error{
		r.checkCells, r.readSettings, r.readDates, r.settleUnit, r.readTasks, r.readWork, r.readOutline, r.checkDurations, r.readCalendars,
		r.setDurations, r.readPriorities, r.readLinks, r.readResources, r.readAssignments, r.applyWork, r.setDates,
		r.readStints, r.readBookings,
	} {
		if err := step(); err != nil {
			return nil, "", err
		}
	}
	r.completePeriods()
	r.noteUnread(b)
	for _, t := range r.tasks {
		r.plan.Tasks = append(r.plan.Tasks, t.Task)
	}
	r.plan.Notes = r.notices()
	return r.plan, r.table.name, nil
}

// Preview shows the task list's first rows with the roles that Read gives to its columns.
func (b *Book) Preview(options Options) (*Preview, error) {
	r, err := b.open(options)
	if err != nil {
		return nil, err
	}
	return r.table.preview(), nil
}

// reader holds a plan while it is being read.
type reader struct {
	options Options
	table   *table
	// others are the tables of resources, links, assignments, calendars and settings that go with the tasks.
	others []*table
	plan   *plan.Plan

	settings settings
	// dates holds every text that is a date.
	dates     map[string]typedDate
	dateOrder dateOrder
	// offsets holds the columns that have times from the start, such as day 12, in place of dates.
	offsets map[Role]int
	// first and last bound the dates of the tasks. They are zero if there are none.
	first, last time.Time
	tasks       []*task
	// unit is what a duration without one counts; it is zero if that is in doubt.
	unit span
	// weekDays is how many days of the week are worked.
	weekDays int
	clock    *clock
	finder   *finder
	pool     pool
	notes    []note
}

func (b *Book) open(options Options) (*reader, error) {
	if !slices.Contains([]string{"", "dmy", "mdy", "ymd"}, strings.ToLower(options.DateOrder)) {
		return nil, fmt.Errorf("%s is no date order; use dmy, mdy or ymd", quote(options.DateOrder))
	}
	chosen, err := b.choose(options.Sheet)
	if err != nil {
		return nil, err
	}
	r := &reader{options: options, table: chosen.taskTable(), others: slices.Clone(chosen.others), plan: &plan.Plan{}}
	for _, s := range b.sheets {
		if s != chosen && s.score < sufficient { // another task list's tables are its own
			r.others = append(r.others, s.others...)
		}
	}
	for _, t := range append([]*table{r.table}, r.others...) {
		if err := t.checkSize(); err != nil {
			return nil, err
		}
	}
	r.table.guess(r.listedResources(), len(r.tables(assignmentKind)) > 0)
	err = r.table.choose(options.Columns)
	for place := range strings.Lines(options.Unread) {
		r.leaveUnread(strings.TrimSuffix(place, "\n"))
	}
	return r, err
}

func (r *reader) leaveUnread(place string) {
	for _, t := range append([]*table{r.table}, r.others...) {
		for column := range t.roles {
			isThere := func(line row) bool { return t.place(&line, column).String() == place }
			if strings.HasSuffix(place, t.place(nil, column).Column) && slices.ContainsFunc(t.rows, isThere) {
				t.roles[column] = roleNone
				r.notef(notice.NotModelled, t.place(nil, column), "The column %s is left unread, as the cell at %s cannot be used.", t.title(column), place)
			}
		}
	}
}

func (r *reader) tables(kind kind) []*table {
	return slices.DeleteFunc(slices.Clone(r.others), func(t *table) bool { return t.kind != kind })
}
