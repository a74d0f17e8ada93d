package plan

import (
	"slices"
	"strconv"
	"time"
)

// Parents returns the summary that each task lies directly under, or -1 at the top level.
func (p *Plan) Parents() []int {
	parents := make([]int, len(p.Tasks))
	for i := range p.Tasks {
		parent := i - 1
		for parent >= 0 && p.Tasks[parent].Level >= p.Tasks[i].Level {
			parent = parents[parent]
		}
		parents[i] = parent
	}
	return parents
}

// HasAssignments reports whether any task uses a resource that can be levelled.
// If none does, Options.CountTasks still gives something to level.
func (p *Plan) HasAssignments() bool {
	for i := range p.Tasks {
		if p.usesWork(i) {
			return true
		}
	}
	return false
}

func (p *Plan) usesWork(task int) bool {
	return p.Tasks[task].Kind != Inactive && slices.ContainsFunc(p.Tasks[task].Assignments, p.isWork)
}

func (p *Plan) isWork(a Assignment) bool {
	return (a.Units > 0 || a.Shape != nil) && p.Resources[a.Resource].Kind == Work
}

// passive reports whether a task holds nothing back and is not levelled itself.
func (t *Task) passive() bool {
	return !t.Summary && (t.Stretches() || t.Kind == Inactive)
}

func (p *Plan) day() time.Duration {
	if p.Day == 0 {
		return 8 * time.Hour
	}
	return p.Day
}

// TaskName names a task in a message: quoted, and with its ID if another task has the same name.
func (p *Plan) TaskName(task int) string {
	t := &p.Tasks[task]
	for i := range p.Tasks {
		if i != task && p.Tasks[i].Name == t.Name && t.Name != "" && t.ID != "" {
			return p.label(task) + " (" + t.ID + ")"
		}
	}
	return p.label(task)
}

// label names a task in messages: by its name, else by its ID, else by its row.
func (p *Plan) label(task int) string {
	switch t := &p.Tasks[task]; {
	case t.Name != "":
		return strconv.Quote(t.Name)
	case t.ID != "":
		return t.ID
	}
	return strconv.Itoa(task + 1)
}
