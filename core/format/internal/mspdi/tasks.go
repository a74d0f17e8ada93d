package mspdi

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

type task struct {
	plan.Task
	calendarUID               int
	ignoreResourceCalendars   bool
	noDuration, fixedDuration bool
	// inserted says that the row stands for another project.
	inserted bool
	// hold is as the file has it.
	hold hold
	// stop is where the done work ends.
	stop time.Time
	// links have the predecessor's UID in From.
	links []plan.Link
}

// The values of a task's Type.
const (
	fixedUnits    = 0
	fixedDuration = 1
)

// isProjectRow recognises the row that sums up the project. Other writers give UID 0 to a real task.
func isProjectRow(r record) bool {
	return (r.text("UID") == "0" || r.text("ID") == "0") && r.integer("OutlineLevel", 0) == 0
}

func (f *file) addTask(r record) error {
	if r.flag("IsNull", false) || isProjectRow(r) {
		return nil
	}
	if r.text("UID") == "" {
		r.fail("UID", "a whole number")
	}
	uid := r.integer("UID", 0)
	if other, taken := f.taskIndex[uid]; taken {
		return fmt.Errorf("task %q has UID %d, as has %q; give each task its own", r.text("Name"), uid, f.tasks[other].Name)
	}
	t := task{calendarUID: r.integer("CalendarUID", -1), ignoreResourceCalendars: r.flag("IgnoreResourceCalendar", false)}
	t.ID, t.Name = strconv.Itoa(uid), r.text("Name")
	t.Level = max(r.integer("OutlineLevel", strings.Count(r.text("OutlineNumber"), ".")+1)-1, 0)
	t.Duration, t.Elapsed = r.duration("Duration"), isElapsed(r.integer("DurationFormat", inDays))
	t.noDuration = r.text("Duration") == "" && !r.flag("Milestone", false)
	t.Summary = r.flag("Summary", false) && t.Duration == 0
	if !r.flag("Active", true) {
		t.Kind = plan.Inactive
	}
	t.fixedDuration, t.stop = r.integer("Type", fixedUnits) == fixedDuration, r.date("Stop")
	t.Priority, t.FixedCost = plan.PriorityOf(r.integer("Priority", plan.Priority(0).Scale())), r.money("FixedCost")
	t.NoSplit = !r.flag("LevelingCanSplit", true)
	f.readProgress(r, &t.Task)
	f.readHold(r, &t)
	t.inserted = r.flag("IsSubproject", false) || len(r.all("Project", "Tasks")) > 0
	for _, l := range r.all("PredecessorLink") {
		if err := f.countLink(); err != nil {
			return err
		}
		t.links = append(t.links, readLink(l))
	}
	f.taskIndex[uid] = len(f.tasks)
	f.tasks = append(f.tasks, t)
	return limit.Tasks.Check(len(f.tasks))
}

func (f *file) readProgress(r record, t *plan.Task) {
	t.Start, t.Finish, t.Deadline = r.date("Start"), r.date("Finish"), r.date("Deadline")
	t.ActualStart, t.ActualFinish = r.date("ActualStart"), r.date("ActualFinish")
	done := r.number("PercentComplete", 0)
	if r.flag("ExternalTask", false) {
		f.notes.Task(externalTask, len(f.tasks), t.Name)
		done = 100
	}
	if done > 0 && t.ActualStart.IsZero() {
		t.ActualStart = t.Start
	}
	if done >= 100 && t.ActualFinish.IsZero() {
		t.ActualFinish = t.Finish
	}
	if t.Started() {
		t.Resume = r.date("Resume")
	}
}

func (f *file) readHold(r record, t *task) {
	h := hold{constraintKinds[r.choice("ConstraintType", len(constraintKinds)-1, 0)], r.date("ConstraintDate"), r.tenths("LevelingDelay")}
	t.hold, t.Manual, t.Delay = h, r.flag("Manual", false), max(h.delay, 0)
	switch {
	case h.kind == 0:
	case h.kind == plan.AsLateAsPossible:
		t.Constraints = []plan.Constraint{{Kind: h.kind}}
	case h.date.IsZero():
		f.notes.Task(noConstraintDate, len(f.tasks), t.Name)
	default:
		t.Constraints = []plan.Constraint{{Kind: h.kind, Date: h.date}}
	}
	// MS Project would have given the task a constraint; other writers leave only its date.
	t.Typed = len(t.Constraints) == 0 && t.Delay == 0
}

func readLink(r record) plan.Link {
	format := r.integer("LagFormat", inDays)
	l := plan.Link{From: r.integer("PredecessorUID", -1), Type: linkTypes[r.choice("Type", len(linkTypes)-1, 1)], Elapsed: isElapsed(format)}
	if isPercent(format) {
		l.Percent = r.number("LinkLag", 0)
	} else {
		l.Lag = r.tenths("LinkLag")
	}
	return l
}

func (f *file) resolveTasks() error {
	mandatory := f.settings.flag("HonorConstraints", true)
	for i := range f.tasks {
		t := &f.tasks[i]
		hasChildren := i+1 < len(f.tasks) && f.tasks[i+1].Level > t.Level
		if t.Summary = t.Summary || hasChildren; t.inserted && !hasChildren {
			f.notes.Task(insertedProject, i, t.Name)
		}
		if len(t.Constraints) > 0 {
			t.Constraints[0].Mandatory = mandatory
		}
		if t.Manual && t.Summary && !t.Start.IsZero() {
			f.notes.Task(manualSummary, i, t.Name)
			t.Constraints = append(t.Constraints, plan.Constraint{Kind: plan.StartNoEarlier, Date: t.Start})
		}
		if err := f.resolveCalendar(i); err != nil {
			return err
		}
		for _, l := range t.links {
			from, known := f.taskIndex[l.From]
			if !known {
				f.notes.Task(noSuchLink, i, t.Name)
				continue
			}
			l.From, l.To = from, i
			f.plan.Links = append(f.plan.Links, l)
		}
		f.plan.Tasks = append(f.plan.Tasks, t.Task)
	}
	return nil
}

func (f *file) resolveCalendar(i int) (err error) {
	t := &f.tasks[i]
	t.Follows = plan.ResourceCalendars
	if f.calendars.has(t.calendarUID) {
		if t.Follows = plan.BothCalendars; t.ignoreResourceCalendars {
			t.Follows = plan.TaskCalendar
		}
		if t.Calendar, err = f.calendars.use(t.calendarUID); err != nil {
			return err
		}
	} else if t.calendarUID > 0 {
		f.notes.Task(noSuchCalendar, i, t.Name)
	}
	if t.noDuration && !t.Summary && !t.Start.IsZero() && t.Finish.After(t.Start) {
		t.Duration, t.Elapsed = f.calendars.clock(t.Calendar).Between(t.Start, t.Finish), false
		f.notes.Task(noDuration, i, t.Name)
	}
	return nil
}
