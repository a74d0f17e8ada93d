package study

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"plateau/core/format"
	"plateau/core/schedule"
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
	for _, name := range []string{"format-1-calendars", "format-1-hrcr", "format-1-calendars-hrcr"} {
		t.Run(name, func(t *testing.T) {
			var want shown
			if err := json.Unmarshal(must(os.ReadFile("testdata/"+name+".json")), &want); err != nil {
				t.Fatal(err)
			}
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
	equal(t, "digest", fingerprint(s.Scenarios()[0].Model().Problem), "199aeb03c6f8659e9607a73a1838f2dcc251fddf85661a8ad5b37cf8b1466f95")
}
