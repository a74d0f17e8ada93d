package format_test

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

// restaffed returns a model in which some places, up to a number, have other resources.
func restaffed(m *plan.Model, seed, most int) *plan.Model {
	random := plantest.Random(seed)
	for _, i := range random.Perm(len(m.Plan.Tasks)) {
		for n, resources := range m.Candidates(i) {
			if len(resources) == 1 || len(m.Crews()) == most {
				continue
			}
			change := plan.CrewChange{Task: i, Assignment: n, Resource: resources[1+random.IntN(len(resources)-1)]}
			if changed, err := m.WithCrews(append(slices.Clip(m.Crews()), change)); err == nil {
				m = changed
			}
		}
	}
	return m
}

// everybody puts all of a plan's people in one team.
func everybody(p *plan.Plan) plan.Options {
	var team []int
	for _, r := range p.Resources {
		if r.Kind == plan.Work {
			team = append(team, len(team))
		}
	}
	return plan.Options{Teams: [][]int{team}}
}

// hoursOn returns each resource's work on a task, by name.
func hoursOn(m *plan.Model, timetable *plan.Timetable, task int) map[string]float64 {
	hours := map[string]float64{}
	for _, l := range timetable.Loads(task) {
		hours[m.Plan.Resources[m.Resources[l.Resource]].Name] += l.Units * l.Clock.Between(l.Start, l.Finish).Hours()
	}
	return hours
}

// compareReopened exports a schedule, and compares the file's current plan with it: dates, who works how much, and overload.
func compareReopened(d *format.Document, m *plan.Model, want *plan.Timetable, kind format.Kind) error {
	var file bytes.Buffer
	if err := format.Write(&file, kind.Extension, format.Export{Source: d, Model: m, Timetable: want, Fresh: kind.Fresh}); err != nil {
		return err
	}
	back, err := format.Read("back"+kind.Extension, file.Bytes(), format.Options{})
	if err != nil {
		return err
	}
	again, err := back.Plan.Model(plan.Options{})
	if err != nil {
		return err
	}
	got := again.CurrentPlan()
	near := func(a, b float64) bool { return math.Abs(a-b) <= 0.1+b/1e3 }
	gotDates, wantDates := got.Dates(), want.Dates()
	for j, i := range m.Tasks {
		row, id := again.Tasks[j], m.Plan.Tasks[i].ID
		if m.Plan.Tasks[i].CanChangeCrew() && !sameDates(again, wantDates[i], gotDates[row], kind) {
			return fmt.Errorf("task %s is at %v, want %v", id, gotDates[row], wantDates[i])
		}
		if got, want := hoursOn(again, got, row), hoursOn(m, want, i); m.Plan.Tasks[i].CanChangeCrew() && !maps.EqualFunc(got, want, near) {
			return fmt.Errorf("task %s has the work %v, want %v", id, got, want)
		}
	}
	if !near(got.Overload(), want.Overload()) {
		return fmt.Errorf("the overload is %v, want %v", got.Overload(), want.Overload())
	}
	return nil
}

// checkCrews exports a schedule with other crews in every way that reopens the file's own crews exactly.
// An update may refuse it. It returns how many files it compared.
func checkCrews(d *format.Document, options plan.Options, seed int, fail func(string, ...any)) (compared int) {
	filed, err := d.Plan.Model(options)
	if err != nil {
		return 0
	}
	m := restaffed(filed, seed, 8)
	for _, kind := range format.Kinds(d) {
		if kind.Merge || len(m.Crews()) == 0 {
			continue
		}
		err := compareReopened(d, m, m.Place(plantest.Starts(plantest.Random(seed), m.Problem)), kind)
		switch {
		case err == nil:
			compared++
		case kind.Extension != ".xlsx" && kind.Extension != ".csv" && strings.Contains(err.Error(), "cannot hold the hand-over"):
		case compareReopened(d, filed, filed.Place(plantest.Starts(plantest.Random(seed), filed.Problem)), kind) == nil:
			fail("%s with the crews %v: %v", kind.Name, m.Crews(), err)
		}
	}
	return compared
}

// drawStaffed draws an untidy plan with teams and open choices, and without what a new MS Project file leaves out.
func drawStaffed(t *rapid.T) (*plan.Plan, plan.Options) {
	p := plantest.Untidy(t)
	p.Bookings = nil
	options := plantest.Staff(t, p, everybody(p))
	options.Tolerance = 0
	return p, options
}

func TestNewFilesReopenWithTheirCrews(t *testing.T) {
	compared := 0
	property.Check(t, func(t *rapid.T) {
		p, options := drawStaffed(t)
		compared += checkCrews(&format.Document{Plan: p}, options, rapid.IntRange(0, 9).Draw(t, "seed"), func(layout string, args ...any) {
			t.Fatalf(layout+"\n%s", append(args, plantest.Describe(p))...)
		})
	})
	if compared < 50 {
		t.Errorf("only %d files were compared", compared)
	}
}

func TestUpdatedXMLReopensWithItsCrews(t *testing.T) {
	compared := 0
	property.Check(t, func(t *rapid.T) {
		p, _ := drawStaffed(t)
		var file bytes.Buffer
		m, err := p.Model(plan.Options{})
		if err != nil || format.Write(&file, ".xml", format.Export{Model: m, Timetable: m.Earliest()}) != nil {
			return
		}
		d, err := format.Read("plan.xml", file.Bytes(), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		compared += checkCrews(d, everybody(d.Plan), rapid.IntRange(0, 9).Draw(t, "seed"), func(layout string, args ...any) {
			t.Fatalf(layout+"\n%s", append(args, plantest.Describe(d.Plan))...)
		})
	})
	if compared < 50 {
		t.Errorf("only %d files were compared", compared)
	}
}

func TestUpdatedXERReopensWithItsCrews(t *testing.T) {
	compared := 0
	property.Check(t, func(t *rapid.T) {
		file := untidyXER(t)
		d, err := format.Read("plan.xer", []byte(file), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		compared += checkCrews(d, everybody(d.Plan), rapid.IntRange(0, 9).Draw(t, "seed"), func(layout string, args ...any) {
			t.Fatalf(layout+"\n%s", append(args, file)...)
		})
	})
	if compared < 30 {
		t.Errorf("only %d files were compared", compared)
	}
}

func TestRealFilesReopenWithOtherCrews(t *testing.T) {
	for _, folder := range []string{"plans/gan", "plans/mspdi", "plans/mpp", "plans/xer", "p6xml"} {
		eachFile(t, folder, func(path string) {
			d, err := format.ReadFile(path, format.Options{})
			if err != nil || len(d.Plan.Tasks) > 120 || hasNamesakes(d.Plan) {
				return
			}
			t.Run(filepath.Base(path), func(t *testing.T) { t.Log(checkCrews(d, everybody(d.Plan), 1, t.Errorf), "compared") })
		})
	}
}

// hasNamesakes reports whether two resources share a name, which new files then number.
func hasNamesakes(p *plan.Plan) bool {
	names := map[string]bool{}
	for _, r := range p.Resources {
		names[r.Name] = true
	}
	return len(names) < len(p.Resources)
}
