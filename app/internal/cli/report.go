package cli

import (
	"fmt"
	"strconv"
	"strings"

	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

func printHeading(c *console, s *study.Study) {
	scenario := s.Active()
	model := scenario.Model()
	c.printf("%s: %s, %s, critical path %s", s.Document().Name, study.Count(len(model.Tasks), "task"),
		study.Count(len(model.Problem.Resources), "resource"), scenario.Words().Duration(model.Earliest()))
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
	if o == schedule.Overload {
		return string(o)
	}
	return fmt.Sprintf("%s (%s)", strings.ToLower(o.Name()), o)
}

func availability(l study.Load) string {
	switch {
	case l.NotLevelled:
		return "not levelled"
	case l.Unlimited && l.Varies:
		return "varies"
	case l.Unlimited:
		return "no limit"
	case l.Varies:
		return "up to " + study.Number(l.Availability)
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
