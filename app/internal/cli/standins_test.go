package cli

import (
	"path/filepath"
	"testing"
)

func TestAToleranceIsNamedAndSaved(t *testing.T) {
	const path = "testdata/levers/tolerance.csv"
	saved := filepath.Join(t.TempDir(), "a.plateau")
	contains(t, succeed(t, "solve", path, "--tolerance=10%", "--save", saved).stdout, "within the tolerance of 10%")
	contains(t, succeed(t, "inspect", saved).stdout, "Tolerance 10%")
	contains(t, succeed(t, "inspect", saved, "--tolerance=2,5").stdout, "by 3 hours beyond the tolerance of 2.5%", "1.1 needed, 1 available")
	fail(t, exitUsage, "write 10% or 0.1%", "solve", path, "--tolerance=0.1")
	fail(t, exitUsage, "is not a tolerance", "shortest", path, "--tolerance=-5%")
}

const crews = `Project start,2027-03-01

ID,Name,Duration,Resources
1,Cut,2d,"Fitter, senior"
2,Weld,2d,Welder or Fitter

Resource,Available,Type,Team
"Fitter, senior",1,,Shop
Fitter,1,,Shop
Welder,1
Grade=2,1
Steel,,Material
`

func TestEveryCommandTakesTeamsAndAStudyKeepsThem(t *testing.T) {
	path, saved := write(t, "crews.csv", crews), filepath.Join(t.TempDir(), "a.plateau")
	flags := []string{"--team=Fitter, senior,welder", "--stand-in=Grade=2=Fitter, Welder", "--teams-from-file", "--keep-crew=Cut"}
	succeed(t, append([]string{"shortest", path}, flags...)...)
	succeed(t, append([]string{"solve", path, "--save", saved}, flags...)...)
	contains(t, succeed(t, "inspect", saved).stdout,
		"The file's teams; Team: Fitter, senior and Welder; Fitter may stand in for Grade=2; Welder may stand in for Grade=2; Cut: stays with its people")
	succeed(t, "solve", saved, "--team=none", "--stand-in=none", "--teams-from-file=false", "--save", saved)
	contains(t, succeed(t, "inspect", saved).stdout, "(Cut: stays with its people)")
}

func TestInspectShowsTeamsAndOpenChoices(t *testing.T) {
	path := write(t, "crews.csv", crews)
	contains(t, succeed(t, "inspect", path).stdout, "--teams-from-file", "Shop: Fitter, senior; Fitter", "Weld: Welder or Fitter (now Welder)")
	found := decode[struct {
		Teams []teamJSON
		Tasks []struct{ Assignments []assignmentJSON }
	}](t, succeed(t, "inspect", path, "--json"))
	contains(t, asJSON(t, found), `[{"name":"Shop","resources":["Fitter, senior","Fitter"]}]`, `{"resource":"Welder","units":1,"choices":["Welder","Fitter"]}`)
}

func TestAWrongNameInATeamListsThoseThatArePossible(t *testing.T) {
	path := write(t, "crews.csv", crews)
	for flag, want := range map[string]string{
		"--team=Fitter,Mason":      `no person or machine called "Mason"; choose among "Fitter, senior", "Fitter", "Welder", "Grade=2"`,
		"--team=Fitter,Steel":      `"Steel" is a material or a cost`,
		"--stand-in=Steel=Fitter":  `"Steel" is a material or a cost`,
		"--team=Fitter, senior":    "two or more",
		"--stand-in=Fitter":        "as in Junior=Senior",
		"--stand-in=Fitter=fitter": "for itself",
		"--keep-crew=Paint":        `called "Paint"`,
	} {
		fail(t, exitUsage, want, "solve", path, flag)
	}
}
