package study

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/studyfile"
)

// shown is what the release that saved a fixture showed of it. The .json beside each fixture holds it.
type shown struct {
	Chosen    ID
	Scenarios []struct {
		Schedules []struct {
			ID     ID
			Starts []string `json:"start_dates"`
		}
		Steps []struct {
			Resource   int
			Capacities []float64
			Accepted   bool
			Starts     []string `json:"start_dates"`
		}
	}
}

func shownOf(name string) (s shown) {
	must(0, json.Unmarshal(must(os.ReadFile("testdata/"+name+".json")), &s))
	return s
}

func startDates(c *Scenario, starts []int) (list []string) {
	if starts == nil {
		return nil
	}
	dates := c.Model().Dates(starts)
	for _, task := range c.Model().Tasks {
		list = append(list, dates[task].Start.Format("2006-01-02T15:04"))
	}
	return list
}

func checkShown(t *testing.T, s *Study, want shown) {
	t.Helper()
	equal(t, "the choice", s.ChosenID(), want.Chosen)
	equal(t, "scenarios", len(s.Scenarios()), len(want.Scenarios))
	for i, c := range s.Scenarios() {
		saved := want.Scenarios[i]
		equal(t, "schedules", len(c.Alternatives(schedule.Variance)), len(saved.Schedules))
		for _, a := range saved.Schedules {
			equal(t, fmt.Sprint("schedule ", a.ID), fmt.Sprint(startDates(c, find(t, s, a.ID).Starts)), fmt.Sprint(a.Starts))
		}
		equal(t, "steps", len(c.Trace()), len(saved.Steps))
		for n, step := range c.Trace()[:min(len(c.Trace()), len(saved.Steps))] {
			var capacities []float64
			for k, capacity := range step.Capacities {
				capacities = append(capacities, c.Model().Problem.Resources[k].Units(capacity))
			}
			if step.Limits != nil {
				capacities = step.Limits
			}
			was := saved.Steps[n]
			if step.Resource != was.Resource || step.Accepted != was.Accepted || !slices.Equal(capacities, was.Capacities) ||
				!slices.Equal(startDates(c, step.Starts), was.Starts) {
				t.Errorf("step %d is %+v with dates %v, and was %+v", n, step, startDates(c, step.Starts), was)
			}
		}
	}
}

// The fixtures were saved by the release that they name. Never save them again.
func TestReleasedStudiesKeepTheirDatesIDsChoiceAndSteps(t *testing.T) {
	for _, name := range []string{
		"format-1-calendars", "format-1-hrcr", "format-1-calendars-hrcr", "format-1-shifts", "format-1-weeks", "format-1-work", "format-2",
	} {
		t.Run(name, func(t *testing.T) {
			want := shownOf(name)
			s := must(Open("testdata/"+name+Extension, format.Options{}, WhatIf{}))
			checkShown(t, s, want)

			again := t.TempDir() + "/again" + Extension
			if err := s.Save(again); err != nil {
				t.Fatal(err)
			}
			checkShown(t, must(Open(again, format.Options{}, WhatIf{})), want)
		})
	}
}

func TestTheDigestOfVersion1IsUnchanged(t *testing.T) {
	s := must(Open("testdata/format-1-hrcr"+Extension, format.Options{}, WhatIf{}))
	equal(t, "digest", studyfile.PeriodsFingerprint(s.Scenarios()[0].Model().Problem), "199aeb03c6f8659e9607a73a1838f2dcc251fddf85661a8ad5b37cf8b1466f95")
}

// edited opens a fixture after replacing text in its JSON and its source.
func edited(name string, pairs ...string) (*Study, error) {
	text, source := unzipped(name)
	for pair := range slices.Chunk(pairs, 2) {
		if !bytes.Contains(slices.Concat(text, source), []byte(pair[0])) {
			return nil, errors.New("the fixture lacks " + pair[0])
		}
	}
	replacer := strings.NewReplacer(pairs...)
	return readSaved(name, zipped([]byte(replacer.Replace(string(text))), []byte(replacer.Replace(string(source)))))
}

func TestVersion1TellsDamageFromANewerRule(t *testing.T) {
	if _, err := edited("format-1-hrcr", `"starts":[0,2,`, `"starts":[0,0,`); !errors.Is(err, studyfile.ErrDamaged) {
		t.Errorf("a link is broken in the very problem that was saved, and the error is %v", err)
	}
	// The release read these weeks as days.
	s := must(edited("format-1-weeks"))
	for _, a := range s.scenarios[0].Alternatives(schedule.Variance) {
		equal(t, "marked", a.Fault != nil && !a.Recommended, true)
	}
	equal(t, "notice", s.Notes()[0].Kind, notice.BrokenRule)
	s = must(s.Activate(0).Search(t.Context(), search.Settings{Schedules: 200, Workers: 1}))
	a, found := s.Active().Recommended(schedule.Variance)
	equal(t, "a new search gives a schedule to recommend", found && a.Fault == nil, true)
}

func TestVersion1KeepsTheDatesOfPinsAndLimits(t *testing.T) {
	for name, want := range map[string]string{
		"format-1-weeks": "Fence 1 Mar 08:00, by 11 Mar 2027", "format-1-calendars": "Swap points 20 Mar 08:00, by 27 Mar 2027 17:00",
	} {
		c := must(edited(name)).Active()
		pin := c.whatIf.Options.Pins[0]
		got := c.Model().Earliest().Dates()[c.Model().Tasks[pin.Task]].Start
		equal(t, name, fmt.Sprint(c.Words().Task(pin.Task), " ", got.Format("2 Jan 15:04"), ", by ", c.FinishBy()), want)
	}
}

func TestVersion1OpensWhereThePlanIsReadDifferently(t *testing.T) {
	whole := must(edited("format-1-work")).scenarios[0]
	for name, test := range map[string]struct {
		edits []string
		// skip is the task that the study lacks, and resource where its first resource is now.
		skip, resource int
	}{
		"names are decoded otherwise": {[]string{`"resources":["Surveyor","Crane"]`, `"resources":["ãÓÇÍ","ÑÇÝÚÉ"]`}, -1, 0},
		"IDs are made otherwise":      {[]string{`"tasks":["1","2","3"]`, `"tasks":["a","b","c"]`}, -1, 0},
		"a resource was not read":     {[]string{"Resource,Available\n", "Resource,Available\nForeman,1\n"}, -1, 1},
		"a task was not read":         {[]string{"2,Check", "9,Inserted,1d,,1,\n2,Check"}, 1, 0},
		"a heading is now a summary":  {[]string{"1,Set out", "8,Ground,,,,\n1,Set out", `"tasks":["1"`, `"tasks":["8","1"`, `"starts":[`, `"starts":[0,`, `"task":1`, `"task":2`}, -1, 0},
	} {
		t.Run(name, func(t *testing.T) {
			c := must(edited("format-1-work", test.edits...)).scenarios[0]
			for _, f := range whole.found {
				got := startDates(c, c.found[slices.IndexFunc(c.found, func(g found) bool { return g.id == f.id })].schedule.InPeriods().Starts)
				if test.skip >= 0 {
					got = slices.Delete(got, test.skip, test.skip+1)
				}
				equal(t, "starts", fmt.Sprint(got), fmt.Sprint(startDates(whole, f.schedule.InPeriods().Starts)))
			}
			for i, step := range whole.Trace() {
				equal(t, "capacities", fmt.Sprint(c.Trace()[i].Capacities[test.resource:]), fmt.Sprint(step.Capacities))
			}
		})
	}
}

func TestVersion1OpensWhereItsSettingsAreNowRefused(t *testing.T) {
	for settings, want := range map[string]string{
		`"within_availability":true,"resources":[{"resource":1,"availability":0}]`: "overload that no schedule can remove is allowed",
		`"resources":[{"resource":1,"ceiling":0}]`:                                 "ceilings of 0 are left out",
	} {
		s := must(edited("format-1-work", `"what_if":{}`, `"what_if":{`+settings+`}`))
		equal(t, "schedules", len(s.scenarios[0].found), len(must(edited("format-1-work")).scenarios[0].found))
		if !strings.Contains(strings.Join(s.Notices(), " "), want) {
			t.Errorf("the notices are %q, without %q", s.Notices(), want)
		}
	}
}

func TestVersion1OpensWhereACellIsNowRefused(t *testing.T) {
	s := must(edited("format-1-work", "Available\nSurveyor,1", "Available,From,Until\nSurveyor,1,spring,whenever"))
	s = must(readSaved("a.plateau", packed(t, s.store(), s.document.Data)))
	checkShown(t, s, shownOf("format-1-work"))
	for _, want := range []string{"From is left unread", "Until is left unread"} {
		if !strings.Contains(strings.Join(s.Notices(), " "), want) {
			t.Errorf("the notices are %q, without %q", s.Notices(), want)
		}
	}
}

// The sheet's "Welder or Fitter" was one resource then, with a limit that the user set.
func TestAReleasedStudyKeepsANameWithOr(t *testing.T) {
	s := must(Open("testdata/format-2-or"+Extension, format.Options{}, WhatIf{}))
	var file bytes.Buffer
	must(0, s.Write(&file))
	for _, s := range []*Study{s, must(readSaved("again", file.Bytes()))} {
		equal(t, "notes", len(s.notes), 0)
		equal(t, "settings", s.Active().Label(), "Welder or Fitter: 1 available")
		found := s.Active().Alternatives(schedule.Variance)
		equal(t, "a schedule fits", slices.ContainsFunc(found, func(a Alternative) bool { return a.Timetable.Overload() == 0 }), true)
	}
}
