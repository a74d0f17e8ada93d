package format_test

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
)

func eachFile(t *testing.T, folder string, visit func(path string)) {
	t.Helper()
	err := filepath.WalkDir(corpus.Path(t, folder), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			visit(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// A PSPLIB file states its critical path, as MPM-Time, which checks both its durations and its links.
func TestEveryPublicInstanceOpens(t *testing.T) {
	stated := regexp.MustCompile(`MPM-Time\s+(?:\d+\s+){5}(\d+)`)
	for folder, kind := range map[string]string{"psplib": "psplib", "patterson": "patterson", "rg300": "patterson"} {
		eachFile(t, folder, func(path string) {
			d, err := format.ReadFile(path, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			m, err := d.Plan.Model(plan.Options{})
			if err != nil || d.Plan.Format != kind || len(d.Plan.Notices) > 0 {
				t.Fatalf("%s: read as %s with notices %q, %v", d.Name, d.Plan.Format, d.Plan.Notices, err)
			}
			if want := stated.FindSubmatch(d.Data); kind == "psplib" && strconv.Itoa(m.Problem.Duration(m.Current)) != string(want[1]) {
				t.Errorf("%s: the critical path is %d, want %s", d.Name, m.Problem.Duration(m.Current), want[1])
			}
		})
	}
}

func TestOtherInstancesAreRefusedByName(t *testing.T) {
	for name, want := range map[string]string{"j1010_1.mm": "multi-mode", "PSP1.SCH": "RCPSP/max"} {
		_, err := format.ReadFile(corpus.Path(t, "other-instances/"+name), format.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), name+" line ") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
