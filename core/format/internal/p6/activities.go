package p6

import (
	"cmp"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

var (
	taskKinds = map[string]plan.TaskKind{
		"": plan.Ordinary, "TT_Task": plan.Ordinary, "TT_Rsrc": plan.Ordinary, "TT_Mile": plan.StartMilestone,
		"TT_FinMile": plan.FinishMilestone, "TT_LOE": plan.LevelOfEffort, "TT_WBS": plan.GroupSpan,
	}
	priorities = map[string]plan.Priority{
		"PT_Lowest": plan.PriorityOf(100), "PT_Low": plan.PriorityOf(300), "PT_Normal": plan.PriorityOf(500), "": plan.PriorityOf(500),
		"PT_High": plan.PriorityOf(700), "PT_Top": plan.PriorityOf(900),
	}
	constraints = map[string]plan.Constraint{
		"CS_MSO": {Kind: plan.MustStart}, "CS_MSOA": {Kind: plan.StartNoEarlier}, "CS_MSOB": {Kind: plan.StartNoLater},
		"CS_MEO": {Kind: plan.MustFinish}, "CS_MEOA": {Kind: plan.FinishNoEarlier}, "CS_MEOB": {Kind: plan.FinishNoLater},
		"CS_MANDSTART": {Kind: plan.MustStart, Mandatory: true}, "CS_MANDFIN": {Kind: plan.MustFinish, Mandatory: true},
		"CS_ALAP": {Kind: plan.AsLateAsPossible},
	}
	// slots are the fields of an activity's two constraints.
	slots = []slot{{"cstr_type", "cstr_date"}, {"cstr_type2", "cstr_date2"}}
)

type slot struct{ kind, date string }

var (
	longMilestone   = notes.Topic{Kind: notice.Assumed, Text: "A milestone takes no time, though the file gives it a duration"}
	unknownPriority = notes.Topic{Kind: notice.Assumed, Text: "A levelling priority that P6 does not have counts as normal"}
	undated         = notes.Topic{Kind: notice.NotModelled, Text: "A constraint without a date is left out"}
	expectedFinish  = notes.Topic{Kind: notice.Assumed,
		Text: "The remaining duration counts, and updating the original sets the expected finish to the schedule's"}
)

func (rd *reader) addActivity(r *Row, level int) {
	id, index := r.Text("task_id"), len(rd.Plan.Tasks)
	if _, taken := rd.tasks[id]; taken {
		r.fail("task_id", "different in every row")
	}
	t := rd.task(r, rd.Plan.StatusDate)
	t.Level = level
	if isMilestone(&t) && !t.Started() && rd.spareHours(r, r.first("remain_drtn_hr_cnt", "target_drtn_hr_cnt")) != 0 {
		rd.notes.Task(longMilestone, index, t.Name)
	}
	if t.ActualFinish.IsZero() && r.has("expect_end_date") {
		rd.notes.Task(expectedFinish, index, t.Name)
	}
	priority, known := priorities[r.Text("priority_type")]
	if t.Priority = priority; !known {
		rd.notes.Task(unknownPriority, index, t.Name)
	}
	if !t.Started() {
		t.Constraints = rd.constraints(r, index)
	} else {
		var held []plan.Constraint
		if rd.try(func() { held = rd.constraints(r, index) }) { // they no longer move it
			t.Constraints = held
		}
	}
	rd.tasks[id] = index
	waits := between(rd.calendars.clock(t.Calendar), later(rd.Plan.StatusDate, t.Start), t.Resume) > 0
	rd.Plan.Tasks, rd.activities = append(rd.Plan.Tasks, t), append(rd.activities, activity{row: r, waits: waits})
}

func isMilestone(t *plan.Task) bool {
	return t.Kind == plan.StartMilestone || t.Kind == plan.FinishMilestone
}

// task reads when an activity works, in a project with the given data date.
func (rd *reader) task(r *Row, dataDate time.Time) plan.Task {
	t := plan.Task{ID: r.Text(r.first("task_code", "task_id")), Name: r.Text("task_name")}
	kind, known := taskKinds[r.Text("task_type")]
	if t.Kind = kind; !known {
		r.fail("task_type", "one of P6's types of activity")
	}
	if r.Text("task_type") == "TT_Rsrc" {
		t.Follows = plan.ResourceCalendars
	}
	if r.has("clndr_id") {
		t.Calendar = rd.calendars.use(r.Text("clndr_id"))
	}
	t.ActualStart, t.ActualFinish = r.date("act_start_date"), r.date("act_end_date")
	switch {
	case !t.ActualFinish.IsZero():
		t.Start, t.Finish = cmp.Or(t.ActualStart, t.ActualFinish), t.ActualFinish
		t.Duration = between(rd.calendars.clock(t.Calendar), t.Start, t.Finish)
	case t.Started():
		rd.dateStarted(r, &t, dataDate)
	default:
		rd.dateUnstarted(r, &t)
	}
	if isMilestone(&t) {
		t.Duration = 0
	}
	return t
}

// dateUnstarted takes the early dates, else the remaining ones, else the planned. The remaining dates,
// which P6 shows as Start and Finish, are later than the early ones after its own levelling.
func (rd *reader) dateUnstarted(r *Row, t *plan.Task) {
	t.Start = r.date(r.first("early_start_date", "restart_date", "target_start_date", "start_date"))
	t.Finish = r.date(r.first("early_end_date", "reend_date", "target_end_date", "end_date"))
	if start := r.date("restart_date"); start.After(t.Start) {
		t.Levelled = plan.Dates{Start: start, Finish: r.date("reend_date")}
	}
	if field := r.first("remain_drtn_hr_cnt", "target_drtn_hr_cnt"); t.Kind == plan.Ordinary {
		t.Duration = r.hours(field)
	} else {
		t.Duration = max(rd.spareHours(r, field), 0)
	}
}

// dateStarted dates work in progress. Its duration is what is done and what remains, not what was planned.
func (rd *reader) dateStarted(r *Row, t *plan.Task, dataDate time.Time) {
	clock := rd.calendars.clock(t.Calendar)
	t.Start, t.Resume = t.ActualStart, r.date(r.first("restart_date", "early_start_date"))
	if t.Finish = r.date(r.first("reend_date", "early_end_date")); t.Finish.IsZero() { // P6 has not scheduled it
		t.Finish = clock.Add(t.Start, r.hours("target_drtn_hr_cnt"))
		if r.has("remain_drtn_hr_cnt") {
			t.Finish = clock.Add(remaining(t, dataDate).Start, r.hours("remain_drtn_hr_cnt"))
		}
	}
	done, rest := done(r, t, dataDate), remaining(t, dataDate)
	t.Duration = min(between(clock, done.Start, done.Finish)+between(clock, rest.Start, rest.Finish), plan.MaxDuration)
}

// remaining returns the dates, in the current plan, of the part of an unfinished task that is still to do.
func remaining(t *plan.Task, dataDate time.Time) plan.Dates {
	switch {
	case t.Started():
		return plan.Dates{Start: later(t.Start, cmp.Or(t.Resume, dataDate)), Finish: t.Finish}
	case !t.Levelled.Start.IsZero():
		return t.Levelled
	}
	return plan.Dates{Start: t.Start, Finish: t.Finish}
}

// done returns the dates of the part of a started task that is done.
func done(r *Row, t *plan.Task, dataDate time.Time) plan.Dates {
	if !t.ActualFinish.IsZero() {
		return plan.Dates{Start: t.Start, Finish: t.Finish}
	}
	until := earlier(dataDate, remaining(t, dataDate).Start)
	if resumed := r.anyDate("resume_date"); resumed.IsZero() || !resumed.Before(until) {
		until = earlier(until, r.anyDate("suspend_date"))
	}
	return plan.Dates{Start: t.Start, Finish: later(t.Start, earlier(until, t.Finish))}
}

func (rd *reader) constraints(r *Row, task int) []plan.Constraint {
	var all []plan.Constraint
	for _, slot := range slots {
		c, known := constraints[r.Text(slot.kind)]
		switch {
		case !r.has(slot.kind):
		case !known:
			r.fail(slot.kind, "one of P6's types of constraint")
		case c.Kind == plan.AsLateAsPossible:
			all = append(all, c)
		case !r.has(slot.date):
			rd.notes.Task(undated, task, r.Text("task_name"))
		case isLatest(c.Kind) && r.anyDate(slot.date).Year() > plan.MaxYear: // it limits nothing
		default:
			c.Date = r.date(slot.date)
			all = append(all, c)
		}
	}
	if date := r.date("external_early_start_date"); !date.IsZero() {
		all = append(all, plan.Constraint{Kind: plan.StartNoEarlier, Date: date})
	}
	return all
}

func isLatest(kind plan.ConstraintKind) bool {
	return kind == plan.StartNoLater || kind == plan.FinishNoLater
}

// readExpenses adds up what each activity costs beside its resources.
func (rd *reader) readExpenses() error {
	for _, r := range rd.rows("PROJCOST") {
		if task, own := rd.tasks[r.Text("task_id")]; own {
			rd.try(func() {
				rd.Plan.Tasks[task].FixedCost += r.number("act_cost") + r.number(r.first("remain_cost", "target_cost"))
			})
		}
	}
	return nil
}

// spareHours reads a duration that no schedule depends on. A malformed one gives 0.
func (rd *reader) spareHours(r *Row, field string) (hours time.Duration) {
	rd.try(func() { hours = r.hours(field) })
	return hours
}

// between returns the working time from one date to another, or 0 if one is not set or they are in the wrong order.
func between(clock plan.Clock, from, until time.Time) time.Duration {
	if from.IsZero() || !until.After(from) {
		return 0
	}
	if until.Sub(from) > 2*plan.MaxDuration { // more could overflow
		return plan.MaxDuration
	}
	return min(clock.Between(from, until), plan.MaxDuration)
}

// earlier returns the earlier of the dates that are set.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
