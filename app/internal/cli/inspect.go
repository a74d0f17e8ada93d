package cli

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/study"
)

func defineInspect(flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print JSON alone on standard output")
	input := defineInput(flags)
	// Scripts may pass one set of flags to every command, but this changes nothing here.
	flags.String("objective", "", "")
	flags.Lookup("objective").Hidden = true
	return func(_ context.Context, c *console, arguments []string) error {
		s, err := input.open(arguments)
		if err != nil {
			return err
		}
		in, err := inspect(s)
		if err != nil {
			return err
		}
		if *asJSON {
			return printJSON(c, in.json())
		}
		in.print(c)
		return nil
	}
}

// inspection is a plan with the earliest dates that its links and constraints allow.
type inspection struct {
	study    *study.Study
	scenario *study.Scenario
	plan     *plan.Plan
	words    study.Words
	// dates and spans hold the early dates of each of the plan's tasks; dates only if it has a calendar.
	dates []plan.Dates
	spans []schedule.Span
}

func inspect(s *study.Study) (inspection, error) {
	c := s.Active()
	early, err := c.Model().Problem.EarliestStarts()
	if err != nil {
		return inspection{}, err
	}
	return inspection{s, c, c.Model().Plan, c.Words(), c.Model().Early(), c.Model().Spans(early)}, nil
}

func (in inspection) print(c *console) {
	document := in.study.Document()
	printHeading(c, in.study)
	c.printf("Format: %s. Links: %s. Period: %s.", in.plan.Format, study.Number(float64(len(in.plan.Links))), in.scenario.Model().PeriodName())
	if len(document.Projects) > 1 {
		c.printf("Read %q; --project chooses among: %s", document.Project, strings.Join(document.Projects, "; "))
	}
	if in.words.Dated() {
		c.printf("Starts on %s, and cannot finish before %s.", in.words.Start(0), in.scenario.EarliestFinish())
	}
	printSummary(c, in.scenario.Current())
	if fault := in.scenario.CurrentFault(); fault != nil {
		c.printf("The first rule that it breaks: %v.", fault)
	}
	in.printTasks(c)
	in.printResources(c)
	in.printCriticalPath(c)
	if notices := in.study.Notices(); len(notices) > 0 {
		c.printf("\nAssumed, rounded or ignored:\n  - %s", strings.Join(notices, "\n  - "))
	} else {
		c.printf("\nNothing was assumed, rounded or ignored.")
	}
	for _, scenario := range in.study.Scenarios() {
		if all := scenario.Alternatives(scenario.Objective()); len(all) > 0 {
			c.printf("\nSaved schedules, from %s (%s):", study.Count(len(scenario.Runs()), "run"), scenario.Label())
			printAlternatives(c, in.study, all)
		}
	}
}

func (in inspection) printTasks(c *console) {
	const deepest = 10
	tasks, dated := in.plan.Tasks, in.words.Dated()
	date := func(t time.Time) string {
		if t.IsZero() {
			return ""
		}
		return in.words.Time(t)
	}
	c.printf("")
	printTable(c, indices(len(tasks)), []column[int]{
		{"ID", left, true, func(j int) string { return clip(tasks[j].ID) }},
		{"Task", left, true, func(j int) string { return strings.Repeat("  ", min(tasks[j].Level, deepest)) + clip(tasks[j].Name) }},
		{lengthTitle(in.words), right, true, func(j int) string { return study.Number(in.words.Days(in.spans[j].To - in.spans[j].From)) }},
		{"Start in file", right, slices.ContainsFunc(tasks, func(t plan.Task) bool { return dated && !t.Start.IsZero() }), func(j int) string { return date(tasks[j].Start) }},
		{"Early start", right, dated, func(j int) string { return date(in.dates[j].Start) }},
		{"Early finish", right, dated, func(j int) string { return date(in.dates[j].Finish) }},
		{"Early start", right, !dated, func(j int) string { return study.Number(in.words.Days(in.spans[j].From)) }},
		{"Early finish", right, !dated, func(j int) string { return study.Number(in.words.Days(in.spans[j].To)) }},
		{"Resources", left, len(in.plan.Resources) > 0, func(j int) string { return in.assignments(tasks[j]) }},
	})
}

func (in inspection) assignments(task plan.Task) string {
	var names []string
	for _, a := range task.Assignments {
		names = append(names, in.plan.Resources[a.Resource].Name+" × "+study.Number(a.Units))
	}
	return clip(strings.Join(names, ", "))
}

func (in inspection) printResources(c *console) {
	type row = study.Load
	loads := in.scenario.Current().Loads()
	if len(loads) == 0 {
		return
	}
	slices.SortFunc(loads, func(a, b row) int { return a.Resource - b.Resource })
	c.printf("\nResources that are levelled, in the current plan:")
	printTable(c, loads, []column[row]{
		{"No.", right, true, func(l row) string { return strconv.Itoa(l.Resource + 1) }},
		{"Resource", left, true, func(l row) string { return clip(l.Name) }},
		{"Available", right, true, availability},
		{"Peak", right, true, func(l row) string { return study.Number(l.Peak) }},
		{"Mean", right, true, func(l row) string { return study.Number(l.Mean) }},
		{lengthTitle(in.words) + " overloaded", right, true, func(l row) string { return study.Number(in.words.Days(l.Overloaded)) }},
		{"Daily rate", right, in.scenario.HasMoney(), func(l row) string { return study.Cost(in.scenario.DailyRate(l.Resource)) }},
	})
}

func (in inspection) printCriticalPath(c *console) {
	c.printf("\nCritical path:")
	for _, step := range in.scenario.CriticalChain() {
		c.printf("  %s", step.Text)
	}
}
