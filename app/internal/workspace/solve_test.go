package workspace

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"testing"

	"plateau/app/internal/cli"
	"plateau/core/schedule"
	"plateau/resources"
)

// ample is a budget in schedules with which the search for the recommended schedule of a sample has settled.
// With far less, a trade-off can come upon a better one by luck.
const ample = 10_000

// recommendedBySolve returns the starts that the command line recommends by its default objective.
func recommendedBySolve(t *testing.T, path string) []string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if cli.Run(t.Context(), []string{"solve", path, "--schedules", strconv.Itoa(ample), "--workers", "2", "--json"}, &stdout, &stderr) != 0 {
		t.Fatal(stderr.String())
	}
	var result struct {
		Schedules []struct {
			Recommended bool
			Starts      []string `json:"start_dates"`
		}
	}
	if err := json.Unmarshal(stdout.Bytes(), &result); err != nil {
		t.Fatal(err)
	}
	for _, s := range result.Schedules {
		if s.Recommended {
			return s.Starts
		}
	}
	t.Fatal("solve recommends nothing")
	return nil
}

func (u *user) startsOnView() (starts []string) {
	dates := u.Selected().Timetable.Dates()
	for _, task := range u.Scenario().Model().Tasks {
		starts = append(starts, dates[task].Start.Format("2006-01-02T15:04:05"))
	}
	return starts
}

func TestTheWindowRecommendsWhatSolveDoesByAnyObjective(t *testing.T) {
	for _, sample := range resources.Samples() {
		path := newUser(t).write(sample.FileName, string(sample.Data))
		want := recommendedBySolve(t, path)
		for _, o := range []schedule.Objective{schedule.Overload, schedule.Peak, schedule.Variance} {
			u := newUser(t)
			u.settings.shared.Schedules = ample
			u.do(func() { u.Open(path) })
			u.do(func() { u.SetObjective(o) })
			u.do(u.Search)
			if got := u.startsOnView(); !slices.Equal(got, want) {
				t.Errorf("%s by %s: the window recommends\n%v\nand solve\n%v", sample.FileName, o, got, want)
			}
		}
	}
}
