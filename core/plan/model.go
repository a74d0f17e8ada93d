package plan

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/schedule"
)

// Model is a plan in whole periods, with the way back to the plan's tasks and dates.
// It does not change once built, and is safe for concurrent use.
type Model struct {
	Plan    *Plan
	Problem *schedule.Problem
	// Period is the working time in one period.
	Period time.Duration
	// Tasks gives the plan's task for each of the problem's first tasks: all that are not summaries,
	// in file order. Problem tasks beyond those take no time, and stand for the ends of summaries.
	Tasks []int
	// Resources gives the plan's resource for each of the problem's, or -1 for the count of running tasks.
	Resources []int
	// Current is the file's own dates as a start for every problem task, or the earliest starts if it
	// has none. It may break links or limits, as the file may.
	Current []int
	// Notices lists all that was rounded, assumed or not modelled, the plan's own notices first.
	Notices []string

	// network has the plan's links as they are, and grid as the problem has them.
	network *network
	grid    *grid
	// current is the file's own dates for each node, under its calendars and durations.
	current []interval
	// shown is what Dates gives for Current, or nil if it has no dates of its own.
	shown []interval
}

// Dates is when a task starts and finishes.
type Dates struct{ Start, Finish time.Time }

// Model turns the plan into a problem. Any starts that pass the problem's Verify give, through Dates,
// dates that keep the plan's calendars, links and constraints, except those that Notices names.
// The plan must not change afterwards.
func (p *Plan) Model(options Options) (*Model, error) {
	if options.Period != 0 && (options.Period < time.Minute || options.Period > MaxDuration) {
		return nil, fmt.Errorf("a period of %v is not possible; use a minute or more", options.Period)
	}
	n, err := p.network(options)
	if err != nil {
		return nil, err
	}
	if n.leaves == 0 {
		return nil, errors.New("the plan has no tasks; add some and save it again")
	}
	m := &Model{Plan: p, Problem: &schedule.Problem{Tasks: make([]schedule.Task, len(n.nodes))}, network: n, current: n.current()}
	axis, err := n.chooseAxis(m.current, options.Period)
	if err != nil {
		return nil, err
	}
	m.Period = time.Duration(axis.period) * time.Second
	m.grid = &grid{network: n.withoutSummaryStarts(m.current), axis: axis, slots: make([]slot, len(n.nodes))}
	for _, v := range n.nodes[:n.leaves] {
		m.Tasks = append(m.Tasks, v.task)
	}
	if err := m.fill(options); err != nil {
		return nil, err
	}
	for _, t := range m.Problem.Tasks {
		m.Current = append(m.Current, t.Original)
	}
	switch {
	case !p.Dated():
	case m.Problem.Verify(m.Current) != nil:
		m.shown = n.asStored(m.current)
	case m.currentIsLegal():
		m.shown = m.current
	}
	m.Notices = slices.Concat(p.Notices, n.notes.sentences())
	if !p.HasAssignments() && !options.CountTasks {
		m.Notices = append(m.Notices, "No task has a resource assigned; the number of tasks running at once can be levelled instead.")
	}
	return m, nil
}

func (m *Model) fill(options Options) error {
	m.network.noteTasks(m.current)
	m.addResources(options)
	if err := m.grid.build(m.Problem, m.current, options); err != nil {
		return err
	}
	if err := m.addDemands(options); err != nil {
		return err
	}
	return m.Problem.Validate()
}

// currentIsLegal reports whether the file's exact dates keep their links. Rounded to periods, they may
// seem to when they do not.
func (m *Model) currentIsLegal() bool {
	n, legal := m.network, true
	n.forward(func(v int, ready interval) interval {
		legal = legal && (n.task(v).passive() || n.place(v, ready.from(n.floor(v))).start <= m.current[v].start)
		return m.current[v]
	})
	return legal
}
