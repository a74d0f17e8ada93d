package study_test

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/study"
	"plateau/core/study/internal/studyfile"
)

const (
	crewTasks = "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,Cut,2d,Fitter\n2,Weld,2d,Welder\n\nResource,Available\n"
	crewLabel = "Tolerance 10%; The file's teams; Team: Fitter, Welder and Helper; Foreman may stand in for Welder; Weld: stays with its people"
)

func staffed(t *testing.T) *study.Study {
	t.Helper()
	w := study.WhatIf{Options: plan.Options{Tolerance: 0.1, FileTeams: true}}.
		WithTeam(2, 1, 0).WithStandIn(plan.StandIn{From: 1, To: 3}).WithTaskEdit(plan.TaskEdit{Task: 1, KeepCrew: true})
	s, err := study.New(documentOf(t, crewTasks+"Fitter,1\nWelder,1\nHelper,1\nForeman,1\n"), w)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTeamsAreSavedAndNamed(t *testing.T) {
	s, path := staffed(t), filepath.Join(t.TempDir(), "a.plateau")
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	again, err := study.Open(path, format.Options{}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	if got := again.Active(); got.Label() != crewLabel || !reflect.DeepEqual(got.WhatIf(), s.Active().WhatIf()) {
		t.Errorf("%s: %+v", got.Label(), got.WhatIf())
	}
}

func TestReloadFindsTeamsByName(t *testing.T) {
	for resources, want := range map[string]string{
		"Foreman,1\nPainter,1\nWelder,1\nFitter,1\n": strings.Replace(crewLabel, "Fitter, Welder and Helper", "Welder and Fitter", 1),
		"Helper,1\nFitter,1\nWelder,1\n":             "Tolerance 10%; The file's teams; Team: Helper, Fitter and Welder; Weld: stays with its people",
	} {
		next, err := staffed(t).Reload(documentOf(t, crewTasks+resources))
		if err != nil {
			t.Fatal(err)
		}
		if got := next.Active().Label(); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestTeamsThatMeanTheSameAreOneScenario(t *testing.T) {
	s := staffed(t)
	w := s.Active().WhatIf()
	w.Options.Teams = [][]int{{3}, {1, 0, 2, 0}, {0, 1, 2}}
	w.Options.StandIns = append(w.Options.StandIns, plan.StandIn{From: 2, To: 2}, plan.StandIn{From: 1, To: 3})
	next, err := s.WithWhatIf(w)
	if err != nil || len(next.Scenarios()) != 1 {
		t.Errorf("%v, or a second scenario", err)
	}
}

func TestTheFingerprintCoversWhoMayTakeATask(t *testing.T) {
	fingerprint := func(cell string, o plan.Options) string {
		m, err := documentOf(t, strings.Replace(crewTasks, "2d,Fitter", "2d,"+cell, 1)+"Fitter,1\nWelder,1\nHelper,1\n").Plan.Model(o)
		if err != nil {
			t.Fatal(err)
		}
		return studyfile.Fingerprint(m)
	}
	plain, welder := fingerprint("Fitter", plan.Options{}), []plan.StandIn{{From: 0, To: 1}}
	seen := map[string]bool{
		plain: true,
		fingerprint("Fitter", plan.Options{Tolerance: 0.1}):         true,
		fingerprint("Fitter", plan.Options{StandIns: welder}):       true,
		fingerprint("Fitter", plan.Options{Teams: [][]int{{0, 1}}}): true,
		fingerprint("Fitter", plan.Options{Teams: [][]int{{0, 2}}}): true,
		fingerprint("Fitter or Welder", plan.Options{}):             true,
	}
	if len(seen) != 6 {
		t.Errorf("six problems have %d fingerprints", len(seen))
	}
	if fingerprint("Fitter", plan.Options{StandIns: welder, Tasks: []plan.TaskEdit{{KeepCrew: true}}}) != plain {
		t.Error("settings that allow nothing change the fingerprint")
	}
}
