package cli

import (
	"fmt"
	"strconv"
	"strings"

	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

const explainUsage = "print the schedule's use of resources, the chain of tasks that sets its finish, and why each task moved"

func printHeading(c *console, s *study.Study) {
	scenario := s.Active()
	model := scenario.Model()
	c.printf("%s: %s, %s, critical path %s", s.Document().Name, study.Count(len(model.Tasks), "task"),
		study.Count(len(model.Problem.Resources), "resource"), scenario.Words().Length(scenario.CriticalPath()))
	if !scenario.AsInFile() {
		c.printf("Settings: %s", scenario.Label())
	}
}

func printEffort(c *console, run study.Run) {
	effort := fmt.Sprintf("tried %s in %.2f s", study.Count(run.Result.Evaluations, "schedule"), run.Result.Elapsed.Seconds())
	if run.Shortest {
		c.printf("The search %s.", effort)
	} else {
		c.printf("%s %s, levelling by %s.", study.MethodName(run.Settings.Method), effort, objectiveName(run.Settings.Objective))
	}
}

func objectiveName(o schedule.Objective) string {
	return fmt.Sprintf("%s (%s)", strings.ToLower(o.Name()), o)
}

// printAlternatives lists schedules of one scenario, after its current plan.
func printAlternatives(c *console, s *study.Study, list []study.Alternative) {
	type row = study.Alternative
	scenario, o := list[0].Scenario, list[0].Objective
	words, staffed := scenario.Words(), len(list[0].Peaks) > 0
	unlessCurrent := func(cell func(row) string) func(row) string {
		return func(a row) string {
			if a.ID == study.CurrentID {
				return ""
			}
			return cell(a)
		}
	}
	c.printf("")
	printTable(c, append([]row{scenario.Current()}, list...), []column[row]{
		{"ID", right, true, unlessCurrent(func(a row) string { return strconv.Itoa(int(a.ID)) })},
		{"Finish", right, words.Dated(), row.Finish},
		{lengthTitle(words), right, true, func(a row) string { return study.Number(words.Days(a.Duration)) }},
		{"Peak", right, staffed, func(a row) string { return study.Number(a.PeakTotal()) }},
		{strings.Fields(o.Name())[0] + " (" + string(o) + ")", right, staffed, func(a row) string { return objectiveValue(a.Timetable.Value(o), o) }},
		{"Lower bound", right, staffed, unlessCurrent(func(a row) string { return objectiveValue(a.Bound, o) })},
		{"Cost", right, scenario.HasMoney(), func(a row) string { return study.Cost(a.Cost) }},
		{"Moved", right, true, unlessCurrent(func(a row) string { return study.Number(float64(a.Moved())) })},
		{"Fits", left, staffed, func(a row) string { return yesNo(a.Fits) }},
		{"Method", left, true, func(a row) string { return study.MethodName(a.Method) }},
		{"", left, true, func(a row) string { return marks(a, s.ChosenID()) }},
	})
}

func lengthTitle(words study.Words) string {
	return strings.ToUpper(words.Unit()[:1]) + words.Unit()[1:] + "s"
}

// objectiveValue gives every value of a column the same decimals.
func objectiveValue(value float64, o schedule.Objective) string {
	if o == schedule.Improvement {
		return fmt.Sprintf("%.4f", value)
	}
	return fmt.Sprintf("%.2f", value)
}

func marks(a study.Alternative, chosen study.ID) string {
	if a.ID == study.CurrentID {
		if a.Scenario.CurrentFault() != nil {
			return "current plan (breaks a link or limit)"
		}
		return "current plan"
	}
	var marks []string
	for _, mark := range []struct {
		applies bool
		text    string
	}{{a.ID == chosen, "chosen"}, {a.Recommended, "recommended"}, {a.Cheapest, "cheapest"}, {a.Optimal && len(a.Peaks) > 0, "optimal for its duration"}} {
		if mark.applies {
			marks = append(marks, mark.text)
		}
	}
	return strings.Join(marks, ", ")
}

func printSummary(c *console, a study.Alternative) {
	c.printf("%s", a.Summary())
	if sentence := a.Availability(); sentence != "" {
		c.printf("%s", sentence)
	}
}

func printExplanation(c *console, a study.Alternative) {
	type row = study.LoadChange
	if loads := study.Compare(a.Scenario.Current(), a).Resources; len(loads) > 0 {
		both := func(from, to float64) string { return study.Number(from) + " → " + study.Number(to) }
		c.printf("\nResources, from the current plan to %s:", strings.ToLower(a.Name()))
		printTable(c, loads, []column[row]{
			{"Resource", left, true, func(l row) string { return clip(l.To.Name) }},
			{"Available", right, true, func(l row) string { return availability(l.To) }},
			{"Peak", right, true, func(l row) string { return both(l.From.Peak, l.To.Peak) }},
			{"Variance", right, true, func(l row) string { return both(l.From.Values.F3, l.To.Values.F3) }},
			{lengthTitle(a.Scenario.Words()) + " overloaded", right, true, func(l row) string {
				return both(a.Scenario.Words().Days(l.From.Overloaded), a.Scenario.Words().Days(l.To.Overloaded))
			}},
		})
	}
	c.printf("\nThe chain of tasks that sets the finish:")
	for _, step := range a.Chain() {
		c.printf("  %s", step.Text)
	}
	if moves := a.Moves(); len(moves) > 0 {
		c.printf("\nWhat moved, and why:")
		for _, move := range moves {
			c.printf("  %s", move.Text)
		}
	}
}

func availability(l study.Load) string {
	if l.Unlimited {
		return "no limit"
	}
	return study.Number(l.Availability)
}

// printTrace prints HRCR's steps as the paper's Table 1 does. With many resources, it shows only the one that was cut.
func printTrace(c *console, scenario *study.Scenario, trace []search.Step) {
	const mostShown = 6
	words := scenario.Words()
	if len(trace) == 0 {
		c.printf("\nThis search took no HRCR steps.")
		return
	}
	steps := newTraceJSON(scenario.Model().Problem, trace)
	cell := func(format func(float64) string, pick func(stepJSON) []float64) func(stepJSON) string {
		return func(s stepJSON) string {
			values := pick(s)
			if len(values) > mostShown {
				values = values[max(s.Resource-1, 0):s.Resource]
			}
			var cells []string
			for _, value := range values {
				cells = append(cells, format(value))
			}
			return strings.Join(cells, " ")
		}
	}
	fixed := func(value float64) string { return fmt.Sprintf("%.2f", value) }
	if len(scenario.Model().Problem.Resources) > mostShown {
		c.printf("\nHRCR's steps, each with the values of the resource that it cuts (--json has them all):")
	} else {
		c.printf("\nHRCR's steps, with a value for each resource:")
	}
	printTable(c, steps, []column[stepJSON]{
		{"Step", right, true, func(s stepJSON) string { return strconv.Itoa(s.Step) }},
		{"Cut", left, true, func(s stepJSON) string {
			if s.Resource == 0 {
				return ""
			}
			return clip(words.Resource(s.Resource - 1))
		}},
		{"Capacities", left, true, cell(study.Number, func(s stepJSON) []float64 { return s.Capacities })},
		{lengthTitle(words), right, true, func(s stepJSON) string { return study.Number(words.Days(s.Duration)) }},
		{"Peaks", left, true, cell(study.Number, func(s stepJSON) []float64 { return s.Peaks })},
		{"Means", left, true, cell(fixed, func(s stepJSON) []float64 { return s.Means })},
		{"Variances", left, true, cell(fixed, func(s stepJSON) []float64 { return s.Variances })},
		{"Accepted", left, true, func(s stepJSON) string { return yesNo(s.Accepted) }},
	})
}
