package plots

import (
	"cmp"
	"slices"

	"plateau/core/plan"
	"plateau/core/schedule"
)

const currentPlan = "Current plan"

// Schedule is what a Gantt and Profiles show. Tasks and resources are numbered as in the model's problem.
// The zero value gives empty charts.
type Schedule struct {
	Model *plan.Model
	// Starts is the schedule, and Before another of the same model to compare it with, or nil.
	Starts, Before []int
	// Label and BeforeLabel name the two; by default "This schedule" and "Current plan".
	Label, BeforeLabel string
	// Chain lists the tasks that set the finish, from first to last. Waiting lists those of them
	// that follow the one before because of a resource, not a link.
	Chain, Waiting []int
	Pinned         []int
	// FinishBy draws a limit on the duration; 0 draws none.
	FinishBy int
	// Resources lists the profiles to show, in order; nil shows all.
	Resources []int
	// Capacities draws a line on each resource's profile, in its scaled units; nil draws none.
	Capacities []int
}

func (s Schedule) empty() bool {
	return s.Model == nil || len(s.Starts) == 0 || len(s.Starts) != len(s.Model.Problem.Tasks)
}

// compared reports whether there is another schedule to draw.
func (s Schedule) compared() bool { return len(s.Before) == len(s.Starts) }

func (s Schedule) label() string { return cmp.Or(s.Label, "This schedule") }

func (s Schedule) beforeLabel() string { return cmp.Or(s.BeforeLabel, currentPlan) }

// Extent returns the time that the schedule's charts cover, in days, as View.X counts it.
func (s Schedule) Extent() Range {
	if s.empty() {
		return Range{}
	}
	duration := max(s.Model.Problem.Duration(s.Starts), 1)
	if s.compared() {
		duration = max(duration, s.Model.Problem.Duration(s.Before))
	}
	// A distant limit would squeeze the schedule into a corner.
	if s.FinishBy <= 2*duration {
		duration = max(duration, s.FinishBy)
	}
	t := newTimeline(s.Model)
	r := Range{t.start(0), t.end(duration)}
	margin := max(r.Length(), 1) / 50
	return Range{r.From - margin, r.To + margin}
}

// Loading lists the tasks that use a resource in a period.
func (s Schedule) Loading(resource, period int) []int {
	if s.empty() {
		return nil
	}
	var tasks []int
	for j, t := range s.Model.Problem.Tasks {
		if s.Starts[j] <= period && period < s.Starts[j]+t.Duration && demand(t, resource) > 0 {
			tasks = append(tasks, j)
		}
	}
	return tasks
}

func demand(t schedule.Task, resource int) int {
	if i := slices.IndexFunc(t.Demands, func(d schedule.Demand) bool { return d.Resource == resource }); i >= 0 {
		return t.Demands[i].Amount
	}
	return 0
}
