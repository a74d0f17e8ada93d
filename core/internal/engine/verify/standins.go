package verify

import (
	"math"
	"slices"

	"plateau/core/notice"
	"plateau/core/plan"
)

// crewRules says who may fill each place of the file's plan.
type crewRules struct {
	filed *plan.Plan
	// standsIn holds each pair of the plan's resources in which the second may take the first's tasks.
	standsIn map[[2]int]bool
	// kept marks the tasks that the user keeps with their people.
	kept []bool
}

func newCrewRules(m *plan.Model, options plan.Options) crewRules {
	r := crewRules{filed: m.Plan, standsIn: map[[2]int]bool{}, kept: make([]bool, len(m.Plan.Tasks))}
	addTeam := func(members []int) {
		for _, from := range members {
			for _, to := range members {
				r.standsIn[[2]int{from, to}] = true
			}
		}
	}
	for _, s := range options.StandIns {
		r.standsIn[[2]int{m.Resources[s.From], m.Resources[s.To]}] = true
	}
	for _, team := range options.Teams {
		var members []int
		for _, k := range team {
			members = append(members, m.Resources[k])
		}
		addTeam(members)
	}
	if options.FileTeams {
		for _, team := range m.Plan.Teams() {
			addTeam(team.Resources)
		}
	}
	for _, e := range options.Tasks {
		r.kept[m.Tasks[e.Task]] = r.kept[m.Tasks[e.Task]] || e.KeepCrew
	}
	return r
}

// judge reports whether a resource may fill one of a task's places, and whether that is a hand-over.
func (r *crewRules) judge(i, place, resource int) (allowed, handOver bool) {
	t := &r.filed.Tasks[i]
	named := []int{t.Assignments[place].Resource}
	if resource == named[0] {
		return true, false
	}
	if r.kept[i] || t.Summary || t.Started() || t.Stretches() {
		return false, false
	}
	if open := t.Assignments[place].Open; open != nil {
		named = open.Resources
	}
	if slices.Contains(named, resource) {
		return true, false
	}
	return slices.ContainsFunc(named, func(from int) bool { return r.standsIn[[2]int{from, resource}] }), true
}

// checkCrews checks that each place is filled by somebody who may, that nobody has taken a second place on a task,
// and the number of hand-overs that a schedule claims.
func (v *Verifier) checkCrews(claimed int) error {
	handOvers := 0
	for i := range v.plan.Tasks {
		assignments := v.plan.Tasks[i].Assignments
		for place, a := range assignments {
			if a.Resource == v.crewRules.filed.Tasks[i].Assignments[place].Resource {
				continue
			}
			allowed, handOver := v.crewRules.judge(i, place, a.Resource)
			same := func(other plan.Assignment) bool { return other.Resource == a.Resource }
			twice := slices.ContainsFunc(assignments[:place], same) || slices.ContainsFunc(assignments[place+1:], same)
			if !allowed || twice {
				n := notice.Notice{Tasks: []int{i}, Resources: []int{a.Resource}}
				return broken(n, "task %s has %q in a place that they may not fill", v.plan.TaskName(i), v.plan.Resources[a.Resource].Name)
			}
			if handOver {
				handOvers++
			}
		}
	}
	if handOvers != claimed {
		return broken(notice.Notice{}, "the schedule has %d hand-overs, and claims %d", handOvers, claimed)
	}
	return nil
}

// mostOfAny returns the most that a resource, or any that could take its place on a task, has from the task's early start on.
func (v *Verifier) mostOfAny(r *resource, i int) float64 {
	mostOf := func(r *resource) float64 { return slices.Max(r.available[r.step(v.trusted.early[i].Start):]) }
	most := mostOf(r)
	for place, a := range v.plan.Tasks[i].Assignments {
		if a.Resource != r.source {
			continue
		}
		for _, k := range v.trusted.candidates(i)[place] {
			most = math.Max(most, mostOf(&v.resources[v.resourceOf[k]]))
		}
	}
	return most
}
