package mspdi

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"time"

	"plateau/core/format/internal/text"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

type patcher struct {
	xmlscan.Editor
	*file
	model   *plan.Model
	changes []plan.Change
	// project spans all tasks.
	project plan.Change
	delays  bool
}

// Patch returns the edits that put a schedule into the document that the model was read from.
// With delays, it holds tasks by levelling delays even where a constraint could.
func Patch(data []byte, model *plan.Model, starts []int, delays bool) ([]text.Edit, error) {
	f, err := read(data)
	if err != nil {
		return nil, err
	}
	if !slices.EqualFunc(f.plan.Tasks, model.Plan.Tasks, func(a, b plan.Task) bool { return a.ID == b.ID }) {
		return nil, errors.New("the schedule belongs to another plan than this file's")
	}
	p := &patcher{Editor: xmlscan.Editor{Data: data}, file: f, model: model, changes: model.Changes(starts), delays: delays}
	p.project = overall(model.Plan, p.changes)
	err = walk(data, &f.fault, func(r record) error {
		switch r.Name {
		case "FinishDate":
			if !p.project.Finish.Equal(p.project.Before.Finish) {
				p.SetText(r.Element, formatDate(p.project.Finish))
			}
		case "Task":
			p.patchTask(r)
		case "Assignment":
			p.patchAssignment(r)
		}
		return nil
	})
	return p.Edits, err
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
		return
	}
	i, known := p.taskIndex[r.integer("UID", -1)]
	if !known || r.flag("IsNull", false) {
		return
	}
	c := p.changes[i]
	p.moveDates(r, c)
	kind := constraintKinds[r.integer("ConstraintType", 0)]
	switch {
	case c.Hold && !p.delays && (c.Release || canReplace(kind)):
		p.set(r, "ConstraintType", strconv.Itoa(slices.Index(constraintKinds, plan.StartNoEarlier)))
		p.set(r, "ConstraintDate", formatDate(c.Start))
		c.Hold = false
	case c.Release:
		p.set(r, "ConstraintType", "0")
		if date := r.Child("ConstraintDate"); date != nil {
			p.Remove(date)
		}
	}
	if c.Hold {
		p.set(r, "LevelingDelay", strconv.FormatInt(int64(c.Delay/tenth), 10))
		if !isElapsed(r.integer("LevelingDelayFormat", 0)) {
			p.set(r, "LevelingDelayFormat", strconv.Itoa(inElapsedDays))
		}
	} else if c.DropDelay {
		p.set(r, "LevelingDelay", "0")
	}
}

// canReplace reports whether a later "start no earlier than" says all that a constraint did.
func canReplace(kind plan.ConstraintKind) bool { return kind == 0 || kind == plan.StartNoEarlier }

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

// taskOrder is the schema's order of a task's children, from the first that a patch may add.
var taskOrder = []string{"ConstraintType", "CalendarUID", "ConstraintDate", "Deadline", "LevelAssignments",
	"LevelingCanSplit", "LevelingDelay", "LevelingDelayFormat", "PreLeveledStart", "PreLeveledFinish", "Hyperlink",
	"HyperlinkAddress", "HyperlinkSubAddress", "IgnoreResourceCalendar", "Notes", "HideBar", "Rollup", "BCWS", "BCWP",
	"PhysicalPercentComplete", "EarnedValueMethod", "PredecessorLink", "ActualWorkProtected",
	"ActualOvertimeWorkProtected", "ExtendedAttribute", "Baseline", "OutlineCode", "IsPublished", "StatusManager",
	"CommitmentStart", "CommitmentFinish", "CommitmentType", "TimephasedData"}

// set changes a task's child, or adds it where the schema has it.
func (p *patcher) set(r record, name, value string) {
	if child := r.Child(name); child != nil {
		if r.text(name) != value {
			p.SetText(child, value)
		}
		return
	}
	tag := p.Data[r.Start+1 : r.ContentStart]
	prefix := string(tag[:bytes.IndexAny(tag, " \t\r\n>")-len(r.Name)])
	markup := "<" + prefix + name + ">" + value + "</" + prefix + name + ">"
	for _, later := range taskOrder[slices.Index(taskOrder, name)+1:] {
		if child := r.Child(later); child != nil {
			p.InsertBefore(child, markup)
			return
		}
	}
	p.InsertAfter(r.Children[len(r.Children)-1], markup)
}

// patchAssignment moves an assignment's dates and remaining work with its task, keeping their
// distance from the task's start in working time. Baselines and actual work stay.
func (p *patcher) patchAssignment(r record) {
	i, known := p.taskIndex[r.integer("TaskUID", -1)]
	if !known || !p.changes[i].Moved() {
		return
	}
	resource, known := p.resourceIndex[r.integer("ResourceUID", -1)]
	if !known {
		resource = -1
	}
	c, clock := p.changes[i], p.model.Clock(i, resource)
	moved := func(t time.Time) time.Time {
		if t.Equal(c.Before.Finish) && (p.plan.Tasks[i].Summary || resource < 0) {
			return c.Finish
		}
		return clock.Add(c.Start, clock.Between(c.Before.Start, t))
	}
	start := moved(r.date("Start"))
	if c.Finish.After(c.Start) {
		start = clock.Next(start)
	}
	p.replace(r, "Finish", moved(r.date("Finish")))
	for _, name := range []string{"Start", "Stop", "Resume"} {
		if r.date(name).Equal(r.date("Start")) {
			p.replace(r, name, start)
		}
	}
	const remainingWork = 1
	for _, slice := range r.all("TimephasedData") {
		if slice.integer("Type", 0) != remainingWork {
			continue
		}
		from, to := moved(slice.date("Start")), moved(slice.date("Finish"))
		if from.Equal(to) && slice.hours("Value") == 0 {
			p.Remove(slice.Element) // it covered only time off
			continue
		}
		p.replace(slice, "Start", from)
		p.replace(slice, "Finish", to)
	}
}
