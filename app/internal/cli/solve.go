package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/pflag"

	"plateau/core/search"
	"plateau/core/study"
)

type solveCommand struct {
	*job
	all, trace, explain bool
}

func defineSolve(flags *pflag.FlagSet) action {
	method := flags.String("method", string(search.Refine), "search by this `METHOD`: refine, hrcr or spea2")
	cmd := &solveCommand{job: defineJob(flags)}
	flags.BoolVar(&cmd.all, "all", false, "also list the schedules that another one beats")
	flags.BoolVar(&cmd.trace, "trace", false, "print HRCR's steps")
	flags.BoolVar(&cmd.explain, "explain", false, explainUsage)
	return func(ctx context.Context, c *console, arguments []string) error {
		cmd.search.method = *method
		return cmd.run(ctx, c, arguments)
	}
}

func (cmd *solveCommand) run(ctx context.Context, c *console, arguments []string) error {
	if len(arguments) == 0 && cmd.input.sample == "" {
		cmd.input.sample = sampleNames()[0]
		c.notef("No file was given, so this is the sample %q.", cmd.input.sample)
	}
	s, settings, err := cmd.prepare(c, arguments)
	if err != nil {
		return err
	}
	s, run, failure := runSearch(ctx, c, s, settings, false)
	if len(run.Result.Alternatives) == 0 {
		return failure
	}
	all := s.Active().Alternatives(settings.Objective)
	recommended := all[slices.IndexFunc(all, func(a study.Alternative) bool { return a.Recommended })]
	if cmd.json {
		err = printResultJSON(c, newResultJSON(s, run), all, s.Active().ParetoAll())
	} else {
		cmd.print(c, s, run, all, recommended)
	}
	return errors.Join(failure, err, cmd.output.write(c, s, recommended))
}

func (cmd *solveCommand) print(c *console, s *study.Study, run study.Run, all []study.Alternative, recommended study.Alternative) {
	scenario := s.Active()
	printHeading(c, s)
	printEffort(c, run)
	if cmd.trace {
		printTrace(c, scenario, run.Result.Trace)
	}
	shown := all
	if !cmd.all {
		shown = worthListing(all)
	}
	printAlternatives(c, s, shown)
	if hidden := len(all) - len(shown); hidden > 0 {
		c.printf("Left out: %s that another one beats or equals; --all lists every one.", study.Count(hidden, "schedule"))
	}
	c.printf("\nRecommended: schedule %d.", recommended.ID)
	printSummary(c, recommended)
	if limit := scenario.WhatIf().FinishBy; limit > 0 {
		c.printf("Can it finish by %s with the people there are? %s", scenario.Words().Finish(limit), scenario.CanFinishBy(limit, recommended.Objective).Text)
	} else if len(all) > 1 {
		if i := slices.IndexFunc(shown, func(a study.Alternative) bool { return a.Fits }); i >= 0 && !recommended.Fits {
			c.printf("The earliest that fits is schedule %d, at %s.", shown[i].ID, scenario.Words().Length(shown[i].Duration))
		}
		c.printf("%s", recommended.OneMoreWeek().Text)
	}
	if cmd.explain {
		printExplanation(c, recommended)
	}
}

// worthListing keeps, of schedules in order of duration, one for each point of the Pareto set and of
// the Pareto set of those that fit, and any that is marked.
func worthListing(all []study.Alternative) []study.Alternative {
	var kept []study.Alternative
	for i, a := range all {
		outdone := false
		for k, b := range all {
			tie := k != i && (k < i || b.Recommended) && b.Duration == a.Duration && !a.Dominates(b.Schedule, a.Objective)
			outdone = outdone || (b.Fits || !a.Fits) && (tie || b.Dominates(a.Schedule, a.Objective))
		}
		if !outdone || a.Recommended || a.Cheapest {
			kept = append(kept, a)
		}
	}
	return kept
}
