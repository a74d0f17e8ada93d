package workspace

import (
	"strings"
	"testing"
)

const fitters = `Project start,2027-03-01

ID,Name,Duration,Resources
1,Cut,2d,Fitter 1
2,Lift,2d,Crane

Resource,Available,Team
Fitter 1,1
Fitter 2,1
Crane,1,Plant
Hoist,1,Plant
Welder,1
`

func TestTeamsStartFromTheFilesAndCanBeChanged(t *testing.T) {
	u := newUser(t).open("fitters.csv", fitters)
	listed := func() string {
		var texts []string
		for _, row := range u.Teams() {
			texts = append(texts, row.Text)
		}
		return strings.Join(texts, "; ")
	}
	equal(t, "teams on offer", u.UnusedFileTeams(), 2)
	u.do(u.UseFileTeams)
	equal(t, "the file's", listed(), "The file's team “Plant”: Crane and Hoist; The file's team “Fitter”: Fitter 1 and Fitter 2")
	u.do(func() { u.SetTeam(u.Teams()[1], []int{0, 1, 4}) })
	equal(t, "one changed", listed(), "Team: Fitter 1, Fitter 2 and Welder; Team: Crane and Hoist")
	u.do(func() { u.RemoveTeam(u.Teams()[1]) })
	u.do(func() { u.SetTeam(TeamRow{}, []int{3, 4}) })
	equal(t, "one removed and one formed", listed(), "Team: Fitter 1, Fitter 2 and Welder; Team: Hoist and Welder")
	u.do(u.Undo)
	equal(t, "undone", listed(), "Team: Fitter 1, Fitter 2 and Welder")
}

func TestOnlyATaskThatOthersMayTakeCanBeKept(t *testing.T) {
	u := newUser(t).open("fitters.csv", fitters)
	u.do(func() { u.SetTeam(TeamRow{}, []int{0, 1}) })
	u.do(func() { u.SelectTask(1) })
	equal(t, "the lift can be kept", u.SelectedTask().CanKeep, false)
	u.do(func() { u.SelectTask(0) })
	u.do(func() { u.KeepCrew(0, true) })
	u.do(func() { u.SetTolerance("10") })
	equal(t, "the cut is kept", u.SelectedTask().CanKeep && u.SelectedTask().Kept, true)
	equal(t, "the tolerance", u.Tolerance(), "10%")
	equal(t, "the label", u.Scenario().Label(), "Tolerance 10%; Team: Fitter 1 and Fitter 2; Cut: stays with its people")
}
