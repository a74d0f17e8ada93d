package search

import (
	"context"
	"errors"
	"fmt"

	"plateau/core/schedule"
)

// Comparison sets the methods side by side.
type Comparison struct {
	Objective schedule.Objective
	// Methods are HRCR, SPEA2 and Refine, in that order.
	Methods []MethodReport
}

// MethodReport is one method's runs, a run per seed, with the means of their Indicators, effort and time.
type MethodReport struct {
	Method                             Method
	Runs                               []Result
	Hypervolume, Dominated, ParetoSize float64
	Evaluations, Seconds               float64
}

// Compare runs every method with so many seeds, counting up from the settings' seed, and rates the
// runs of each seed against each other. The methods get the same budget: that of the settings or,
// without one, a second each. Settings.StepSchedules alone gives them all the effort that HRCR then
// takes, and Settings.Paper gives SPEA2 the paper's effort instead.
// If the context ends, the seeds completed by then are reported; during the first, the methods that have begun.
func Compare(ctx context.Context, p *schedule.Problem, s Settings, seeds int) (Comparison, error) {
	if s = s.withDefaults(); s.StepSchedules == 0 && !s.Paper {
		s = s.withDefaultTime(compareTime)
	}
	c := Comparison{Objective: s.Objective, Methods: []MethodReport{{Method: HRCR}, {Method: SPEA2}, {Method: Refine}}}
	seeds = max(seeds, 1)
	for n := range seeds {
		var runs []Result
		each := s
		each.Seed += int64(n)
		for i, m := range c.Methods {
			each.Method = m.Method
			each.Progress = partOf(s.Progress, fmt.Sprintf("Seed %d, %s", each.Seed, m.Method), n*len(c.Methods)+i, seeds*len(c.Methods))
			if m.Method == Refine && s.Time == 0 && s.Schedules == 0 {
				each.Schedules = max(runs[0].Evaluations, leastEffort)
			}
			run, err := Run(ctx, p, each)
			if err != nil && (m.Method != SPEA2 || !errors.Is(err, ErrNoSchedule)) {
				return c, err
			}
			if runs = append(runs, run); run.Stop == Cancelled {
				if n == 0 {
					c.Methods = c.Methods[:len(runs)]
					c.add(runs)
				}
				return c, nil
			}
		}
		c.add(runs)
	}
	return c, nil
}

// partOf turns the progress of one of so many runs into progress of them all.
func partOf(report func(Progress), name string, run, runs int) func(Progress) {
	if report == nil {
		return nil
	}
	return func(p Progress) {
		p.Stage, p.Done = name+": "+p.Stage, (float64(run)+p.Done)/float64(runs)
		report(p)
	}
}

// add rates one seed's runs in periods, and takes them into the means.
func (c *Comparison) add(runs []Result) {
	sets := make([][]schedule.Schedule, len(runs))
	for i, run := range runs {
		sets[i] = run.Schedules()
	}
	c.Add(runs, Rate(sets, c.Objective))
}

// Add takes one seed's runs, one for each of the Methods, into the means with their indicators.
func (c *Comparison) Add(runs []Result, indicators []Indicators) {
	for i, rated := range indicators {
		m := &c.Methods[i]
		m.Runs = append(m.Runs, runs[i])
		update := func(mean *float64, value float64) { *mean += (value - *mean) / float64(len(m.Runs)) }
		update(&m.Hypervolume, rated.Hypervolume)
		update(&m.Dominated, rated.Dominated)
		update(&m.ParetoSize, float64(rated.ParetoSize))
		update(&m.Evaluations, float64(runs[i].Evaluations))
		update(&m.Seconds, runs[i].Elapsed.Seconds())
	}
}
