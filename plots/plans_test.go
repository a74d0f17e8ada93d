package plots

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"testing"

	"plateau/core/format"
	"plateau/core/study"
)

// Real plans have work that was done before the start, in time off, and on other calendars.
func TestRealPlansAreDrawnWhole(t *testing.T) {
	folder := cmp.Or(os.Getenv("PLATEAU_DATA"), "../shared/data")
	if !filepath.IsAbs(folder) {
		folder = filepath.Join("..", folder)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "plans", "*", "*"))
	if len(paths) == 0 {
		t.Skipf("%s has no plans; set PLATEAU_DATA to the folder of public data", folder)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			document, err := format.ReadFile(path, format.Options{})
			if err != nil {
				t.Skip(err)
			}
			s, err := study.New(document, study.WhatIf{})
			if err != nil {
				t.Skip(err)
			}
			shown := ScheduleOf(s.Active().Current())
			gantt, extent := shown.Gantt(), shown.Extent()
			for row, task := range document.Plan.Tasks {
				if x, _ := gantt.Locate(row); !extent.contains(x.From) || !extent.contains(x.To) || x.Length() < 0 {
					t.Errorf("%q lies at %v, and the axis covers %v", task.Name, x, extent)
				}
			}
			if _, err := (report{study: s, Alternative: s.Active().Current()}).write(io.Discard); err != nil {
				t.Error(err)
			}
		})
	}
}
