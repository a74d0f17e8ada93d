package cli

import (
	"cmp"
	"context"
	"math"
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
	all := flags.Bool("all", false, "list every case of overload")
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
		in.print(c, listLength(*all))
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
	return inspection{s, c, c.Model().Edited, c.Words(), c.Model().Early(), c.Model().Spans(early)}, nil
}

func (in inspection) print(c *console, most int) {
	document, current := in.study.Document(), in.scenario.Current()
	printHeading(c, in.study)
	printDoubts(c, in.scenario)
	printCurrent(c, in.scenario)
	printOverloads(c, "Who is overloaded:", current, most)
	printUnavoidable(c, current, most)
	printSlips(c, current, most)
	c.printf("\nFormat: %s. Links: %s. Period: %s.", in.plan.Format, study.Number(float64(len(in.plan.Links))), in.scenario.Model().PeriodName())
	if len(document.Projects) > 1 {
		c.printf("Read %q; --project chooses among: %s", document.Project, strings.Join(document.Projects, "; "))
	}
	if in.words.Dated() {
		c.printf("Starts on %s, and cannot finish before %s.", in.words.Start(0), in.scenario.EarliestFinish())
	}
	in.printTasks(c)
	in.printResources(c)
	in.printAvailability(c, most)
	in.printStaffing(c, most)
	printList(c, "Critical path:", each(in.scenario.CriticalChain(), stepText), 0)
	if notes := untold(in.study.Notes()); len(notes) > 0 {
		c.printf("\nAssumed, rounded or ignored:\n  - %s", strings.Join(advised(notes), "\n  - "))
	} else {
		c.printf("\nNothing was assumed, rounded or ignored.")
	}
	for _, scenario := range in.study.Scenarios() {
		in.printSaved(c, scenario, most)
	}
	// A long plan has pushed the verdict off the screen by now.
	if screenful := 40; len(in.plan.Tasks) > screenful && !current.Fits {
		printCurrent(c, in.scenario)
	}
}

func (in inspection) printSaved(c *console, scenario *study.Scenario, most int) {
	all := scenario.Alternatives(scenario.Objective())
	if len(all) == 0 {
		return
	}
	c.printf("\nSaved schedules, from %s (%s):", study.Count(len(scenario.Runs()), "run"), scenario.Label())
	list := newListing(in.study, all)
	list.printFull(c)
	list.printKey(c)
	broken := slices.DeleteFunc(all, func(a study.Alternative) bool { return a.Fault == nil })
	printList(c, "Rules that they break, as the plan is read now:", each(broken, func(a study.Alternative) string { return a.Name() + ": " + a.Fault.Error() + "." }), most)
}

// length words a task's own duration in the file's days, or a summary's working time in the calendar's.
func (in inspection) length(task int) string {
	t, model := &in.plan.Tasks[task], in.scenario.Model()
	switch {
	case !in.words.Dated():
		return study.Number(in.words.Days(in.spans[task].To - in.spans[task].From))
	case t.Summary || t.Stretches():
		return study.Number(model.Working(in.dates[task].Start, in.dates[task].Finish).Hours() / model.Day().Hours())
	case t.Elapsed:
		return study.Number(t.Duration.Hours()/24) + " elapsed"
	}
	return study.Number(t.Duration.Hours() / cmp.Or(in.plan.Day, model.Day()).Hours())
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
		{lengthTitle(in.words), right, true, in.length},
		{"Start in file", right, slices.ContainsFunc(tasks, func(t plan.Task) bool { return dated && !t.Start.IsZero() }), func(j int) string { return date(tasks[j].Start) }},
		{"Early start", right, dated, func(j int) string { return date(in.dates[j].Start) }},
		{"Early finish", right, dated, func(j int) string { return date(in.dates[j].Finish) }},
		{"Early start", right, !dated, func(j int) string { return study.Number(in.words.Days(in.spans[j].From)) }},
		{"Early finish", right, !dated, func(j int) string { return study.Number(in.words.Days(in.spans[j].To)) }},
		{"Deadline", right, slices.ContainsFunc(tasks, func(t plan.Task) bool { return dated && !t.Deadline.IsZero() }), func(j int) string { return date(tasks[j].Deadline) }},
		{"Priority", right, slices.ContainsFunc(tasks, func(t plan.Task) bool { return t.Priority != 0 }), func(j int) string { return strconv.Itoa(tasks[j].Priority.Scale()) }},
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
	c.printf("\nResources, in the current plan:")
	printTable(c, loads, []column[row]{
		{"No.", right, true, func(l row) string { return strconv.Itoa(l.Resource + 1) }},
		{"Resource", left, true, func(l row) string { return clip(l.Name) }},
		{"Available", right, true, availability},
		{"Peak", right, true, func(l row) string { return study.Number(l.Peak) }},
		{"Mean", right, true, func(l row) string { return study.Number(l.Mean) }},
		{lengthTitle(in.words) + " overloaded", right, true, func(l row) string { return study.Number(l.OverloadedDays) }},
		{"Overload", right, true, func(l row) string { return overload(in.words, l.Overload) }},
		{"Daily rate", right, in.scenario.HasMoney(), func(l row) string { return study.Cost(in.scenario.DailyRate(l.Resource)) }},
	})
}

func (in inspection) printAvailability(c *console, most int) {
	var lines []string
	for k := range in.scenario.Model().Resources {
		steps := each(in.scenario.Model().Availability(k), func(a plan.AvailabilityPeriod) string {
			if math.IsInf(a.Units, 1) {
				return "no limit " + study.Days(a.From, a.Until)
			}
			return study.Number(a.Units) + " " + study.Days(a.From, a.Until)
		})
		if most > 0 && len(steps) > most {
			steps = append(steps[:most], "…")
		}
		if len(steps) > 0 {
			lines = append(lines, in.words.Resource(k)+": "+strings.Join(steps, "; "))
		}
	}
	printList(c, "Availability that changes:", lines, most)
}
