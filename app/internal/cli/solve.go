package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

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
	flags.BoolVar(&cmd.all, "all", false, "list every schedule found, and every case of overload")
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
	cmd.told = !cmd.json
	s, settings, err := cmd.prepare(c, arguments)
	if err != nil {
		return err
	}
	s, run, failure := runSearch(ctx, c, s, settings, false)
	if len(run.Result.Alternatives) == 0 {
		return failure
	}
	all := s.Active().Alternatives(settings.Objective)
	recommended, ok := s.Active().Recommended(settings.Objective)
	if !ok {
		return errors.Join(failure, fmt.Errorf("every schedule found breaks a rule, as in: %w; use --method refine", all[0].Fault))
	}
	if cmd.json {
		err = printResultJSON(c, newResultJSON(s, run), all, s.Active().ParetoAll())
	} else {
		cmd.print(c, s, run, all, recommended)
		if cmd.explain {
			err = printExplanation(ctx, c, s, recommended, settings)
		}
	}
	return errors.Join(failure, err, cmd.output.write(c, s, recommended))
}

func (cmd *solveCommand) print(c *console, s *study.Study, run study.Run, all []study.Alternative, recommended study.Alternative) {
	scenario, most := s.Active(), listLength(cmd.all)
	printHeading(c, s)
	printDoubts(c, scenario)
	printCurrent(c, scenario)
	short := scenario.Shortlist(recommended.Objective)
	c.printf("")
	newListing(s, short).printShort(c)
	printHeadline(c, fmt.Sprintf("Recommended: schedule %d.", recommended.ID), recommended)
	printOutcome(c, recommended)
	printProspects(c, recommended, all)
	printReassignments(c, recommended, most)
	printSlips(c, recommended, most)
	printUnavoidable(c, recommended, most)
	shown := slices.DeleteFunc(slices.Clone(all), func(a study.Alternative) bool { return !a.Listed && !cmd.all })
	// A researcher reads the objective's values, however few the schedules.
	if len(shown) > len(scenario.Labelled(recommended.Objective)) || cmd.all || scenario.Model().Plan.Research() {
		c.printf("\nThe whole trade-off, from the earliest finish:")
		newListing(s, shown).printFull(c)
	}
	c.printf("")
	printEffort(c, run)
	if hidden := len(all) - len(shown); hidden > 0 {
		c.printf("Left out: %s with little to gain, or needless overload; --all lists every one.", study.Count(hidden, "schedule"))
	}
	if cmd.trace {
		printTrace(c, scenario, run.Result.Trace)
	}
}

// printProspects says how the recommended schedule stands to the date that it must meet, and what more time would buy.
func printProspects(c *console, recommended study.Alternative, all []study.Alternative) {
	scenario := recommended.Scenario
	if limit := scenario.WhatIf().FinishBy; limit > 0 {
		c.printf("Can it finish by %s with the people there are? %s", scenario.FinishBy(), scenario.CanFinishBy(limit, recommended.Objective).Text)
		return
	}
	if must := scenario.Model().Plan.MustFinish; !must.IsZero() && !recommended.FinishTime().After(must) {
		c.printf("It meets the file's must-finish date, %s.", study.Date(must.Add(-time.Second)))
		if i := slices.IndexFunc(all, func(a study.Alternative) bool { return slices.Contains(a.Labels, study.EarliestFit) }); i >= 0 && all[i].FinishTime().After(must) {
			c.printf("Removing all avoidable overload takes until %s (schedule %d); --max-duration sets another date.", all[i].Finish(), all[i].ID)
		}
	}
	if answer := recommended.OneMoreWeek(); answer.Schedule != nil {
		c.printf("%s", answer.Text)
	}
}
