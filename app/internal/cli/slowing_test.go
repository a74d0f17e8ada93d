package cli

import (
	"path/filepath"
	"slices"
	"testing"
)

func TestPausesAreListedExplainedAndSaved(t *testing.T) {
	const path = "testdata/levers/meetings.xml"
	saved := filepath.Join(t.TempDir(), "meetings.plateau")
	succeed(t, "solve", path, "--pause", "--schedules", "50", "--save", saved)
	r := decode[solved](t, succeed(t, "solve", saved, "--schedules", "50", "--json"))
	want := []pauseJSON{{"1", "2027-03-02T10:00:00", "2027-03-02T11:00:00"}, {"1", "2027-03-09T10:00:00", "2027-03-09T11:00:00"}}
	best := r.Schedules[slices.IndexFunc(r.Schedules, func(s scheduleJSON) bool { return s.Recommended })]
	if !slices.Equal(best.Pauses, want) || len(r.Current.Pauses) > 0 || r.Current.Overload != 2 {
		t.Errorf("pauses %v; the current plan has %v and an overload of %v", best.Pauses, r.Current.Pauses, r.Current.Overload)
	}
	contains(t, succeed(t, "solve", path, "--pause", "--schedules", "50", "--explain").stdout,
		"1 task paused", "It pauses on 2 Mar 2027 while Writer is busy with “Meeting 12”")
}

func TestAStretchedTaskIsExplained(t *testing.T) {
	contains(t, succeed(t, "solve", "testdata/levers/stretch.csv", "--stretch", "--schedules", "50", "--explain").stdout,
		"It needs 3 of Rigger, which has 2, so it is stretched from 2 days to 3 days for the same work.", "1 task moved, only by stretching")
}
