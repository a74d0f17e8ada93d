package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const header = "ID,Name,Duration,Predecessors,Resources\n"

// everyUse returns a command line for each way to put a file to work.
func everyUse(t *testing.T, path string) [][]string {
	out := filepath.Join(t.TempDir(), "out")
	return [][]string{
		{"inspect", path},
		{"inspect", path, "--json"},
		{"solve", path, "--explain", "--trace", "--all", "--save", out + ".plateau", "--export", out + ".csv"},
		{"solve", path, "--json", "--objective", "f5"},
		{"solve", path, "--method", "hrcr", "--count-tasks"},
		{"solve", path, "--method", "spea2", "--json"},
		{"shortest", path, "--explain"},
		{"compare", path, "--seeds", "1", "--json"},
	}
}

func TestOddProjectsGiveAResult(t *testing.T) {
	for name, content := range map[string]string{
		"one task.csv":          header + "1,Only,3d,,Crew\n",
		"one milestone.csv":     header + "1,Done,0d,,\n",
		"zero durations.csv":    header + "1,A,0d,,Crew\n2,B,0d,1,Crew\n",
		"no resources.csv":      header + "1,A,2d,,\n2,B,3d,1,\n",
		"dated milestone.csv":   "ID,Name,Duration,Start\n1,Done,0d,2026-03-02\n",
		"only dummies.rcp":      "2 1\n1\n0 0 1 2\n0 0 0\n",
		"no resources.rcp":      "2 0\n3 1 2\n4 0\n",
		"large amounts.rcp":     "3 1\n900000\n20 500000 0\n30 500000 0\n1 7 0\n",
		"공정표 (최종) v2.csv":       header + "1,기초 공사,2d,,목수\n2,=1+1,2d,,목수\n",
		"-starts with a dash.x": shed,
	} {
		t.Run(name, func(t *testing.T) {
			for _, arguments := range everyUse(t, write(t, name, content)) {
				out := succeed(t, arguments...).stdout
				if out == "" || strings.Contains(out, "NaN") || strings.Contains(out, "Inf") || strings.Contains(out, "%!") {
					t.Errorf("%q printed\n%s", arguments, out)
				}
			}
		})
	}
}

func TestProjectsThatTakeNoTimeExportInEveryFormat(t *testing.T) {
	for _, content := range []string{header + "1,A,0d,,Crew\n", "ID,Name,Duration,Start\n1,Done,0d,2026-03-02\n"} {
		out := filepath.Join(t.TempDir(), "out")
		succeed(t, "solve", write(t, "plan.csv", content), "--export", out+".xml", "--export", out+".xlsx", "--export", out+".pdf", "--charts", out)
		for _, extension := range []string{".xml", ".xlsx"} {
			contains(t, succeed(t, "inspect", out+extension).stdout, "1 task", "critical path 0 days")
		}
	}
}

func TestUnusableProjectsGiveAMessageThatNamesTheFile(t *testing.T) {
	for name, content := range map[string]string{
		"empty.csv":         "",
		"header only.csv":   header,
		"no tasks.rcp":      "0 0\n",
		"huge duration.rcp": "1 1\n1\n99999999999 1 0\n",
		"overflow.rcp":      "1 1\n1\n99999999999999999999999 1 0\n",
		"huge demand.rcp":   "1 1\n1\n1 999999999999 0\n",
		"huge duration.csv": header + "1,A,1e300,,Crew\n",
		"cycle.csv":         header + "1,A,1d,2,\n2,B,1d,1,\n",
	} {
		for _, arguments := range everyUse(t, write(t, name, content)) {
			fail(t, exitFailed, name, arguments...)
		}
	}
}

func TestHugeNumbersInFlags(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	succeed(t, "solve", path, "--max-duration", "99999999999999999999", "--seed", "-9223372036854775808")
	fail(t, exitUsage, "--weights", "solve", path, "--weights", "1e300")
	fail(t, exitUsage, "--rates", "solve", path, "--rates", "1e300")
	fail(t, exitUsage, "out of range", "solve", path, "--seed", "99999999999999999999")
	fail(t, exitUsage, "--workers", "solve", path, "--workers", "2000000000")
}

func TestPathsWithSpacesAndHangul(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "현장 자료")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	saved, exported := filepath.Join(dir, "공사 계획.plateau"), filepath.Join(dir, "결과, 1안.csv")
	succeed(t, "solve", write(t, "공정 표.csv", header+"1,기초 공사,2d,,목수\n2,Roof,2d,,목수\n"), "--save", saved)
	succeed(t, "export", saved, "--to", exported)
	contains(t, read(t, exported), "기초 공사")
	// Hangul takes two cells of a terminal, so these two rows line up.
	contains(t, succeed(t, "inspect", saved).stdout, "공정 표.csv", "\n1   기초 공사     2", "\n2   Roof          2")
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	if out := succeed(t, "inspect", write(t, "a.csv", header+"1,A\u009b2JB,1d,,\n")).stdout; strings.ContainsRune(out, '\u009b') {
		t.Errorf("%q", out)
	}
}

func TestShortestTakesAMethod(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	for _, method := range []string{"hrcr", "refine"} {
		got := decode[solved](t, succeed(t, "shortest", path, "--method", method, "--json")).Schedules
		if len(got) != 1 || string(got[0].Method) != method || got[0].Duration != 4 || !got[0].Fits {
			t.Errorf("%s: %+v", method, got)
		}
	}
	fail(t, exitUsage, "refine or hrcr", "shortest", path, "--method", "spea2")
}

func TestMistakesShowBeforeTheSearch(t *testing.T) {
	path := write(t, "shed.rcp", shed)
	for _, flag := range []string{"--save=", "--charts=", "--export=", "--day-cost=inf"} {
		fail(t, exitUsage, "", "solve", path, flag)
	}
	fail(t, exitUsage, "empty", "inspect", "")
	fail(t, exitFailed, "is a file", "solve", path, "--charts", path)
	fail(t, exitFailed, "does not exist", "inspect", path+".plateau")
	fail(t, exitFailed, "does not exist", "export", path+".gone", "--to", path+".csv")
}

func TestAFailedSearchSpeaksOfDates(t *testing.T) {
	path := write(t, "shed.csv", datedShed)
	for _, command := range []string{"solve", "shortest", "compare"} {
		fail(t, exitFailed, "at most 3 days (until 4 Mar 2026)", command, path, "--availability=2", "--within-availability", "--max-duration=2026-03-04")
	}
}
