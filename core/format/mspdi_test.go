package format_test

import (
	"bytes"
	"compress/gzip"
	"encoding/xml"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"plateau/core/format"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/notice"
	"plateau/core/plan"
)

// node is any XML element.
type node struct {
	XMLName  xml.Name
	Text     string `xml:",chardata"`
	Children []node `xml:",any"`
}

// values returns the text of each element at the end of a path, joined by bars.
func (n node) values(path string) string {
	found := []node{n}
	for name := range strings.SplitSeq(path, "/") {
		var below []node
		for _, parent := range found {
			below = append(below, slices.DeleteFunc(slices.Clone(parent.Children), func(c node) bool { return c.XMLName.Local != name })...)
		}
		found = below
	}
	var texts []string
	for _, f := range found {
		texts = append(texts, f.Text)
	}
	return strings.Join(texts, "|")
}

func checkValues(t *testing.T, document []byte, want map[string]string) {
	t.Helper()
	var root node
	if err := xml.Unmarshal(document, &root); err != nil {
		t.Fatal(err)
	}
	for path, value := range want {
		if got := root.values(path); got != value {
			t.Errorf("%s is %q, want %q", path, got, value)
		}
	}
}

func openCase(t *testing.T, name string, replacements ...string) *format.Document {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata/cases", name))
	if err != nil {
		t.Fatal(err)
	}
	return read(t, name, []byte(strings.NewReplacer(replacements...).Replace(string(data))))
}

// moving returns the export of the current plan, with the named tasks moved to a day of March 2027.
func moving(t *testing.T, d *format.Document, options plan.Options, moves map[string]int) format.Export {
	t.Helper()
	m := modelOf(t, d, options)
	starts := slices.Clone(m.Current)
	for j, i := range m.Tasks {
		if day, moved := moves[m.Plan.Tasks[i].Name]; moved {
			starts[j] = m.PeriodAt(time.Date(2027, time.March, day, 8, 0, 0, 0, time.UTC))
		}
	}
	return format.Export{Source: d, Model: m, Starts: starts}
}

const (
	ofTasks       = "Tasks/Task/"
	ofResources   = "Resources/Resource/"
	ofAssignments = "Assignments/Assignment/"
)

func TestNewXMLIsWhatMSProjectAcceptsAndLosesNoWorkOrCost(t *testing.T) {
	for name, want := range map[string]map[string]string{
		"resource-name-marks.gan": {ofResources + "Name": "Surveyor - senior|Crane (50 t)"},
		"calendar-name-long.xer":  {"Calendars/Calendar/Name": "Five days of eight hours with a lunch break, northe|Surveyor"},
		"uid-large.csv":           {ofTasks + "UID": "1|2", ofTasks + "WBS": "2097151|2097152", ofTasks + "PredecessorLink/PredecessorUID": "1"},
		"actual-duration-finished.xer": {ofTasks + "Duration": "PT56H0M0S|PT16H0M0S|PT16H0M0S", ofTasks + "ActualDuration": "PT0H0M0S|PT16H0M0S|PT0H0M0S",
			ofAssignments + "ActualWork": "PT16H0M0S|PT0H0M0S"},
		"actual-duration-started.xer": {ofTasks + "Duration": "PT40H0M0S|PT24H0M0S|PT16H0M0S", ofTasks + "ActualDuration": "PT0H0M0S|PT8H0M0S|PT0H0M0S",
			ofTasks + "RemainingDuration": "PT40H0M0S|PT16H0M0S|PT16H0M0S", ofTasks + "PercentComplete": "0|33|0", ofAssignments + "ActualWork": "PT8H0M0S|PT0H0M0S"},
		"duplicate-assignment.xer": {ofAssignments + "Units": "1", ofAssignments + "Work": "PT16H0M0S"},
		"fresh-contour.xml": {ofTasks + "Work": "PT20H0M0S", ofTasks + "Cost": "100000", ofTasks + "Duration": "PT40H0M0S",
			ofAssignments + "Work": "PT20H0M0S", ofAssignments + "WorkContour": "6"},
		"fresh-overtime.xml": {ofAssignments + "Work": "PT20H0M0S", ofAssignments + "OvertimeWork": "PT4H0M0S",
			ofResources + "OvertimeRate": "75", ofTasks + "Cost": "110000"},
		"fresh-cost.xml": {ofResources + "StandardRate": "50|100", ofResources + "CostPerUse": "10000|0", ofTasks + "FixedCost": "30000",
			ofTasks + "Cost": "220000", ofTasks + "Work": "PT16H0M0S"},
		"fresh-summary.xml": {ofTasks + "Work": "PT16H0M0S|PT16H0M0S"},
	} {
		t.Run(name, func(t *testing.T) {
			e := moving(t, openCase(t, name), plan.Options{}, nil)
			e.Fresh = true
			checkValues(t, written(t, ".xml", e), want)
		})
	}
}

func TestNewXMLCarriesWhatIfs(t *testing.T) {
	day := func(n int) time.Time { return time.Date(2027, time.March, n, 0, 0, 0, 0, time.UTC) }
	d := openCase(t, "fresh-overtime.xml", "<OutlineLevel>", "<Priority>700</Priority><OutlineLevel>")
	e := moving(t, d, plan.Options{Availability: []plan.AvailabilityPeriod{{From: day(2), Until: day(9), Units: 3}}}, nil)
	e.Fresh = true
	const period = ofResources + "AvailabilityPeriods/AvailabilityPeriod/"
	checkValues(t, written(t, ".xml", e), map[string]string{
		ofTasks + "Priority": "700", ofResources + "CanLevel": "1", period + "AvailableUnits": "1|3|1",
		period + "AvailableFrom": "1984-01-01T00:00:00|2027-03-02T00:00:00|2027-03-09T00:00:00",
		period + "AvailableTo":   "2027-03-01T23:59:00|2027-03-08T23:59:00|2049-12-31T23:59:00",
	})
	if !slices.ContainsFunc(format.Kinds(d), func(k format.Kind) bool { return k.Fresh && strings.Contains(k.Note, "baselines") }) {
		t.Errorf("nothing says what a new file lacks: %v", format.Kinds(d))
	}
}

func TestPatchFollowsSummariesThatGrowOrShrink(t *testing.T) {
	for _, c := range []struct {
		name  string
		moves map[string]int
		want  map[string]string
	}{
		{"summary-slices-longer.xml", map[string]int{"Check levels": 4},
			map[string]string{ofAssignments + "Work": "PT24H0M0S|PT8H0M0S|PT32H0M0S", ofAssignments + "TimephasedData/Type": ""}},
		{"summary-slices-shorter.xml", map[string]int{"Check levels": 2},
			map[string]string{ofAssignments + "Work": "PT16H0M0S", ofAssignments + "Finish": "2027-03-02T17:00:00", ofAssignments + "TimephasedData/Type": ""}},
		{"manual-summary.xml", map[string]int{"Check levels": 4},
			map[string]string{ofTasks + "ManualDuration": "PT32H0M0S", ofTasks + "Duration": "PT24H0M0S|PT32H0M0S|PT8H0M0S|PT8H0M0S"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			checkValues(t, written(t, ".xml", moving(t, openCase(t, c.name), plan.Options{}, c.moves)), c.want)
		})
	}
}

func TestAProjectScheduledFromItsFinishIsTurnedOnlyIfTasksMove(t *testing.T) {
	d := openCase(t, "from-finish-levelled.xml")
	e := moving(t, d, plan.Options{}, nil)
	if early, stored := e.Model.Early(), e.Model.CurrentPlan().Dates(); !slices.Equal(early, stored) || !d.Plan.MustFinish.Equal(stored[0].Finish) {
		t.Errorf("early dates %v and must-finish date %v, but stored %v", early, d.Plan.MustFinish, stored)
	}
	if !bytes.Equal(written(t, ".xml", e), d.Data) {
		t.Error("the current plan changed the file")
	}
	checkValues(t, written(t, ".xml", moving(t, d, plan.Options{}, map[string]int{"Set out": 4})), map[string]string{
		"ScheduleFromStart": "1", ofTasks + "ConstraintType": "4|0", ofTasks + "LevelingDelay": "0"})

	e = moving(t, openCase(t, "from-finish.xml"), plan.Options{}, map[string]int{"Check levels": 8})
	e.Delays = true
	checkValues(t, written(t, ".xml", e), map[string]string{
		"ScheduleFromStart": "1", "StartDate": "2027-03-03T08:00:00", ofTasks + "LevelingDelay": "72000"})
}

func TestInsertedProjectsAreNamed(t *testing.T) {
	for _, d := range []*format.Document{openCase(t, "subproject-row.xml"), openCase(t, "subproject-nested.xml", "<IsSubproject>1", "<IsSubproject>0")} {
		if !slices.ContainsFunc(d.Plan.Notes, func(n notice.Notice) bool {
			return n.Kind == notice.NotModelled && len(n.Tasks) == 1 && d.Plan.Tasks[n.Tasks[0]].Name == "Drainage"
		}) {
			t.Errorf("%s: got %v", d.Name, d.Plan.Notes)
		}
	}
}

func TestOldGanDatesHaveTheDayFirst(t *testing.T) {
	d := openCase(t, "dates-1-11.gan")
	if got := d.Plan.Tasks[1].Finish; !got.Equal(time.Date(2005, time.March, 4, 17, 0, 0, 0, time.UTC)) {
		t.Errorf("Dig ends on %v", got)
	}
	e := moving(t, d, plan.Options{}, nil)
	e.Starts[1]++
	if got := string(written(t, ".gan", e)); !strings.Contains(got, `start="04/03/2005"`) {
		t.Errorf("got %s", got)
	}
}

func TestTheWorkbookToMergeHoldsWhatMustChange(t *testing.T) {
	const header = "Unique ID,Constraint Type,Constraint Date,Task (not imported)"
	for _, c := range []struct {
		name  string
		d     *format.Document
		moves map[string]int
		want  map[string][]string
	}{
		{"an unmoved task loses its hold", openCase(t, "from-finish-levelled.xml"), map[string]int{"Set out": 4}, map[string][]string{
			"Constraints": {header, "1,Start No Earlier Than,2027-03-04 08:00,Set out", "2,As Soon As Possible,NA,Check levels"},
			"Delays":      {"Unique ID,Leveling Delay,Task (not imported)", "2,0 emins,Check levels"}}},
		{"a manual summary follows its tasks", openCase(t, "manual-summary.xml"), map[string]int{"Check levels": 4}, map[string][]string{
			"Constraints": {header, "4,Start No Earlier Than,2027-03-04 08:00,Check levels"},
			"Manual":      {"Unique ID,Start,Finish,Task (not imported)", "2,2027-03-01 08:00,2027-03-04 17:00,Groundworks"}}},
	} {
		e := moving(t, c.d, plan.Options{}, c.moves)
		e.Merge = true
		book, err := excelize.OpenReader(bytes.NewReader(written(t, ".xlsx", e)))
		if err != nil {
			t.Fatal(err)
		}
		got := map[string][]string{}
		for _, sheet := range slices.DeleteFunc(book.GetSheetList(), func(name string) bool { return name == "Steps" }) {
			rows, _ := book.GetRows(sheet)
			for _, row := range rows {
				got[sheet] = append(got[sheet], strings.Join(row, ","))
			}
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
	e := moving(t, openCase(t, "uid-large.csv"), plan.Options{}, nil)
	if e.Merge = true; format.Write(io.Discard, ".xlsx", e) == nil {
		t.Error("a sheet's IDs were offered to MS Project as its own")
	}
}

// checkReopened exports a schedule, and requires the file's current plan to have its dates and its overload.
func checkReopened(t *testing.T, extension string, e format.Export) {
	t.Helper()
	want := e.Timetable
	again := modelOf(t, read(t, "export"+extension, written(t, extension, e)), plan.Options{})
	got := again.CurrentPlan()
	if math.Abs(got.Overload()-want.Overload()) > 1.0/60 {
		t.Errorf("%s (fresh %v): the overload is %v, want %v", extension, e.Fresh, got.Overload(), want.Overload())
	}
	dates := got.Dates()
	for i, d := range want.Dates() {
		// In GanttProject a milestone, and so the summary that it bounds, has no time of day.
		timeless := extension == ".gan" && (e.Model.Plan.Tasks[i].Summary || d.Start.Equal(d.Finish))
		sameWork := again.Working(d.Start, dates[i].Start) == 0 && again.Working(d.Finish, dates[i].Finish) == 0
		if d != dates[i] && (!timeless || !sameWork) {
			t.Fatalf("%s (fresh %v): task %s is at %v, want %v", extension, e.Fresh, e.Model.Plan.Tasks[i].ID, dates[i], d)
		}
	}
}

func unpacked(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(path) != ".gz" {
		return data
	}
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(packed)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// withoutTasks are the public files that are rightly refused.
var withoutTasks = []string{"mpxj-availability.xml", "mpxj-recurring-exceptions.xml", "mpxj-resource-type.xml"}

func TestMSProjectAndGanExportsReopenWithTheSameDatesAndOverload(t *testing.T) {
	for _, folder := range []string{"plans/mspdi", "plans/mpp", "plans/gan", "cases"} {
		eachFile(t, folder, func(path string) {
			name := filepath.Base(path)
			if !slices.Contains([]string{".xml", ".gz", ".gan"}, filepath.Ext(name)) || slices.Contains(withoutTasks, name) {
				return
			}
			t.Run(name, func(t *testing.T) {
				d := read(t, name, unpacked(t, path))
				m := modelOf(t, d, plan.Options{})
				e := format.Export{Source: d, Model: m, Timetable: m.Place(plantest.Starts(plantest.Random(1), m.Problem))}
				checkReopened(t, format.Kinds(d)[0].Extension, e)
				e.Fresh = true
				checkReopened(t, ".xml", e)
			})
		})
	}
}
