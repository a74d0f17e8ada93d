package format_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/corpus"
	"plateau/core/internal/plantest"
	"plateau/core/plan"
)

// eachRealPlan runs a test on every project in the public files of some formats.
func eachRealPlan(t *testing.T, test func(*testing.T, *format.Document, *plan.Model), folders ...string) {
	t.Helper()
	for _, folder := range folders {
		paths, _ := filepath.Glob(filepath.Join(corpus.Path(t, "plans/"+folder), "*"))
		for _, path := range paths {
			first, err := format.ReadFile(path, format.Options{})
			if err != nil {
				if !strings.Contains(err.Error(), "has no tasks") && folder != "sheets" {
					t.Error(err)
				}
				continue
			}
			projects := []string{""}
			if folder == "xer" && len(first.Projects) > 1 {
				projects = first.Projects
			}
			for _, project := range projects {
				t.Run(strings.TrimSpace(first.Name+" "+project), func(t *testing.T) {
					d, m := openModel(t, first.Data, format.Options{Project: project})
					test(t, d, m)
				})
			}
		}
	}
}

func openModel(t *testing.T, data []byte, options format.Options) (*format.Document, *plan.Model) {
	t.Helper()
	d, err := format.Read("plan", data, options)
	if err != nil {
		t.Fatal(err)
	}
	m, err := d.Plan.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d, m
}

func exported(t *testing.T, extension string, e format.Export) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := format.Write(&out, extension, e); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// checkRecomputed opens an export, and compares its stored and its recomputed dates with the chosen ones.
func checkRecomputed(t *testing.T, extension string, e format.Export) {
	t.Helper()
	var options format.Options
	if extension == ".xer" {
		options = e.Source.Options
	}
	d, m := openModel(t, exported(t, extension, e), options)
	if len(m.Tasks) != len(e.Model.Tasks) {
		t.Fatalf("the export has %d tasks, want %d", len(m.Tasks), len(e.Model.Tasks))
	}
	if !e.Model.Plan.Dated() {
		early := m.Early()
		for j, i := range m.Tasks {
			if got := m.Working(d.Plan.Start, early[i].Start); int(got/e.Model.Period) != e.Starts[j] {
				t.Fatalf("%s starts after %v, want period %d", m.Problem.TaskName(j), got, e.Starts[j])
			}
		}
		return
	}
	early, chosen := m.Early(), e.Model.Dates(e.Starts)
	for _, i := range m.Tasks {
		task, clock := d.Plan.Tasks[i], m.Clock(i, -1)
		// A fresh file cannot say that a moment is the next morning rather than the evening.
		sameWork := e.Fresh && clock.Between(early[i].Start, chosen[i].Start) == 0 && clock.Between(early[i].Finish, chosen[i].Finish) == 0
		if early[i] != chosen[i] && !sameWork || !task.Start.Equal(chosen[i].Start) && !task.Start.Equal(e.Model.Plan.Tasks[i].Start) {
			t.Fatalf("%s (fresh %v, delays %v): stored %v, recomputed %v, want %v", task.Name, e.Fresh, e.Delays, task.Start, early[i], chosen[i])
		}
	}
}

func TestXMLAndXEROfRealPlansRecompute(t *testing.T) {
	eachRealPlan(t, func(t *testing.T, d *format.Document, m *plan.Model) {
		earliest, _ := m.Problem.EarliestStarts()
		for i, starts := range [][]int{earliest, plantest.Starts(plantest.Random(1), m.Problem)} {
			e := format.Export{Source: d, Model: m, Starts: starts, Delays: i == 0}
			switch d.Plan.Format {
			case "xer":
				checkRecomputed(t, ".xer", e)
			case "mspdi":
				checkRecomputed(t, ".xml", e)
			}
			e.Fresh = true
			checkRecomputed(t, ".xml", e)
		}
	}, "mspdi", "xer", "gan", "sheets")
}

func TestXMLOfRandomPlansRecomputes(t *testing.T) {
	for seed := range 150 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := plantest.Random(seed)
			m, err := plantest.Plan(r, seed%2 == 0).Model(plan.Options{})
			if err != nil {
				t.Fatal(err)
			}
			e := format.Export{Model: m, Starts: plantest.Starts(r, m.Problem), Fresh: true, Delays: seed%3 == 0}
			checkRecomputed(t, ".xml", e)
			d, again := openModel(t, exported(t, ".xml", e), format.Options{})
			checkRecomputed(t, ".xml", format.Export{Source: d, Model: again, Starts: plantest.Starts(r, again.Problem), Delays: seed%5 == 0})
		})
	}
}
