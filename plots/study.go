package plots

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"plateau/core/schedule"
	"plateau/core/study"
)

// ScheduleOf describes a study's schedule against the current plan, with the most overloaded resources first, and then the most uneven.
func ScheduleOf(a study.Alternative) Schedule {
	if a.Scenario == nil {
		return Schedule{}
	}
	model, settings := a.Model(), a.Scenario.WhatIf()
	s := Schedule{
		Model: model, Timetable: a.Timetable, Starts: a.Starts, Label: a.Name(),
		FinishBy: settings.FinishBy, FinishAt: settings.FinishAt, Resources: []int{},
	}
	if a.ID != study.CurrentID {
		s.Before = model.Current
	}
	for _, step := range a.Chain() {
		s.Chain = append(s.Chain, step.Task)
		if step.Resource >= 0 {
			s.Waiting = append(s.Waiting, step.Task)
		}
	}
	for _, pin := range settings.Options.Pins {
		s.Pinned = append(s.Pinned, pin.Task)
	}
	for _, start := range settings.Options.Starts {
		s.Pinned = append(s.Pinned, start.Task)
	}
	for _, load := range a.Loads() {
		if load.Peak > 0 {
			s.Resources = append(s.Resources, load.Resource)
		}
	}
	slices.SortStableFunc(s.Resources, func(j, k int) int { return cmp.Compare(a.Timetable.Use(k).Overload, a.Timetable.Use(j).Overload) })
	return s
}

// ScatterOf describes the schedules of one of a study's scenarios, and its current plan. Each point's ID is its schedule's.
// Only those of the short list have their labels.
func ScatterOf(s *study.Study, scenario *study.Scenario, o schedule.Objective, selected study.ID) Scatter {
	settings := scenario.WhatIf()
	scatter := Scatter{Model: scenario.Model(), Objective: o, FinishBy: settings.FinishBy, FinishAt: settings.FinishAt}
	short := scenario.Shortlist(o)
	for _, a := range append([]study.Alternative{scenario.Current()}, scenario.Alternatives(o)...) {
		p := pointOf(a, o)
		p.Current, p.Selected = a.ID == study.CurrentID, a.ID == selected
		p.Recommended, p.Chosen = a.Recommended, s.IsChosen(a.ID)
		if slices.ContainsFunc(short, func(b study.Alternative) bool { return b.ID == a.ID }) {
			p.Cheapest, p.labelName = a.Cheapest, a.LabelName
			p.Labels = slices.DeleteFunc(slices.Clone(a.Labels), func(l study.Label) bool { return l == study.Cheapest })
		}
		p.Note = noteOn(a, o)
		scatter.Points = append(scatter.Points, p)
	}
	return scatter
}

// EarlierPoints returns the Pareto sets of all of a study's scenarios but the active one, to add to its Scatter.
func EarlierPoints(s *study.Study, o schedule.Objective) []Point {
	var points []Point
	for _, scenario := range s.Scenarios() {
		if scenario == s.Active() {
			continue
		}
		periods := float64(scenario.Model().Period) / float64(s.Active().Model().Period)
		for _, a := range scenario.Front(o) {
			p := pointOf(a, o)
			p.Earlier, p.Duration = scenario.Label(), int(math.Round(float64(a.Duration)*periods))
			points = append(points, p)
		}
	}
	return points
}

func pointOf(a study.Alternative, o schedule.Objective) Point {
	return Point{
		ID: int(a.ID), Method: a.Method, Duration: a.Duration, Finish: a.FinishTime(), Value: a.Timetable.Value(o),
		Pareto: a.Pareto, Fits: a.Fits, Unavoidable: !a.Fits && a.Timetable.AvoidableOverload() == 0,
	}
}

// noteOn words what a schedule's place on a Scatter does not show.
func noteOn(a study.Alternative, o schedule.Objective) string {
	var lines []string
	if t := a.Timetable; t.Overload() > 0 && (o != schedule.Overload || t.Overload() > t.AvoidableOverload()) {
		lines = append(lines, "Overload: "+overloadAndAvoidable(a.Scenario.Words(), t.Overload(), t.AvoidableOverload()))
	}
	if a.ID != study.CurrentID {
		lines = append(lines, a.Departure())
	}
	if o != schedule.Peak {
		lines = append(lines, "Sum of peaks: "+study.Number(a.PeakTotal()))
	}
	if a.Scenario.HasMoney() {
		lines = append(lines, "Cost: "+study.Cost(a.Cost))
	}
	if a.Fault != nil {
		lines = append(lines, "Breaks a rule of the plan")
	}
	return strings.Join(lines, "\n")
}
