package plan

import (
	"fmt"
	"math"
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
}

// Dates is when a task starts and finishes.
type Dates struct{ Start, Finish time.Time }

// Model turns the plan into a problem.
func (p *Plan) Model(options Options) (*Model, error) {
	m := &Model{Plan: p, Problem: &schedule.Problem{}, Period: p.Day, Notices: p.Notices}
	if m.Period == 0 {
		m.Period = 8 * time.Hour
	}
	for k, r := range p.Resources {
		resource := schedule.Resource{Name: r.Name, Availability: int(math.Round(r.Availability)), Weight: 1}
		if options.WithinAvailability {
			resource.Ceiling = resource.Availability
		}
		m.Resources = append(m.Resources, k)
		m.Problem.Resources = append(m.Problem.Resources, resource)
	}
	for j, t := range p.Tasks {
		task := schedule.Task{Name: t.Name, Duration: int(t.Duration / m.Period)}
		for _, a := range t.Assignments {
			task.Demands = append(task.Demands, schedule.Demand{Resource: a.Resource, Amount: int(math.Round(a.Units))})
		}
		m.Tasks = append(m.Tasks, j)
		m.Problem.Tasks = append(m.Problem.Tasks, task)
	}
	for _, l := range p.Links {
		m.Problem.Links = append(m.Problem.Links, schedule.Link{From: l.From, To: l.To, Distance: m.Problem.Tasks[l.From].Duration})
	}
	if err := m.Problem.Validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", p.Name, err)
	}
	m.Current, _ = m.Problem.EarliestStarts()
	for j, s := range m.Current {
		m.Problem.Tasks[j].Original = s
	}
	return m, nil
}
