package plan

import "time"

// Options are the user's choices about how a plan becomes a problem. The zero value takes the plan as it is.
type Options struct {
	// Period is the working time in one period; 0 chooses it from the plan's durations.
	Period time.Duration `json:"period,omitempty"`
	// IgnoreTypedStarts frees the tasks whose only anchor is a typed start.
	IgnoreTypedStarts bool `json:"ignore_typed_starts,omitempty"`
	// WithinAvailability makes every resource's availability a hard ceiling.
	WithinAvailability bool `json:"within_availability,omitempty"`
	// CountTasks adds a resource that every task uses once, to level the number of tasks running at once.
	CountTasks bool           `json:"count_tasks,omitempty"`
	Resources  []ResourceEdit `json:"resources,omitempty"`
	Pins       []Pin          `json:"pins,omitempty"`
}

// ResourceEdit changes one resource. Nil fields keep the plan's value.
type ResourceEdit struct {
	// Resource indexes Model.Problem.Resources.
	Resource     int      `json:"resource"`
	Availability *float64 `json:"availability,omitempty"`
	Weight       *float64 `json:"weight,omitempty"`
	// Ceiling is a hard limit, in people or machines.
	Ceiling *float64 `json:"ceiling,omitempty"`
	// Ignored takes the resource out of levelling: it keeps its place, with weight 0 and no limits.
	Ignored bool `json:"ignored,omitempty"`
}

// Pin holds a task at a period.
type Pin struct {
	// Task indexes Model.Problem.Tasks.
	Task  int `json:"task"`
	Start int `json:"start"`
}
