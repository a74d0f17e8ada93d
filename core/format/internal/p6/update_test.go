package p6

import (
	"slices"
	"strings"
	"testing"

	"plateau/core/plan"
)

// updated returns the new values when a second activity moves as given.
func updated(t *testing.T, move plan.Change, records ...string) string {
	t.Helper()
	dig := "TASK dig task_id=2 proj_id=1 task_name=Dig remain_drtn_hr_cnt=16 restart_date=@8T08 reend_date=@9T17"
	p := projectOf(t, append([]string{dig}, records...)...)
	changes := make([]plan.Change, len(p.Plan.Tasks))
	for i, task := range p.Plan.Tasks {
		stored := plan.Dates{Start: task.Start, Finish: task.Finish}
		changes[i] = plan.Change{Dates: stored, Before: stored}
	}
	move.Before = changes[1].Before
	changes[1] = move
	updates, err := p.Updates(p.Plan, changes)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, u := range updates {
		words := []string{u.Row.Table().Name, u.Row.Text("task_id")}
		for _, v := range u.Values {
			words = append(words, v.Field+"="+v.Code+short(v.Date))
		}
		all = append(all, strings.Join(words, " "))
	}
	return strings.Join(all, "; ")
}

func TestUpdates(t *testing.T) {
	const moved = "TASK 2 restart_date=@12T08 reend_date=@15T17"
	overWeekend := plan.Change{Dates: plan.Dates{Start: march(12, 8), Finish: march(15, 17)}}
	unmoved := plan.Change{Dates: plan.Dates{Start: march(8, 8), Finish: march(9, 17)}}
	held := overWeekend
	held.Hold = true
	startedWith := func(records ...string) []string { return slices.Concat(started, records) }
	waiting := "TASK lift restart_date=@10T08 reend_date=@11T17"
	for name, c := range map[string]struct {
		move    plan.Change
		records []string
		want    string
	}{
		"a hold":                {held, nil, moved + " cstr_type=CS_MSOA cstr_date=@12T08"},
		"a latest date is kept": {held, []string{"TASK dig cstr_type=CS_MEOB cstr_date=@30T17"}, moved + " cstr_type2=CS_MSOA cstr_date2=@12T08"},
		"an assignment keeps its lag": {overWeekend,
			[]string{"TASKRSRC dig task_id=2 rsrc_id=1 remain_qty=4 remain_qty_per_hr=1 restart_date=@9T08 reend_date=@9T12"},
			"TASKRSRC 2 restart_date=@15T08 reend_date=@15T12; " + moved},
		"an expected finish moves":       {overWeekend, []string{"TASK dig expect_end_date=@9T17"}, moved + " expect_end_date=@15T17"},
		"one that P6 would stretch to":   {overWeekend, []string{"TASK lift expect_end_date=@9T17"}, "TASK 1 expect_end_date=@5T17; " + moved},
		"one that P6 does not use":       {overWeekend, []string{"TASK lift expect_end_date=@9T17", "SCHEDOPTIONS o proj_id=1 sched_use_expect_end_flag=N"}, moved},
		"started, and late":              {overWeekend, startedWith(waiting, "TASK lift cstr_type=CS_ALAP"), "TASK 1 cstr_type=CS_MEOA cstr_date=@11T17; " + moved},
		"started, late but not waiting":  {overWeekend, startedWith("TASK lift cstr_type2=CS_ALAP"), "TASK 1 cstr_type2= cstr_date2=; " + moved},
		"started, and levelled by P6":    {overWeekend, startedWith(waiting, "TASK lift early_start_date=@3T08"), "TASK 1 cstr_type=CS_MEOA cstr_date=@11T17; " + moved},
		"started, and waiting for other": {overWeekend, startedWith(waiting), moved},
		"started before its predecessor": {overWeekend, startedWith(waiting, "TASKPRED l pred_task_id=2 task_id=1 pred_type=PR_FS"),
			"TASK 1 cstr_type=CS_MEOA cstr_date=@11T17; " + moved},
		"a second constraint moves up": {overWeekend, startedWith("TASK lift cstr_type=CS_ALAP cstr_type2=CS_MEOB cstr_date2=@30T17"),
			"TASK 1 cstr_type=CS_MEOB cstr_date=@30T17 cstr_type2= cstr_date2=; " + moved},
		"nothing moves": {unmoved, startedWith(waiting, "TASK lift cstr_type=CS_ALAP expect_end_date=@9T17"), ""},
	} {
		if got := updated(t, c.move, c.records...); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}
