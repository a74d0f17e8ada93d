package xer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

const dateLayout = "2006-01-02 15:04"

// tables holds the tables of a file that Plateau uses, by name.
type tables struct {
	byName map[string]*table
	// fault is the first malformed value that a row was asked for.
	fault error
}

type table struct {
	file *tables
	name string
	// columns gives each field's place in a row, where 0 is the row's mark.
	columns map[string]int
	header  *row
	rows    []*row
}

// row is a line of a table. It reads as typed values: an absent or empty field gives zero, and a
// malformed one does too, and is kept as the file's fault.
type row struct {
	table        *table
	line, offset int
	fields       []string
}

// used lists the tables that are read, with the fields that they must have.
var used = map[string][]string{
	"PROJECT": {"proj_id"}, "SCHEDOPTIONS": nil, "PROJWBS": {"wbs_id"}, "CALENDAR": {"clndr_id"},
	"TASK": {"task_id"}, "TASKPRED": {"task_id", "pred_task_id"}, "TASKRSRC": {"task_id"},
	"RSRC": {"rsrc_id"}, "RSRCRATE": nil, "ROLES": nil, "ROLERATE": nil,
}

// Detect reports whether the text is an XER file.
func Detect(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte("ERMHDR")) }

const remedy = "export the project from P6 again"

func parse(data []byte) (*tables, error) {
	f := &tables{byName: map[string]*table{}}
	var current *table
	ending := "\n"
	if !bytes.Contains(bytes.TrimSpace(data), []byte(ending)) {
		ending = "\r"
	}
	for line, offset := 1, 0; offset < len(data); line++ {
		length := recordLength(data[offset:], ending)
		text := bytes.TrimRight(data[offset:offset+length], "\r\n")
		mark, rest, _ := bytes.Cut(text, []byte("\t"))
		switch mark := string(mark); {
		case strings.HasPrefix(mark, "%E"):
			return f, nil
		case mark == "%T":
			current = f.open(string(bytes.TrimSpace(rest)))
		case current != nil && (mark == "%F" || mark == "%R"):
			if err := current.add(&row{current, line, offset, strings.Split(string(text), "\t")}); err != nil {
				return nil, fmt.Errorf("line %d: %w", line, err)
			}
		}
		line += bytes.Count(data[offset:offset+length], []byte(ending)) - 1
		offset += length
	}
	return nil, errors.New("the file is cut off before its end mark %E; " + remedy)
}

var recordMark = regexp.MustCompile(`^%[TFRE](\s|\x00|\x1a|$)`)

// recordLength returns the length up to the next line with a mark. Notes can hold line breaks.
func recordLength(data []byte, ending string) int {
	for length := 0; ; {
		i := bytes.Index(data[length:], []byte(ending+"%"))
		if i < 0 {
			return len(data)
		}
		length += i + 1
		if recordMark.Match(data[length:min(length+3, len(data))]) {
			return length
		}
	}
}

// open returns the table of that name, or nil if it is not used.
func (f *tables) open(name string) *table {
	if _, isUsed := used[name]; isUsed && f.byName[name] == nil {
		f.byName[name] = &table{file: f, name: name}
	}
	return f.byName[name]
}

func (f *tables) rows(name string) []*row {
	if t := f.byName[name]; t != nil {
		return t.rows
	}
	return nil
}

// index returns a table's rows by the value of a field.
func (f *tables) index(name, field string) map[string]*row {
	found := map[string]*row{}
	for _, r := range f.rows(name) {
		found[r.text(field)] = r
	}
	return found
}

func (t *table) add(r *row) error {
	if r.fields[0] == "%F" {
		return t.setHeader(r)
	}
	if t.header == nil {
		return fmt.Errorf("table %s has a row before its field names; %s", t.name, remedy)
	}
	if extra := r.fields[min(len(t.header.fields), len(r.fields)):]; strings.TrimSpace(strings.Join(extra, "")) != "" {
		return fmt.Errorf("the row has more values than table %s has fields; %s", t.name, remedy)
	}
	t.rows = append(t.rows, r)
	// A file may hold many projects; the one that is read has its own limits.
	return limit.Assignments.Check(len(t.rows))
}

func (t *table) setHeader(r *row) error {
	if t.header != nil {
		return fmt.Errorf("table %s appears twice; %s", t.name, remedy)
	}
	t.header, t.columns = r, map[string]int{}
	for i, name := range r.fields[1:] {
		t.columns[strings.ToLower(strings.TrimSpace(name))] = i + 1
	}
	for _, name := range used[t.name] {
		if t.columns[name] == 0 {
			return fmt.Errorf("table %s has no field %s; %s", t.name, name, remedy)
		}
	}
	return nil
}

func (r *row) text(field string) string {
	if r == nil {
		return ""
	}
	if i := r.table.columns[field]; i > 0 && i < len(r.fields) {
		return strings.ReplaceAll(strings.TrimSpace(r.fields[i]), `""`, `"`)
	}
	return ""
}

func (r *row) fail(field, want string) {
	f := r.table.file
	f.fault = cmp.Or(f.fault, fmt.Errorf("line %d: %s holds %.40q; it must be %s", r.line, field, r.text(field), want))
}

// number also takes a decimal comma, which P6 writes in some locales. It never groups digits.
func (r *row) number(field string) float64 {
	text := r.text(field)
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

// hours rounds to minutes, which is how P6 counts.
func (r *row) hours(field string) time.Duration {
	hours := r.number(field)
	if math.Abs(hours) > plan.MaxDuration.Hours() {
		r.fail(field, fmt.Sprintf("at most %.0f hours", plan.MaxDuration.Hours()))
		return 0
	}
	return time.Duration(math.Round(hours*60)) * time.Minute
}

func (r *row) date(field string) time.Time {
	text := r.text(field)
	if text == "" {
		return time.Time{}
	}
	for _, layout := range []string{dateLayout, time.DateTime, time.DateOnly} {
		if t, err := time.Parse(layout, text); err == nil {
			return t.Truncate(time.Second)
		}
	}
	r.fail(field, "a date such as 2030-01-31 08:00")
	return time.Time{}
}
