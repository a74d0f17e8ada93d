package p6

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// started began on Monday, and has two days left on Wednesday morning.
var started = []string{
	"PROJECT p last_recalc_date=@3T08",
	"TASK lift act_start_date=@1T08 target_drtn_hr_cnt=80 remain_drtn_hr_cnt=16 restart_date=@3T08 reend_date=@4T17",
}

const finished = "TASK lift act_start_date=@1T08 act_end_date=@2T17 target_drtn_hr_cnt=80 remain_drtn_hr_cnt=0 restart_date= reend_date="

func curveOf(shares ...int) string {
	record := "RSRCCURVDATA c curv_id=7"
	for i := range 20 {
		record += fmt.Sprintf(" pct_usage_%d=%d", i+1, shares[i*len(shares)/20])
	}
	return record
}

func describe(a plan.Assignment) string {
	text := fmt.Sprint(a.Units)
	if a.Shape != nil {
		for _, s := range a.Shape.Stints {
			text += fmt.Sprintf(", %gh %s-%s", s.Work.Hours(), short(s.From), short(s.Until))
			if s.Curve != nil {
				text += fmt.Sprintf(" in %d parts from %g to %g", len(s.Curve), s.Curve[0], s.Curve[len(s.Curve)-1])
			}
		}
	}
	return text
}

func TestLoads(t *testing.T) {
	for name, c := range map[string]struct {
		values string
		more   []string
		want   string
	}{
		"the remaining rate, not the planned": {"target_qty=20 target_qty_per_hr=0.5 remain_qty=40 remain_qty_per_hr=1", nil, "1"},
		"only a planned rate":                 {"target_qty_per_hr=1.5", nil, "1.5"},
		"only a quantity":                     {"target_qty=20", nil, "0.5"},
		"a quantity rounded up":               {"remain_qty=40.12 remain_qty_per_hr=1", nil, "1"},
		"a quantity rounded down":             {"remain_qty=13.3 remain_qty_per_hr=0.33333333", nil, "0.33333333"},
		"more work than the rate allows":      {"remain_qty=80 remain_qty_per_hr=1", nil, "2"},
		"less work, over dates to the end":    {"remain_qty=20 remain_qty_per_hr=1 restart_date=@1T08 reend_date=@5T17", nil, "0.5"},
		"no work left":                        {"target_qty=40 remain_qty=0 remain_qty_per_hr=1", nil, "0"},
		"the first days":                      {"remain_qty=16 remain_qty_per_hr=1", nil, "1, 16h @1T08-@2T17"},
		"a lag":                               {"remain_qty=32 remain_qty_per_hr=2 relag_drtn_hr_cnt=8", nil, "2, 32h @2T08-@3T17"},
		"a planned lag":                       {"target_qty=32 target_qty_per_hr=1 target_lag_drtn_hr_cnt=8", nil, "1, 32h @2T08-@5T17"},
		"its own dates":                       {"remain_qty=8 restart_date=@3T08 reend_date=@4T17", nil, "0.5, 8h @3T08-@4T17"},
		"dates that its activity has left":    {"remain_qty=40 remain_qty_per_hr=1 restart_date=@22T08 reend_date=@26T17", nil, "1"},
		"a curve":                             {"remain_qty=40 remain_qty_per_hr=1 curv_id=7", []string{curveOf(2, 8)}, "1, 40h @1T08-@5T17 in 20 parts from 2 to 8"},
		"a linear curve":                      {"remain_qty=40 remain_qty_per_hr=1 curv_id=7", []string{curveOf(5)}, "1"},
		"a manual curve with a pause":         {"remain_qty=40 remain_qty_per_hr=1 remain_crv=32:16;0:16;8:8", nil, "1, 32h @1T08-@2T17, 8h @5T08-@5T17"},
		"a flat manual curve":                 {"remain_qty=40 remain_qty_per_hr=1 remain_crv=16:16;24:24", nil, "1"},
		"a level of effort":                   {"remain_qty=8 remain_qty_per_hr=0.5 relag_drtn_hr_cnt=8", []string{"TASK lift task_type=TT_LOE"}, "0.5"},
		"a WBS summary":                       {"remain_qty=20", []string{"TASK lift task_type=TT_WBS"}, "0.5"},
		"a material":                          {"target_qty=12 target_qty_per_hr=0.3", []string{"RSRC crane rsrc_type=RT_Mat"}, "12"},
		"started":                             {"act_reg_qty=8 remain_qty=32 remain_qty_per_hr=2", started, "2, 8h @1T08-@2T17, 32h @3T08-@4T17"},
		"started, and done with it":           {"act_reg_qty=8 act_end_date=@1T17 remain_qty=0", started, "1, 8h @1T08-@1T17"},
		"started, halfway along a curve": {"act_reg_qty=0 remain_qty=16 curv_id=7", append([]string{curveOf(1, 2, 3, 4)}, started...),
			"1, 16h @3T08-@4T17 in 10 parts from 3 to 4"},
		"started, and suspended": {"act_reg_qty=8 remain_qty=16", append(slices.Clone(started), "TASK lift suspend_date=@1T17 restart_date=@8T08 reend_date=@9T17"),
			"1, 8h @1T08-@1T17, 16h @8T08-@9T17"},
		"finished": {"target_qty=80 target_qty_per_hr=1 act_reg_qty=8 remain_qty=0", []string{finished}, "0.5"},
	} {
		p := projectOf(t, slices.Concat(c.more, []string{"TASKRSRC lift " + c.values})...).Plan
		if got := describe(p.Tasks[0].Assignments[0]); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// P6 states the duration in the activity's calendar, though the resource's sets the pace.
func TestAResourceSetsThePaceInItsOwnCalendar(t *testing.T) {
	p := projectOf(t, "RSRC crane clndr_id=always", "TASK lift task_type=TT_Rsrc remain_drtn_hr_cnt=16 reend_date=@3T08",
		"TASKRSRC lift remain_qty=48 remain_qty_per_hr=1").Plan
	if task := p.Tasks[0]; task.Duration != 48*time.Hour || describe(task.Assignments[0]) != "1" {
		t.Errorf("got %+v", task)
	}
}

func TestTheDurationOfStartedWorkIsNotThePlannedOne(t *testing.T) {
	unscheduled := append(slices.Clone(started), "TASK lift restart_date= reend_date= target_end_date=@12T17")
	for _, c := range []struct {
		records []string
		hours   float64
		finish  time.Time
	}{{started, 32, march(4, 17)}, {unscheduled, 32, march(4, 17)}, {[]string{finished}, 16, march(2, 17)}} {
		if task := projectOf(t, c.records...).Plan.Tasks[0]; task.Duration.Hours() != c.hours || !task.Finish.Equal(c.finish) {
			t.Errorf("%v: %v until %v", c.records, task.Duration, task.Finish)
		}
	}
}

func TestAvailability(t *testing.T) {
	shifts := []string{
		"SHIFTPER day shift_period_id=1 shift_id=1 shift_start_hr_num=6", "SHIFTPER night shift_period_id=2 shift_id=1 shift_start_hr_num=18",
		"RSRCRATE crane max_qty_per_hr=2 shift_period_id=1", "RSRCRATE night rsrc_id=1 max_qty_per_hr=0 start_date=2020-01-01 shift_period_id=2",
	}
	role := []string{"ROLES r role_id=5", "TASKRSRC lift rsrc_id= role_id=5", "ROLERATE a role_id=5 max_qty_per_hr=3"}
	for name, c := range map[string]struct {
		records []string
		want    string
	}{
		"one rate":                 {nil, "1"},
		"a new price":              {[]string{"RSRCRATE b rsrc_id=1 max_qty_per_hr=1 start_date=@3T00"}, "1"},
		"a change before the plan": {[]string{"RSRCRATE b rsrc_id=1 max_qty_per_hr=4 start_date=2019-01-01"}, "1"},
		"a change during it":       {[]string{"RSRCRATE b rsrc_id=1 max_qty_per_hr=2 start_date=@3T00"}, "2, 1 -@3T00, 2 @3T00-"},
		"a change after it":        {[]string{"RSRCRATE b rsrc_id=1 max_qty_per_hr=2 start_date=@20T00"}, "1, 1 -@20T00, 2 @20T00-"},
		"a role":                   {append(role, "ROLERATE b role_id=5 max_qty_per_hr=0 start_date=@4T00"), "3, 3 -@4T00, 0 @4T00-"},
		"a role's own limits":      {append(role[:3:3], "ROLELIMIT a role_id=5 max_qty_per_hr=6"), "6"},
		"only the day shift works": {shifts, "2"},
		"the day shift changes":    {append(shifts[:4:4], "RSRCRATE b rsrc_id=1 max_qty_per_hr=3 start_date=@3T00 shift_period_id=1"), "3, 2 -@3T00, 3 @3T00-"},
		"both shifts work":         {append(shifts[:4:4], "TASK lift clndr_id=always"), "2, 2 -@0T18, 0 @0T18-@1T06, 2 @1T06-@1T18"},
		"a shift ends at noon":     {append(shifts[:4:4], "SHIFTPER night shift_start_hr_num=12"), "2, 2 -@0T12, 0 @0T12-@1T06, 2 @1T06-@1T12"},
	} {
		p := projectOf(t, c.records...).Plan
		got := fmt.Sprint(p.Resources[0].Availability)
		for _, period := range p.AvailabilityPeriods[:min(len(p.AvailabilityPeriods), 3)] {
			got += fmt.Sprintf(", %g %s-%s", period.Units, short(period.From), short(period.Until))
		}
		if got != c.want || p.Resources[0].Unlimited {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestBookings(t *testing.T) {
	other := []string{
		"PROJECT q proj_id=2 proj_short_name=QUAY last_recalc_date=@1T08",
		"TASK boiler task_id=2 proj_id=2 clndr_id=always remain_drtn_hr_cnt=48 restart_date=@2T00 reend_date=@4T00",
		"TASKRSRC boiler task_id=2 rsrc_id=1 remain_qty=24 remain_qty_per_hr=0.5",
	}
	for change, want := range map[string]string{
		"PROJECT q": "QUAY 0.5 @2T00-@4T00 in 1;",
		"SCHEDOPTIONS o proj_id=1 level_outer_assign_flag=N":                  "QUAY 0.5 @2T00-@4T00 in 1;off",
		"SCHEDOPTIONS o proj_id=2 level_outer_assign_flag=N":                  "QUAY 0.5 @2T00-@4T00 in 1;",
		"TASK boiler act_start_date=2027-02-01":                               "QUAY 0.5 @2T00-@4T00 in 1;",
		"TASKRSRC boiler remain_crv=0:24;24:24":                               "QUAY 1 @3T00-@4T00 in 1;",
		"PROJECT q orig_proj_id=1":                                            "",
		"PROJECT p sum_base_proj_id=2":                                        "",
		"TASK boiler act_start_date=2027-02-01 act_end_date=2027-02-02":       "",
		"TASKRSRC boiler rsrc_id=2":                                           "",
		"TASK boiler remain_drtn_hr_cnt=1200000":                              "noted",
		"TASK boiler restart_date= reend_date= task_name=Never_was_scheduled": "noted",
	} {
		p, got := projectOf(t, append(slices.Clone(other), change)...).Plan, ""
		for _, b := range p.Bookings {
			got += fmt.Sprintf("%s %g %s-%s in %d;", b.Project, b.Units, short(b.From), short(b.Until), b.Calendar)
		}
		if p.BookingsOff {
			got += "off"
		}
		if hasNote(p, notice.OtherProjects) {
			got += "noted"
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", change, got, want)
		}
	}
	total := 0.0
	for _, b := range projectOf(t, append(other, curveOf(2, 8), "TASKRSRC boiler curv_id=7")...).Plan.Bookings {
		if total += b.Units * b.Until.Sub(b.From).Hours(); b.From.Before(march(3, 0)) != (b.Units < 0.5) {
			t.Errorf("%+v does not follow the curve", b)
		}
	}
	if fmt.Sprintf("%.6f", total) != "24.000000" {
		t.Errorf("a curve books %v hours, want 24", total)
	}
}

func TestWhatTheAuthorAskedFor(t *testing.T) {
	for i, code := range []string{"PT_Lowest", "PT_Low", "PT_Normal", "PT_High", "PT_Top"} {
		if got := projectOf(t, "TASK lift priority_type="+code).Plan.Tasks[0].Priority.Scale(); got != 100+200*i {
			t.Errorf("%s is %d", code, got)
		}
	}
	if got := projectOf(t, "PROJECT p plan_end_date=@12T17").Plan.MustFinish; !got.Equal(march(12, 17)) {
		t.Errorf("must finish by %v", got)
	}
	for change, want := range map[string]bool{
		"RSRCLEVELLIST l": true, "SCHEDOPTIONS o level_all_rsrc_flag=Y": false,
		"RSRCLEVELLIST l schedoptions_id=9": false, "RSRCLEVELLIST l rsrc_id=77": false,
	} {
		all := projectOf(t, "RSRC hoist rsrc_id=2", "TASKRSRC hoist task_id=1 rsrc_id=2", "RSRCLEVELLIST l schedoptions_id=4 rsrc_id=1",
			"SCHEDOPTIONS o schedoptions_id=4 proj_id=1 level_all_rsrc_flag=N", change).Plan.Resources
		if all[0].NotLevelled || all[1].NotLevelled != want {
			t.Errorf("%s: got %+v", change, all)
		}
	}
}

func TestRetainedLogic(t *testing.T) {
	// Lift comes before Bolt, which is finished already, and Paint after Bolt.
	chain := []string{
		"TASK bolt task_id=2 proj_id=1 act_start_date=2027-02-01 act_end_date=2027-02-02", "TASK paint task_id=3 proj_id=1 remain_drtn_hr_cnt=8",
		"TASKPRED a pred_task_id=1 task_id=2 pred_type=PR_FS", "TASKPRED b pred_task_id=2 task_id=3 pred_type=PR_SS",
	}
	waiting := append(slices.Clone(started), "TASK lift restart_date=@10T08 reend_date=@11T17")
	for name, c := range map[string]struct {
		records []string
		want    string
	}{
		"behind finished work":          {nil, "@8T08"},
		"with a lag":                    {[]string{"TASKPRED a lag_hr_cnt=8"}, "@9T08"},
		"to its finish":                 {[]string{"TASKPRED b pred_type=PR_FF"}, "@5T08"},
		"progress override":             {[]string{"SCHEDOPTIONS o proj_id=1 sched_retained_logic=N"}, "@1T08"},
		"started, behind finished work": {started, "@5T08"},
		"from the start of started":     {append(waiting, "TASKPRED b pred_task_id=1 lag_hr_cnt=8"), "@10T08"},
	} {
		m, err := projectOf(t, slices.Concat(chain, c.records)...).Plan.Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := short(m.Earliest().Dates()[2].Start); got != c.want {
			t.Errorf("%s: Paint can start at %s, want %s", name, got, c.want)
		}
	}
}

func TestCosts(t *testing.T) {
	p := projectOf(t, "PROJCOST a task_id=1 target_cost=100", "PROJCOST b task_id=1 target_cost=900 act_cost=20 remain_cost=3",
		"RSRCRATE crane cost_per_qty=50", "RSRCRATE next rsrc_id=1 cost_per_qty=60 start_date=@3T00",
		"RSRC sand rsrc_id=2 rsrc_type=RT_Mat", "RSRCRATE sand rsrc_id=2 cost_per_qty=7", "TASKRSRC sand task_id=1 rsrc_id=2").Plan
	if p.Tasks[0].FixedCost != 123 || p.Resources[0].DailyRate != 400 || p.Resources[1].UnitPrice != 7 {
		t.Errorf("got %v and %+v", p.Tasks[0].FixedCost, p.Resources)
	}
}

func TestAnUnusedValueRefusesNoFile(t *testing.T) {
	for _, records := range [][]string{
		{finished, "TASK lift target_drtn_hr_cnt=1200000 remain_drtn_hr_cnt=9e20 early_start_date=9999-01-01"},
		{finished, "TASK lift cstr_type=CS_MSOA cstr_date=1800-01-01", "TASKRSRC lift target_lag_drtn_hr_cnt=1200000 act_reg_qty=many"},
		{finished, "TASK next task_id=2 proj_id=1", "TASKPRED l pred_task_id=2 task_id=1 pred_type=PR_FS lag_hr_cnt=1200000"},
		append(slices.Clone(started), "TASK lift target_drtn_hr_cnt=1200000 target_end_date=9999-01-01"),
		{"TASK lift target_drtn_hr_cnt=1200000 target_start_date=soon cstr_date=9999-01-01"},
		{"TASK lift task_type=TT_Mile remain_drtn_hr_cnt=1200000"},
		{"TASK lift task_type=TT_LOE remain_drtn_hr_cnt=1200000"},
		{"TASK lift cstr_type=CS_MEOB cstr_date=9999-12-31", "PROJECT p plan_end_date=9999-12-31"},
		{"TASKRSRC lift relag_drtn_hr_cnt=0 target_lag_drtn_hr_cnt=1200000"},
		{"CALENDAR days day_hr_cnt=1200000", "RSRCRATE crane start_date=1899-12-30", "RSRCRATE b rsrc_id=2 max_qty_per_hr=1e30"},
		{"RSRC crane rsrc_type=RT_Mat", "RSRCRATE crane max_qty_per_hr=1e30", "TASKRSRC lift remain_qty=5000000"},
	} {
		p, err := Read(tablesOf(t, records...), "")
		if err == nil {
			err = p.Plan.Validate()
		}
		if err != nil {
			t.Errorf("%v: %v", records, err)
		}
	}
}

func TestAUsedValueIsRefusedAtItsPlace(t *testing.T) {
	for _, record := range []string{
		"TASK lift remain_drtn_hr_cnt=1200000", "TASK lift restart_date=9999-01-01", "TASK lift task_type=TT_Nap",
		"TASKRSRC lift remain_qty=many", "TASKRSRC lift remain_qty=8 remain_crv=8:long", "RSRCRATE crane max_qty_per_hr=-1",
	} {
		field, _, _ := strings.Cut(record[strings.LastIndex(record, " ")+1:], "=")
		_, err := Read(tablesOf(t, record), "")
		if e, typed := errors.AsType[*notice.Error](err); !typed || e.Place.Line != 1 || !strings.HasPrefix(e.Text, field) {
			t.Errorf("%s: got %v", record, err)
		}
	}
}
