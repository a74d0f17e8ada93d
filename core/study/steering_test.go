package study_test

import (
	"bytes"
	"errors"
	"path/filepath"
	"reflect"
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

func TestEverySteeredSearchGivesSchedulesThatKeepTheSteering(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		if rapid.Bool().Draw(t, "plain") {
			p = plantest.Plan(plantest.Random(rapid.IntRange(0, 1<<20).Draw(t, "plan")), rapid.Bool().Draw(t, "other kind"))
		}
		o := plan.Options{
			IgnoreDeadlines: rapid.Bool().Draw(t, "slip"), IgnoreStatusDate: rapid.Bool().Draw(t, "ignore status"),
			Period: rapid.SampledFrom([]time.Duration{0, 0, 8 * time.Hour}).Draw(t, "period"),
		}
		if rapid.IntRange(0, 3).Draw(t, "within") == 2 {
			o.WithinAvailability, o.AllowUnavoidable = true, true
		}
		o = plantest.Tolerate(t, plantest.Steer(t, p, o))
		t.Logf("%s\n%+v", plantest.Describe(p), o)
		s, err := study.New(&format.Document{Plan: p}, study.WhatIf{Options: o, Gentle: rapid.Bool().Draw(t, "gentle")})
		if err != nil {
			t.Fatal(err)
		}
		// A search verifies each schedule, and fails if one breaks a rule.
		method := rapid.SampledFrom([]search.Method{search.Refine, search.HRCR}).Draw(t, "method")
		s, err = s.Search(t.Context(), search.Settings{Method: method, Schedules: 100, Workers: 1})
		if err != nil && (!o.WithinAvailability || !errors.Is(err, search.ErrNoSchedule)) {
			t.Fatal(err)
		}
		for _, a := range s.Active().Alternatives(schedule.Variance) {
			if a.Fault != nil || o.MaxShift != nil && a.Timetable.LargestShift() > *o.MaxShift {
				t.Fatalf("schedule %d has a shift of %v, and the fault %v", a.ID, a.Timetable.LargestShift(), a.Fault)
			}
		}
	})
}

const workshop = `Project start,2027-03-01

ID,Name,Duration,Predecessors,Resources
1,Cut,2d,,Fitter
2,Weld,2d,,Fitter
3,Paint,2d,,Fitter

Resource,Available
Fitter,1
`

const workshopLabel = "No task shifts more than 7.5 working days; Overload counts only from 2 Mar 2027 on; Weld starts on 3 Mar 2027; Cut follows Paint"

func documentOf(t *testing.T, sheet string) *format.Document {
	t.Helper()
	d, err := format.Read("workshop.csv", []byte(sheet), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func steeredWorkshop(t *testing.T) *study.Study {
	t.Helper()
	w := study.WhatIf{Gentle: true, Options: plan.Options{MaxShift: new(7.5), LevelFrom: time.Date(2027, 3, 2, 0, 0, 0, 0, time.UTC)}}
	s, err := study.New(documentOf(t, workshop), w.WithStart(1, time.Date(2027, 3, 3, 0, 0, 0, 0, time.UTC)).WithFollow(plan.Follow{Task: 0, After: 2}))
	if err == nil {
		s, err = s.Search(t.Context(), search.Settings{Schedules: 200, Workers: 1})
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSteeringIsSavedWithItsScenario(t *testing.T) {
	s, path := steeredWorkshop(t), filepath.Join(t.TempDir(), "a.plateau")
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{path, "testdata/format-3.plateau"} {
		opened, err := study.Open(path, format.Options{}, study.WhatIf{})
		if err != nil {
			t.Fatal(err)
		}
		if c := opened.Active(); !reflect.DeepEqual(c.WhatIf(), s.Active().WhatIf()) || c.Label() != workshopLabel || !slices.Equal(opened.Notices(), s.Notices()) {
			t.Errorf("%s has the settings %q and the notices %q", path, c.Label(), opened.Notices())
		}
	}
}

func TestARefusedSettingLosesNothing(t *testing.T) {
	s := steeredWorkshop(t)
	var before, after bytes.Buffer
	written := s.Write(&before)
	if _, err := s.WithWhatIf(s.Active().WhatIf().WithFollow(plan.Follow{Task: 2, After: 0})); !errors.Is(err, plan.ErrSteering) {
		t.Errorf("a cycle gives %v", err)
	}
	if err := errors.Join(written, s.Write(&after)); err != nil || !bytes.Equal(before.Bytes(), after.Bytes()) {
		t.Errorf("the study has changed: %v", err)
	}
}

func TestReloadCarriesTheSteeringThatCanStillBeMet(t *testing.T) {
	for sheet, want := range map[string]struct{ lost, notice string }{
		strings.Replace(workshop, "1,Cut", "9,Order,1d,,\n1,Cut", 1): {},
		strings.Replace(workshop, "Paint,2d,", "Paint,2d,1", 1):      {"; Cut follows Paint", "cycle"},
		strings.Replace(workshop, "Weld,2d,", "Weld,2d,1", 1):        {"; Weld starts on 3 Mar 2027", `"Weld" cannot start`},
		strings.Replace(workshop, "3,Paint,2d,,Fitter\n", "", 1):     {lost: "; Cut follows Paint"},
	} {
		s, err := steeredWorkshop(t).Reload(documentOf(t, sheet))
		if err != nil {
			t.Fatal(err)
		}
		if label := s.Active().Label(); label != strings.Replace(workshopLabel, want.lost, "", 1) || !strings.Contains(strings.Join(s.Notices(), " "), want.notice) {
			t.Errorf("%+v: the settings are %q, and the notices %q", want, label, s.Notices())
		}
	}
}

func TestAStudyOfVersion2KeepsItsRuleAndGetsNoFalseNotice(t *testing.T) {
	s, err := study.Open("testdata/format-2.plateau", format.Options{}, study.WhatIf{Gentle: true})
	if err != nil {
		t.Fatal(err)
	}
	if s.Active().WhatIf().Gentle || strings.Contains(strings.Join(s.Notices(), " "), "models the plan differently") {
		t.Errorf("the settings are %+v, and the notices %q", s.Active().WhatIf(), s.Notices())
	}
}
