package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study"
)

const explainUsage = "print what would help most, the schedule's use of resources, the chain of tasks that sets its finish, and why each task moved"

// printExplanation prints all that --explain asks for. Its error is that of the search for what would help, and costs nothing else.
func printExplanation(ctx context.Context, c *console, s *study.Study, a study.Alternative, settings search.Settings) error {
	err := printHelps(ctx, c, s, a, settings)
	printLoads(c, a)
	printList(c, "The chain of tasks that sets the finish:", each(a.Chain(), stepText), 0)
	printList(c, "What moved, and why:", each(a.Moves(), func(m study.Move) string { return m.Text }), 0)
	return err
}

func stepText(step study.ChainStep) string { return step.Text }

func printHelps(ctx context.Context, c *console, s *study.Study, a study.Alternative, settings search.Settings) error {
	// However long the search was, advice must not double it.
	const longest = 2 * time.Second
	settings.Time = min(settings.Time, longest)
	helps, err := s.Helps(ctx, a, settings)
	printList(c, "What would help most:", each(helps, func(h study.Help) string {
		return h.Text + ".\n    Try it: " + flagsFor(h, a.Scenario.WhatIf())
	}), 0)
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// flagsFor returns the flags that add a help's change to the settings that it was found for.
func flagsFor(h study.Help, from study.WhatIf) string {
	var flags []string
	for _, e := range h.WhatIf.Options.Resources {
		if was := from.Edit(e.Resource).Availability; e.Availability != nil && (was == nil || *was != *e.Availability) {
			flags = append(flags, fmt.Sprintf("--limit %d=%g", e.Resource+1, *e.Availability))
		}
	}
	for _, a := range h.WhatIf.Options.Availability {
		if !slices.Contains(from.Options.Availability, a) {
			flags = append(flags, fmt.Sprintf("--limit %d=%g@%s", a.Resource+1, a.Units, typedDates(a)))
		}
	}
	for _, s := range h.WhatIf.Options.StandIns {
		if !slices.Contains(from.Options.StandIns, s) {
			flags = append(flags, fmt.Sprintf("--stand-in %d=%d", s.From+1, s.To+1))
		}
	}
	if h.WhatIf.Options.FileTeams != from.Options.FileTeams {
		flags = append(flags, "--teams-from-file")
	}
	if h.WhatIf.Options.Pause != from.Options.Pause {
		flags = append(flags, "--pause")
	}
	if h.WhatIf.Options.Stretch != from.Options.Stretch {
		flags = append(flags, "--stretch")
	}
	if tolerance := h.WhatIf.Options.Tolerance; tolerance != from.Options.Tolerance {
		flags = append(flags, "--tolerance "+study.Percent(tolerance))
	}
	if len(h.Slipped) > 0 {
		flags = append(flags, "--ignore-deadlines")
	}
	return strings.Join(flags, " ")
}

// typedDates is the reverse of parseDates.
func typedDates(a plan.AvailabilityPeriod) string {
	typed := func(t time.Time, days int) string {
		switch {
		case t.IsZero():
			return ""
		case plan.EndOf(t).Equal(t):
			return isoDate(t)
		}
		return t.AddDate(0, 0, days).Format(time.DateOnly)
	}
	return typed(a.From, 0) + ".." + typed(a.Until, -1)
}

func printLoads(c *console, a study.Alternative) {
	type row = study.LoadChange
	current, words := a.Scenario.Current(), a.Scenario.Words()
	loads := study.Compare(current, a).Resources
	if len(loads) == 0 {
		return
	}
	both := func(from, to float64) string { return study.Number(from) + " → " + study.Number(to) }
	c.printf("\nResources, from the current plan to %s:", strings.ToLower(a.Name()))
	printTable(c, loads, []column[row]{
		{"Resource", left, true, func(l row) string { return clip(l.To.Name) }},
		{"Available", right, true, func(l row) string { return availability(l.To) }},
		{"Peak", right, true, func(l row) string { return both(l.From.Peak, l.To.Peak) }},
		{"Variance", right, true, func(l row) string { return both(l.From.Values.F3, l.To.Values.F3) }},
		{"Overload", right, !a.Fits || !current.Fits, func(l row) string {
			if l.From.Overload == 0 && l.To.Overload == 0 {
				return ""
			}
			return overload(words, l.From.Overload) + " → " + overload(words, l.To.Overload)
		}},
	})
}
