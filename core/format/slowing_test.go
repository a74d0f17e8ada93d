package format_test

import (
	"bytes"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

// slowed returns a document's model in which each resource has three quarters of a unit, or every third day off, or both.
func slowed(t *testing.T, d *format.Document, stretch, pause bool) (*plan.Model, plan.Options) {
	t.Helper()
	o, m := plan.Options{Stretch: stretch, Pause: pause}, modelOf(t, d, plan.Options{})
	first := later(d.Plan.Start, d.Plan.StatusDate).Truncate(24 * time.Hour)
	for k := range m.Resources {
		if stretch {
			o.Resources = append(o.Resources, plan.ResourceEdit{Resource: k, Availability: new(0.75), Levelled: true})
		}
		for day := 1; pause && day < 60; day += 3 {
			from := first.AddDate(0, 0, day)
			o.Availability = append(o.Availability, plan.AvailabilityPeriod{Resource: k, From: from, Until: from.AddDate(0, 0, 1)})
		}
	}
	return modelOf(t, d, o), o
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// dailyWork returns the hours of each resource on each day. Exports number those that share a name.
func dailyWork(m *plan.Model, schedule *plan.Timetable) map[string]float64 {
	work := map[string]float64{}
	for _, i := range m.Tasks {
		for _, l := range schedule.Loads(i) {
			for shift := range l.Clock.Shifts(l.Dates) {
				for from := shift.Start; from.Before(shift.Finish); {
					midnight := from.Truncate(24*time.Hour).AddDate(0, 0, 1)
					work[strings.Split(m.Problem.Resources[l.Resource].Name, " #")[0]+from.Format(" on 2006-01-02")] += l.Units * min(shift.Finish.Sub(from), midnight.Sub(from)).Hours()
					from = midnight
				}
			}
		}
	}
	return work
}

// checkSlowedExports reopens every export of a model's earliest schedule.
func checkSlowedExports(t *testing.T, d *format.Document, m *plan.Model) {
	t.Helper()
	schedule := m.Earliest()
	for _, kind := range format.Kinds(d) {
		var file bytes.Buffer
		err := format.Write(&file, kind.Extension, format.Export{Source: d, Model: m, Timetable: schedule, Fresh: kind.Fresh, Merge: kind.Merge})
		if cannot := kind.Merge || strings.Contains(kind.Name, "P6"); cannot && len(schedule.Pauses()) > 0 {
			if err == nil || !strings.Contains(err.Error(), "cannot hold the pauses") {
				t.Errorf("%s takes pauses: %v", kind.Name, err)
			}
			continue
		}
		if err != nil && !strings.Contains(err.Error(), "cannot hold the hand-over") {
			t.Errorf("%s: %v", kind.Name, err)
		}
		if err != nil || kind.Merge {
			continue
		}
		again := modelOf(t, read(t, "export"+kind.Extension, file.Bytes()), plan.Options{})
		compareSlowed(t, kind, m, schedule, again)
	}
}

func compareSlowed(t *testing.T, kind format.Kind, m *plan.Model, schedule *plan.Timetable, again *plan.Model) {
	t.Helper()
	want, got := dailyWork(m, schedule), dailyWork(again, again.CurrentPlan())
	for _, days := range []map[string]float64{want, got} {
		for day := range days {
			if math.Abs(want[day]-got[day]) > 0.05 {
				t.Errorf("%s: %s works %v hours, want %v", kind.Name, day, got[day], want[day])
				return
			}
		}
	}
	dates, early, next := schedule.Dates(), again.Early(), 0
	for _, i := range m.Tasks {
		back := early[again.Tasks[next]]
		if kind.Extension == ".gan" { // a task of its own follows each pause
			next += len(schedule.PausesOf(i))
			back.Finish = early[again.Tasks[next]].Finish
		}
		if next++; !sameDates(again, dates[i], back, kind) {
			t.Errorf("%s: task %s is computed at %v, want %v", kind.Name, m.Plan.TaskName(i), back, dates[i])
			return
		}
	}
}

func TestExportsReopenWithTheirStretchedTasksAndPauses(t *testing.T) {
	paused := map[string]bool{}
	for _, path := range []string{"testdata/rules.gan", "testdata/rules.xer", "testdata/rules.xml", "internal/p6xml/testdata/yard.xml"} {
		d, err := format.ReadFile(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, means := range [][2]bool{{true, false}, {false, true}, {true, true}} {
			t.Run(fmt.Sprint(filepath.Base(path), means), func(t *testing.T) {
				m, o := slowed(t, d, means[0], means[1])
				if means[0] != (len(m.Stretched(m.Earliest())) > 0) {
					t.Errorf("stretched: %v", m.Stretched(m.Earliest()))
				}
				if len(m.Earliest().Pauses()) > 0 {
					paused[d.Plan.Format] = true
				}
				checkSlowedExports(t, d, m)
				o.Teams = everybody(d.Plan).Teams
				checkSlowedExports(t, d, restaffed(modelOf(t, d, o), 1, 2))
			})
		}
	}
	if !paused["gan"] || !paused["xer"] || !paused["mspdi"] {
		t.Errorf("only these formats had pauses: %v", paused)
	}
}

func TestExportsOfMixedCalendarsReopenWithTheirStretchedTasksAndPauses(t *testing.T) {
	for seed := range 6 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := &format.Document{Plan: plantest.Plan(plantest.Random(seed), true)}
			m, _ := slowed(t, d, seed%2 == 0, true)
			checkSlowedExports(t, d, m)

			// The same again, as an update of the plan's own MS Project file.
			plain := modelOf(t, d, plan.Options{})
			d = read(t, "own.xml", written(t, ".xml", format.Export{Source: d, Model: plain, Timetable: plain.Earliest()}))
			m, _ = slowed(t, d, seed%2 == 0, true)
			checkSlowedExports(t, d, m)
		})
	}
}

func TestTheCurrentPlanIsExportedAsTheFileHasIt(t *testing.T) {
	d, err := format.ReadFile("testdata/rules.xml", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, o := slowed(t, d, true, true)
	o.Stretch, o.Pause = false, false
	plain := modelOf(t, d, o)
	for _, extension := range []string{".xml", ".csv"} {
		want := written(t, extension, format.Export{Source: d, Model: plain, Timetable: plain.CurrentPlan()})
		if !slices.Equal(written(t, extension, format.Export{Source: d, Model: m, Timetable: m.CurrentPlan()}), want) {
			t.Errorf("the %s file differs", extension)
		}
	}
}
