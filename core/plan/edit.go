package plan

import (
	"cmp"
	"fmt"
	"slices"
)

// resourceEdits returns one edit for each of the model's resources, in which later edits have won.
func (m *Model) resourceEdits(options Options) ([]ResourceEdit, error) {
	edits := make([]ResourceEdit, len(m.Resources))
	for _, e := range options.Resources {
		if err := m.checkResource(e.Resource); err != nil {
			return nil, err
		}
		for _, value := range []*float64{e.Availability, e.Weight, e.Ceiling} {
			if value != nil && !isAmount(*value) {
				return nil, fmt.Errorf("resource %q is given the value %v; use a number from 0 up", m.resourceName(e.Resource), *value)
			}
		}
		old := edits[e.Resource]
		edits[e.Resource] = ResourceEdit{
			Availability: cmp.Or(e.Availability, old.Availability), Weight: cmp.Or(e.Weight, old.Weight), Ceiling: cmp.Or(e.Ceiling, old.Ceiling),
			Ignored: e.Ignored || old.Ignored, Levelled: e.Levelled || old.Levelled, Confirmed: e.Confirmed || old.Confirmed,
		}
	}
	return edits, nil
}

func (m *Model) checkResource(resource int) error {
	if resource < 0 || resource >= len(m.Resources) {
		return fmt.Errorf("resource %d is changed, but the plan has only %d; remove the change", resource+1, len(m.Resources))
	}
	return nil
}

// countName names the resource that Options.CountTasks adds.
const countName = "Tasks running"

func (m *Model) resourceName(resource int) string {
	if source := m.Resources[resource]; source >= 0 {
		return m.Plan.Resources[source].Name
	}
	return countName
}

// edit sets Edited.
func (m *Model) edit(options Options, edits []ResourceEdit) error {
	p := *m.Plan
	m.Edited, p.Resources = &p, slices.Clone(p.Resources)
	if options.OtherProjects != nil {
		p.BookingsOff = !*options.OtherProjects
	}
	meant, replaced := p.levelsSome(), make([]bool, len(p.Resources))
	for k, source := range m.Resources {
		if source < 0 {
			continue
		}
		r, edit := &p.Resources[source], edits[k]
		if r.NotLevelled = edit.Ignored || r.NotLevelled && meant && !edit.Levelled; edit.Availability != nil {
			r.Availability, r.Unlimited, replaced[source] = *edit.Availability, false, true
		}
	}
	p.AvailabilityPeriods = slices.DeleteFunc(slices.Clone(p.AvailabilityPeriods), func(a AvailabilityPeriod) bool { return replaced[a.Resource] })
	return cmp.Or(m.editAvailability(options.Availability), m.editTasks(options.Tasks))
}

// levelsSome reports whether the file levels any resource that is assigned. If not, its flags mean nothing:
// converters write them so.
func (p *Plan) levelsSome() bool {
	return slices.ContainsFunc(p.Tasks, func(t Task) bool {
		return t.Kind != Inactive && slices.ContainsFunc(t.Assignments, func(a Assignment) bool { return p.isWork(a) && !p.Resources[a.Resource].NotLevelled })
	})
}

func (m *Model) editAvailability(periods []AvailabilityPeriod) error {
	for _, a := range periods {
		if err := m.checkResource(a.Resource); err != nil {
			return err
		}
		name := m.resourceName(a.Resource)
		if a.Resource = m.Resources[a.Resource]; a.Resource < 0 || !m.Plan.Dated() {
			return fmt.Errorf("%q can have only one availability, as it has no dates; remove the change", name)
		}
		if err := cmp.Or(a.validate(), validateDates(a.From, a.Until)); err != nil {
			return badInput(nil, []int{a.Resource}, "resource %q %v", name, err)
		}
		m.Edited.AvailabilityPeriods = append(m.Edited.AvailabilityPeriods, a)
	}
	return nil
}

func (m *Model) editTasks(edits []TaskEdit) error {
	if len(edits) > 0 {
		m.Edited.Tasks = slices.Clone(m.Edited.Tasks)
	}
	for _, e := range edits {
		if e.Task < 0 || e.Task >= len(m.Tasks) {
			return fmt.Errorf("task %d is changed, but the plan has only %d; remove the change", e.Task+1, len(m.Tasks))
		}
		row := m.Tasks[e.Task]
		t := &m.Edited.Tasks[row]
		t.Priority, t.Deadline = PriorityOf(cmp.Or(e.Priority, &t.Priority).Scale()), *cmp.Or(e.Deadline, &t.Deadline)
		if err := validateDates(t.Deadline); err != nil {
			return badInput([]int{row}, nil, "task %s %v", m.Plan.label(row), err)
		}
	}
	return nil
}
