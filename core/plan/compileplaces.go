package plan

import (
	"slices"

	"plateau/core/internal/base/notes"
	"plateau/core/internal/model/exact"
)

// addPlaces gives the exact model each place that several resources may fill. Naming a resource for one says that its limit is meant.
func (c *compiler) addPlaces(in *exact.Input, m *Model) {
	var trial *compiler
	for row, lists := range m.places {
		for i, resources := range lists {
			if len(resources) == 1 {
				continue
			}
			if trial == nil {
				trial = c.scratch()
			}
			place := exact.Place{Row: row, Assignment: i, Filled: slices.Index(resources, c.plan.Tasks[row].Assignments[i].Resource)}
			place.Candidates = trial.candidatesOf(&c.plan.Tasks[row], place, resources, in.Stored)
			for n, k := range resources {
				candidate := &place.Candidates[n]
				candidate.Resource, candidate.HandOver = slices.Index(m.Resources, k), m.IsHandOver(CrewChange{row, i, k})
				in.Resources[candidate.Resource].Trusted = true
			}
			in.Places = append(in.Places, place)
		}
	}
}

// scratch returns a compiler whose tasks and nodes may be changed, and whose notes go nowhere.
func (c *compiler) scratch() *compiler {
	trial, p, network := *c, *c.plan, *c.Network
	p.Tasks, network.Nodes = slices.Clone(p.Tasks), slices.Clone(network.Nodes)
	trial.plan, trial.Network, trial.notes = &p, &network, notes.List{}
	return &trial
}

// candidatesOf returns how each of some resources would fill a task's place, by compiling the task as if it had no other.
func (c *compiler) candidatesOf(t *Task, place exact.Place, resources []int, current []exact.Interval) (all []exact.Candidate) {
	node := &c.Nodes[c.Rows[place.Row].Entry]
	for _, k := range resources {
		alone := t.Assignments[place.Assignment]
		alone.Resource = k
		c.plan.Tasks[place.Row].Assignments = []Assignment{alone}
		node.Crews = c.crews(place.Row)
		all = append(all, exact.Candidate{Demand: c.demands(place.Row, current)[0], Crew: node.Crews[0]})
	}
	return all
}
