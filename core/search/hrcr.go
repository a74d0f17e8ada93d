package search

import (
	"cmp"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/hrcr"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/vns"
)

func (j *job) hrcr() error {
	_, err := j.trace(j.budget, func(step hrcr.Step, done float64) {
		j.board.setStage("Lowering capacities", done)
		if step.Accepted {
			j.board.add(step.Starts)
		}
	})
	return err
}

// trace runs HRCR from its step 0, which obeys the ceilings, and posts its steps.
func (j *job) trace(budget *effort.Budget, report func(hrcr.Step, float64)) ([]hrcr.Step, error) {
	effortOfStep := j.StepSchedules
	if !budget.Limited() {
		effortOfStep = cmp.Or(effortOfStep, stepSchedules)
	}
	ceilings := j.ceilings.capacity
	first, err := j.within(j.ceilings, func() *sgs.Solution {
		share := budget.Share(0.1)
		if effortOfStep > 0 {
			share.AtMost(effortOfStep)
		}
		return vns.Shortest(j.team, share, ceilings, j.seeds()[0], 0)
	})
	if err != nil {
		return nil, err
	}
	return j.traceFrom(first, budget, hrcr.Settings{StepSchedules: effortOfStep, Spread: j.StepSchedules == 0, Report: report}), nil
}

func (j *job) traceFrom(first []int32, budget *effort.Budget, s hrcr.Settings) []hrcr.Step {
	report := s.Report
	s.Alpha, s.MaxDuration = j.alphas(j.net.Resources()), j.longest()
	s.Report = func(step hrcr.Step, done float64) {
		j.board.addStep(step)
		report(step, done)
	}
	return hrcr.Run(j.team, budget, first, s)
}
