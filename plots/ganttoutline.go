package plots

import (
	"cmp"
	"slices"
	"strings"

	"plateau/core/plan"
	"plateau/core/study"
)

// outline is all of a Gantt that does not depend on the view.
type outline struct {
	Schedule
	words study.Words
	rows  []row
	links []link
	// dates and datesBefore word a row's start and finish.
	dates, datesBefore func(row int, brief bool) (start, finish string)
}

// row is a task of the plan, placed on the time axis.
type row struct {
	Range
	before Range
	// task is the problem's task, or -1 for a summary.
	task                            int
	milestone, moved, chain, pinned bool
}

// link joins two rows.
type link struct {
	from, to int
	kind     plan.LinkType
	// chain says that the link sets the finish, and shared that it is no link of the plan:
	// the one task waits for a resource that the other holds.
	chain, shared bool
}

func (s Schedule) outline() *outline {
	t := newTimeline(s.Model)
	o := &outline{Schedule: s, words: t.words, rows: make([]row, len(s.Model.Plan.Tasks))}
	var places []Range
	places, o.dates = t.stretches(s.Starts)
	for i, place := range places {
		task := &s.Model.Plan.Tasks[i]
		o.rows[i] = row{Range: place, task: -1, milestone: !task.Summary && task.Duration == 0}
	}
	if s.compared() {
		places, o.datesBefore = t.stretches(s.Before)
		for i, place := range places {
			o.rows[i].before, o.rows[i].moved = place, place != o.rows[i].Range
		}
	}
	for task, i := range s.Model.Tasks {
		o.rows[i].task = task
	}
	for _, i := range s.rowsOf(s.Pinned) {
		o.rows[i].pinned = true
	}
	o.addLinks()
	return o
}

// rowsOf converts the problem's tasks to the plan's, leaving out those that stand for the ends of summaries.
func (s Schedule) rowsOf(tasks []int) []int {
	var rows []int
	for _, task := range tasks {
		if 0 <= task && task < len(s.Model.Tasks) {
			rows = append(rows, s.Model.Tasks[task])
		}
	}
	return rows
}

// addLinks lists the plan's links, and then the chain's, so that those are drawn on top.
func (o *outline) addLinks() {
	chain := o.rowsOf(o.Chain)
	steps := map[[2]int]*link{}
	for i, index := range chain {
		o.rows[index].chain = true
		if i > 0 {
			steps[[2]int{chain[i-1], index}] = &link{from: chain[i-1], to: index, chain: true, shared: slices.Contains(o.Waiting, o.rows[index].task)}
		}
	}
	for _, l := range o.Model.Plan.Links {
		if step, ok := steps[[2]int{l.From, l.To}]; ok {
			step.kind = l.Type
		} else {
			o.links = append(o.links, link{from: l.From, to: l.To, kind: l.Type})
		}
	}
	for i := 1; i < len(chain); i++ {
		o.links = append(o.links, *steps[[2]int{chain[i-1], chain[i]}])
	}
}

func (o *outline) name(index int) string {
	if task := o.rows[index].task; task >= 0 {
		return o.words.Task(task)
	}
	t := o.Model.Plan.Tasks[index]
	return cmp.Or(strings.Join(strings.Fields(t.Name), " "), "Summary "+t.ID)
}

// shift returns by how many periods a row starts later than before; 0 for a summary.
func (o *outline) shift(index int) int {
	task := o.rows[index].task
	if task < 0 || !o.compared() {
		return 0
	}
	return o.Starts[task] - o.Before[task]
}

func (o *outline) tip(index int) []string {
	r := o.rows[index]
	tip := []string{o.name(index), stretchText(o.dates(index, false))}
	if r.task >= 0 {
		task := o.Model.Problem.Tasks[r.task]
		if r.milestone {
			tip[1] += " · milestone"
		} else {
			tip[1] += " · " + o.words.Length(task.Duration)
		}
		var uses []string
		for _, d := range task.Demands {
			uses = append(uses, o.words.Resource(d.Resource)+" × "+o.words.Amount(d.Resource, d.Amount))
		}
		if len(uses) > 0 {
			tip = append(tip, strings.Join(uses, ", "))
		}
	}
	if r.moved {
		tip = append(tip, o.beforeLabel()+": "+stretchText(o.datesBefore(index, false)))
	}
	if shift := o.shift(index); shift != 0 {
		tip = append(tip, "Starts "+o.words.Shift(shift))
	}
	if r.chain {
		tip = append(tip, "On the chain that sets the finish")
	}
	if t := o.Model.Plan.Tasks[index]; r.task >= 0 && !t.ActualFinish.IsZero() {
		tip = append(tip, "Finished")
	} else if r.task >= 0 && !t.ActualStart.IsZero() {
		tip = append(tip, "Started, so it stays where it is")
	}
	if r.pinned {
		tip = append(tip, "Pinned")
	}
	return tip
}

func stretchText(start, finish string) string {
	if start == finish {
		return start
	}
	return start + " to " + finish
}
