package cli

import (
	"path/filepath"
	"testing"
)

func TestEveryCommandTakesTheSteeringAndAStudyKeepsIt(t *testing.T) {
	const path = "testdata/intent/level-between.csv"
	flags := []string{"--max-shift=9d", "--start=2=2027-03-03", "--after=Job 4=5", "--level-between=2027-03-02..2027-03-31"}
	saved := filepath.Join(t.TempDir(), "a.plateau")
	succeed(t, append([]string{"inspect", path}, flags...)...)
	shortest := decode[solved](t, succeed(t, append([]string{"shortest", path, "--json", "--save", saved}, flags...)...)).Schedules[0]
	if starts := shortest.StartDates; starts[1] != "2027-03-03T08:00:00" || starts[3] != "2027-03-17T08:00:00" || shortest.Moved != 2 || shortest.Forced != 2 {
		t.Errorf("%+v", shortest)
	}
	contains(t, succeed(t, "inspect", saved).stdout,
		"No task shifts more than 9 working days; Overload counts only from 2 to 31 Mar 2027; Job 2 starts on 3 Mar 2027; Job 4 follows Job 5")
	succeed(t, "solve", saved, "--max-shift=none", "--level-between=..", "--save", saved)
	contains(t, succeed(t, "inspect", saved).stdout, "(Job 2 starts on 3 Mar 2027; Job 4 follows Job 5)")
}

func TestSteeringThatCannotBeMetIsRefusedWithItsCause(t *testing.T) {
	const path = "testdata/intent/level-between.csv"
	fail(t, exitFailed, `its link from task "Wait" allows is 15 Mar 2027 08:00`, "solve", path, "--start=4=2027-03-03")
	fail(t, exitFailed, `task "Wait" cannot follow task "Job 4": the links form a cycle: `, "inspect", path, "--after=3=4")
}

func TestOneBusyPersonIsAskedAboutUntilConfirmed(t *testing.T) {
	const path = "testdata/intent/backlog.csv"
	contains(t, succeed(t, "solve", path).stderr, "Is Developer one person, or a trade with more people?", "--confirm-limit")
	for _, n := range decode[solved](t, succeed(t, "solve", path, "--json", "--confirm-limit=Developer")).Notes {
		if n.ChangesAnswer {
			t.Error(n.Text)
		}
	}
}

func TestResultsSayWhatTheSteeringCauses(t *testing.T) {
	const tight, ranged = "testdata/intent/max-shift.csv", "testdata/intent/level-between.csv"
	contains(t, succeed(t, "solve", tight, "--max-shift=5d").stderr, "the largest shift holds")
	fail(t, exitFailed, "the largest shift holds", "shortest", tight, "--max-shift=5d")
	contains(t, succeed(t, "solve", ranged, "--level-between=2027-03-15..", "--after=4=5").stdout,
		"It fits the availability from 15 Mar 2027 on; overload on other days is not counted.", "only by your settings")
}
