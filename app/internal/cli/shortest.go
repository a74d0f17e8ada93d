package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"plateau/core/search"
	"plateau/core/study"
)

func defineShortest(flags *pflag.FlagSet) action {
	method := flags.String("method", string(search.Refine), "search by this `METHOD`: refine (its genetic algorithm) or hrcr (the plain VNS of its steps)")
	j := defineJob(flags)
	explain := flags.Bool("explain", false, explainUsage)
	// Scripts may pass one set of flags to every command, but these change nothing here.
	for _, name := range []string{"alpha", "step-schedules", "paper", "within-availability"} {
		flags.Lookup(name).Hidden = true
	}
	return func(ctx context.Context, c *console, arguments []string) error {
		if j.search.method = *method; strings.EqualFold(*method, string(search.SPEA2)) {
			return usagef("SPEA2 does not search for the shortest schedule; use --method refine or hrcr")
		}
		s, settings, err := j.prepare(c, arguments)
		if err != nil {
			return err
		}
		s, run, failure := runSearch(ctx, c, s, settings, true)
		if len(run.Result.Alternatives) == 0 {
			return failure
		}
		shortest := standAlone(s.Active(), run)
		if j.json {
			err = printResultJSON(c, newResultJSON(s, run), []study.Alternative{shortest}, []bool{true})
		} else {
			printShortest(c, s, run, shortest)
			if *explain {
				err = printExplanation(ctx, c, s, shortest, settings)
			}
		}
		return errors.Join(failure, err, j.output.write(c, s, shortest))
	}
}

// standAlone returns the run's schedule with its ID in the study, judged apart from any others there.
func standAlone(c *study.Scenario, run study.Run) study.Alternative {
	a := c.Found(run)[0]
	a.Pareto, a.Recommended, a.Optimal = true, true, run.Result.Alternatives[0].Optimal
	return a
}

func printShortest(c *console, s *study.Study, run study.Run, a study.Alternative) {
	words := a.Scenario.Words()
	printHeading(c, s)
	printEffort(c, run)
	var headline string
	switch length := words.Duration(a.Timetable); {
	case a.Optimal:
		headline = fmt.Sprintf("Shortest: %s. That is optimal: it meets the lower bound.", length)
	case near(float64(run.Result.DurationBound), float64(a.Duration)) && run.Result.DurationBound < a.Duration:
		headline = fmt.Sprintf("Shortest found: %s. No schedule can take less than %s.", length, words.Length(run.Result.DurationBound))
	default:
		headline = fmt.Sprintf("Shortest found: %s.", length)
	}
	printHeadline(c, headline, a)
	printOutcome(c, a)
	printReassignments(c, a, 0)
	printSlips(c, a, 0)
}
