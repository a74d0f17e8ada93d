package plots

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

// outline is all of a Gantt that does not depend on the view.
type outline struct {
	*scene
	rows  []row
	links []link
	// crews holds the changes of crew of each row that has any.
	crews map[int][]plan.CrewChange
	// gaps holds the breaks of each row that has any.
	gaps map[int][]plan.Dates
}

// row is what sets a task of the plan apart. It is due if it has a deadline, and late if it misses that.
type row struct{ milestone, moved, chain, waits, pinned, due, late bool }

// link joins two rows.
type link struct {
	from, to int
	kind     plan.LinkType
	// chain says that the link sets the finish, and shared that it is no link of the plan:
	// the one task waits for a resource that the other holds.
	chain, shared bool
}

func (s Schedule) outline() *outline {
	o := &outline{scene: s.scene(), rows: make([]row, len(s.Model.Plan.Tasks)), gaps: map[int][]plan.Dates{}}
	for i, place := range o.spans {
		task := &s.Model.Edited.Tasks[i]
		if breaks := o.breaks(i); len(breaks) > 0 {
			o.gaps[i] = breaks
		}
		due := !task.Deadline.IsZero()
		o.rows[i] = row{
			milestone: !task.Summary && task.Duration == 0 && place.Length() == 0,
			moved:     o.before != nil && place.Range != o.spansBefore[i].Range,
			due:       due, late: due && place.Finish.After(task.Deadline),
		}
	}
	for _, i := range s.rowsOf(s.Waiting) {
		o.rows[i].waits = true
	}
	for _, i := range s.rowsOf(s.Pinned) {
		o.rows[i].pinned = true
	}
	o.crews = map[int][]plan.CrewChange{}
	for _, c := range s.Model.Crews() {
		o.crews[c.Task] = append(o.crews[c.Task], c)
	}
	o.addLinks()
	return o
}

// handedOver reports whether a stand-in has a place on a row.
func (o *outline) handedOver(index int) bool {
	return slices.ContainsFunc(o.crews[index], o.Model.IsHandOver)
}

// title returns a row's name, with those who take it from the file's resources.
func (o *outline) title(index int) string {
	var takers []string
	for _, c := range o.crews[index] {
		takers = append(takers, o.resourceName(c.Resource))
	}
	if takers == nil {
		return o.words.PlanTask(index)
	}
	return o.words.PlanTask(index) + " → " + strings.Join(takers, ", ")
}

// resourceName names one of the plan's people or machines.
func (o *outline) resourceName(resource int) string {
	return o.words.Resource(slices.Index(o.Model.Resources, resource))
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
			steps[[2]int{chain[i-1], index}] = &link{from: chain[i-1], to: index, chain: true, shared: o.rows[index].waits}
		}
	}
	for _, l := range o.Model.Edited.Links {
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

// shift returns by how much working time a task starts later than before; 0 for a summary.
func (o *outline) shift(index int) time.Duration {
	if o.before == nil || o.Model.Plan.Tasks[index].Summary {
		return 0
	}
	from, to := o.spansBefore[index], o.spans[index]
	if !o.words.Dated() {
		return time.Duration((to.From - from.From) * float64(o.day))
	}
	// A move within the project's time off counts in the task's own time.
	return cmp.Or(o.clock.Between(from.Start, to.Start), o.Model.Clock(index, -1).Between(from.Start, to.Start))
}

func (o *outline) tip(index int) []string {
	r, task := o.rows[index], &o.Model.Of(o.now).Edited.Tasks[index]
	tip := []string{o.words.PlanTask(index), o.when(o.spans[index]) + o.lengthText(index)}
	add := func(wanted bool, text string) {
		if wanted {
			tip = append(tip, text)
		}
	}
	uses := o.uses(task)
	add(len(uses) > 0, strings.Join(uses, ", "))
	for _, c := range o.crews[index] {
		own := o.resourceName(o.Model.Plan.Tasks[index].Assignments[c.Assignment].Resource)
		add(o.Model.IsHandOver(c), "Handed over from "+own+" to "+o.resourceName(c.Resource))
		add(!o.Model.IsHandOver(c), o.resourceName(c.Resource)+" is chosen in place of "+own)
	}
	if breaks := o.gaps[index]; len(breaks) > 0 {
		tip = append(tip, o.breaksText(breaks))
	}
	add(task.Duration != o.Model.Plan.Tasks[index].Duration, "Stretched from "+o.length(o.Model.Plan.Tasks[index].Duration))
	if r.moved {
		tip = append(tip, o.beforeLabel()+": "+o.when(o.spansBefore[index]))
	}
	add(o.shift(index) != 0, "Starts "+o.laterBy(o.shift(index)))
	add(r.due && !r.late, "Deadline: "+study.Date(task.Deadline))
	add(r.late, "Misses its deadline of "+study.Date(task.Deadline))
	add(task.Priority != 0, priorityText(task.Priority))
	add(r.chain, "On the chain that sets the finish")
	add(!task.Summary && !task.ActualFinish.IsZero(), "Finished")
	add(!task.Summary && task.ActualFinish.IsZero() && task.Started() && len(o.now.PausesOf(index)) == 0, "Started, so it stays where it is")
	add(r.pinned, "Pinned")
	return tip
}

func (o *outline) lengthText(index int) string {
	switch task := &o.Model.Of(o.now).Edited.Tasks[index]; {
	case o.rows[index].milestone:
		return " · milestone"
	case task.Summary || task.Stretches():
		return ""
	case task.Elapsed:
		return " · " + quantity(task.Duration.Hours()/24, "elapsed day")
	default:
		return " · " + o.length(task.Duration)
	}
}

// uses words a task's people and machines: how many, or their work where the load varies.
func (o *outline) uses(task *plan.Task) (uses []string) {
	for _, a := range task.Assignments {
		resource := slices.Index(o.Model.Resources, a.Resource)
		switch {
		case resource < 0:
		case a.Shape == nil:
			uses = append(uses, o.words.Resource(resource)+" × "+study.Number(a.Units))
		default:
			hours := 0.0
			for _, stint := range a.Shape.Stints {
				hours += stint.Work.Hours()
			}
			uses = append(uses, o.words.Resource(resource)+" for "+quantity(rounded(hours), "hour"))
		}
	}
	return uses
}

func priorityText(p plan.Priority) string {
	switch {
	case p == plan.DoNotLevel:
		return fmt.Sprintf("Priority %d, so it stays where it is", p.Scale())
	case p > 0:
		return fmt.Sprintf("Priority %d, above the usual 500", p.Scale())
	}
	return fmt.Sprintf("Priority %d, below the usual 500", p.Scale())
}
