package search

import (
	"time"

	"plateau/core/schedule"
)

// Result is what a search found. Every schedule in it has passed the verifier.
type Result struct {
	Objective schedule.Objective
	// Alternatives are in order of duration.
	Alternatives []Alternative
	// Trace is HRCR's steps, from step 0.
	Trace []Step
	// DurationBound is a duration that no schedule can be below: the critical path, or more where
	// ceilings (for Shortest, availabilities) prove more.
	DurationBound int
	// Evaluations is the effort spent, in schedules.
	Evaluations int
	Elapsed     time.Duration
	Stop        Stop
	// Messages says what the user should know: that no schedule fits, for example.
	Messages []*schedule.Message
	// Notices is the text of each of the Messages, in periods.
	Notices []string
}

// Alternative is a schedule that a search offers.
type Alternative struct {
	schedule.Schedule
	Method Method
	// Pareto says that no other alternative of the result dominates this one on duration and the objective.
	Pareto bool
	// Recommended marks one alternative of each result: see Recommend.
	Recommended bool
	// Bound is a value of the objective that no schedule of this duration can be below.
	Bound float64
	// Optimal says that the schedule meets Bound or, from Shortest, the result's DurationBound.
	Optimal bool
}

// Step is one step of HRCR, a row of the paper's Table 1. Amounts are in each resource's scaled units.
type Step struct {
	// Resource is the index of the resource whose capacity was cut; -1 in step 0.
	Resource   int
	Capacities []int
	// Limits is set only in a saved step whose capacities are no whole amounts as the plan is read now. It holds
	// them in people or machines, and Capacities holds them rounded up.
	Limits []float64
	// Accepted is false where the schedule passed the maximum duration or broke a date limit.
	Accepted bool
	// Starts is nil unless the step was accepted.
	Starts    []int
	Duration  int
	Peaks     []int
	Means     []float64
	Variances []float64
}

// Stop says why a search ended. It is empty while the search runs.
type Stop string

// The reasons for a search to end.
const (
	Finished  Stop = "finished"  // the method came to its end, or nothing more could be gained
	Spent     Stop = "budget"    // the time or the schedules ran out
	Cancelled Stop = "cancelled" // the context ended
	Failed    Stop = "failed"    // an internal error, returned beside the result
)

// PanicError is a panic in a worker. The result returned with it holds what was found before.
type PanicError struct {
	Message string
	Stack   string
}

func (e *PanicError) Error() string { return "the search failed with an internal error: " + e.Message }

// Schedules returns the alternatives' schedules, in the same order.
func (r Result) Schedules() []schedule.Schedule {
	schedules := make([]schedule.Schedule, len(r.Alternatives))
	for i, a := range r.Alternatives {
		schedules[i] = a.Schedule
	}
	return schedules
}
