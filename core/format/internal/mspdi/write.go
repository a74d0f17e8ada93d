package mspdi

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/plan"
)

// writer builds a fresh document.
type writer struct {
	projectXML
	// plan is the model's, translated, and changes are the schedule's in the model.
	model    *plan.Model
	plan     *plan.Plan
	schedule *plan.Timetable
	changes  []plan.Change
	uids     []int
	day      time.Duration
	// projectClock is that of the plan's first calendar.
	projectClock  plan.Clock
	calendarNames names
}

// Write writes a schedule of any plan as a new document. With delays, it holds tasks by levelling
// delays even where a constraint could.
func Write(out io.Writer, m *plan.Model, t *plan.Timetable, delays bool) error {
	p, err := translate(m, t, delays)
	if err != nil {
		return err
	}
	w := &writer{model: m, plan: p, schedule: t, changes: t.Changes(), uids: uidsOf(p.Tasks), day: cmp.Or(p.Day, 8*time.Hour),
		projectClock: p.Calendars[0].Clock(), calendarNames: names{}}
	finish := p.Start
	for _, t := range p.Tasks {
		finish = later(finish, t.Finish)
	}
	w.addSettings(finish)
	w.addCalendars(finish)
	w.addResources(t)
	w.addTasks()
	w.addLinks()
	if _, err := io.WriteString(out, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n"); err != nil {
		return err
	}
	encoder := xml.NewEncoder(out)
	encoder.Indent("", "\t")
	if err := encoder.Encode(w.projectXML); err != nil {
		return err
	}
	_, err = io.WriteString(out, "\n")
	return err
}

// uidsOf keeps the tasks' IDs if they can serve as UIDs, and numbers the rows otherwise.
func uidsOf(tasks []plan.Task) []int {
	const highestUID = 1<<21 - 1
	uids, taken := make([]int, len(tasks)), map[int]bool{}
	for i, t := range tasks {
		uid, err := strconv.Atoi(t.ID)
		if err != nil || uid <= 0 || uid > highestUID || taken[uid] {
			for i := range uids {
				uids[i] = i + 1
			}
			break
		}
		uids[i], taken[uid] = uid, true
	}
	return uids
}

func flag(set bool) int {
	if set {
		return 1
	}
	return 0
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func (w *writer) addSettings(finish time.Time) {
	minutes := int(w.day.Minutes())
	w.projectXML = projectXML{SaveVersion: 14, Title: w.plan.Name, ScheduleFromStart: 1, StartDate: formatDate(w.plan.Start),
		FinishDate: formatDate(finish), CalendarUID: 1, MinutesPerDay: minutes, MinutesPerWeek: 5 * minutes, DaysPerMonth: 20,
		StatusDate: formatDate(w.plan.StatusDate)}
	if shifts := w.plan.Calendars[0].Week[time.Wednesday]; len(shifts) > 0 {
		w.DefaultStartTime, w.DefaultFinishTime = formatTime(shifts[0].From), formatTime(shifts[len(shifts)-1].To)
	}
}

// clock returns the time in which a resource works on a task, or the task's own for resource -1.
func (w *writer) clock(task, resource int) plan.Clock {
	if !w.model.Plan.Dated() {
		return w.projectClock
	}
	return w.model.Clock(task, resource)
}

func (w *writer) addTasks() {
	parents := w.plan.Parents()
	children, sums := make([]int, len(parents)+1), make([]totals, len(parents))
	for i := range w.plan.Tasks {
		t, x := &w.plan.Tasks[i], taskXML{UID: w.uids[i], ID: i + 1, OutlineLevel: 1}
		children[parents[i]+1]++
		if x.OutlineNumber = strconv.Itoa(children[parents[i]+1]); parents[i] >= 0 {
			parent := w.Tasks[parents[i]]
			x.OutlineNumber, x.OutlineLevel = parent.OutlineNumber+"."+x.OutlineNumber, parent.OutlineLevel+1
		}
		if x.WBS = x.OutlineNumber; t.ID != "" && t.ID != strconv.Itoa(x.UID) {
			x.WBS = shortened(t.ID, longestName)
		}
		if t.Summary {
			t.Duration, t.Elapsed = w.projectClock.Between(t.Start, t.Finish), false
			if i+1 == len(parents) || parents[i+1] != i {
				t.Duration = 0
			}
		}
		p := w.progressOf(i).after(w.schedule.PausesOf(i), w.clock(i, -1))
		w.describe(&x, t, p)
		sums[i] = w.addAssignments(i, &x, p)
		w.Tasks = append(w.Tasks, x)
	}
	for i, parent := range slices.Backward(parents) {
		x, sum := &w.Tasks[i], sums[i]
		x.Work, x.ActualWork, x.RemainingWork = formatDuration(sum.work), formatDuration(sum.done), formatDuration(sum.work-sum.done)
		x.OvertimeWork, x.Cost = formatDuration(sum.overtime), formatMoney(sum.cost)
		if parent >= 0 && x.Active == 1 {
			sums[parent].add(sum)
		}
	}
}

func (w *writer) describe(x *taskXML, t *plan.Task, p progress) {
	duration := p.actual + p.remaining
	x.Name, x.Active, x.Summary = shortened(t.Name, longestName), flag(t.Kind != plan.Inactive), flag(t.Summary)
	x.Priority, x.FixedCost = t.Priority.Scale(), formatMoney(t.FixedCost)
	x.Start, x.Finish, x.Duration = formatDate(t.Start), formatDate(t.Finish), formatDuration(duration)
	x.DurationFormat, x.Milestone = w.formatOf(duration, t.Elapsed), flag(duration == 0 && !t.Summary)
	p.describe(x, t)
	x.Deadline, x.LevelingDelay, x.LevelingDelayFormat = formatDate(t.Deadline), int64(t.Delay/tenth), inElapsedDays
	if t.Manual {
		x.Manual, x.ManualStart, x.ManualFinish, x.ManualDuration = 1, x.Start, x.Finish, x.Duration
	}
	if len(t.Constraints) > 0 {
		x.ConstraintType, x.ConstraintDate = slices.Index(constraintKinds, t.Constraints[0].Kind), formatDate(t.Constraints[0].Date)
	}
	ownCalendars := slices.ContainsFunc(t.Assignments, func(a plan.Assignment) bool { return w.plan.Resources[a.Resource].Calendar != 0 })
	switch x.CalendarUID = t.Calendar + 1; {
	case t.Follows == plan.TaskCalendar && (t.Calendar != 0 || ownCalendars):
		x.IgnoreResourceCalendar = 1
	case t.Follows == plan.TaskCalendar, t.Follows == plan.ResourceCalendars && t.Calendar == 0:
		x.CalendarUID = -1
	}
}

func hasWork(p *plan.Plan, t *plan.Task) bool {
	return slices.ContainsFunc(t.Assignments, func(a plan.Assignment) bool {
		return a.Units > 0 && p.Resources[a.Resource].Kind == plan.Work
	})
}

func (w *writer) formatOf(d time.Duration, elapsed bool) int {
	switch {
	case elapsed && d%(24*time.Hour) == 0:
		return inElapsedDays
	case elapsed:
		return inElapsedHours
	case d%w.day == 0:
		return inDays
	}
	return inHours
}

func (w *writer) addLinks() {
	for _, l := range w.plan.Links {
		x := linkXML{PredecessorUID: w.uids[l.From], Type: slices.Index(linkTypes, l.Type),
			LinkLag: int64(l.Lag / tenth), LagFormat: w.formatOf(l.Lag, l.Elapsed)}
		if l.Percent != 0 {
			x.LinkLag, x.LagFormat = int64(l.Percent), inPercent+flag(l.Elapsed)
		}
		w.Tasks[l.To].PredecessorLink = append(w.Tasks[l.To].PredecessorLink, x)
	}
}

// LeftOut says what a new file does not carry of a plan's source. It is "" for a research instance.
func LeftOut(p *plan.Plan) string {
	if p.Format == "psplib" || p.Format == "patterson" {
		return ""
	}
	lost := []string{"notes", "baselines"}
	if p.Format != "mpp" { // whose own conversion is patched
		lost = append(lost, "rates that change over time")
		if !p.MustFinish.IsZero() {
			lost = append(lost, "the date by which the project must finish")
		}
	}
	if len(p.Bookings) > 0 {
		lost = append(lost, "the loads of other projects")
	}
	return "The new MS Project file does not carry " + strings.Join(lost, ", ") + " or custom fields."
}
