package study_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

var helpEffort = search.Settings{Schedules: 1000, Workers: 1, Objective: schedule.Overload}

// rewiring starts on Monday 2 March 2026. After a week's survey, its one electrician has so many weeks' work at once.
func rewiring(rooms int) *plan.Plan {
	p := &plan.Plan{
		Name: "Rewiring", Format: "csv", Start: time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC),
		Resources: []plan.Resource{{Name: "Surveyor", Availability: 1}, {Name: "Electrician", Availability: 1}},
	}
	for i := range rooms + 1 {
		p.Tasks = append(p.Tasks, plan.Task{
			ID: fmt.Sprint(i + 1), Name: fmt.Sprint("Room ", i), Duration: 40 * time.Hour, Assignments: []plan.Assignment{{Resource: min(i, 1), Units: 1}},
		})
		if i > 0 {
			p.Links = append(p.Links, plan.Link{From: 0, To: i})
		}
	}
	return p
}

func searchedForHelp(t rapid.TB, p *plan.Plan) (*study.Study, study.Alternative) {
	t.Helper()
	s, err := study.New(&format.Document{Name: "plan.csv", Plan: p}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	if s, err = s.Search(context.Background(), helpEffort); err != nil {
		t.Fatal(err)
	}
	a, _ := s.Preferred()
	return s, a
}

// helpsOf also checks that each help keeps its promise once it is applied.
func helpsOf(t rapid.TB, s *study.Study, a study.Alternative) (helps []study.Help, texts []string) {
	t.Helper()
	helps, err := s.Helps(context.Background(), a, helpEffort)
	if err != nil {
		t.Fatal(err)
	}
	for _, h := range helps {
		helped, err := s.WithHelp(h)
		if err != nil {
			t.Fatalf("%s: %v", h.Text, err)
		}
		shown, ok := helped.Active().Recommended(a.Objective)
		if !ok || helped.Active() == s.Active() || !shown.Timetable.Same(h.Timetable) || shown.Timetable.Overload() != h.Timetable.Overload() {
			t.Fatalf("%s: its schedule is not on show", h.Text)
		}
		if h.DaysSooner <= 0 && h.OverloadRemoved <= 0 || h.DaysSooner > 0 && !h.Fits {
			t.Fatalf("%s: gains %v days and %v hours; fits: %v", h.Text, h.DaysSooner, h.OverloadRemoved, h.Fits)
		}
		texts = append(texts, h.Text)
	}
	return helps, texts
}

func TestHelps(t *testing.T) {
	friday := func(day int) time.Time { return time.Date(2026, 3, day, 17, 0, 0, 0, time.UTC) }
	for name, c := range map[string]struct {
		rooms   int
		change  func(*plan.Plan)
		current bool
		want    []string
	}{
		"a plan that fits at its earliest needs none": {rooms: 1},
		"the extra is cut down to when it is used": {rooms: 4, want: []string{
			"One more Electrician from 9 to 20 Mar 2026: fits 10 working days sooner, finishing on 20 Mar 2026",
			"3 more of Electrician from 9 to 13 Mar 2026: fits 15 working days sooner, finishing on 13 Mar 2026",
		}},
		"an overloaded schedule gets its cure first": {rooms: 4, current: true, want: []string{
			"3 more of Electrician from 9 to 13 Mar 2026: fits, finishing on 13 Mar 2026",
			"One more Electrician from 9 to 20 Mar 2026: fits 10 working days sooner, finishing on 20 Mar 2026",
		}},
		"no calendar, no dates": {rooms: 2, change: func(p *plan.Plan) { p.Start = time.Time{} }, want: []string{
			"One more Electrician: fits 5 days sooner, finishing on day 10",
		}},
		"a plan that cannot fit by its date": {rooms: 3, change: func(p *plan.Plan) { p.MustFinish = friday(13) }, want: []string{
			"2 more of Electrician from 9 to 13 Mar 2026: fits, finishing on 13 Mar 2026",
			"One more Electrician from 9 to 13 Mar 2026: 40 hours less overload, finishing on 13 Mar 2026",
		}},
		"deadlines in the way": {rooms: 2, change: func(p *plan.Plan) { p.Tasks[1].Deadline, p.Tasks[2].Deadline = friday(13), friday(13) }, want: []string{
			"One more Electrician from 9 to 13 Mar 2026: fits, finishing on 13 Mar 2026",
			"Letting 1 deadline slip (“Room 2” by 5 working days): fits, finishing on 20 Mar 2026",
		}},
		"a task that is too large alone": {rooms: 1, change: func(p *plan.Plan) { p.Tasks[1].Assignments[0].Units = 3 }, want: []string{
			"Stretching the tasks that need more than there is: removes the last 80 hours of overload, finishing on 27 Mar 2026",
			"2 more of Electrician from 9 to 13 Mar 2026: removes the last 80 hours of overload, finishing on 13 Mar 2026",
		}},
		"a doubtful limit is corrected for good": {rooms: 6, change: func(p *plan.Plan) {
			p.Format = "xer"
			for _, room := range p.Tasks[1:] {
				room.Assignments[0].Units = 4
			}
		}, want: []string{
			"23 more of Electrician: fits, finishing on 13 Mar 2026",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			p := rewiring(c.rooms)
			if c.change != nil {
				c.change(p)
			}
			s, a := searchedForHelp(t, p)
			if c.current {
				a = s.Active().Current()
			}
			if _, got := helpsOf(t, s, a); !slices.Equal(got, c.want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(c.want, "\n"))
			}
		})
	}
}

func TestAColleagueIsTriedBeforeHiring(t *testing.T) {
	const gain = ": fits 10 working days sooner, finishing on 20 Mar 2026"
	for names, want := range map[[2]string]string{
		{"Developer B", "Developer A"}:   "If Developer B can take Developer A's tasks, with 2 hand-overs" + gain,
		{"Fitter 2", "Fitter 1"}:         "If Fitter 2 can take Fitter 1's tasks, with 2 hand-overs within the file's teams" + gain,
		{"Senior fitter", "Fitter"}:      "If Senior fitter can take Fitter's tasks, with 2 hand-overs" + gain,
		{"Second name", "Personal name"}: "If Second name can take Personal name's tasks, with 2 hand-overs" + gain,
		{"Painter", "Fitter B"}:          "One more like Fitter B from 9 to 20 Mar 2026" + gain,
		{"Painter", "Crane"}:             "One more Crane from 9 to 20 Mar 2026" + gain,
	} {
		p := rewiring(4)
		p.Resources[0].Name, p.Resources[1].Name = names[0], names[1]
		s, a := searchedForHelp(t, p)
		_, got := helpsOf(t, s, a)
		if len(got) == 0 || got[0] != want || strings.HasPrefix(want, "If") && len(got) > 1 {
			t.Errorf("got %q\nwant %q", got, want)
		}
	}
}

func TestASmallExcessIsOfferedATolerance(t *testing.T) {
	p := rewiring(2)
	p.Tasks[2].Assignments[0].Units = 0.1
	s, a := searchedForHelp(t, p)
	const want = "Tolerating a load 10% above availability: fits 5 working days sooner, finishing on 13 Mar 2026"
	if _, got := helpsOf(t, s, a); len(got) == 0 || got[0] != want {
		t.Errorf("got %q", got)
	}
}

func TestWhatASearchWouldGainAnywayIsNoHelp(t *testing.T) {
	p := rewiring(2)
	p.Tasks[0].Duration, p.Links = 120*time.Hour, nil
	s, err := study.New(&format.Document{Name: "plan.csv", Plan: p}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	if _, texts := helpsOf(t, s, s.Active().Current()); len(texts) > 0 || s.Active().Current().Timetable.Overload() == 0 {
		t.Errorf("the rooms fit one after the other during the survey, but the advice is %q", texts)
	}
}

func TestASearchContinuesFromAHelp(t *testing.T) {
	s, a := searchedForHelp(t, rewiring(4))
	helps, _ := helpsOf(t, s, a)
	h := helps[0]
	want := study.Extra{Resource: 1, Units: 1, From: time.Date(2026, 3, 9, 0, 0, 0, 0, time.UTC), Until: time.Date(2026, 3, 21, 0, 0, 0, 0, time.UTC)}
	if !slices.Equal(h.Extras, []study.Extra{want}) || h.DaysSooner != 10 {
		t.Fatalf("%+v gain %v days", h.Extras, h.DaysSooner)
	}
	s, err := s.WithHelp(h)
	if err == nil {
		s, err = s.Search(context.Background(), search.Settings{Schedules: 1, Workers: 1})
	}
	if err != nil {
		t.Fatal(err)
	}
	if a, _ = s.Preferred(); a.Timetable.Overload() > 0 || !a.FinishTime().Equal(h.Timetable.Finish()) {
		t.Errorf("the recommended schedule ends on %s with overload %v", a.Finish(), a.Timetable.Overload())
	}
	other, _ := searchedForHelp(t, rewiring(2))
	if _, err := other.WithHelp(h); err == nil {
		t.Error("another plan took the help")
	}
}

func TestHelpsEndWithTheContext(t *testing.T) {
	s, a := searchedForHelp(t, rewiring(4))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if helps, err := s.Helps(ctx, a, search.Settings{}); len(helps) > 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d helps, and %v", len(helps), err)
	}
}

func TestHelpsOfUntidyPlansHoldAndRepeat(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		t.Log(plantest.Describe(p))
		var w study.WhatIf
		if rapid.Bool().Draw(t, "staffed") {
			w.Options = plantest.Staff(t, p, w.Options)
		}
		s, err := study.New(&format.Document{Name: "plan.csv", Plan: p}, w)
		if err != nil {
			t.Skip(err)
		}
		_, first := helpsOf(t, s, s.Active().Current())
		if _, again := helpsOf(t, s, s.Active().Current()); !slices.Equal(first, again) {
			t.Fatalf("first %q, then %q", first, again)
		}
	})
}
