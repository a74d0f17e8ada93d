package workspace

import (
	"fmt"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/study"
)

// withLargePlan opens a plan whose changes are built in the background.
func withLargePlan(t *testing.T) *user {
	var sheet strings.Builder
	sheet.WriteString("Project start,2027-03-01\n\nID,Name,Duration,Resources\n")
	for j := range slowModel {
		fmt.Fprintf(&sheet, "%d,Task,2,Trade %d\n", j+1, j%30)
	}
	u := newUser(t).open("large.csv", sheet.String())
	u.settings.shared.Schedules = 50
	return u
}

// refusedChange gives a change that is refused only once its model has been built.
func (u *user) refusedChange() {
	u.SetFinishBy("1")
	equal(u.t.(*testing.T), "the change is being built", u.building, true)
}

func savedEdits(t *testing.T, path string) int {
	t.Helper()
	s, err := study.Open(path, format.Options{}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	return len(s.Active().WhatIf().Options.Resources)
}

func TestCommandsOutliveARefusedChange(t *testing.T) {
	u := withLargePlan(t)
	u.paths <- u.path("large.plateau")
	u.do(u.Save)
	u.refusedChange()
	u.EditResource(0, Availability, "4")
	u.Save()
	u.Search()
	u.answer("That cannot be changed", "OK")
	equal(t, "the changes in the saved file", savedEdits(t, u.path("large.plateau")), 1)
	equal(t, "the runs", len(u.Scenario().Runs()), 1)

	u.refusedChange()
	u.Close(nil)
	u.answer("That cannot be changed", "OK")
	u.answer("Save this study first?", "Don't save")
	equal(t, "closed", u.Study() == nil, true)
}

func TestAnUndoOfARefusedChangeTakesNoOtherBack(t *testing.T) {
	for name, refused := range map[string]func(*user){
		"when it is built": (*user).refusedChange,
		"when its turn comes": func(u *user) {
			u.EditResource(0, Availability, "4")
			u.SetFinishBy("soon")
		},
	} {
		t.Run(name, func(t *testing.T) {
			u := withLargePlan(t)
			u.do(func() { u.EditResource(0, Availability, "3") })
			u.do(func() { u.EditResource(1, Availability, "5") })
			refused(u)
			u.Undo()
			u.answer("That cannot be changed", "OK")
			u.answer("Nothing was undone", "OK")
			want := u.Study()
			equal(t, "the changes", len(u.Options().Resources), 2)
			u.do(u.Undo)
			equal(t, "a later undo works", u.Study() != want, true)
		})
	}
}

func TestCommandsAfterCloseDoNothing(t *testing.T) {
	u := withLargePlan(t)
	scenario := u.Scenario()
	u.refusedChange()
	u.Close(nil)
	u.Activate(scenario)
	u.Save()
	u.Search()
	u.answer("That cannot be changed", "OK")
	equal(t, "closed", u.Study() == nil, true)
}

func TestSavesOutliveOneThatFails(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	for _, name := range []string{"yard.csv/lost.plateau", "first.plateau", "second.plateau"} {
		u.saveTo(u.path(name), func() {})
	}
	u.answer("The study was not saved", "OK")
	savedEdits(t, u.path("first.plateau"))
	savedEdits(t, u.path("second.plateau"))
	equal(t, "the study's name", u.Name(), "second.plateau")
}
