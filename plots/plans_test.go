package plots

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/study"
)

// refused are the public files that are rightly not read: they lack tasks or a header, or their tasks wait for themselves.
var refused = []string{
	"mpxj-availability.xml", "mpxj-recurring-exceptions.xml", "mpxj-resource-type.xml", "student-noheader.csv", "msproject-army-construction.csv",
}

// realPlans lists the public plans. It skips the test only if PLATEAU_DATA is not set and the default folder is absent.
func realPlans(t *testing.T) []string {
	t.Helper()
	given := os.Getenv("PLATEAU_DATA")
	folder := cmp.Or(given, "../shared/data")
	if !filepath.IsAbs(folder) {
		folder = filepath.Join("..", folder)
	}
	if _, err := os.Stat(folder); given == "" && errors.Is(err, fs.ErrNotExist) {
		t.Skipf("%s is absent; set PLATEAU_DATA to the folder of public data", folder)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "plans", "*", "*"))
	if len(paths) == 0 {
		t.Fatalf("%s has no plans: the public data is incomplete, or PLATEAU_DATA is wrong", folder)
	}
	// The archives repeat the plans beside them.
	return slices.DeleteFunc(paths, func(path string) bool {
		return filepath.Ext(path) == ".gz" || slices.Contains(refused, filepath.Base(path))
	})
}

// Real plans have work that was done before the start, in time off, and on other calendars.
func TestRealPlansAreDrawnWhole(t *testing.T) {
	for _, path := range realPlans(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			document, err := format.ReadFile(path, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			s, err := study.New(document, study.WhatIf{})
			if err != nil {
				t.Fatal(err)
			}
			shown := ScheduleOf(s.Active().Current())
			gantt, extent := shown.Gantt(), shown.Extent()
			for row, task := range document.Plan.Tasks {
				if x, _ := gantt.Locate(row); !extent.contains(x.From) || !extent.contains(x.To) || x.Length() < 0 {
					t.Errorf("%q lies at %v, and the axis covers %v", task.Name, x, extent)
				}
			}
			pointAlongFirstProfile(t, shown)
			if _, err := (report{study: s, Alternative: s.Active().Current()}).write(io.Discard); err != nil {
				t.Error(err)
			}
		})
	}
}

// pointAlongFirstProfile checks that the pointer finds tasks exactly where it finds load.
func pointAlongFirstProfile(t *testing.T, s Schedule) {
	t.Helper()
	p := Render(s.Profiles(), window)
	for x := p.Area.Left; x < p.Area.Right; x += 13 {
		target := p.At(x, p.Area.Top+20)
		if target.Kind != PeriodTarget || len(s.Model.Plan.Bookings) > 0 {
			continue
		}
		if idle := strings.HasPrefix(target.Tip[1], "0 in use"); idle != (len(target.Rows) == 0) || target.During.Length() <= 0 {
			t.Errorf("pointing gives %+v", target)
		}
	}
}
