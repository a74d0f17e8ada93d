// Package levelling drives the search for a plan's schedules on dates.
//
// Run picks a strategy: a table of stages, each with its share of the budget (strategy.go). A stage turns what is
// known into jobs, most of which pursue a goal (goal.go) with the two kernels, builder and annealer, or run a search
// in periods and place its schedules (periods.go). All that they find goes into the pool (pool.go), which keeps
// what package choice finds useful, and lets nothing out that fails the verifier.
//
// Workers run in rounds, each with its own random numbers and an equal part of the work, and their results are
// taken in a fixed order: a budget in schedules always gives the same result.
package levelling
