package format_test

import (
	"bytes"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

// reopened updates the original with a schedule, and opens the result. Its current plan must be that schedule,
// and so must the dates that P6's rules compute.
func reopened(d *format.Document, m *plan.Model, schedule *plan.Timetable) (*format.Document, *plan.Model, error) {
	var file bytes.Buffer
	if err := format.Write(&file, format.Kinds(d)[0].Extension, format.Export{Source: d, Model: m, Timetable: schedule}); err != nil {
		return nil, nil, err
	}
	back, err := format.Read(d.Name, file.Bytes(), d.Options)
	if err != nil {
		return nil, nil, err
	}
	again, err := back.Plan.Model(plan.Options{OtherProjects: new(true)})
	if err != nil {
		return nil, nil, err
	}
	current, early := again.CurrentPlan(), again.Early()
	got, want := current.Dates(), schedule.Dates()
	for i, task := range back.Plan.Tasks {
		if got[i] != want[i] || early[i] != want[i] && !task.Summary && !task.Stretches() {
			return nil, nil, fmt.Errorf("%s is at %v, and recomputed at %v; want %v", task.ID, got[i], early[i], want[i])
		}
	}
	if math.Abs(current.Overload()-schedule.Overload()) > 1e-6 {
		return nil, nil, fmt.Errorf("the overload is %v, want %v", current.Overload(), schedule.Overload())
	}
	return back, again, nil
}

// checkUpdates exports a random schedule, and from that file the earliest, which takes holds off again.
func checkUpdates(d *format.Document, seed int) error {
	m, err := d.Plan.Model(plan.Options{OtherProjects: new(true)})
	if err != nil {
		return err
	}
	if d, m, err = reopened(d, m, m.Place(plantest.Starts(plantest.Random(seed), m.Problem))); err != nil {
		return err
	}
	if _, _, err = reopened(d, m, m.Earliest()); err != nil {
		return fmt.Errorf("the second export: %w", err)
	}
	return nil
}

func TestRealP6FilesReopenWithTheirSchedule(t *testing.T) {
	for _, pattern := range []string{"plans/xer/*", "p6xml/*.x[em][rl]*", "cases/*/*.xer"} {
		paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "."), pattern))
		if err != nil || len(paths) == 0 {
			t.Fatalf("%s: %d files, %v", pattern, len(paths), err)
		}
		for _, path := range paths {
			data := p6Data(t, path)
			projects := p6Project(t, data, "").Projects
			if strings.HasSuffix(path, ".gz") { // it is slow to read, and its XER twin has the same projects
				projects = projects[len(projects)-1:]
			}
			for _, project := range projects {
				if err := checkUpdates(p6Project(t, data, project), 1); err != nil {
					t.Errorf("%s, %s: %v", filepath.Base(path), project, err)
				}
			}
		}
	}
}

// untidyXER draws a project that P6 has never scheduled: all its activities are planned for its first day.
func untidyXER(t *rapid.T) string {
	var file strings.Builder
	line := func(layout string, args ...any) { printf(&file, strings.ReplaceAll(layout, ",", "\t")+"\n", args...) }
	pick := func(what string, values ...string) string { return rapid.SampledFrom(values).Draw(t, what) }
	number := func(what string, most int) int { return rapid.IntRange(0, most).Draw(t, what) }
	line("ERMHDR\n%%T,PROJECT\n%%F,proj_id,clndr_id,plan_start_date,last_recalc_date\n%%R,1,0,2027-03-01 08:00,2027-03-01 08:00")
	line("%%T,CALENDAR\n%%F,clndr_id,clndr_data")
	for id, hours := range []string{"s|08:00|f|16:00", "s|00:00|f|00:00", "s|12:00|f|22:00"} {
		week := ""
		for day := 2; day <= 6+min(id, 1); day++ {
			week += fmt.Sprintf("(0||%d()((0||0(%s)())))", day, hours)
		}
		line("%%R,%d,(0||DaysOfWeek()(%s))", id, week)
	}
	line("%%T,RSRC\n%%F,rsrc_id,clndr_id\n%%R,0,0\n%%R,1,1\n%%R,2,2")
	line("%%T,RSRCRATE\n%%F,rsrc_id,max_qty_per_hr,start_date\n%%R,0,1,\n%%R,1,0.5,\n%%R,2,0,\n%%R,2,1,2027-03-04")
	line("%%T,RSRCCURVDATA\n%%F,curv_id,pct_usage_1,pct_usage_9,pct_usage_20\n%%R,1,10,30,60")
	line("%%T,TASK\n%%F,task_id,proj_id,clndr_id,task_type,remain_drtn_hr_cnt,restart_date,reend_date,cstr_type,cstr_date")
	tasks := 1 + number("tasks", 5)
	for j := range tasks {
		line("%%R,%d,1,%d,%s,%d,2027-03-01 08:00,2027-03-01 16:00,%s,2027-03-09 12:00", j, number("calendar", 2),
			pick("type", "TT_Task", "TT_Rsrc", "TT_Task", "TT_Rsrc", "TT_LOE", "TT_Mile", "TT_FinMile", "TT_WBS"), 4+4*number("duration", 9),
			pick("constraint", "", "", "CS_ALAP", "CS_MSOA", "CS_MEOA", "CS_MEOB", "CS_MSO"))
	}
	line("%%T,TASKPRED\n%%F,pred_task_id,task_id,pred_type,lag_hr_cnt")
	for j := 1; j < tasks; j++ {
		line("%%R,%d,%d,%s,%d", number("predecessor", j-1), j, pick("link", "PR_FS", "PR_SS", "PR_FF", "PR_SF"), 4*number("lag", 2))
	}
	line("%%T,TASKRSRC\n%%F,task_id,rsrc_id,remain_qty,remain_qty_per_hr,relag_drtn_hr_cnt,restart_date,reend_date,curv_id,remain_crv")
	for range number("assignments", 8) {
		line("%%R,%d,%d,%d,%s,%s,%s", number("task", tasks-1), number("resource", 2), 4*number("quantity", 9), pick("rate", "1", "0.5", "2", ""),
			pick("lag", "0", "", "4", "16"), strings.ReplaceAll(pick("dates", ",", "2027-03-01 08:00,2027-03-01 16:00", "2027-03-01 12:00,2027-03-01 14:00")+
				","+pick("curve", ",", ",", "1,", ",8:4;0:4;2:4"), ",", "\t"))
	}
	line("%%E")
	return file.String()
}

func TestUntidyXERReopensWithItsSchedule(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		file := untidyXER(t)
		d, err := format.Read("plan.xer", []byte(file), format.Options{})
		if err == nil {
			err = checkUpdates(d, rapid.IntRange(0, 9).Draw(t, "seed"))
		}
		if err != nil {
			t.Fatalf("%v\n%s", err, file)
		}
	})
}
