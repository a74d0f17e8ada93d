package study

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

func TestSearchingLongerKeepsIDsAndAddsNoDuplicates(t *testing.T) {
	first := studyOf(shed(), earliest, padded).Choose(2)
	second := must(first.WithRun(runOf(first, search.Spent, earliest, levelled, padded)))
	equal(t, "IDs by duration", fmt.Sprint(ids(second.Active().Alternatives(schedule.Peak))), "[1 3 2]")
	equal(t, "front", fmt.Sprint(ids(second.Active().Front(schedule.Peak))), "[1 3]")
	if chosen, _ := second.Chosen(); !slices.Equal(chosen.Starts, padded) {
		t.Errorf("the choice became %v", chosen.Starts)
	}
	equal(t, "the snapshot from before", fmt.Sprint(ids(first.Active().Alternatives(schedule.Peak))), "[1 2]")
}

func TestProgressReplacesTheRunningRunButKeepsTheChoice(t *testing.T) {
	s := studyOf(shed())
	s = must(s.WithRun(runOf(s, "", earliest, padded, []int{0, 4, 6, 0}))).Choose(2)
	s = must(s.WithRun(runOf(s, search.Finished, earliest, levelled)))
	equal(t, "runs", len(s.Active().Runs()), 1)
	equal(t, "IDs", fmt.Sprint(ids(s.Active().Alternatives(schedule.Peak))), "[1 4 2]")
	// Once the search has ended, choosing again loses nothing more.
	s = must(s.Choose(4).WithRun(runOf(s, search.Finished, earliest)))
	equal(t, "IDs after another run", fmt.Sprint(ids(s.Active().Alternatives(schedule.Peak))), "[1 4 2]")
}

func TestADeadlineRecommendsTheMostLevelScheduleThatMeetsIt(t *testing.T) {
	slow := []int{0, 7, 9, 0}
	s := studyOf(shed(), earliest, slow)
	equal(t, "the one that fits, however long", find(t, s, 2).Recommended, true)
	s = must(s.WithWhatIf(WhatIf{Knee: true}))
	equal(t, "as a trade-off, more than twice as long is not worth it", find(t, s, 1).Recommended, true)
	run := runOf(s, search.Finished, slow)
	run.Settings = search.Settings{Deadline: true, MaxDuration: 10}
	equal(t, "with a deadline", find(t, must(s.WithRun(run)), 2).Recommended, true)
}

func TestARunThatBreaksALinkIsRefused(t *testing.T) {
	s := studyOf(shed())
	next, err := s.WithRun(runOf(s, search.Finished, earliest, []int{0, 2, 0, 0}))
	if err == nil || next != s {
		t.Errorf("got error %v, and a changed study: %v", err, next != s)
	}
}

func TestScenariosKeepTheirResultsApart(t *testing.T) {
	base := studyOf(shed(), earliest, levelled)
	w := base.Active().WhatIf().WithEdit(plan.ResourceEdit{Resource: 0, Availability: new(4.0)}).WithPin(frame, 0)
	w.FinishBy = 5
	s := must(base.WithWhatIf(w))
	equal(t, "label", s.Active().Label(), "Finish by 6 Mar 2026; Carpenter: 4 available; Frame pinned to 2 Mar 2026")
	equal(t, "alternatives of the new scenario", len(s.Active().Alternatives(schedule.Peak)), 0)
	settings := s.Prepare(search.Settings{Objective: schedule.Peak, MaxDuration: 9})
	equal(t, "limit", settings.MaxDuration, 5)
	equal(t, "known", fmt.Sprint(settings.Known), fmt.Sprint([][]int{earliest, levelled}))

	s = must(s.WithRun(runOf(s, search.Finished, earliest)))
	equal(t, "fits with four", find(t, s, 3).Fits, true)
	equal(t, "fits with three", find(t, s, 1).Fits, false)
	back := must(s.WithWhatIf(WhatIf{}))
	equal(t, "scenarios", len(back.Scenarios()), 2)
	equal(t, "the first one again", fmt.Sprint(ids(back.Active().Alternatives(schedule.Peak))), "[1 2]")
}

func TestEditsWithoutASearchLeaveNoScenariosBehind(t *testing.T) {
	s := studyOf(shed(), earliest)
	for limit := 5; limit < 9; limit++ {
		s = must(s.WithWhatIf(WhatIf{FinishBy: limit}))
	}
	equal(t, "scenarios", len(s.Scenarios()), 2)
	equal(t, "the same settings give the same study", must(s.WithWhatIf(s.Active().WhatIf())), s)
	preferred, _ := s.Preferred()
	equal(t, "preferred", preferred.ID, 1)
}

func TestAShorterPeriodKeepsTheDatesOfPinsAndLimits(t *testing.T) {
	s := must(studyOf(shed()).WithWhatIf(WhatIf{FinishBy: 6}.WithPin(floor, 2)))
	w := s.Active().WhatIf()
	w.Options.Period = 4 * time.Hour
	equal(t, "label", must(s.WithWhatIf(w)).Active().Label(), "Finish by 9 Mar 2026 17:00; Floor pinned to 4 Mar 2026 08:00; Period: 4 hours")
}

func TestPinsAndLimitsKeepTheirDatesUnderOtherOptions(t *testing.T) {
	p := shed()
	p.StatusDate = p.Start.AddDate(0, 0, 1)
	p.Tasks[deliver].Start, p.Tasks[deliver].Typed = p.Start, true
	afternoon, noon := time.Date(2026, 3, 4, 13, 0, 0, 0, time.UTC), time.Date(2026, 3, 12, 12, 0, 0, 0, time.UTC)
	s := must(studyOf(p).WithWhatIf(WhatIf{Options: plan.Options{Period: 4 * time.Hour}}))
	m := s.Active().Model()
	w := s.Active().WhatIf().WithPin(floor, m.PeriodAt(afternoon))
	w.FinishBy = m.DurationUntil(noon)
	s = must(s.WithWhatIf(w))
	for name, change := range map[string]func(*plan.Options){
		"a longer period": func(o *plan.Options) { o.Period = day },
		"no status date":  func(o *plan.Options) { o.IgnoreStatusDate = true },
		"no typed starts": func(o *plan.Options) { o.IgnoreTypedStarts = true },
		"other projects":  func(o *plan.Options) { o.OtherProjects = new(false) },
	} {
		w := s.Active().WhatIf()
		change(&w.Options)
		c := must(s.WithWhatIf(w)).Active()
		equal(t, name+": pin", c.Model().Earliest().Dates()[floor].Start, afternoon)
		equal(t, name+": limit", c.FinishBy(), "12 Mar 2026 12:00")
	}
}

func TestTheCountOfTasksTakesItsSettingsWithIt(t *testing.T) {
	w := WhatIf{Options: plan.Options{CountTasks: true}}.WithEdit(plan.ResourceEdit{Resource: 2, Ceiling: new(2.0)}).WithRate(2, 5)
	s := must(studyOf(shed()).WithWhatIf(w))
	w.Options.CountTasks = false
	equal(t, "as in the file", must(s.WithWhatIf(w)).Active().AsInFile(), true)
}

func TestReloadCarriesEveryWhatIfByNameAndDate(t *testing.T) {
	wednesday := time.Date(2026, 3, 4, 8, 0, 0, 0, time.UTC)
	w := WhatIf{FinishBy: 9, Knee: true}.WithPin(floor, 2).WithTaskEdit(plan.TaskEdit{Task: paint, Deadline: &wednesday}).
		WithTaskEdit(plan.TaskEdit{Task: deliver, Priority: new(plan.Priority(100))}).
		WithAvailability(plan.AvailabilityPeriod{Resource: 0, From: wednesday, Units: 5}).WithEdit(plan.ResourceEdit{Resource: 1, Ignored: true})
	s := must(studyOf(shed()).WithWhatIf(w))

	// A week earlier, with a new first row that shifts the IDs, without Deliver, and with a roofer for the painter.
	edited := shed()
	edited.Start, edited.Tasks = edited.Start.AddDate(0, 0, -7), append([]plan.Task{{Name: "Survey", Duration: day}}, edited.Tasks[:deliver]...)
	for i := range edited.Tasks {
		edited.Tasks[i].ID = fmt.Sprint(i + 1)
	}
	edited.Links, edited.Resources = nil, []plan.Resource{{Name: "Roofer", Availability: 1}, {Name: "Carpenter", Availability: 3}}
	got := must(s.Reload(&format.Document{Name: "shed.csv", Plan: edited})).Active().WhatIf()
	want := WhatIf{FinishBy: 14, Knee: true}.WithPin(floor+1, 7).WithTaskEdit(plan.TaskEdit{Task: paint + 1, Deadline: &wednesday}).
		WithAvailability(plan.AvailabilityPeriod{Resource: 1, From: wednesday, Units: 5})
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestReloadCountsWorkingDaysWhereAPlanGainsOrLosesItsCalendar(t *testing.T) {
	undated := shed()
	undated.Start = time.Time{}
	s := must(studyOf(shed()).WithWhatIf(WhatIf{FinishBy: 12}.WithPin(floor, 6)))
	for _, p := range []*plan.Plan{undated, shed()} {
		s = must(s.Reload(&format.Document{Name: "shed.csv", Plan: p}))
		equal(t, "settings", s.Active().whatIf.sameProblem(WhatIf{FinishBy: 12}.WithPin(floor, 6)), true)
	}
}

func TestMoneyPricesThePeakCrewAndKeepsTheResults(t *testing.T) {
	s := studyOf(shed(), earliest, levelled)
	equal(t, "4 carpenters for 4 days", find(t, s, 1).Cost, 1600)
	equal(t, "2 for 5 days is cheapest", find(t, s, 2).Cheapest, true)
	s = must(s.WithWhatIf(WhatIf{Money: Money{PerDay: 1000}}.WithRate(1, 40)))
	equal(t, "with half a painter and the days", find(t, s, 1).Cost, 4*(400+20+1000))
	equal(t, "the shorter is now cheapest", find(t, s, 1).Cheapest, true)
	equal(t, "scenarios", len(s.Scenarios()), 1)
	for _, money := range []Money{{PerDay: -1}, {Rates: []Rate{{0, 1e300}}}, {Rates: []Rate{{7, 1}}}} {
		if _, err := s.WithWhatIf(WhatIf{Money: money}); err == nil {
			t.Errorf("%+v was accepted", money)
		}
	}
}

func TestReloadFollowsTasksByIDAndResourcesByName(t *testing.T) {
	s := must(studyOf(shed()).WithWhatIf(WhatIf{}.WithPin(frame, 0).WithRate(1, 40)))
	s = must(s.WithRun(runOf(s, search.Finished, levelled)))
	edited := shed()
	edited.Tasks = append([]plan.Task{{ID: "9", Name: "Survey", Duration: day}}, edited.Tasks...)
	edited.Links = []plan.Link{{From: floor + 1, To: paint + 1, Lag: day}}
	s = must(s.Reload(&format.Document{Name: "shed.csv", Plan: edited}))
	equal(t, "label", s.Active().Label(), "Frame pinned to 2 Mar 2026")
	equal(t, "rate", s.Active().DailyRate(1), 40)
	equal(t, "known", fmt.Sprint(s.Prepare(search.Settings{}).Known), "[[0 0 2 5 0]]")
}

// In this plan the last task is on a night shift, and ends on the morning after the last period.
func TestTheFinishIsThatOfTheLastTask(t *testing.T) {
	c := must(Open(filepath.Join(corpus.Path(t, "plans/mspdi"), "mpxj-sample.xml"), format.Options{}, WhatIf{})).Active()
	equal(t, "current plan", c.Current().FinishTime().Format(time.DateTime), "2003-03-18 08:00:00")
	equal(t, "earliest", c.EarliestFinish(), "18 Mar 2003")
}

func TestARunOfAnotherScenarioIsHeldToThisOnesHardLimits(t *testing.T) {
	p := shed()
	p.AvailabilityPeriods = []plan.AvailabilityPeriod{{Resource: 0, From: p.Start, Until: p.Start.AddDate(0, 0, 7)}}
	p.Resources[0].Availability = 9
	free := studyOf(p)
	run := must(free.Job(search.Settings{Objective: schedule.Overload, Schedules: 200, Workers: 1}).Run(t.Context()))
	within := must(free.WithWhatIf(WhatIf{Options: plan.Options{WithinAvailability: true}}))
	overloaded := 0
	for _, a := range must(within.WithRun(run)).Active().Alternatives(schedule.Overload) {
		if a.Timetable.Overload() > 0 {
			overloaded++
			equal(t, a.Name()+" has a fault", a.Fault != nil, true)
		}
	}
	equal(t, "some are overloaded", overloaded > 0, true)
}
