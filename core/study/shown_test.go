package study_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/schedule"
	"plateau/core/study"
)

// The fixtures were saved by release 734b2cc. Never save them, or what it showed of them, again.
func TestStudiesOf734b2ccOpenWhole(t *testing.T) {
	paths, err := filepath.Glob("testdata/734b2cc/*" + study.Extension)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(strings.TrimSuffix(path, study.Extension) + ".txt")
			if err != nil {
				t.Fatal(err)
			}
			want := withChanges(t, linesOf(text), strings.TrimSuffix(path, study.Extension)+".changed.txt")
			s := openShowing(t, path, want)

			again := filepath.Join(t.TempDir(), "again"+study.Extension)
			if err := s.Save(again); err != nil {
				t.Fatal(err)
			}
			openShowing(t, again, want)
		})
	}
}

func linesOf(text []byte) []string {
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}

// withChanges takes out the lines that a file, if there is one, marks with "-", and adds those with "+". It lists
// what is meant to differ: a sheet's limit is no longer doubtful, so the schedule that waits for it is recommended.
func withChanges(t *testing.T, lines []string, path string) []string {
	t.Helper()
	changes, err := os.ReadFile(path)
	if err != nil && !os.IsNotExist(err) {
		t.Fatal(err)
	}
	for _, change := range linesOf(changes) {
		if added, ok := strings.CutPrefix(change, "+ "); ok {
			lines = append(lines, added)
		} else {
			lines = slices.DeleteFunc(lines, func(line string) bool { return "- "+line == change })
		}
	}
	return lines
}

func openShowing(t *testing.T, path string, want []string) *study.Study {
	t.Helper()
	s, err := study.Open(path, format.Options{}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	got := shown(s)
	for _, line := range want {
		if !slices.Contains(got, line) {
			t.Errorf("%s no longer shows: %s", filepath.Base(path), line)
		}
	}
	for _, line := range got {
		if !slices.Contains(want, line) {
			t.Errorf("%s now shows: %s", filepath.Base(path), line)
		}
	}
	return s
}

// shown lists what a user sees of a study, a line for each fact. It uses only the API of release 734b2cc,
// which wrote the .txt beside each of its fixtures with this function.
func shown(s *study.Study) (lines []string) {
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	add("chosen %d", s.ChosenID())
	for n, c := range s.Scenarios() {
		add("scenario %d: active %v, as in the file %v, %d runs for %s, finish by %q", n, c == s.Active(), c.AsInFile(), len(c.Runs()), c.Objective(), c.FinishBy())
		for _, d := range c.Doubts() {
			add("scenario %d: resource %d has the doubtful limit %v", n, d.Resource, d.Limit)
		}
		for _, a := range append([]study.Alternative{c.Current()}, c.Alternatives(c.Objective())...) {
			add("scenario %d, schedule %d: %s", n, a.ID, datesOf(c, a.Starts))
			add("scenario %d, schedule %d: by %q, fault %v, %d moved, overload %.2f, peaks %v, cost %.0f",
				n, a.ID, a.Method, a.Fault, a.Moved(), a.Timetable.Overload(), a.PeakTotal(), a.Cost)
		}
		for _, o := range []schedule.Objective{schedule.Variance, schedule.Peak, schedule.Overload} {
			for _, a := range c.Alternatives(o) {
				if a.Recommended || len(a.Labels) > 0 {
					add("scenario %d, schedule %d: for %s, recommended %v, labels %v", n, a.ID, o, a.Recommended, a.Labels)
				}
			}
		}
		for i, step := range c.Trace() {
			add("scenario %d, step %d: resource %d, limits %v %v, accepted %v: %s", n, i, step.Resource, step.Capacities, step.Limits, step.Accepted, datesOf(c, step.Starts))
		}
	}
	return lines
}

// datesOf words each task's start and finish or, without a calendar, its first period.
func datesOf(c *study.Scenario, starts []int) string {
	if starts == nil || !c.Words().Dated() {
		return fmt.Sprint(starts)
	}
	var list []string
	dates := c.Model().Dates(starts)
	for _, task := range c.Model().Tasks {
		list = append(list, dates[task].Start.Format("060102T1504")+"-"+dates[task].Finish.Format("0102T1504"))
	}
	return strings.Join(list, " ")
}
