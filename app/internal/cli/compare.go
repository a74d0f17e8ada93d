package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/pflag"

	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

const maxSeeds = 1000

func defineCompare(flags *pflag.FlagSet) action {
	seeds := flags.Int("seeds", 3, "run each method `N` times, from --seed on, for 1s each by default, and give the means")
	j := defineJob(flags)
	return func(ctx context.Context, c *console, arguments []string) error {
		if *seeds < 1 || *seeds > maxSeeds {
			return usagef("--seeds must be from 1 to %d", maxSeeds)
		}
		return compare(ctx, c, j, arguments, *seeds)
	}
}

func compare(ctx context.Context, c *console, j *job, arguments []string, seeds int) error {
	s, settings, err := j.prepare(c, arguments)
	if err != nil {
		return err
	}
	var wipe func()
	settings.Progress, wipe = c.progressBar()
	comparison, failure := s.CompareMethods(ctx, settings, seeds)
	wipe()
	if len(comparison.Runs) == 0 {
		return cmp.Or(failure, errors.New("stopped before the methods could be compared"))
	}
	if ctx.Err() != nil {
		c.notef("Stopped early; this is what was found so far.")
	}
	if j.json {
		err = printJSON(c, newComparisonJSON(comparison, settings.Seed))
	} else {
		printComparison(c, s, comparison)
	}
	return errors.Join(failure, err, keepFirstRuns(c, j.output, s, comparison))
}

// keepFirstRuns writes the files asked for, from each method's first run.
func keepFirstRuns(c *console, output *outputFlags, s *study.Study, comparison study.MethodComparison) (err error) {
	for _, run := range comparison.Runs {
		if s, err = s.WithRun(run); err != nil {
			return err
		}
	}
	recommended, ok := s.Active().Recommended(comparison.Objective)
	if !ok {
		return errors.New("no method found a schedule")
	}
	return output.write(c, s, recommended)
}

func printComparison(c *console, s *study.Study, comparison study.MethodComparison) {
	printHeading(c, s)
	c.printf("Means over %s, levelling by %s.\n", study.Count(len(comparison.Methods[0].Runs), "seed"), objectiveName(comparison.Objective))
	type report = search.MethodReport
	printTable(c, comparison.Methods, []column[report]{
		{"Method", left, true, func(m report) string { return study.MethodName(m.Method) }},
		{"Hypervolume", right, true, func(m report) string { return fmt.Sprintf("%.3f", m.Hypervolume) }},
		{"Dominated", right, true, func(m report) string { return fmt.Sprintf("%.1f%%", 100*m.Dominated) }},
		{"Pareto set", right, true, func(m report) string { return fmt.Sprintf("%.1f", m.ParetoSize) }},
		{"Schedules tried", right, true, func(m report) string { return study.Number(math.Round(m.Evaluations)) }},
		{"Seconds", right, true, func(m report) string { return fmt.Sprintf("%.2f", m.Seconds) }},
	})
	c.printf("")
	for _, sentence := range comparison.Reading {
		c.printf("%s", sentence)
	}
}

type comparisonJSON struct {
	Objective schedule.Objective `json:"objective"`
	Seed      int64              `json:"seed"`
	Seeds     int                `json:"seeds"`
	Methods   []methodJSON       `json:"methods"`
	// The budget of each run; 0 where there is none of that kind.
	BudgetSeconds   float64  `json:"budget_seconds"`
	BudgetSchedules int      `json:"budget_schedules"`
	Reading         []string `json:"reading"`
}

type methodJSON struct {
	Method      search.Method `json:"method"`
	Hypervolume float64       `json:"hypervolume"`
	Dominated   float64       `json:"dominated"`
	ParetoSize  float64       `json:"pareto_size"`
	Evaluations float64       `json:"evaluations"`
	Seconds     float64       `json:"seconds"`
	Gap         float64       `json:"gap"`
}

func newComparisonJSON(comparison study.MethodComparison, seed int64) comparisonJSON {
	out := comparisonJSON{Objective: comparison.Objective, Seed: seed, Seeds: len(comparison.Methods[0].Runs)}
	out.BudgetSeconds, out.BudgetSchedules, out.Reading = comparison.Settings.Time.Seconds(), comparison.Settings.Schedules, comparison.Reading
	for i, m := range comparison.Methods {
		out.Methods = append(out.Methods, methodJSON{m.Method, m.Hypervolume, m.Dominated, m.ParetoSize, m.Evaluations, m.Seconds, comparison.Gaps[i]})
	}
	return out
}
