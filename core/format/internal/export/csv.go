package export

import (
	"bytes"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"plateau/core/format/internal/sheet"
	"plateau/core/plan"
)

// CSV writes a row for each task. If reading them again needs more, such as calendars, those tables
// follow, each after an empty row.
func CSV(w io.Writer, m *plan.Model, timetable *plan.Timetable) error {
	p := restate(m, timetable)
	rows := p.scheduleTable().rows
	if p.needsContext() {
		for _, t := range p.contextTables() {
			rows = append(append(rows, nil), t.rows...)
		}
	}
	width := len(slices.MaxFunc(rows, func(a, b []cell) int { return len(a) - len(b) }))
	var content bytes.Buffer
	out := csv.NewWriter(&content) // a Buffer does not fail
	out.UseCRLF = true
	for _, row := range rows {
		record := make([]string, width)
		for c, cell := range row {
			record[c] = field(cell)
		}
		_ = out.Write(record)
	}
	out.Flush()
	mark := ""
	if content.Len() != utf8.RuneCount(content.Bytes()) {
		mark = "\ufeff" // without it, Excel takes the file for the local code page
	}
	_, err := io.Copy(w, io.MultiReader(strings.NewReader(mark), &content))
	return err
}

// field puts an apostrophe before text that a spreadsheet would take for a formula.
func field(c cell) string {
	if rest := strings.TrimLeft(c.text, " \t\r\n"); rest != "" && strings.ContainsAny(rest[:1], "=+-@") {
		return "'" + rest
	}
	return c.String()
}

// plainName matches the resource names that cannot be taken for a list or an amount.
var plainName = regexp.MustCompile(`^\pL[\pL\pM ]*\pL\d?$|^\pL\d*$`)

func (p *portable) needsContext() bool {
	return p.Dated() || p.Day != 8*time.Hour || slices.ContainsFunc(p.Resources, func(r plan.Resource) bool {
		return r.Kind != plan.Work || r.NotLevelled || r.Team != "" || !plainName.MatchString(r.Name) || hasOr(r)
	})
}

// contextTables hold the project's settings, resources and calendars.
func (p *portable) contextTables() []table {
	var tables []table
	for _, source := range sheet.Context(p.Plan) {
		t := table{name: source.Name, rows: make([][]cell, len(source.Rows))}
		for i, row := range source.Rows {
			for _, value := range row {
				t.rows[i] = append(t.rows[i], typed(value))
			}
		}
		tables = append(tables, t)
	}
	return tables
}

// typed makes a number of a text that is exactly one.
func typed(value string) cell {
	if n, err := strconv.ParseFloat(value, 64); err == nil && n < 1e15 && n >= 0 && decimal(n) == value {
		return number(n)
	}
	return text(value)
}
