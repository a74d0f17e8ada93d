package studyfile

import (
	"fmt"
	"slices"

	"plateau/core/plan"
)

// CrewChange says that in a schedule, the resource To has the place on a task that the file gives to From.
type CrewChange struct {
	Task int `json:"task"`
	From int `json:"from"`
	To   int `json:"to"`
}

// CrewsOf returns how a model's crews differ from the file's.
func CrewsOf(m *plan.Model) []CrewChange {
	return each(m.Crews(), func(c plan.CrewChange) CrewChange {
		from := m.Plan.Tasks[c.Task].Assignments[c.Assignment].Resource
		return CrewChange{c.Task, slices.Index(m.Resources, from), slices.Index(m.Resources, c.Resource)}
	})
}

func (c CrewChange) valid(tasks, resources int) bool {
	return !outside(c.Task, tasks) && !outside(c.From, resources) && !outside(c.To, resources)
}

// Staffed returns the model with a saved schedule's crews. If the plan no longer allows all of them,
// it returns the model with the file's, and says why.
func (d *Decoder) Staffed(saved Schedule) (*plan.Model, error) {
	var changes []plan.CrewChange
	for _, c := range saved.Crews {
		change, found := d.crewChange(c)
		if !found {
			return d.model, fmt.Errorf("%q can no longer take a task from %q", d.saved.Resources[c.To], d.saved.Resources[c.From])
		}
		changes = append(changes, change)
	}
	m, err := d.model.WithCrews(changes)
	if err != nil {
		return d.model, err
	}
	return m, nil
}

func (d *Decoder) crewChange(c CrewChange) (change plan.CrewChange, found bool) {
	row, from, to := d.rows.of(c.Task), d.resources.of(c.From), d.resources.of(c.To)
	if row < 0 || from < 0 || to < 0 {
		return change, false
	}
	place := slices.IndexFunc(d.model.Plan.Tasks[row].Assignments, func(a plan.Assignment) bool { return a.Resource == d.model.Resources[from] })
	return plan.CrewChange{Task: row, Assignment: place, Resource: d.model.Resources[to]}, place >= 0
}
