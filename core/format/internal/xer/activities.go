package xer

import (
	"cmp"
	"fmt"
	"slices"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

var (
	taskKinds = map[string]plan.TaskKind{
		"": plan.Ordinary, "TT_Task": plan.Ordinary, "TT_Rsrc": plan.Ordinary, "TT_Mile": plan.StartMilestone,
		"TT_FinMile": plan.FinishMilestone, "TT_LOE": plan.LevelOfEffort, "TT_WBS": plan.GroupSpan,
	}
	linkTypes = map[string]plan.LinkType{
		"PR_FS": plan.FinishToStart, "PR_SS": plan.StartToStart, "PR_FF": plan.FinishToFinish, "PR_SF": plan.StartToFinish,
	}
	constraints = map[string]plan.Constraint{
		"CS_MSO": {Kind: plan.MustStart}, "CS_MSOA": {Kind: plan.StartNoEarlier}, "CS_MSOB": {Kind: plan.StartNoLater},
		"CS_MEO": {Kind: plan.MustFinish}, "CS_MEOA": {Kind: plan.FinishNoEarlier}, "CS_MEOB": {Kind: plan.FinishNoLater},
		"CS_MANDSTART": {Kind: plan.MustStart, Mandatory: true}, "CS_MANDFIN": {Kind: plan.MustFinish, Mandatory: true},
		"CS_ALAP": {Kind: plan.AsLateAsPossible},
	}
	// slots are the endings of the fields of an activity's two constraints.
	slots = []string{"", "2"}
)

// outline is the project's work breakdown. The key "" stands for the top level.
type outline struct{ groups, activities map[string][]*row }

func (f *File) readOutline() error {
	groups, activities := f.own("PROJWBS"), f.own("TASK")
	if err := limit.Tasks.Check(len(groups) + len(activities)); err != nil {
		return err
	}
	known := map[string]string{}
	for _, r := range groups {
		if id := r.text("wbs_id"); id == "" || known[id] != "" {
			r.fail("wbs_id", "different in every row")
			return f.fault
		}
		known[r.text("wbs_id")] = r.text("wbs_id")
	}
	o := outline{map[string][]*row{}, map[string][]*row{}}
	slices.SortStableFunc(groups, func(a, b *row) int { return cmp.Compare(a.number("seq_num"), b.number("seq_num")) })
	for _, r := range groups {
		parent := known[r.text("parent_wbs_id")]
		o.groups[parent] = append(o.groups[parent], r)
	}
	for _, r := range activities {
		parent := known[r.text("wbs_id")]
		o.activities[parent] = append(o.activities[parent], r)
	}
	if err := f.addGroup(o, "", "", 0); err != nil {
		return err
	}
	if len(f.Plan.Tasks) < len(groups)+len(activities) {
		return fmt.Errorf("parts of the work breakdown lie under one another in a circle; %s", remedy)
	}
	return nil
}

// addGroup adds what lies under a part of the work breakdown, whose code is the path of short names.
func (f *File) addGroup(o outline, id, code string, level int) error {
	if err := limit.Nesting.Check(level + 1); err != nil {
		return err
	}
	for _, r := range o.activities[id] {
		if err := f.addActivity(r, level); err != nil {
			return err
		}
	}
	for _, r := range o.groups[id] {
		t := plan.Task{ID: fmt.Sprintf("%.200s%s", code, r.text("wbs_short_name")), Name: r.text("wbs_name"), Level: level, Summary: true}
		if r.text("proj_node_flag") == "Y" {
			f.Plan.Name = cmp.Or(t.Name, f.Plan.Name)
		}
		f.Plan.Tasks, f.activities = append(f.Plan.Tasks, t), append(f.activities, nil)
		if err := f.addGroup(o, r.text("wbs_id"), t.ID+".", level+1); err != nil {
			return err
		}
	}
	return nil
}

func (f *File) addActivity(r *row, level int) (err error) {
	id := r.text("task_id")
	if _, taken := f.taskIndex[id]; taken {
		r.fail("task_id", "different in every row")
	}
	t := plan.Task{ID: cmp.Or(r.text("task_code"), id), Name: r.text("task_name"), Level: level}
	kind, known := taskKinds[r.text("task_type")]
	if t.Kind = kind; !known {
		r.fail("task_type", "a type of activity such as TT_Task")
	}
	if r.text("task_type") == "TT_Rsrc" {
		t.Follows = plan.ResourceCalendars
	}
	if r.text("clndr_id") != "" {
		if t.Calendar, err = f.calendars.use(r.text("clndr_id")); err != nil {
			return err
		}
	}
	f.readDates(r, &t)
	f.readConstraints(r, &t)
	f.taskIndex[id] = len(f.Plan.Tasks)
	f.Plan.Tasks, f.activities = append(f.Plan.Tasks, t), append(f.activities, r)
	return nil
}

// readDates takes the actual dates, else the early ones, else the planned. The remaining dates, which P6
// shows as Start and Finish, differ from the early ones after its own levelling.
func (f *File) readDates(r *row, t *plan.Task) {
	t.ActualStart, t.ActualFinish = r.date("act_start_date"), r.date("act_end_date")
	early, remaining := r.date("early_start_date"), plan.Dates{Start: r.date("restart_date"), Finish: r.date("reend_date")}
	t.Start = cmp.Or(t.ActualStart, t.ActualFinish, early, remaining.Start, r.date("target_start_date"))
	t.Finish = cmp.Or(t.ActualFinish, r.date("early_end_date"), remaining.Finish, r.date("target_end_date"))
	if !t.Started() && remaining.Start.After(t.Start) {
		t.Levelled = remaining
	}
	if t.Duration = r.hours("target_drtn_hr_cnt"); t.Started() {
		t.Resume = cmp.Or(remaining.Start, early)
	} else if r.text("remain_drtn_hr_cnt") != "" {
		t.Duration = r.hours("remain_drtn_hr_cnt")
	}
	if (t.Kind == plan.StartMilestone || t.Kind == plan.FinishMilestone) && t.Duration != 0 {
		f.remarks.Add("A milestone takes no time, though the file gives it a duration", t.Name)
		t.Duration = 0
	}
	if t.ActualFinish.IsZero() && r.text("expect_end_date") != "" {
		f.remarks.Add("An expected finish is not kept to; the remaining duration counts", t.Name)
	}
}

func (f *File) readConstraints(r *row, t *plan.Task) {
	for _, slot := range slots {
		c, known := constraints[r.text("cstr_type"+slot)]
		switch c.Date = r.date("cstr_date" + slot); {
		case r.text("cstr_type"+slot) == "":
		case !known:
			r.fail("cstr_type"+slot, "a type of constraint such as CS_MSOA")
		case c.Date.IsZero() && c.Kind != plan.AsLateAsPossible:
			f.remarks.Add("A constraint without a date is left out", t.Name)
		default:
			t.Constraints = append(t.Constraints, c)
		}
	}
	if date := r.date("external_early_start_date"); !date.IsZero() {
		t.Constraints = append(t.Constraints, plan.Constraint{Kind: plan.StartNoEarlier, Date: date})
	}
}

func (f *File) readLinks() error {
	elapsed := f.options.text("sched_calendar_on_relationship_lag") == "rcal_24Hour"
	for _, r := range f.rows("TASKPRED") {
		from, hasFrom := f.taskIndex[r.text("pred_task_id")]
		to, hasTo := f.taskIndex[r.text("task_id")]
		switch {
		case hasFrom && hasTo:
			// P6 adds a digit to the type of a second link between the same activities.
			kind, known := linkTypes[fmt.Sprintf("%.5s", r.text("pred_type"))]
			if !known {
				r.fail("pred_type", "PR_FS, PR_SS, PR_FF or PR_SF")
			}
			f.Plan.Links = append(f.Plan.Links, plan.Link{From: from, To: to, Type: kind, Lag: r.hours("lag_hr_cnt"), Elapsed: elapsed})
		case hasTo:
			t := &f.Plan.Tasks[to]
			f.remarks.Add("Activities that wait for another project start no earlier than they do now", t.Name)
			if !t.Start.IsZero() {
				t.Constraints = append(t.Constraints, plan.Constraint{Kind: plan.StartNoEarlier, Date: t.Start})
			}
		case hasFrom:
			f.remarks.Add("Links to other projects are left out, so moving these activities may delay those", f.Plan.Tasks[from].Name)
		}
	}
	return limit.Links.Check(len(f.Plan.Links))
}
