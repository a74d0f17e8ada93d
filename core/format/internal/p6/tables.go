package p6

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/text"
	"plateau/core/notice"
	"plateau/core/plan"
)

// Remedy is the advice for a file that P6 cannot have written.
const Remedy = "export the project from P6 again"

// keys lists the tables that are read, with the fields that they must have.
var keys = map[string][]string{
	"PROJECT": {"proj_id"}, "SCHEDOPTIONS": nil, "PROJWBS": {"wbs_id"}, "CALENDAR": {"clndr_id"},
	"TASK": {"task_id"}, "TASKPRED": {"task_id", "pred_task_id"}, "TASKRSRC": {"task_id"},
	"RSRC": {"rsrc_id"}, "RSRCRATE": nil, "SHIFTPER": nil, "RSRCCURVDATA": nil, "RSRCLEVELLIST": nil,
	"PROJCOST": nil, "ROLES": nil, "ROLERATE": nil, "ROLELIMIT": nil, "RSRCROLE": nil,
}

// Reads reports whether a table has a bearing on the plan.
func Reads(table string) bool {
	_, isRead := keys[table]
	return isRead
}

// File is a parsed file of either format.
type File interface {
	Tables() *Tables
	// Edits returns the changes to the file's text that make some updates to its rows.
	Edits([]Update) ([]text.Edit, error)
	// LinkEdits returns the changes to the file's text that add links to a project.
	LinkEdits(project *Row, links []NewLink) ([]text.Edit, error)
}

// Tables holds the records of a file. The zero value is empty.
type Tables struct {
	// WorkingTime reads the hours of a CALENDAR row, which each format spells in its own way.
	// Its error continues a sentence that starts with the calendar's name.
	WorkingTime func(*Row) (WorkingTime, error)

	byName map[string]*Table
	// fault is the first malformed value that a row was asked for.
	fault error
}

// Table holds the records of one kind.
type Table struct {
	Name string
	Rows []*Row
	// Labels gives the file's own name of a field, for messages, where that differs.
	Labels map[string]string

	file    *Tables
	columns map[string]int
}

// Row is a record. It reads as typed values: an absent row, or an absent or empty field, gives zero.
// A malformed value does too, and is kept as the file's fault.
type Row struct {
	// Values are in the order of the table's fields, and may stop short.
	Values []string
	// Line is where the record starts in its file, and From and To are its offsets there.
	Line, From, To int

	table *Table
}

// Define adds an empty table with the given fields.
func (ts *Tables) Define(name string, fields []string) (*Table, error) {
	if ts.byName[name] != nil {
		return nil, fmt.Errorf("table %s appears twice; %s", name, Remedy)
	}
	t := &Table{Name: name, file: ts, columns: map[string]int{}}
	for i, field := range fields {
		t.columns[field] = i
	}
	for _, field := range keys[name] {
		if _, has := t.Column(field); !has {
			return nil, fmt.Errorf("table %s has no field %s; %s", name, field, Remedy)
		}
	}
	if ts.byName == nil {
		ts.byName = map[string]*Table{}
	}
	ts.byName[name] = t
	return t, nil
}

// Table returns the table with a name, or nil.
func (ts *Tables) Table(name string) *Table { return ts.byName[name] }

func (ts *Tables) rows(name string) []*Row {
	if t := ts.byName[name]; t != nil {
		return t.Rows
	}
	return nil
}

// index returns a table's rows by the value of a field that tells them apart.
func (ts *Tables) index(name, field string) map[string]*Row {
	found := map[string]*Row{}
	for _, r := range ts.rows(name) {
		found[r.Text(field)] = r
	}
	delete(found, "") // so that a reference that is not set leads nowhere
	return found
}

// group returns a table's rows by the value of a field that several may share.
func (ts *Tables) group(name, field string) map[string][]*Row {
	found := map[string][]*Row{}
	for _, r := range ts.rows(name) {
		key := r.Text(field)
		found[key] = append(found[key], r)
	}
	return found
}

// try reads values that the plan can do without, and reports whether they were well formed.
func (ts *Tables) try(read func()) bool {
	before := ts.fault
	ts.fault = nil
	read()
	ok := ts.fault == nil
	ts.fault = before
	return ok
}

// Add appends a row.
func (t *Table) Add(r *Row) error {
	r.table, t.Rows = t, append(t.Rows, r)
	// A file may hold many projects; the one that is read has its own limits.
	return limit.Assignments.Check(len(t.Rows))
}

// Column returns a field's place among a row's values.
func (t *Table) Column(field string) (int, bool) {
	i, has := t.columns[field]
	return i, has
}

// Table returns the table that the row was added to.
func (r *Row) Table() *Table { return r.table }

// Text returns a field's value without the space around it.
func (r *Row) Text(field string) string {
	if r == nil {
		return ""
	}
	if i, has := r.table.columns[field]; has && i < len(r.Values) {
		return strings.TrimSpace(r.Values[i])
	}
	return ""
}

func (r *Row) has(field string) bool { return r.Text(field) != "" }

// first returns the first of some fields that has a value, or else the last.
func (r *Row) first(fields ...string) string {
	for _, field := range fields {
		if r.has(field) {
			return field
		}
	}
	return fields[len(fields)-1]
}

// refuse keeps an error at the row as the file's fault, unless there is one already.
func (r *Row) refuse(err error) {
	if file := r.table.file; file.fault == nil {
		file.fault = notice.At(notice.Place{Line: r.Line}, err)
	}
}

func (r *Row) fail(field, want string) {
	r.refuse(fmt.Errorf("%s holds %.40q; it must be %s", cmp.Or(r.table.Labels[field], field), r.Text(field), want))
}

// number also takes a decimal comma, which P6 writes in some locales. It never groups digits.
func (r *Row) number(field string) float64 {
	text := r.Text(field)
	if text == "" {
		return 0
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(math.Abs(x) < 1e15) {
		r.fail(field, "a number such as 1.5")
		return 0
	}
	return x
}

func (r *Row) hours(field string) time.Duration {
	hours := r.number(field)
	if math.Abs(hours) > plan.MaxDuration.Hours() {
		r.fail(field, fmt.Sprintf("at most %.0f hours", plan.MaxDuration.Hours()))
		return 0
	}
	return toMinutes(hours)
}

// toMinutes rounds hours to the minute, which is how P6 counts, and keeps them within a plan's limit.
func toMinutes(hours float64) time.Duration {
	most := plan.MaxDuration.Hours()
	return time.Duration(math.Round(min(max(hours, -most), most)*60)) * time.Minute
}

// date returns a date that a plan can hold.
func (r *Row) date(field string) time.Time {
	t := r.anyDate(field)
	if r.has(field) && (t.Year() < plan.MinYear || t.Year() > plan.MaxYear) {
		r.fail(field, fmt.Sprintf("a date from %d to %d", plan.MinYear, plan.MaxYear))
		return time.Time{}
	}
	return t
}

// anyDate returns a date of any year. A time zone is ignored, as plans have none.
func (r *Row) anyDate(field string) time.Time {
	text := r.Text(field)
	if text == "" {
		return time.Time{}
	}
	for _, layout := range []string{"2006-01-02 15:04", "2006-01-02T15:04:05", time.DateTime, time.DateOnly, time.RFC3339} {
		if t, err := time.Parse(layout, text); err == nil {
			_, offset := t.Zone()
			return time.Unix(t.Unix()+int64(offset), 0).UTC()
		}
	}
	r.fail(field, "a date such as 2030-01-31 08:00")
	return time.Time{}
}
