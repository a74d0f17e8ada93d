package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/search"
	"plateau/resources"
)

// The text is compared, since scripts read these names and not our types.
func TestSolveJSONHasTheDocumentedShape(t *testing.T) {
	o := succeed(t, "solve", "--json", write(t, "shed.rcp", shed), "--method=hrcr", "--objective", "peak")
	contains(t, o.stdout,
		`{"objective":"f1","seed":1,"seconds":`, `"evaluations":`,
		`"schedules":[{"id":1,"method":"hrcr",`, `"method":"hrcr","duration":4,"starts":[0,0,2,0],"peaks":[4,1],"objectives":{"f1":5,"f2":9.5,"f3":4.1875,"f4":6,"f5":6},"fits":false,"pareto":`,
		`"trace":[{"step":0,"resource":0,"capacities":[4,1],"accepted":true,"duration":4,"peaks":[4,1],"means":[2,0.25],"variances":[4,0.1875]},{"step":1,"resource":1,`)
}

func TestEveryMethodAndObjectiveRecommendsOneParetoSchedule(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	for _, method := range []string{"refine", "hrcr", "spea2"} {
		for _, objective := range []string{"f1", "f2", "f3", "f4", "f5"} {
			result := decode[solved](t, succeed(t, "solve", path, "--json", "--method", method, "--objective", objective))
			recommended := slices.DeleteFunc(result.Schedules, func(s scheduleJSON) bool { return !s.Recommended })
			if len(recommended) != 1 || !recommended[0].Pareto || string(result.Objective) != objective {
				t.Errorf("%s, %s: %+v", method, objective, recommended)
			}
		}
	}
}

func TestDatedPlansGiveDatesAndPeopleForTheirOwnTasksOnly(t *testing.T) {
	path := write(t, "shed.csv", datedShed)
	result := decode[solved](t, succeed(t, "solve", path, "--json", "--objective", "f1", "--deadline", "2026-03-06"))
	best := result.Schedules[slices.IndexFunc(result.Schedules, func(s scheduleJSON) bool { return s.Recommended })]
	if got := fmt.Sprintln(len(best.Starts), best.Peaks, best.StartDates[2], best.Finish); got != "3 [2 0.5] 2026-03-06T08:00:00 2026-03-06T17:00:00\n" {
		t.Error(got)
	}
	contains(t, succeed(t, "solve", path, "--objective", "f1", "--max-duration", "5", "--explain", "--trace", "--rates", "100").stdout,
		"Settings: Finish by 6 Mar 2026", "current plan", "recommended", "cheapest", "HRCR's steps", "Can it finish by 6 Mar 2026")
}

func TestWeightsAndAvailability(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	result := decode[solved](t, succeed(t, "solve", path, "--json", "--weights", "10,1", "--availability", "4"))
	if result.Current.Objectives.F1 != 41 || !result.Current.Fits {
		t.Errorf("%+v", result.Current)
	}
	for _, s := range decode[solved](t, succeed(t, "solve", path, "--json", "--within-availability")).Schedules {
		if !s.Fits {
			t.Errorf("%+v passes the ceiling", s)
		}
	}
}

func TestShortestSaysOptimalOnlyWhereTheBoundIsMet(t *testing.T) {
	contains(t, succeed(t, "shortest", write(t, "shed.rcp", shed)).stdout, "Shortest: 4 periods. That is optimal")
	// Any two of these three tasks collide, which their work content does not show.
	result := decode[solved](t, succeed(t, "shortest", "--json", write(t, "three.rcp", "3 1\n3\n2 2 0\n2 2 0\n2 2 0\n")))
	if s := result.Schedules[0]; len(result.Schedules) != 1 || s.Duration != 6 || !s.Fits || s.Optimal != (result.DurationBound == 6) {
		t.Errorf("%+v", result)
	}
}

func TestCompare(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	contains(t, succeed(t, "compare", path, "--seeds", "2").stdout, "Means over 2 seeds", "HRCR", "SPEA2", "Refine", "trade-offs")
	if c := decode[comparisonJSON](t, succeed(t, "compare", path, "--json")); c.Seeds != 3 || len(c.Methods) != 3 || c.Methods[2].Hypervolume < c.Methods[0].Hypervolume {
		t.Errorf("%+v", c)
	}
}

func TestInspect(t *testing.T) {
	contains(t, succeed(t, "inspect", "--json", write(t, "shed.csv", datedShed)).stdout,
		`"format":"csv"`, `"period":"day","critical_path":3,"links":1`, `{"id":"1","name":"Structure","summary":true`,
		`"start":"2026-03-02T08:00:00","early_start":"2026-03-02T08:00:00","early_finish":"2026-03-03T17:00:00"`, `{"name":"Carpenter","availability":`)
	path := write(t, "shed.rcp", shed)
	contains(t, succeed(t, "inspect", path, "--json").stdout, `"start":2,"early_start":2,"early_finish":3`, `"availability":3`, `"notices":[]`)
	contains(t, succeed(t, "inspect", path).stdout, "4 tasks, 2 resources, critical path 4 periods", "Critical path:")
	contains(t, succeed(t, "inspect", write(t, "shed.csv", datedShed), "--period", "4 hours").stdout, "Period: 4 hours")
}

func TestSaveContinueAndExport(t *testing.T) {
	dir := t.TempDir()
	saved, first, second := filepath.Join(dir, "shed.plateau"), filepath.Join(dir, "a.csv"), filepath.Join(dir, "b.csv")
	before := decode[solved](t, succeed(t, "solve", write(t, "shed.csv", datedShed), "--objective", "f1", "--json", "--save", saved, "--export", first))
	succeed(t, "export", saved, "--to", second)
	if read(t, first) != read(t, second) {
		t.Error("the study's export differs from the search's")
	}

	after := decode[solved](t, succeed(t, "solve", saved, "--json", "--save", saved))
	for _, old := range before.Schedules {
		if !slices.ContainsFunc(after.Schedules, func(s scheduleJSON) bool { return s.ID == old.ID && slices.Equal(s.Starts, old.Starts) }) {
			t.Errorf("schedule %d is lost", old.ID)
		}
	}
	if after.Objective != "f1" {
		t.Errorf("continued with %s", after.Objective)
	}
	succeed(t, "solve", saved, "--max-duration", "4", "--save", saved)
	contains(t, succeed(t, "inspect", saved).stdout, "from 2 runs (As in the file)", "from 1 run (Finish by 5 Mar 2026)")
	contains(t, succeed(t, "export", saved, "--schedule", "1", "--to", second).stderr, "Wrote schedule 1")
	succeed(t, "solve", saved, "--max-duration", "none", "--save", saved)
	contains(t, succeed(t, "inspect", saved).stdout, "from 3 runs (As in the file)")
	fail(t, exitFailed, "no schedule 999", "export", saved, "--schedule", "999", "--to", second)
	fail(t, exitUsage, "do not apply", "solve", saved, "--project", "x")
}

func TestADamagedStudyIsLeftUntouched(t *testing.T) {
	path := write(t, "cut.plateau", "PK\x03\x04")
	fail(t, exitFailed, "the study is damaged", "solve", path, "--save", path)
	if read(t, path) != "PK\x03\x04" {
		t.Error("the file changed")
	}
}

func TestTheSourceIsReplacedOnlyByForce(t *testing.T) {
	path := write(t, "shed.csv", datedShed)
	fail(t, exitFailed, "--force", "solve", path, "--export", path)
	if read(t, path) != datedShed {
		t.Fatal("the source changed")
	}
	if succeed(t, "solve", path, "--export", path, "--force"); read(t, path) == datedShed {
		t.Error("the source did not change")
	}
}

func TestAFailedExportKeepsTheResultAndTheOtherFiles(t *testing.T) {
	dir := t.TempDir()
	blocked, other := filepath.Join(dir, "folder.csv"), filepath.Join(dir, "other.csv")
	if err := os.Mkdir(blocked, 0o700); err != nil {
		t.Fatal(err)
	}
	o := runIn(t.Context(), budgeted([]string{"solve", write(t, "shed.rcp", shed), "--export", blocked, "--export", other})...)
	if o.status != exitFailed || !strings.Contains(o.stdout, "Recommended") || read(t, other) == "" {
		t.Errorf("%+v", o)
	}
}

func TestChartsAndTheReport(t *testing.T) {
	dir := t.TempDir()
	report, charts := filepath.Join(dir, "report.pdf"), filepath.Join(dir, "new", "charts")
	succeed(t, "solve", write(t, "shed.csv", datedShed), "--export", report, "--charts", charts)
	contains(t, read(t, report)[:8], "%PDF")
	for _, chart := range []string{"trade-off", "gantt", "profiles"} {
		contains(t, read(t, filepath.Join(charts, chart+".png"))[:8], "PNG")
		contains(t, read(t, filepath.Join(charts, chart+".svg"))[:200], "<svg")
	}
}

func TestSamplesAndTheTemplateOpen(t *testing.T) {
	contains(t, succeed(t, "solve").stdout, resources.Samples()[0].FileName, "Recommended")
	for _, name := range sampleNames() {
		contains(t, succeed(t, "inspect", "--sample", name).stdout, "Critical path:")
	}
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	succeed(t, "template", path)
	succeed(t, "solve", path)
	fail(t, exitFailed, "--force", "template", path)
}

func TestCtrlCPrintsWhatWasFound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result := decode[solved](t, runIn(ctx, "solve", "--json", "--time", "1h")); result.Stop != search.Cancelled || len(result.Schedules) == 0 {
		t.Errorf("stop %q with %d schedules", result.Stop, len(result.Schedules))
	}
}

func TestWrongUsage(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	for text, arguments := range map[string][]string{
		"give a command":      {},
		"not a command":       {"level", path},
		"give a file":         {"inspect"},
		"takes one file":      {"solve", "my", "plan.xml"},
		"unknown flag":        {"solve", path, "--fast"},
		"no method":           {"solve", path, "--method", "best"},
		"no objective":        {"solve", path, "--objective", "f6"},
		"between 0 and 1":     {"solve", path, "--alpha", "1"},
		"has 3 values":        {"solve", path, "--weights", "1,2,3"},
		"numbers from 0 to":   {"solve", path, "--weights", "NaN"},
		"a time above zero":   {"solve", path, "--time", "-1s"},
		"must be 1 or more":   {"solve", path, "--workers", "0"},
		"has no calendar":     {"solve", path, "--deadline", "2026-03-06"},
		"can be exported as":  {"solve", path, "--export", "out.xer"},
		"ends in .plateau":    {"solve", path, "--save", "out.xml"},
		"no sample":           {"solve", "--sample", "moon"},
		"--period is":         {"inspect", path, "--period", "3"},
		"--to FILE":           {"export", "a.plateau"},
		"--seeds must be":     {"compare", path, "--seeds", "0"},
		"use dmy, mdy or ymd": {"inspect", path, "--date-order", "us"},
	} {
		fail(t, exitUsage, text, arguments...)
	}
}

func TestImpossibleRequests(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	fail(t, exitFailed, "allow at least 4 periods", "solve", path, "--max-duration", "3")
	fail(t, exitFailed, "needs 2 of", "shortest", path, "--availability", "1")
	fail(t, exitFailed, "missing.xml", "solve", filepath.Join(t.TempDir(), "missing.xml"))
	fail(t, exitFailed, "there is no folder", "solve", path, "--export", filepath.Join(t.TempDir(), "no", "out.csv"))
	fail(t, exitFailed, "not a saved study", "export", path, "--to", "out.csv")
}

func TestHelpAndVersion(t *testing.T) {
	contains(t, succeed(t, "--version").stdout, resources.Version())
	overview := succeed(t, "--help").stdout
	for _, cmd := range commands() {
		contains(t, overview, cmd.summary)
		contains(t, succeed(t, "help", cmd.name).stdout, "Usage: plateau-cli "+cmd.name, "Example:")
	}
}

func TestTheManualNamesEveryFlag(t *testing.T) {
	manual := read(t, "../../../docs/command-line.md")
	for _, cmd := range commands() {
		for line := range strings.Lines(succeed(t, "help", cmd.name).stdout) {
			if words := strings.Fields(line); len(words) > 0 && strings.HasPrefix(line, "      --") {
				contains(t, manual, "`"+words[0])
			}
		}
	}
}
