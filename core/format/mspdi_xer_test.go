package format_test

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/internal/testkit/plantest"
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
				if !slices.Contains(withoutTasks, filepath.Base(path)) && folder != "sheets" {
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
	return d, modelOf(t, d, plan.Options{})
}

// checkRecomputed opens an export, and compares its stored and its recomputed dates with the chosen ones.
func checkRecomputed(t *testing.T, extension string, e format.Export) {
	t.Helper()
	var options format.Options
	if extension == ".xer" {
		options = e.Source.Options
	}
	d, m := openModel(t, written(t, extension, e), options)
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
			d, again := openModel(t, written(t, ".xml", e), format.Options{})
			checkRecomputed(t, ".xml", format.Export{Source: d, Model: again, Starts: plantest.Starts(r, again.Problem), Delays: seed%5 == 0})
		})
	}
}

func TestEarlyDatesEqualThoseThatTheToolsStored(t *testing.T) {
	differing := map[string]int{
		"harbour-pointe-baseline.xer": 130, // stored without the calendar's holidays
		"hotel.xer_CR":                19,  // never scheduled, so stored at midnight
		"hotel.xer_HBTF-2":            4,   // finishes stored in the morning, not the evening before
		"johnstown.xer_NRG00820":      76,  // stored by calendars that the file does not describe
		"ozbuild.xer_OZB-16":          8,   // levelled in P6, over the early dates
		"wk2.xer":                     1,   // a start milestone stored at midnight, not at 8
	}
	eachRealPlan(t, func(t *testing.T, d *format.Document, m *plan.Model) {
		early, differ := m.Early(), 0
		for _, i := range m.Tasks {
			if task := d.Plan.Tasks[i]; early[i] != (plan.Dates{Start: task.Start, Finish: task.Finish}) {
				differ++
			}
		}
		if want := differing[filepath.Base(t.Name())]; differ != want {
			t.Errorf("%d of %d tasks differ, want %d", differ, len(m.Tasks), want)
		}
	}, "mspdi", "xer")
}

func TestTheCurrentPlanLeavesAConsistentFileAsItIs(t *testing.T) {
	eachRealPlan(t, func(t *testing.T, d *format.Document, m *plan.Model) {
		if !slices.Equal(m.Early(), m.Dates(m.Current)) {
			t.Skip("the tool would recompute other dates than the file has")
		}
		if !bytes.Equal(written(t, format.Kinds(d)[0].Extension, format.Export{Source: d, Model: m, Starts: m.Current}), d.Data) {
			t.Error("the file changed")
		}
	}, "mspdi", "xer")
}

// Planner's stylesheet is a reader that shares nothing with ours. It knows no calendars, so this
// checks the outline, names, links and stored dates.
func TestPlannerReadsTheXML(t *testing.T) {
	const stylesheet = "/usr/share/planner/stylesheets/msp2planner.xsl"
	if _, err := os.Stat(stylesheet); err != nil {
		t.Skip("planner is not installed")
	}
	if _, err := exec.LookPath("xsltproc"); err != nil {
		t.Skip("xsltproc is not installed")
	}
	eachRealPlan(t, func(t *testing.T, d *format.Document, m *plan.Model) {
		if len(d.Plan.Tasks) > 300 {
			return // the stylesheet's time grows with the square of the tasks
		}
		starts := plantest.Starts(plantest.Random(2), m.Problem)
		data := written(t, ".xml", format.Export{Source: d, Model: m, Starts: starts})
		command := exec.CommandContext(t.Context(), "xsltproc", "--nonet", stylesheet, "-")
		command.Stdin = bytes.NewReader(data)
		out, err := command.Output()
		var project plannerTask
		if err := cmp.Or(err, xml.Unmarshal(out, &project)); err != nil {
			t.Fatal(err)
		}
		back, _ := openModel(t, data, format.Options{})
		tasks, dates, links := project.flatten()[1:], m.Dates(starts), 0
		if len(tasks) != len(d.Plan.Tasks) {
			t.Fatalf("planner sees %d tasks, want %d", len(tasks), len(d.Plan.Tasks))
		}
		for i, task := range tasks {
			links += len(task.Links)
			const layout = "20060102T150405Z"
			want := d.Plan.Tasks[i]
			if strings.TrimSpace(task.Name) != want.Name || d.Plan.Dated() && !want.Summary && task.End != dates[i].Finish.Format(layout) {
				t.Errorf("planner sees %q ending %s, want %q ending %v", task.Name, task.End, want.Name, dates[i].Finish)
			}
		}
		if links != len(back.Plan.Links) {
			t.Errorf("planner sees %d links, want %d", links, len(back.Plan.Links))
		}
	}, "mspdi", "xer", "gan", "sheets")
}

type plannerTask struct {
	Name  string        `xml:"name,attr"`
	End   string        `xml:"end,attr"`
	Links []struct{}    `xml:"predecessors>predecessor"`
	Top   []plannerTask `xml:"tasks>task"`
	Below []plannerTask `xml:"task"`
}

func (p plannerTask) flatten() []plannerTask {
	all := []plannerTask{p}
	for _, below := range slices.Concat(p.Top, p.Below) {
		all = append(all, below.flatten()...)
	}
	return all
}
