package study

import (
	"fmt"
	"reflect"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// fixturePath is a study of the house sample, saved by the first release. It stands for the files that
// users have, so it must open as it is, and never be saved again.
const fixturePath = "testdata/format-1.plateau"

func TestAStudyFromTheFirstReleaseOpens(t *testing.T) {
	s := must(Open(fixturePath, format.Options{}, WhatIf{}))
	var got []string
	for _, c := range s.Scenarios() {
		got = append(got, fmt.Sprintf("%s: %d runs, %d schedules", c.Label(), len(c.Runs()), len(c.Alternatives(c.Objective()))))
	}
	chosen, _ := s.Chosen()
	got = append(got, chosen.Name(), chosen.Summary(), Cost(chosen.Cost))
	want := []string{
		"As in the file: 3 runs, 41 schedules",
		"Finish by 7 Jul 2027; Labourers: 6 available, at most 7, weight 2; Excavator: not levelled; Lay drains and soakaway pinned to 3 Mar 2027: 1 runs, 15 schedules",
		"Schedule 45",
		"Finishes on 23 Jun 2027, 3 working days later than the current plan; overload falls from 656 hours to 64 hours; peak resources fall from 36 to 23; 39 tasks moved by up to 46 working days.",
		"719,200",
	}
	equal(t, "content", fmt.Sprintf("%q", got), fmt.Sprintf("%q", want))

	longer := must(s.Search(t.Context(), search.Settings{Schedules: 500, Workers: 1}))
	equal(t, "the choice after searching on", find(t, longer, longer.ChosenID()).Summary(), chosen.Summary())
}

func march(day, hour int) time.Time { return time.Date(2027, 3, day, hour, 0, 0, 0, time.UTC) }

// everyWhatIf is the settings of the second scenario in format-2.plateau, whose plan has three calendars.
func everyWhatIf() WhatIf {
	return WhatIf{
		Options: plan.Options{
			Period: 4 * time.Hour, IgnoreTypedStarts: true, WithinAvailability: true, CountTasks: true, IgnoreStatusDate: true,
			IgnoreDeadlines: true, OtherProjects: new(false), AllowUnavoidable: true, TrustLimits: true,
			Resources: []plan.ResourceEdit{
				{Resource: 0, Ignored: true}, {Resource: 1, Levelled: true, Confirmed: true},
				{Resource: 2, Availability: new(4.5), Weight: new(2.0), Ceiling: new(4.0)},
			},
			Pins:         []plan.Pin{{Task: 0, Start: 2}, {Task: 10, Start: 4, At: march(3, 9)}},
			Availability: []plan.AvailabilityPeriod{{Resource: 3, From: march(8, 0), Until: march(10, 0)}, {Resource: 3, From: march(22, 0), Units: 2}},
			Tasks:        []plan.TaskEdit{{Task: 7, Deadline: new(time.Time{})}, {Task: 9, Priority: new(plan.PriorityOf(700)), Deadline: new(march(19, 17))}},
		},
		FinishBy: 51, FinishAt: march(30, 15), Knee: true, Money: Money{PerDay: 300, Rates: []Rate{{Resource: 2, Daily: 180}}},
	}
}

func TestAStudyOfFormat2KeepsEveryWhatIf(t *testing.T) {
	s := must(Open("testdata/format-2.plateau", format.Options{}, WhatIf{}))
	got, want := s.Active().WhatIf(), everyWhatIf()
	// A later model may count other periods up to these dates.
	want.FinishBy, want.Options.Pins[1].Start = s.Active().Model().DurationUntil(want.FinishAt), s.Active().Model().PeriodAt(march(3, 9))
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
	equal(t, "objective", s.Active().Objective(), schedule.Overload)
	notes := s.scenarios[0].runs[len(s.scenarios[0].runs)-1].Notes
	equal(t, "a run's notes", len(notes) > 0 && notes[0].Kind == notice.NoFit && notes[0].Dates[0].Equal(march(16, 8)), true)

	s = must(s.Search(t.Context(), search.Settings{Schedules: 200, Workers: 1}))
	checkSame(t, must(readSaved("a.plateau", packed(t, s.store(), s.document.Data))), s)
}
