package export

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"plateau/core/plan"
)

// CSV writes a row for each task. If reading them again needs more, such as calendars, those tables
// follow, each after an empty row.
func CSV(w io.Writer, m *plan.Model, starts []int) error {
	p := restate(m, starts)
	rows := p.scheduleTable().rows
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
