package xer

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/text"
)

// linkFields are those of a new table of links.
var linkFields = []string{"task_pred_id", "task_id", "pred_task_id", "proj_id", "pred_proj_id", "pred_type", "lag_hr_cnt"}

// LinkEdits adds rows to the table of links. A file without one gets it after its activities.
func (f *file) LinkEdits(_ *p6.Row, links []p6.NewLink) ([]text.Edit, error) {
	var lines []string
	fields, table := linkFields, f.tables.Table("TASKPRED")
	if table == nil {
		table = f.tables.Table("TASK")
		lines = []string{"%T\tTASKPRED", "%F\t" + strings.Join(fields, "\t")}
	} else {
		fields = fieldNames(f.headers[table].text)[1:]
	}
	if !slices.Contains(fields, "pred_type") {
		return nil, errors.New("table TASKPRED has no field pred_type, so it cannot hold the added links; " + p6.Remedy)
	}
	for _, l := range links {
		lines = append(lines, linkRow(l, fields))
	}
	end := f.endOf(table)
	ending := f.lineEnding(end)
	return []text.Edit{{From: end, To: end, Text: ending + strings.Join(lines, ending)}}, nil
}

func linkRow(l p6.NewLink, fields []string) string {
	values := []string{l.ID, l.Successor, l.Predecessor, l.Project, l.Project, "PR_FS", "0"}
	cells := make([]string, len(fields))
	for column, field := range fields {
		if i := slices.Index(linkFields, field); i >= 0 {
			cells[column] = values[i]
		}
	}
	return "%R\t" + strings.Join(cells, "\t")
}

// endOf returns the offset at which a table's last line ends.
func (f *file) endOf(table *p6.Table) int {
	if last := len(table.Rows) - 1; last >= 0 {
		return table.Rows[last].To
	}
	return f.headers[table].offset + len(f.headers[table].text)
}

// lineEnding returns the one at an offset. There is one after every record, since the end mark follows.
func (f *file) lineEnding(offset int) string {
	if strings.HasPrefix(f.text[offset:], "\r\n") {
		return "\r\n"
	}
	return f.text[offset : offset+1]
}
