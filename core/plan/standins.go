package plan

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"plateau/core/internal/base/worktime"
)

// candidates says who may fill each place. candidates[task][assignment] lists indices of Plan.Resources, where
// task indexes Plan.Tasks, summaries included, and assignment that task's Assignments.
//
// A list is never empty and has no resource twice. It holds, in this order:
//   - the assignment's own Resource;
//   - the other names of its open choice, as typed: taking one of these is no hand-over;
//   - the stand-ins of all these, in the plan's order: taking one of these is a hand-over.
//
// A list with several entries has only work resources, and its first entry is first in no other list of the task.
// So the first entries always staff the task. Later entries may also be in its other lists of several, and nobody may
// fill two places. Lists share memory, and must not be changed.
//
// A list has only the own resource if the task is started, kept, inactive, a summary, a level of effort or a
// milestone; if the assignment is a material, a cost or without load; or if the task has that resource twice.
// A task whose work is tied to its resources' calendars goes only to those who work the same hours.
type candidates [][][]int

// candidates works out who may fill each place of the plan.
func (m *Model) candidates(options Options) (candidates, error) {
	standIns, err := m.standIns(options)
	if err != nil {
		return nil, err
	}
	p := m.Plan
	kept := make([]bool, len(p.Tasks))
	for _, e := range options.Tasks {
		row := m.Tasks[e.Task]
		kept[row] = kept[row] || e.KeepCrew
	}
	ownFirst := make([][]int, len(p.Resources))
	for k := range ownFirst {
		ownFirst[k] = withStandIns([]int{k}, standIns)
	}
	all, hours := make(candidates, len(p.Tasks)), sync.OnceValue(p.resourceClocks)
	for row := range p.Tasks {
		t := &p.Tasks[row]
		all[row] = make([][]int, len(t.Assignments))
		for i, a := range t.Assignments {
			switch {
			case kept[row] || !t.CanChangeCrew() || !p.isWork(a) || t.places(a.Resource) > 1:
				all[row][i] = ownFirst[a.Resource][:1:1]
			case a.Open == nil:
				all[row][i] = ownFirst[a.Resource]
			default:
				others := slices.DeleteFunc(slices.Clone(a.Open.Resources), func(k int) bool { return k == a.Resource })
				all[row][i] = withStandIns(slices.Insert(others, 0, a.Resource), standIns)
			}
			if len(all[row][i]) > 1 && t.tiedToCalendars() {
				all[row][i] = slices.DeleteFunc(slices.Clone(all[row][i]), func(k int) bool { return hours()[k] != hours()[a.Resource] })
			}
		}
		withoutTaken(all[row])
	}
	return all, nil
}

// tiedToCalendars reports whether the task's work would change with its resources' calendars: it is split,
// has work on given dates, or has an assignment with a duration of its own.
func (t *Task) tiedToCalendars() bool {
	uneven := func(a Assignment) bool { return a.Shape != nil || a.Duration > 0 && a.Duration != t.Duration }
	return t.Follows != TaskCalendar && (t.Split || slices.ContainsFunc(t.Assignments, uneven))
}

// resourceClocks returns each resource's working time. Those who work alike have the same clock.
func (p *Plan) resourceClocks() []*worktime.Clock {
	set, clocks := worktime.NewSet(), make([]*worktime.Clock, len(p.Resources))
	for k, r := range p.Resources {
		if len(p.Calendars) > 0 {
			clocks[k] = set.Of(p.Calendars[r.Calendar].inSeconds())
		}
	}
	return clocks
}

// withoutTaken strikes from a task's lists each resource that is the only one for another of its places.
func withoutTaken(lists [][]int) {
	for struck := true; struck; {
		struck = false
		for i, list := range lists {
			taken := func(k int) bool {
				return k != list[0] && slices.ContainsFunc(lists, func(other []int) bool { return len(other) == 1 && other[0] == k })
			}
			if slices.ContainsFunc(list, taken) {
				lists[i], struck = slices.DeleteFunc(slices.Clone(list), taken), true
			}
		}
	}
}

// Candidates returns, for each assignment of one of the plan's tasks, the plan's resources that may fill that place.
// The assignment's own comes first. The lists must not be changed.
func (m *Model) Candidates(task int) [][]int { return m.places[task] }

// HasCandidates reports whether other resources than its own may do one of the plan's tasks.
func (m *Model) HasCandidates(task int) bool {
	return slices.ContainsFunc(m.places[task], func(resources []int) bool { return len(resources) > 1 })
}

// CanChangeCrew reports whether the task is unstarted work of its own, which other resources could do.
func (t *Task) CanChangeCrew() bool {
	return !t.Summary && !t.passive() && !t.Started() && t.Duration > 0
}

// places counts the task's assignments of a resource.
func (t *Task) places(resource int) (count int) {
	for _, a := range t.Assignments {
		if a.Resource == resource {
			count++
		}
	}
	return count
}

// withStandIns returns some resources, and after them those who may stand in for any of them.
func withStandIns(named []int, standIns [][]int) []int {
	var others []int
	for _, k := range named {
		others = append(others, standIns[k]...)
	}
	slices.Sort(others)
	others = slices.DeleteFunc(slices.Compact(others), func(k int) bool { return slices.Contains(named, k) })
	return slices.Concat(named, others)
}

// standIns returns, for each of the plan's resources, those who may take its tasks. A list may repeat a resource.
func (m *Model) standIns(options Options) ([][]int, error) {
	standIns := make([][]int, len(m.Plan.Resources))
	for _, s := range options.StandIns {
		pair, err := m.people([]int{s.From, s.To})
		if err != nil {
			return nil, err
		}
		standIns[pair[0]] = append(standIns[pair[0]], pair[1])
	}
	var teams []Team
	if options.FileTeams {
		teams = m.Plan.Teams()
	}
	for _, team := range options.Teams {
		members, err := m.people(team)
		if err != nil {
			return nil, err
		}
		teams = append(teams, Team{Resources: members})
	}
	for _, team := range teams {
		for _, k := range team.Resources {
			standIns[k] = append(standIns[k], team.Resources...)
		}
	}
	return standIns, nil
}

// people converts the problem's resources of a team, or of a stand-in, to the plan's.
// The problem has no materials or costs, so only the count of tasks is of the wrong kind.
func (m *Model) people(resources []int) ([]int, error) {
	converted := make([]int, len(resources))
	for i, k := range resources {
		if k < 0 || k >= len(m.Resources) {
			return nil, badInput(nil, nil, "resource %d is in a team or a stand-in, but the plan has only %d people or machines; remove it", k+1, len(m.Resources))
		}
		converted[i] = m.Resources[k]
		if converted[i] < 0 {
			return nil, badInput(nil, nil, "%q is a count, so it cannot take or give tasks; name people or machines", countName)
		}
	}
	return converted, nil
}

// validateChoice checks an assignment's open choice. The error continues a sentence about the task.
func (p *Plan) validateChoice(t *Task, a Assignment) error {
	for i, k := range a.Open.Resources {
		switch {
		case k < 0 || k >= len(p.Resources):
			return errors.New("has a choice of a resource that does not exist")
		case p.Resources[k].Kind != Work:
			return fmt.Errorf("has %q in a choice, but that is a material or a cost; name only people or machines", p.Resources[k].Name)
		case slices.Contains(a.Open.Resources[:i], k):
			return fmt.Errorf("has %q twice in one choice; name it once", p.Resources[k].Name)
		}
	}
	name := p.Resources[a.Resource].Name
	if !slices.Contains(a.Open.Resources, a.Resource) {
		return fmt.Errorf("fills a place with %q, which is not among its choices; add it to them", name)
	}
	if t.places(a.Resource) > 1 {
		return fmt.Errorf("has %q in two places, and each needs a different resource; name more of them, or remove a place", name)
	}
	return nil
}
