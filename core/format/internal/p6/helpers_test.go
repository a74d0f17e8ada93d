package p6

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// usual is a project that starts on Monday 1 March 2027, with one crane and one activity of five days.
// Each record is a table, a label and some values. A date such as @3T08 is 8:00 on 3 March.
var usual = []string{
	"PROJECT p proj_id=1 proj_short_name=YARD clndr_id=days plan_start_date=@1T08 last_recalc_date=@1T08",
	"CALENDAR days clndr_id=days",
	"CALENDAR always clndr_id=always",
	"RSRC crane rsrc_id=1 rsrc_name=Crane clndr_id=days",
	"RSRCRATE crane rsrc_id=1 max_qty_per_hr=1 start_date=2020-01-01",
	"TASK lift task_id=1 proj_id=1 task_name=Lift clndr_id=days remain_drtn_hr_cnt=40 restart_date=@1T08 reend_date=@5T17",
	"TASKRSRC lift task_id=1 rsrc_id=1",
}

var shortDate = regexp.MustCompile(`@(\d+)T(\d\d)`)

func march(day, hour int) time.Time { return time.Date(2027, time.March, day, hour, 0, 0, 0, time.UTC) }

func short(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return fmt.Sprintf("@%dT%02d", t.YearDay()-march(0, 0).YearDay(), t.Hour())
}

// tablesOf adds records to the usual ones. One with the table and label of an earlier one changes that.
func tablesOf(t *testing.T, records ...string) *Tables {
	t.Helper()
	order, fields, values := map[string][]string{}, map[string]map[string]bool{}, map[string]map[string]string{}
	for _, record := range slices.Concat(usual, records) {
		words := strings.Fields(record)
		table, key := words[0], words[0]+words[1]
		if fields[table] == nil {
			fields[table] = map[string]bool{}
		}
		if values[key] == nil {
			order[table], values[key] = append(order[table], key), map[string]string{}
		}
		for _, pair := range words[2:] {
			field, value, _ := strings.Cut(pair, "=")
			if m := shortDate.FindStringSubmatch(value); m != nil {
				value = fmt.Sprintf("2027-03-%02s %s:00", m[1], m[2])
			}
			fields[table][field], values[key][field] = true, value
		}
	}
	tables := &Tables{WorkingTime: func(r *Row) (WorkingTime, error) {
		w := WorkingTime{Week: plan.StandardCalendar().Week, HasWeek: true}
		if r.Text("clndr_id") == "always" {
			copy(w.Week[:], slices.Repeat([][]plan.Shift{{{To: day}}}, 7))
		}
		return w, nil
	}}
	for name, keys := range order {
		names := slices.Sorted(maps.Keys(fields[name]))
		table, err := tables.Define(name, names)
		if err != nil {
			t.Fatal(err)
		}
		for i, key := range keys {
			r := &Row{Line: i + 1}
			for _, field := range names {
				r.Values = append(r.Values, values[key][field])
			}
			if err := table.Add(r); err != nil {
				t.Fatal(err)
			}
		}
	}
	return tables
}

func projectOf(t *testing.T, records ...string) *Project {
	t.Helper()
	p, err := Read(tablesOf(t, records...), "YARD")
	if err != nil {
		t.Fatal(err)
	}
	if err := p.Plan.Validate(); err != nil {
		t.Fatal(err)
	}
	return p
}

func hasNote(p *plan.Plan, kind notice.Kind) bool {
	return slices.ContainsFunc(p.Notes, func(n notice.Notice) bool { return n.Kind == kind })
}
