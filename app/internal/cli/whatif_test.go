package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const onePerson = "testdata/answer/one-person.csv"

func recommendedIn(t *testing.T, arguments ...string) (solved, scheduleJSON) {
	t.Helper()
	result := decode[solved](t, succeed(t, append([]string{"solve", "--json"}, arguments...)...))
	return result, result.Schedules[slices.IndexFunc(result.Schedules, func(s scheduleJSON) bool { return s.Recommended })]
}

func TestFlagsChangeTheRecommendedFinish(t *testing.T) {
	late := write(t, "late.csv", "ID,Name,Duration,Start,Deadline,Resources\n1,A,2d,2027-03-01,2027-03-02,Mason\n2,B,2d,2027-03-01,2027-03-02,Mason\n\n"+
		"Resource,Available\nMason,1\n")
	for _, c := range []struct {
		day       string
		arguments []string
	}{
		{"19", []string{onePerson}},
		{"19", []string{onePerson, "--objective", "overload"}},
		{"05", []string{onePerson, "--limit", "surveyor=3"}},
		{"12", []string{onePerson, "--limit", "1=2@2027-03-01..2027-03-05"}},
		{"12", []string{onePerson, "--limit", "Surveyor=2@2027-03-08.."}},
		{"26", []string{onePerson, "--limit", "Surveyor=0@..5 Mar 2027"}},
		{"12", []string{onePerson, "--limit", "Surveyor=2", "--availability", "3"}},
		{"12", []string{"testdata/time/one-leaves.xml", "--availability", "2"}}, // its most, which it has for one week only
		{"03", []string{"testdata/time/other-project.xer", "--project", "P1", "--other-projects", "no"}},
		{"08", []string{"testdata/answer/not-levelled.xml", "--level", "Director"}},
		{"02", []string{late}},
		{"04", []string{late, "--ignore-deadlines"}},
	} {
		if _, best := recommendedIn(t, c.arguments...); best.Finish != "2027-03-"+c.day+"T17:00:00" {
			t.Errorf("%q ends at %s, and not on %s March", c.arguments, best.Finish, c.day)
		}
	}
	contains(t, succeed(t, "solve", late).stderr, "--ignore-deadlines")
	contains(t, succeed(t, "solve", late, "--ignore-deadlines", "--json").stdout, `"finish":"2027-03-04T17:00:00","days":2}`)
}

func TestAPriorityTakesATaskFirst(t *testing.T) {
	if _, best := recommendedIn(t, onePerson, "--priority", "Survey 3=900", "--priority", "1=100"); !slices.Equal(best.Starts, []int{10, 5, 0}) {
		t.Error(best.Starts)
	}
}

func TestTheKneeCanStillBeRecommended(t *testing.T) {
	if _, best := recommendedIn(t, onePerson, "--recommend", "knee"); best.Fits || !slices.Contains(best.Labels, "knee") {
		t.Errorf("%+v", best)
	}
}

func TestUnavoidableOverloadIsRefusedUnlessAllowed(t *testing.T) {
	const path = "testdata/answer/too-big-alone.csv"
	for _, arguments := range [][]string{{"shortest", path}, {"solve", path, "--within-availability"}} {
		fail(t, exitFailed, "--allow-unavoidable", arguments...)
		for _, s := range decode[solved](t, succeed(t, append(arguments, "--allow-unavoidable", "--json")...)).Schedules {
			if s.Overload != 16 || s.AvoidableOverload != 0 {
				t.Errorf("%q: %+v", arguments, s)
			}
		}
	}
}

func TestDoubtfulLimitsComeFirstUntilConfirmed(t *testing.T) {
	const path = "testdata/intent/unset-limits.xer"
	result, _ := recommendedIn(t, path)
	if d := result.Doubtful; len(d) != 1 || d[0].Resource != "Crane" || d[0].Limit != 1 || d[0].Enough <= 1 || result.Notes[0].Kind != "doubtful-limit" {
		t.Errorf("%+v", result.findingsJSON)
	}
	for _, command := range []string{"inspect", "solve"} {
		contains(t, strings.Split(succeed(t, command, path).stdout, "\n")[2], "Check these limits first")
	}
	for _, flag := range []string{"--trust-limits", "--confirm-limit=Crane", "--limit=Crane=1", "--availability=1"} {
		if result, best := recommendedIn(t, path, flag); len(result.Doubtful) > 0 || best.AvoidableOverload > 0 {
			t.Errorf("%s: %+v", flag, result.findingsJSON)
		}
	}
}

func TestANameThatSeveralTasksHaveIsRefused(t *testing.T) {
	path := write(t, "walls.csv", header+"1,Wall,1d,,Mason\n2,Wall,1d,,Mason\n")
	fail(t, exitUsage, "2 are called", "solve", path, "--priority", "Wall=600")
}

func TestMistakesInWhatIfFlags(t *testing.T) {
	for flag, text := range map[string]string{
		"--other-projects=maybe":                 "use yes or no",
		"--recommend=":                           "use gentle, fit or knee",
		"--limit=Surveyor":                       "a name and a number",
		"--limit=Surveyor=NaN":                   "a name and a number",
		"--limit=Crane=2":                        `no resource called "Crane"`,
		"--limit=1=2@..":                         "is not a date",
		"--limit=1=2@03/04/2027":                 "is not a date",
		"--limit=1=2@2027-03-05..2027-03-04":     "end before they begin",
		"--confirm-limit=":                       "no resource called",
		"--priority=1=1001":                      "from 0 to 1000",
		"--priority=Roof=700":                    `called "Roof"`,
		"--max-shift=-1d":                        "from 0 up",
		"--max-shift=2w":                         "working days",
		"--start=1":                              "a task and a date",
		"--start=1=soon":                         "is not a date",
		"--start=Roof=2027-03-03":                `called "Roof"`,
		"--after=1":                              "two tasks",
		"--after=1=Roof":                         `called "Roof"`,
		"--level-between=":                       "is not a date",
		"--level-between=2027-03-05..2027-03-04": "end before they begin",
		"--availability=1,2":                     "has 2 values",
	} {
		fail(t, exitUsage, text, "inspect", onePerson, flag)
	}
}

func TestTheSameChangeContinuesASavedScenario(t *testing.T) {
	saved, limit := filepath.Join(t.TempDir(), "a.plateau"), "--limit=Surveyor=2@2027-03-01..2027-03-05"
	succeed(t, "solve", onePerson, limit, "--save", saved)
	succeed(t, "solve", saved, limit, "--save", saved)
	contains(t, succeed(t, "inspect", saved).stdout, "from 2 runs (Surveyor: 2 available from 1 to 5 Mar 2027)")
}

func TestInspectSaysAtOnceWhoIsOverloaded(t *testing.T) {
	const path = "testdata/time/one-leaves.xml"
	text := succeed(t, "inspect", path).stdout
	contains(t, strings.Split(text, "\n")[3], "Electrician is overloaded by 40 hours from 8 to 12 Mar 2027 (at worst 2 needed, 1 available).")
	contains(t, text, "Electrician: 2 until 5 Mar 2027; 1 from 6 Mar 2027 on")
	contains(t, succeed(t, "inspect", path, "--json", "--objective=overload", "--recommend=knee", "--ignore-status-date").stdout,
		`"availability":2,"availability_periods":[{"from":null,"until":"2027-03-06T00:00:00","units":2},{"from":"2027-03-06T00:00:00","until":null,"units":1}],"levelled":true`,
		`"duration_hours":80,"priority":500,"predecessors":[],"assignments":[{"resource":"Electrician","units":1}]`,
		`"overloads":[{"resource":"Electrician","from":"2027-03-08T08:00:00","until":"2027-03-12T17:00:00","most":1,"overload":40,"avoidable_overload":40}]`)
	contains(t, succeed(t, "inspect", "--json", write(t, "a.csv", header+"7,A,2d,,\n8,B,1d,7SS+50%,\n9,C,1d,8FF-1d,\n")).stdout,
		`[{"id":"7","type":"SS","lag_hours":8}]`, `[{"id":"8","type":"FF","lag_hours":-8}]`)
}

// The flags that go with a piece of advice must give what it promises.
func TestAdviceCanBeTyped(t *testing.T) {
	_, flags, found := strings.Cut(succeed(t, "solve", onePerson, "--explain").stdout, "Try it: ")
	if flags, _, _ = strings.Cut(flags, "\n"); !found {
		t.Fatal("no advice")
	}
	if _, best := recommendedIn(t, append(strings.Fields(flags), onePerson)...); !best.Fits || best.Duration >= 15 {
		t.Errorf("%s gives %+v", flags, best)
	}
}

func TestBoundsShowOnlyWhereTheyTellSomething(t *testing.T) {
	if near(7.4, 10) || !near(7.5, 10) || near(0, 0) {
		t.Error("a bound counts from three quarters of its value")
	}
}

func TestDeadlinesThatMaySlipDoSoNoMoreThanTheyMust(t *testing.T) {
	for tasks, want := range map[string][]int{
		// None need slip, although it moves fewer tasks to leave the first in place.
		"1,A,2d,,,Mason\n2,B,1d,,2027-03-01,Mason\n3,C,1d,,2027-03-02,Mason\n": {2, 0, 1},
		// The deadline is a successor's.
		"1,A,3d,,,Mason\n2,B,1d,,,Mason\n3,C,1d,2,2027-03-02,\n4,D,9d,,,\n5,E,1d,1,,\n6,F,1d,5,,\n": {1, 0, 1, 0, 4, 5},
		// One day late is better than two.
		"1,A,3d,,2027-03-04,Mason\n2,B,2d,,2027-03-03,Mason\n": {2, 0},
	} {
		path := write(t, "due.csv", "Project start,2027-03-01\n\nID,Name,Duration,Predecessors,Deadline,Resources\n"+tasks+"\nResource,Available\nMason,1\n")
		if _, best := recommendedIn(t, path, "--ignore-deadlines"); !slices.Equal(best.Starts, want) {
			t.Errorf("%q starts at %v, want %v", tasks, best.Starts, want)
		}
	}
}

func TestARefusalNamesTheDeadlinesInTheWay(t *testing.T) {
	path := write(t, "due.csv", "Project start,2027-03-01\n\nID,Name,Duration,Deadline,Resources\n1,A,3d,2027-03-04,Mason\n2,B,2d,2027-03-03,Mason\n\n"+
		"Resource,Available\nMason,1\n")
	for _, arguments := range [][]string{{"shortest", path}, {"shortest", path, "--priority", "1=900"}, {"solve", path, "--within-availability"}} {
		fail(t, exitFailed, "deadlines are in the way", arguments...)
		fail(t, exitFailed, "--ignore-deadlines", arguments...)
	}
}

func TestALimitWithinTheProjectIsNotSaidToPrecedeIt(t *testing.T) {
	// Most work is at weekends, so the periods begin on Saturday.
	path := write(t, "track.csv", "Project start,2027-03-01\n\nID,Name,Duration,Resources,Calendar\n1,A,1d,Crew,Day\n2,B,12h,Crew,End\n3,C,6h,Crew,End\n\n"+
		"Calendar,Day,Until,Working hours\nDay,Monday,Friday,08:00-16:00\nEnd,Saturday,Sunday,07:00-19:00\n")
	fail(t, exitUsage, "the critical path takes until 6 Mar 2027 19:00", "solve", path, "--max-duration", "2027-03-05")
	fail(t, exitUsage, "before the project starts, on 1 Mar 2027", "solve", path, "--max-duration", "2027-02-26")
}
