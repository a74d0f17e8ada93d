// Package schedule holds a project as the searches see it, in whole periods counted from 0,
// with the verifier, the five levelling objectives and Pareto sets.
package schedule

import (
	"fmt"
	"math"
)

// Unlimited is the Availability of a resource for which the project states no limit.
const Unlimited = math.MaxInt32

// Problem is a project in whole periods. Its links form no cycle.
type Problem struct {
	Tasks     []Task
	Links     []Link
	Resources []Resource
}

// Task is work that runs without a break. A task started at s occupies periods s to s+Duration-1.
type Task struct {
	Name     string
	Duration int
	// Demands names each resource at most once.
	Demands       []Demand
	EarliestStart int
	// LatestFinish of 0 sets no limit.
	LatestFinish int
	// Fixed holds the task at exactly EarliestStart.
	Fixed bool
	// Barred lists, in order and without overlap, the periods in which the task may not start:
	// those in which its own calendar would stretch it beyond Duration.
	Barred []Span
	// Original is the start in the current plan. Searches move the task from it no further than helps.
	Original int
}

// Span is the periods from From up to, but not including, To.
type Span struct{ From, To int }

// Demand is how much of a resource a task holds in each of its periods, in the resource's scaled units.
type Demand struct{ Resource, Amount int }

// Link requires start(To) ≥ start(From) + Distance. Distance may be negative, so a link
// covers all four link types with their lags.
type Link struct{ From, To, Distance int }

// Resource is a renewable resource. Its amounts are whole numbers, in units of 1/Scale.
type Resource struct {
	Name string
	// Availability is what the team has. A schedule may need more; then it does not fit.
	Availability int
	// Ceiling is a limit that no schedule may pass; 0 sets none.
	Ceiling int
	// Weight multiplies the resource's share of every objective; 0 leaves it out of them.
	Weight float64
	// Scale is the amount that stands for one person or machine; 0 means 1.
	Scale int
}

// Units converts a scaled amount to people or machines.
func (r Resource) Units(amount int) float64 {
	return float64(amount) / float64(max(r.Scale, 1))
}

// TaskName returns a task's name for messages, quoted, or its number from 1 if it has none.
func (p *Problem) TaskName(task int) string {
	return label("task", p.Tasks[task].Name, task)
}

// ResourceName returns a resource's name for messages, quoted, or its number from 1 if it has none.
func (p *Problem) ResourceName(resource int) string {
	return label("resource", p.Resources[resource].Name, resource)
}

func label(kind, name string, index int) string {
	if name == "" {
		return fmt.Sprintf("%s %d", kind, index+1)
	}
	return fmt.Sprintf("%s %q", kind, name)
}
