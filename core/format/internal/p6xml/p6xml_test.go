package p6xml

import (
	_ "embed"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/text"
	"plateau/core/format/internal/xer"
	"plateau/core/plan"
)

// The two files hold the same projects.
var (
	//go:embed testdata/yard.xml
	yard string
	//go:embed testdata/yard.xer
	yardXER string
)

type parser func([]byte) (p6.File, error)

func read(parse parser, document string) (p6.File, *p6.Project, error) {
	f, err := parse([]byte(document))
	if err != nil {
		return nil, nil, err
	}
	project, err := p6.Read(f.Tables(), "")
	return f, project, err
}

func open(t *testing.T, parse parser, document string) (p6.File, *p6.Project) {
	t.Helper()
	f, project, err := read(parse, document)
	if err != nil {
		t.Fatal(err)
	}
	return f, project
}

// delayed returns the file with all work that has not started held a week later.
func delayed(t *testing.T, parse parser, document string) string {
	t.Helper()
	const week = 7 * 24 * time.Hour
	f, project := open(t, parse, document)
	changes := make([]plan.Change, len(project.Plan.Tasks))
	for i, task := range project.Plan.Tasks {
		c := &changes[i]
		c.Before = plan.Dates{Start: task.Start, Finish: task.Finish}
		if c.Dates = c.Before; !task.Started() && !task.Start.IsZero() {
			c.Start, c.Finish, c.Hold, c.Release = c.Start.Add(week), c.Finish.Add(week), true, true
		}
	}
	updates, err := project.Updates(project.Plan, changes)
	if err != nil {
		t.Fatal(err)
	}
	edits, err := f.Edits(updates)
	if err != nil {
		t.Fatal(err)
	}
	source, err := text.Decode([]byte(document), "utf-8")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := source.Patch(&out, edits); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func prefixed(document string) string {
	return regexp.MustCompile(`<(/?)([A-Z])`).ReplaceAllString(document, "<${1}p6:$2")
}

func TestXMLGivesThePlanOfItsXER(t *testing.T) {
	_, want := open(t, xer.Parse, yardXER)
	if p := want.Plan; len(p.AvailabilityPeriods) != 2 || len(p.Bookings) != 1 || !p.BookingsOff || !p.Resources[2].NotLevelled ||
		p.Resources[0].Availability != 2 || p.Tasks[4].Assignments[0].Shape.Stints[0].Curve[19] != 70 {
		t.Fatalf("the fixture lacks a feature: %+v", p)
	}
	for name, document := range map[string]string{
		"as exported":           yard,
		"with prefixes":         prefixed(yard),
		"options in Project":    strings.NewReplacer("<ScheduleOptions>", "", "</ScheduleOptions>", "").Replace(yard),
		"without a top WBS":     strings.Replace(yard, "<WBSObjectId>10</WBSObjectId>", "", 1),
		"older role limits":     strings.ReplaceAll(yard, "RoleRateNew", "RoleLimit"),
		"words for flags":       strings.NewReplacer("ResAss>0", "ResAss>false", "Resources>0", "Resources>false").Replace(yard),
		"exact working hours":   strings.ReplaceAll(yard, "15:59:00", "16:00:00"),
		"dates with zones":      strings.ReplaceAll(yard, ":00</Remaining", ":00.000+02:00</Remaining"),
		"a bad unused calendar": strings.Replace(yard, "<Shift>", "<Calendar><StandardWorkWeek><StandardWorkHours/></StandardWorkWeek></Calendar><Shift>", 1),
	} {
		if _, got := open(t, Parse, document); !reflect.DeepEqual(got.Plan, want.Plan) || !slices.Equal(got.Names, want.Names) {
			t.Errorf("%s: %v\n got %+v\nwant %+v", name, got.Names, got.Plan, want.Plan)
		}
	}
}

func TestBothFormatsAreUpdatedAlike(t *testing.T) {
	_, want := open(t, xer.Parse, delayed(t, xer.Parse, yardXER))
	for _, document := range []string{yard, prefixed(yard)} {
		if _, got := open(t, Parse, delayed(t, Parse, document)); !reflect.DeepEqual(got.Plan, want.Plan) {
			t.Errorf("\n got %+v\nwant %+v", got.Plan, want.Plan)
		}
	}
}

func TestAnUpdateChangesOnlyItsValues(t *testing.T) {
	want := strings.NewReplacer(
		"2027-03-03T08", "2027-03-10T08", "2027-03-04T08", "2027-03-11T08", "2027-03-04T16", "2027-03-11T16",
		`<PrimaryConstraintDate xsi:nil="true" />`, "<PrimaryConstraintDate>2027-03-10T08:00:00</PrimaryConstraintDate>",
		"<PrimaryConstraintType />", "<PrimaryConstraintType>Start On or After</PrimaryConstraintType>",
		"<RemainingEarlyStartDate>2027-03-04T08:00:00</RemainingEarlyStartDate>", `<RemainingEarlyStartDate>2027-03-11T08:00:00</RemainingEarlyStartDate>
      <SecondaryConstraintDate>2027-03-11T08:00:00</SecondaryConstraintDate>
      <SecondaryConstraintType>Start On or After</SecondaryConstraintType>`,
	).Replace(yard)
	if got := delayed(t, Parse, yard); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestAReleasedConstraintIsEmptiedAsP6Does(t *testing.T) {
	got := delayed(t, Parse, strings.Replace(yard, "<LevelingPriority>", "<SecondaryConstraintType>Mandatory Start</SecondaryConstraintType>"+
		"<SecondaryConstraintDate>2027-03-03T08:00:00</SecondaryConstraintDate><LevelingPriority>", 1))
	if strings.Contains(got, "Mandatory") || !strings.Contains(got, `<SecondaryConstraintType /><SecondaryConstraintDate xsi:nil="true" />`) {
		t.Errorf("got\n%s", got)
	}
}

func TestFaultsAreNamedInTheFilesOwnWords(t *testing.T) {
	for _, c := range [][3]string{
		{"<RemainingDuration>16", "<RemainingDuration>long", `RemainingDuration holds "long"`},
		{"Finish to Start", "Finish to Middle", `Type holds "Finish to Middle"`},
		{"15:59:00", "late", `line 4: calendar "Site" has the working hours`},
		{"Monday", "Moonday", `has the weekday "Moonday"`},
		{"</APIBusinessObjects>", "", "cut off"},
	} {
		if _, _, err := read(Parse, strings.Replace(yard, c[0], c[1], 1)); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(yard)
	f.Add("<a><Project><Id>P</Id><DataDate>2027-03-01</DataDate><Activity><StartDate>2027-03-01</StartDate></Activity></Project></a>")
	f.Add(strings.NewReplacer("Task Dependent", "Resource Dependent", "Finish On or Before", "As Late As Possible", ">0</StartHour", ">12</StartHour").Replace(yard))
	f.Fuzz(func(t *testing.T, document string) {
		source, err := text.Decode([]byte(document), "utf-8")
		if err != nil || string(source.Data) != document { // readers get text that is already decoded
			return
		}
		if _, project, err := read(Parse, document); err != nil || project.Plan.Validate() != nil {
			return
		}
		if _, err := Parse([]byte(delayed(t, Parse, document))); err != nil {
			t.Fatalf("the updated file: %v", err)
		}
	})
}
