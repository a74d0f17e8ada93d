package study

import (
	"bytes"
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study/internal/studyfile"
)

var briefly = search.Settings{Schedules: 600, Workers: 1}

// twoJobs gives two jobs of a week to the first of two resources, while the second has a day's work.
func twoJobs(first, second string) *format.Document {
	text := "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,Pump,5d,A\n2,Valve,5d,A\n3,Sweep,1d,\n\nResource,Available\nA,1\nB,1\n"
	text = strings.NewReplacer(",A\n", ","+first+"\n", "\nA,", "\n"+first+",", "\nB,", "\n"+second+",").Replace(text)
	return must(format.Read("jobs.csv", []byte(text), format.Options{}))
}

func handedOver() *Study {
	s := must(New(twoJobs("Fitter A", "Fitter B"), WhatIf{Gentle: true}.WithTeam(0, 1)))
	return must(s.Search(context.Background(), briefly))
}

func recommended(s *Study) Alternative {
	a, _ := s.Preferred()
	return a
}

func TestASavedScheduleKeepsItsCrews(t *testing.T) {
	var file bytes.Buffer
	s := handedOver()
	if err := s.Write(&file); err != nil {
		t.Fatal(err)
	}
	a := recommended(must(readSaved("a.plateau", file.Bytes())))
	equal(t, "hand-overs", a.Timetable.HandOvers(), 1)
	equal(t, "summary", a.Summary(), recommended(s).Summary())
}

func TestCrewsThatAreNoLongerAllowedAreNamed(t *testing.T) {
	s := handedOver()
	saved := s.store()
	saved.Scenarios[0].WhatIf.Teams = nil
	again := must(restore(saved, s.document))
	a := find(t, again, recommended(s).ID)
	if a.Fault == nil || a.Recommended || !strings.Contains(strings.Join(again.Notices(), " "), "shown with the file's crews") {
		t.Errorf("%v: %v", a.Fault, again.Notices())
	}
	saved.Scenarios[0].Fingerprint = studyfile.Fingerprint(again.Active().model)
	if _, err := restore(saved, s.document); err == nil {
		t.Error("crews that an unchanged plan forbids are not taken for damage")
	}
}

func TestARunOfAnotherScenarioKeepsItsCrewsOrIsRefused(t *testing.T) {
	s := handedOver()
	run := s.Active().Runs()[0]
	same := must(must(New(s.document, s.Active().WhatIf())).WithRun(run))
	equal(t, "hand-overs", recommended(same).Timetable.HandOvers(), 1)
	if _, err := must(New(s.document, WhatIf{})).WithRun(run); err == nil {
		t.Error("a scenario without the team takes the hand-over")
	}
}

// told is all that is said of a schedule.
func told(a Alternative) []any {
	var moves []string
	for _, m := range a.Moves() {
		moves = append(moves, m.Text)
	}
	return []any{a.Model().Crews(), a.Timetable.Dates(), a.Summary(), a.OverloadSummary(), a.Loads(), a.Chain(), a.Marks(), a.Cost, a.Fault, moves, a.Reassignments()}
}

func TestUntidyPlansWithStandInsAreExplainedAndReopened(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		w := WhatIf{Options: plantest.Staff(t, p, plan.Options{AllowUnavoidable: true}), Gentle: true}
		s, err := New(&format.Document{Name: "untidy.csv", Plan: p}, w)
		if err != nil {
			t.Skip(err)
		}
		if s, err = s.Search(context.Background(), search.Settings{Schedules: 150, Workers: 1}); err != nil {
			t.Fatal(err)
		}
		again, err := restore(s.store(), s.document)
		if err != nil {
			t.Fatal(err)
		}
		for _, a := range s.Active().Labelled("") {
			b, _ := again.Find(a.ID)
			if !reflect.DeepEqual(told(a), told(b)) {
				t.Fatalf("saved %v\nopened %v", told(a), told(b))
			}
			if len(a.Reassignments()) != len(a.Model().Crews()) {
				t.Fatalf("not every change of crew is named: %v", told(a))
			}
			if strings.HasSuffix(a.Departure(), "by ") || slices.ContainsFunc(a.Moves(), func(m Move) bool { return m.Reason == "" }) {
				t.Fatalf("a move has no cause: %v", told(a))
			}
		}
	})
}

func TestAHandOverIsNamedWithItsCause(t *testing.T) {
	s := handedOver()
	a := recommended(s)
	change := a.Reassignments()[0]
	other := []string{"Valve", "Pump"}[change.Task]
	cause := "Fitter A is busy from 1 to 5 Mar 2027 with “" + other + "”."
	equal(t, "hand-over", change.Text, "Fitter B takes “"+change.Name+"” over from Fitter A. "+cause)
	equal(t, "why", a.Why(change.Task).Text, change.Name+" stays on 1 Mar 2027. Fitter B takes it over from Fitter A. "+cause)
	equal(t, "departure", a.Departure(), "1 hand-over, no task moved")
	list := s.Active().Shortlist("")
	i := slices.IndexFunc(list, func(b Alternative) bool { return slices.Contains(b.Labels, NoHandOvers) })
	if i < 0 || !strings.Contains(Compare(list[i], a).Text, "1 task with other resources") {
		t.Errorf("no card without hand-overs, or it is not told apart: %v", ids(list))
	}
}

func TestWorkThatOthersMayTakeProvesNoFinishImpossible(t *testing.T) {
	c := must(New(twoJobs("Fitter A", "Fitter B"), WhatIf{}.WithTeam(0, 1))).Active()
	if text := c.CanFinishBy(5, "").Text; strings.HasPrefix(text, "No.") {
		t.Error(text)
	}
}

func TestThePapersMethodsSayThatTheyKeepTheCrews(t *testing.T) {
	for _, method := range search.Methods() {
		settings := briefly
		settings.Method = method
		run := must(handedOver().Active().Job(settings).Run(context.Background()))
		equal(t, string(method), strings.Contains(strings.Join(run.Result.Notices, " "), "keeps the file's crews"), method != search.Refine)
	}
}
