package format_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

// delayed returns a legal schedule in which some tasks start later than they could, and push others.
func delayed(m *plan.Model, seed uint64) []int {
	random := rand.New(rand.NewPCG(seed, 0))
	p := *m.Problem
	p.Tasks = slices.Clone(p.Tasks)
	starts, _ := p.EarliestStarts()
	for range 25 {
		j := random.IntN(len(m.Tasks))
		before := p.Tasks[j].EarliestStart
		p.Tasks[j].EarliestStart = starts[j] + 1 + random.IntN(4*max(int(m.Day()/m.Period), 1))
		if later, _ := p.EarliestStarts(); m.Problem.Verify(later) == nil {
			starts = later
		} else {
			p.Tasks[j].EarliestStart = before
		}
	}
	return starts
}

func modelOf(t testing.TB, d *format.Document, options plan.Options) *plan.Model {
	t.Helper()
	m, err := d.Plan.Model(options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func read(t testing.TB, name string, data []byte) *format.Document {
	t.Helper()
	d, err := format.Read(name, data, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func written(t testing.TB, extension string, e format.Export) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := format.Write(&file, extension, e); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// checkRoundTrip exports a schedule in every way there is, opens each file and recomputes it.
func checkRoundTrip(t *testing.T, d *format.Document, m *plan.Model, starts []int) {
	t.Helper()
	for _, kind := range format.Kinds(d) {
		for _, delays := range []bool{false, true} {
			if kind.Merge || delays && kind.Extension != ".xml" {
				continue
			}
			t.Run(kind.Name+map[bool]string{true: ", delays"}[delays], func(t *testing.T) {
				data := written(t, kind.Extension, format.Export{Source: d, Model: m, Starts: starts, Fresh: kind.Fresh, Delays: delays})
				options := d.Options
				if kind.Fresh {
					options = format.Options{}
				}
				reopened, err := format.Read("export"+kind.Extension, data, options)
				if err != nil {
					t.Fatal(err)
				}
				again := modelOf(t, reopened, plan.Options{})
				compareSchedules(t, m, starts, again, kind)
				if kind.Extension == ".xlsx" || kind.Extension == ".csv" && m.Plan.Dated() {
					compareLoads(t, m, starts, again)
				}
			})
		}
	}
}

func compareSchedules(t *testing.T, m *plan.Model, starts []int, again *plan.Model, kind format.Kind) {
	t.Helper()
	if len(again.Tasks) != len(m.Tasks) {
		t.Fatalf("%d tasks came back, want %d", len(again.Tasks), len(m.Tasks))
	}
	want, got := m.Dates(starts), again.Early()
	early, _ := again.Problem.EarliestStarts()
	if kind.Extension == ".xml" { // levelling delays count in the early dates, but not in the problem
		for j, i := range again.Tasks {
			early[j] = again.PeriodAt(got[i].Start)
		}
	}
	// An undated plan counts from day 0, even if its export has been given dates.
	day := func(j int) float64 {
		if again.Plan.Dated() {
			return again.Working(again.Plan.Start, got[again.Tasks[j]].Start).Hours() / again.Day().Hours()
		}
		return again.Days(early[j])
	}
	wrong := 0
	for j, i := range m.Tasks {
		task, back := m.Plan.Tasks[i], again.Plan.Tasks[again.Tasks[j]]
		switch {
		case wrong > 3:
			return
		case m.Plan.Dated() && !sameDates(again, want[i], got[again.Tasks[j]], kind):
			t.Errorf("task %s %q: got %v, want %v", task.ID, task.Name, got[again.Tasks[j]], want[i])
		case !m.Plan.Dated() && day(j) != m.Days(starts[j]):
			t.Errorf("task %s %q starts on day %v, want %v", task.ID, task.Name, day(j), m.Days(starts[j]))
		case m.Plan.Dated() && !task.Stretches() && (back.Duration != task.Duration || task.Duration > 0 && back.Elapsed != task.Elapsed):
			t.Errorf("task %s %q takes %v, want %v", task.ID, task.Name, back.Duration, task.Duration)
		case task.Name != "" && !slices.Equal(strings.Fields(back.Name), strings.Fields(task.Name)):
			t.Errorf("task %s is called %q, want %q", task.ID, back.Name, task.Name)
		case len(back.Assignments) != len(task.Assignments) && len(again.Problem.Tasks[j].Demands) != len(m.Problem.Tasks[j].Demands):
			t.Errorf("task %s %q has resources %v, want %v", task.ID, task.Name, back.Assignments, task.Assignments)
		default:
			continue
		}
		wrong++
	}
}

// sameDates lets a GanttProject milestone, which has no time of day, be the evening or the next morning.
func sameDates(m *plan.Model, want, got plan.Dates, kind format.Kind) bool {
	if kind.Extension == ".gan" && want.Start.Equal(want.Finish) {
		return got.Start.Equal(got.Finish) && m.Working(want.Start, got.Start) == 0
	}
	return got.Start.Equal(want.Start) && got.Finish.Equal(want.Finish)
}

func TestExportsOfRealPlansRecomputeToTheChosenDates(t *testing.T) {
	paths := []string{corpus.Path(t, "psplib/j30/j301_1.sm"), corpus.Path(t, "patterson/pat1.rcp")}
	for _, folder := range []string{"gan", "mspdi", "xer", "sheets"} {
		eachFile(t, "plans/"+folder, func(path string) { paths = append(paths, path) })
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			d, err := format.ReadFile(path, format.Options{})
			if unassigned, ok := errors.AsType[*format.ColumnsError](err); ok {
				d, err = format.ReadFile(path, format.Options{Columns: format.Columns(unassigned.Preview.Roles)})
			}
			if err != nil && (strings.Contains(err.Error(), "has no tasks") || strings.Contains(err.Error(), "waits for itself")) {
				t.Skip("nothing to export:", err)
			} else if err != nil {
				t.Fatal(err)
			}
			m := modelOf(t, d, plan.Options{})
			checkRoundTrip(t, d, m, delayed(m, 1))
		})
	}
}

func TestExportsOfPlansWithMixedCalendarsKeepDatesAndDurations(t *testing.T) {
	for seed := range 30 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := plantest.Random(seed)
			d := &format.Document{Plan: plantest.Plan(r, true)}
			m := modelOf(t, d, plan.Options{})
			checkRoundTrip(t, d, m, plantest.Starts(r, m.Problem))
		})
	}
}
