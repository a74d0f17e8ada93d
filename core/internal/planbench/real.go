package main

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"plateau/core/format"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

// realPlans levels every public plan that opens, and lists those with avoidable overload.
func realPlans(data string) error {
	paths, err := filepath.Glob(filepath.Join(data, "plans", "*", "*"))
	if err != nil {
		return err
	}
	header("Plan", "Tasks", "Avoidable overload", "Earliest fit", "Working days before the rule's", "Recommended",
		"Tasks moved: rule, recommended", "Largest shift: rule, recommended")
	var opened, inTime, patched, same int
	for _, path := range paths {
		s, err := open(path, study.WhatIf{Gentle: true})
		if err != nil || strings.HasSuffix(path, ".mpp") { // its conversion stands for it
			continue
		}
		if s, err = s.Search(context.Background(), search.Settings{Objective: schedule.Overload}); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		c := s.Active()
		if opened++; beginsAtEarlyFinish(c) {
			inTime++
		}
		if kind := format.Kinds(s.Document())[0]; !kind.Fresh {
			if patched++; reopens(s, kind) {
				same++
			}
		}
		if c.Model().Earliest().AvoidableOverload() > 0 || c.Model().CurrentPlan().AvoidableOverload() > 0 {
			compare(s)
		}
	}
	fmt.Printf("\nThe earliest finish on offer is no later than the early finish in %d of %d plans.\n", inTime, opened)
	fmt.Printf("The recommended schedule, exported by updating the original, reopens with the same dates and overload in %d of %d.\n", same, patched)
	return nil
}

func beginsAtEarlyFinish(c *study.Scenario) bool {
	first := c.Alternatives(schedule.Overload)[0]
	if !c.Model().Plan.Dated() {
		return first.Duration <= c.CriticalPath()
	}
	return slices.ContainsFunc(c.Model().Early(), func(d plan.Dates) bool { return !d.Finish.Before(first.FinishTime()) })
}

func reopens(s *study.Study, kind format.Kind) bool {
	a, _ := s.Preferred()
	var file bytes.Buffer
	if format.Write(&file, kind.Extension, format.Export{Source: s.Document(), Model: a.Scenario.Model(), Timetable: a.Timetable}) != nil {
		return false
	}
	document, err := format.Read(s.Document().Name, file.Bytes(), format.Options{Project: s.Document().Project})
	if err != nil {
		return false
	}
	m, err := document.Plan.Model(plan.Options{})
	return err == nil && slices.Equal(m.CurrentPlan().Dates(), a.Timetable.Dates()) && math.Abs(m.CurrentPlan().Overload()-a.Timetable.Overload()) < 0.01
}

// compare prints a plan's row. Shifts are in working days, and the tasks moved are those that levelling moves.
func compare(s *study.Study) {
	c := s.Active()
	m, all := c.Model(), c.Alternatives(schedule.Overload)
	rule := (*plan.Timetable)(builder.ByPriorityRule(periods.Of(m).Model))
	fit, saved := "none; the cause is named", ""
	if i := slices.IndexFunc(all, func(a study.Alternative) bool { return slices.Contains(a.Labels, study.EarliestFit) }); i >= 0 {
		fit, saved = all[i].Finish(), "the rule does not fit"
		if rule.AvoidableOverload() == 0 {
			saved = study.Number((rule.Periods() - all[i].Timetable.Periods()) * m.Days(1))
		}
	} else if len(c.Runs()[0].Notes) == 0 {
		fit = "none, and no cause"
	}
	recommended, _ := s.Preferred()
	ours := recommended.Timetable
	row(s.Document().Name, study.Number(float64(len(m.Tasks))), study.Number(math.Round(m.CurrentPlan().AvoidableOverload())), fit, saved,
		fmt.Sprintf("%s, %s left", recommended.Finish(), study.Number(math.Round(ours.AvoidableOverload()))),
		fmt.Sprintf("%d, %d", rule.Moved()-rule.ForcedMoves(), ours.Moved()-ours.ForcedMoves()),
		fmt.Sprintf("%.1f, %.1f", rule.LargestShift(), ours.LargestShift()))
}
