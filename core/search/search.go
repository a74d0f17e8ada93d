// Package search finds the schedules that best trade duration against evenness of resource use.
package search

import (
	"context"

	"plateau/core/schedule"
)

// Run returns the problem's earliest-start schedule.
func Run(_ context.Context, p *schedule.Problem, s Settings) (Result, error) {
	starts, err := p.EarliestStarts()
	if err != nil {
		return Result{}, err
	}
	first := Alternative{Schedule: p.Evaluate(starts), Method: HRCR, Pareto: true, Recommended: true}
	return Result{Objective: s.Objective, Alternatives: []Alternative{first}, Stop: Finished}, p.Verify(starts)
}
