package cli

import (
	"path/filepath"
	"testing"
)

// overdue has a task before its status date, which then ends after the date that the plan must meet.
const overdue = `Project start,2027-03-01
Status date,2027-03-02
Must finish by,2027-03-03

ID,Name,Duration,Start,Resources
1,Dig,3,2027-03-01,Crew

Resource,Availability
Crew,1
`

func TestForcedMovesAndAMissedDateAreTold(t *testing.T) {
	contains(t, succeed(t, "solve", write(t, "overdue.csv", overdue)).stdout,
		"Tasks moved  Largest shift  Forced", "Forced: more tasks, moved only by the status date.",
		"Recommended: schedule 1. Misses the must-finish date, 3 Mar 2027, by 1 working day.",
		"The plan is best left as it is, but for the moves forced by the status date")
}

func TestACurrentPlanThatBreaksARuleIsExported(t *testing.T) {
	saved, exported := filepath.Join(t.TempDir(), "overdue.plateau"), filepath.Join(t.TempDir(), "current.csv")
	succeed(t, "solve", write(t, "overdue.csv", overdue), "--save", saved)
	contains(t, succeed(t, "export", saved, "--schedule", "0", "--to", exported).stderr, `though it breaks a rule: task "Dig"`)
	contains(t, read(t, exported), "Dig", "2027-03-03")
}
