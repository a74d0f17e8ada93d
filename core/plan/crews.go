package plan

import (
	"slices"
	"sync"

	"plateau/core/internal/model/exact"
)

// CrewChange gives one of a task's assignments, whole, to another resource.
type CrewChange struct {
	// Task indexes Plan.Tasks, Assignment that task's Assignments, and Resource Plan.Resources.
	Task, Assignment, Resource int
}

// family is the models that differ only in their crews. The first has the file's.
type family struct {
	options Options
	mutex   sync.Mutex
	members []*Model
}

// Crews returns how the model's crews differ from the file's, in the plan's order. Edited has the changes.
func (m *Model) Crews() []CrewChange { return m.crews }

// IsHandOver reports whether a change gives a place to a stand-in, and not to another name of an open choice.
func (m *Model) IsHandOver(c CrewChange) bool {
	a := m.Plan.Tasks[c.Task].Assignments[c.Assignment]
	return c.Resource != a.Resource && (a.Open == nil || !slices.Contains(a.Open.Resources, c.Resource))
}

// HandOvers counts the places that the timetable gives to stand-ins.
func (t *Timetable) HandOvers() int { return t.exact().Measures().HandOvers }

// Of returns the model whose crews a timetable has. Whatever reads a timetable's resources, calendars or links needs it.
func (m *Model) Of(t *Timetable) *Model {
	m.family.mutex.Lock()
	defer m.family.mutex.Unlock()
	for _, member := range m.family.members {
		if member.grid().Model == t.exact().Model() {
			return member
		}
		if unslowed := member.Unslowed(); unslowed.grid().Model == t.exact().Model() { // the current plan's
			return unslowed
		}
	}
	return m
}

// WithCrews returns the model of the same plan and options in which the file's crews are changed. It has the same
// periods and the same current plan. Each new resource must be among the place's Candidates.
func (m *Model) WithCrews(changes []CrewChange) (*Model, error) {
	m.family.mutex.Lock()
	defer m.family.mutex.Unlock()
	changes, err := m.checkCrews(changes)
	if err != nil {
		return nil, err
	}
	for _, member := range m.family.members {
		if slices.Equal(member.crews, changes) {
			return member, nil
		}
	}
	filed := m.family.members[0]
	changed, err := m.Plan.model(m.family, changes)
	if err != nil {
		return nil, err
	}
	if err := filed.checkLimitsKept(changed); err != nil {
		return nil, err
	}
	m.family.members = append(m.family.members, changed)
	return changed, nil
}

// checkCrews returns the changes that change something, in the plan's order.
func (m *Model) checkCrews(changes []CrewChange) (kept []CrewChange, err error) {
	for _, c := range changes {
		exists := c.Task >= 0 && c.Task < len(m.places) && c.Assignment >= 0 && c.Assignment < len(m.places[c.Task])
		if !exists {
			return nil, badInput(nil, nil, "a change of crew is for assignment %d of task %d, which the plan does not have; remove it", c.Assignment+1, c.Task+1)
		}
		switch slices.Index(m.places[c.Task][c.Assignment], c.Resource) {
		case -1:
			return nil, badInput([]int{c.Task}, nil, "task %s is given to a resource that may not take it; put the two in a team", m.Plan.label(c.Task))
		case 0:
		default:
			kept = append(kept, c)
		}
	}
	slices.SortStableFunc(kept, func(a, b CrewChange) int {
		return slices.Compare([]int{a.Task, a.Assignment}, []int{b.Task, b.Assignment})
	})
	return kept, nil
}

// changeCrews makes the model's changes of crew in Edited.
func (m *Model) changeCrews() error {
	if len(m.crews) == 0 {
		return nil
	}
	tasks := slices.Clone(m.Edited.Tasks)
	m.Edited.Tasks = tasks
	for _, c := range m.crews {
		t := &tasks[c.Task]
		t.Assignments = slices.Clone(t.Assignments)
		t.Assignments[c.Assignment].Resource = c.Resource
		if m.IsHandOver(c) {
			t.Assignments[c.Assignment].Open = nil
		}
	}
	for _, c := range m.crews {
		if tasks[c.Task].places(c.Resource) > 1 {
			return badInput([]int{c.Task}, []int{c.Resource}, "task %s has %q in two places; give one to somebody else", m.Plan.label(c.Task), m.Plan.Resources[c.Resource].Name)
		}
	}
	return nil
}

// checkLimitsKept refuses crews whose calendars take a task past a date that the file's crews can keep.
// Their model would let that date give way, as it does any that cannot be met.
func (m *Model) checkLimitsKept(changed *Model) error {
	for v, early := range changed.grid().Early[:len(m.Tasks)] {
		node := &m.grid().Nodes[v]
		if !m.grid().Passive(v) && (early.Start > node.Latest.Start || early.Finish > min(node.Latest.Finish, node.Deadline)) {
			row := m.Tasks[v]
			return badInput([]int{row}, nil, "with these crews, task %s cannot keep its date; keep the tasks before it with their own people", m.Plan.label(row))
		}
	}
	return nil
}

// filed returns the exact model with the file's crews, or nil while that is being made.
func (f *family) filed() *exact.Model {
	if len(f.members) == 0 {
		return nil
	}
	return f.members[0].grid().Model
}
