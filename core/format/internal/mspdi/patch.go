package mspdi

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"time"

	"plateau/core/format/internal/crew"
	"plateau/core/format/internal/text"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

type patcher struct {
	xmlscan.Editor
	*update
	model    *plan.Model
	schedule *plan.Timetable
	// project spans all tasks.
	project plan.Change
	// crews has an entry for each task.
	crews []crew.Replacements
	sums  sums
	// refusal says why the document cannot hold the schedule.
	refusal error
}

// Patch returns the edits that put a schedule into the document that the model was read from.
// With delays, it holds tasks by levelling delays even where a constraint could.
func Patch(data []byte, m *plan.Model, schedule *plan.Timetable, delays bool) ([]text.Edit, error) {
	u, err := newUpdate(data, m, schedule, delays)
	if err != nil {
		return nil, err
	}
	p := &patcher{Editor: xmlscan.Editor{Data: data}, update: u, model: m, schedule: schedule, project: overall(m.Plan, u.changes)}
	p.crews = crew.ByTask(m)
	if err := p.sumUp(); err != nil {
		return nil, err
	}
	err = walk(data, &u.fault, func(r record) error {
		switch r.Name {
		case "ScheduleFromStart":
			if p.turns {
				p.scheduleFromStart(r)
			}
		case "FinishDate":
			if !p.project.Finish.Equal(p.project.Before.Finish) {
				p.SetText(r.Element, formatDate(p.project.Finish))
			}
		case "Task":
			p.patchTask(r)
		case "Resource":
			if k, known := p.resourceIndex[r.integer("UID", 0)]; known && !r.flag("IsNull", false) {
				p.addAmounts(r, p.sums.resources[k])
			}
		case "Assignment":
			p.patchAssignment(r)
		}
		return nil
	})
	return p.Edits, cmp.Or(err, p.refusal)
}

func (p *patcher) scheduleFromStart(flag record) {
	p.SetText(flag.Element, "1")
	if start := p.settings.Child("StartDate"); start == nil {
		p.InsertAfter(flag.Element, p.markup(flag, "StartDate", formatDate(p.plan.Start)))
	} else if p.settings.date("StartDate").IsZero() {
		p.SetText(start, formatDate(p.plan.Start))
	}
}

// overall returns the first start and the last finish.
func overall(p *plan.Plan, changes []plan.Change) (all plan.Change) {
	cover := func(span *plan.Dates, d plan.Dates) {
		if span.Start.IsZero() || d.Start.Before(span.Start) {
			span.Start = d.Start
		}
		if d.Finish.After(span.Finish) {
			span.Finish = d.Finish
		}
	}
	for i, c := range changes {
		if p.Tasks[i].Kind != plan.Inactive {
			cover(&all.Dates, c.Dates)
			cover(&all.Before, c.Before)
		}
	}
	return all
}

func (p *patcher) patchTask(r record) {
	if isProjectRow(r) {
		p.moveDates(r, p.project)
		p.addAmounts(r, p.sums.tasks[-1])
		return
	}
	i, known := p.taskIndex[r.integer("UID", -1)]
	if !known || r.flag("IsNull", false) {
		return
	}
	c := p.changes[i]
	p.moveDates(r, c)
	p.addAmounts(r, p.sums.tasks[i])
	if t := p.tasks[i]; t.Summary && t.Manual && c.Moved() {
		p.resize(r, i)
	}
	p.slowTask(r, i)
	p.setHold(r, p.tasks[i].hold, p.holds[i])
	for _, l := range p.model.AddedLinks() {
		if l.To == i {
			p.addPredecessor(r, p.tasks[l.From].ID)
		}
	}
}

// addPredecessor adds a finish-to-start link from the task with a unique ID.
func (p *patcher) addPredecessor(r record, uid string) {
	p.add(r, "PredecessorLink", p.markup(r, "PredecessorUID", uid)+
		p.markup(r, "Type", strconv.Itoa(slices.Index(linkTypes, plan.FinishToStart)))+
		p.markup(r, "CrossProject", "0")+p.markup(r, "LinkLag", "0")+p.markup(r, "LagFormat", strconv.Itoa(inDays)))
}

// resize gives a manually scheduled summary its new duration, which MS Project does not recompute.
func (p *patcher) resize(r record, task int) {
	c, t := p.changes[task], p.plan.Tasks[task]
	if t.Elapsed {
		t.Calendar = allHours
	}
	span := p.calendars.clock(t.Calendar).Between(c.Start, c.Finish)
	p.replaceText(r, "Duration", formatDuration(span))
	p.replaceText(r, "ManualDuration", formatDuration(span))
	p.replaceText(r, "RemainingDuration", formatDuration(max(span-r.duration("ActualDuration"), 0)))
}

func (p *patcher) setHold(r record, old, h hold) {
	if h.kind != old.kind {
		p.set(r, "ConstraintType", strconv.Itoa(slices.Index(constraintKinds, h.kind)))
	}
	switch {
	case h.date.Equal(old.date):
	case h.date.IsZero():
		p.Remove(r.Child("ConstraintDate"))
	default:
		p.set(r, "ConstraintDate", formatDate(h.date))
	}
	if h.delay != old.delay {
		p.set(r, "LevelingDelay", strconv.FormatInt(int64(h.delay/tenth), 10))
		if h.delay > 0 && !isElapsed(r.integer("LevelingDelayFormat", 0)) {
			p.set(r, "LevelingDelayFormat", strconv.Itoa(inElapsedDays))
		}
	}
}

func (p *patcher) moveDates(r record, c plan.Change) {
	if !c.Moved() {
		return
	}
	for _, prefix := range []string{"", "Manual", "Early"} {
		p.replace(r, prefix+"Start", c.Start)
		p.replace(r, prefix+"Finish", c.Finish)
	}
}

// replace changes a date, if the element has it.
func (p *patcher) replace(r record, name string, date time.Time) {
	if old := r.date(name); !old.IsZero() && !old.Equal(date) {
		p.SetText(r.Child(name), formatDate(date))
	}
}

// replaceText changes a child, if the element has it.
func (p *patcher) replaceText(r record, name, value string) {
	if child := r.Child(name); child != nil && r.text(name) != value {
		p.SetText(child, value)
	}
}

// taskOrder is the schema's order of a task's children, from the first that a patch may add.
var taskOrder = []string{"ConstraintType", "CalendarUID", "ConstraintDate", "Deadline", "LevelAssignments",
	"LevelingCanSplit", "LevelingDelay", "LevelingDelayFormat", "PreLeveledStart", "PreLeveledFinish", "Hyperlink",
	"HyperlinkAddress", "HyperlinkSubAddress", "IgnoreResourceCalendar", "Notes", "HideBar", "Rollup", "BCWS", "BCWP",
	"PhysicalPercentComplete", "EarnedValueMethod", "PredecessorLink", "ActualWorkProtected",
	"ActualOvertimeWorkProtected", "ExtendedAttribute", "Baseline", "OutlineCode", "IsPublished", "StatusManager",
	"CommitmentStart", "CommitmentFinish", "CommitmentType", "TimephasedData"}

// set changes a task's child, or adds it.
func (p *patcher) set(r record, name, value string) {
	if r.Child(name) != nil {
		p.replaceText(r, name, value)
		return
	}
	p.add(r, name, value)
}

// add gives a task a child where the schema has it.
func (p *patcher) add(r record, name, content string) {
	markup := p.markup(r, name, content)
	for _, next := range taskOrder[slices.Index(taskOrder, name)+1:] {
		if child := r.Child(next); child != nil {
			p.InsertBefore(child, markup)
			return
		}
	}
	p.InsertAfter(r.Children[len(r.Children)-1], markup)
}

// markup returns an element with the namespace prefix of another.
func (p *patcher) markup(like record, name, value string) string {
	tag := p.Data[like.Start+1 : like.ContentStart]
	prefix := string(tag[:bytes.IndexAny(tag, " \t\r\n/>")-len(like.Name)])
	return "<" + prefix + name + ">" + value + "</" + prefix + name + ">"
}
