package plantest

import (
	"slices"

	"pgregory.net/rapid"

	"plateau/core/plan"
)

// Tolerate draws a tolerance, and adds it to options.
func Tolerate(t *rapid.T, o plan.Options) plan.Options {
	o.Tolerance = rapid.SampledFrom([]float64{0, 0.1, 0.5, 1, 0.07}).Draw(t, "tolerance")
	return o
}

// Staff gives a plan teams and open choices, in place. It returns the options with stand-ins, teams, kept tasks
// and a tolerance added. The plan stays valid, and its current plan as it was.
func Staff(t *rapid.T, p *plan.Plan, o plan.Options) plan.Options {
	d := drawer{t, p}
	var people []int // the plan's resource for each of the problem's
	for k := range p.Resources {
		if p.Resources[k].Kind == plan.Work {
			people = append(people, k)
			p.Resources[k].Team = rapid.SampledFrom([]string{"", "Day", "Night"}).Draw(t, "team")
		}
	}
	if len(people) < 2 {
		return Tolerate(t, o)
	}
	some := rapid.SliceOfNDistinct(rapid.IntRange(0, len(people)-1), 2, min(len(people), 4), rapid.ID)
	leaf := 0
	for i := range p.Tasks {
		d.openPlaces(&p.Tasks[i], people)
		if p.Tasks[i].Summary {
			continue
		}
		if d.rarely(8, "kept") {
			o.Tasks = keep(o.Tasks, leaf)
		}
		leaf++
	}
	o.FileTeams = d.rarely(3, "file's teams")
	for range d.below(3, "stand-ins") {
		pair := some.Draw(t, "stand-in")
		o.StandIns = append(slices.Clip(o.StandIns), plan.StandIn{From: pair[0], To: pair[1]})
	}
	if d.rarely(2, "own team") {
		o.Teams = append(slices.Clip(o.Teams), some.Draw(t, "members"))
	}
	return Tolerate(t, o)
}

// openPlaces turns some of a task's assignments into choices, with the present resource anywhere among the names.
func (d drawer) openPlaces(task *plan.Task, people []int) {
	for i := range task.Assignments {
		a := &task.Assignments[i]
		same := func(other plan.Assignment) bool { return other.Resource == a.Resource }
		twice := slices.ContainsFunc(task.Assignments[:i], same) || slices.ContainsFunc(task.Assignments[i+1:], same)
		if twice || !slices.Contains(people, a.Resource) || !d.rarely(4, "open place") {
			continue
		}
		names := rapid.SliceOfNDistinct(rapid.SampledFrom(people), 2, min(len(people), 3), rapid.ID).Draw(d.T, "names")
		if !slices.Contains(names, a.Resource) {
			names[d.below(len(names), "own name")] = a.Resource
		}
		a.Open = &plan.OpenChoice{Resources: names}
	}
}

// keep returns the edits with a task kept with its people, and still with one edit for each task.
func keep(edits []plan.TaskEdit, task int) []plan.TaskEdit {
	edits = slices.Clone(edits)
	if i := slices.IndexFunc(edits, func(e plan.TaskEdit) bool { return e.Task == task }); i >= 0 {
		edits[i].KeepCrew = true
		return edits
	}
	return append(edits, plan.TaskEdit{Task: task, KeepCrew: true})
}
