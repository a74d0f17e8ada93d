package format_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// Jobs 2 and 3 both need R1, of which there are 3.
const twoJobs = "4 1\n3\n0 0 2 2 3\n2 2 1 4\n1 2 1 4\n0 0 0\n"

func twoJobsInTurn(t *testing.T) format.Export {
	t.Helper()
	d := read(t, "two.rcp", []byte(twoJobs))
	return format.Export{Source: d, Model: modelOf(t, d, plan.Options{}), Starts: []int{0, 0, 2, 3}}
}

func workbookOf(t *testing.T, e format.Export) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(written(t, ".xlsx", e)))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = book.Close() })
	return book
}

// wantSheets compares the rows below each sheet's header, as far as the wanted text goes.
func wantSheets(t *testing.T, book *excelize.File, sheets map[string][]string) {
	t.Helper()
	for sheet, want := range sheets {
		rows, err := book.GetRows(sheet)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, row := range rows[1:] {
			got = append(got, strings.Join(row, "|"))
		}
		if !slices.EqualFunc(got, want, strings.HasPrefix) {
			t.Errorf("%s holds\n%s\nwant\n%s", sheet, strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
	}
}

func TestWorkbookHoldsMovesUseAndAlternatives(t *testing.T) {
	e := twoJobsInTurn(t)
	e.Alternatives = []schedule.Schedule{e.Model.Problem.Evaluate([]int{0, 0, 3, 4}), e.Model.Problem.Evaluate(e.Starts)}
	wantSheets(t, workbookOf(t, e), map[string][]string{
		"Moved tasks":    {"3|Job 3|2|0|2|3|R1[200%]", "4|Job 4|1|2|3|3"},
		"Use per period": {"0|2", "1|2", "2|2"},
		"Overloads":      {"Nothing is overloaded."},
		"Alternatives":   {"Current plan|2|1|1|0|0|no|4|2|1|2|1.11|4", "This schedule|3|0|0|2|2|yes|2|0|0|0|1|2", "Alternative|4|0|0|2|3|yes|2|3|0.75|4|1.33|2"},
	})
}

func TestLabelledSchedulesComeFirst(t *testing.T) {
	e := twoJobsInTurn(t)
	e.Offers = []format.Offer{
		{Name: "Schedule 1", Timetable: e.Model.Place([]int{0, 0, 1, 2})},
		{Name: "Schedule 2", Timetable: e.Model.Place(e.Starts)},
		{Name: "Schedule 3", Labels: []string{"Fewest moves", "Cheapest"}, Timetable: e.Model.Place([]int{0, 0, 3, 4})},
	}
	wantSheets(t, workbookOf(t, e), map[string][]string{
		"Alternatives": {"Current plan||2|1", "Schedule 3|Fewest moves; Cheapest|4|0", "Schedule 2 (this one)||3|0", "Schedule 1||2|1"},
	})
}

// busyCrane has all that bears on overload. The crane is too small for Tank, which works on the weekend,
// is booked elsewhere on Tuesday, and has no load from Beams on Wednesday.
const busyCrane = `Project start,2027-03-01
Must finish by,2027-03-31

ID,Name,Duration,Start,Resources,Priority,Calendar
1,Beams,3,2027-03-01,Crane;Clerk[3],High,
2,Tank,1,2027-03-06,Crane[3],,Weekend

Resource,Available,From,Until,Levelled
Crane,1,,,
Crane,2,2027-03-06,2027-03-07,
Clerk,1,,,no

Calendar,Day,Until,Working hours
Day,Monday,Friday,08:00-16:00
Weekend,Saturday,Sunday,08:00-16:00

Task,Resource,Units,From,Until
1,Crane,1,,2027-03-02

Other project,Resource,Units,From,Until
Depot,Crane,1,2027-03-02,2027-03-03
`

func TestWorkbookSaysWhatIsOverloadedAndWhen(t *testing.T) {
	m := modelOf(t, read(t, "crane.csv", []byte(busyCrane)), plan.Options{})
	wantSheets(t, workbookOf(t, format.Export{Model: m, Timetable: m.CurrentPlan()}), map[string][]string{
		"Overloads":      {"Crane|2027-03-02 08:00|2027-03-02 16:00|2|1|1|8|0|1 Beams", "Crane|2027-03-06 08:00|2027-03-06 16:00|3||2|8|8|2 Tank"},
		"Unavoidable":    {`Crane|"Crane" has 2, and `},
		"Use per period": {"Mon 2027-03-01|1|3", "Tue 2027-03-02|2|3", "Wed 2027-03-03|1|3", "Thu 2027-03-04|0|0", "Fri 2027-03-05|0|0", "Sat 2027-03-06|3"},
		"Use in detail": {
			"Crane|2027-03-01 08:00|2027-03-01 16:00|8|1||1|0", "Crane|2027-03-02 08:00|2027-03-02 16:00|8|2|1|1|1",
			"Crane|2027-03-03 08:00|2027-03-03 16:00|8|1|1|1|0", "Crane|2027-03-06 08:00|2027-03-06 16:00|8|3||2|1",
			"Clerk|2027-03-01 08:00|2027-03-03 16:00|24|3||1|0",
		},
	})
}

func TestExportsCarryLimitsPrioritiesAndWhatIfs(t *testing.T) {
	away := plan.AvailabilityPeriod{From: time.Date(2027, 3, 1, 12, 0, 0, 0, time.UTC), Until: time.Date(2027, 3, 2, 0, 0, 0, 0, time.UTC)}
	m := modelOf(t, read(t, "crane.csv", []byte(busyCrane)), plan.Options{
		Availability: []plan.AvailabilityPeriod{away}, Tasks: []plan.TaskEdit{{Task: 1, Priority: new(plan.PriorityOf(3))}},
	})
	for _, extension := range []string{".csv", ".xlsx"} {
		again := modelOf(t, read(t, "again"+extension, written(t, extension, format.Export{Model: m, Timetable: m.CurrentPlan()})), plan.Options{})
		p := again.Plan
		if !slices.Equal(again.Availability(0), m.Availability(0)) || !p.Resources[1].NotLevelled || !p.MustFinish.Equal(m.Plan.MustFinish) ||
			p.Tasks[0].Priority.Scale() != 700 || p.Tasks[1].Priority.Scale() != 3 || again.CurrentPlan().Overload() != 8+8+4 {
			t.Errorf("%s: got an overload of %v in %+v", extension, again.CurrentPlan().Overload(), p)
		}
	}
}

// The file's finish takes no account of its holiday.
func TestAPlanThatDisagreesWithItsCalendarIsExportedAsItIs(t *testing.T) {
	const text = "Holidays,2027-03-02\n\nTask,Days,Start,Finish,Resources\nLift,2,2027-03-01,2027-03-02,Crane\nSet,1,2027-03-03,2027-03-03,Crane\n\n" +
		"Resource,Available\nCrane,1\n"
	m := modelOf(t, read(t, "plan.csv", []byte(text)), plan.Options{})
	again := modelOf(t, read(t, "again.csv", written(t, ".csv", format.Export{Model: m, Timetable: m.CurrentPlan()})), plan.Options{})
	if compareLoads(t, m, m.Current, again); !slices.Equal(again.CurrentPlan().Dates(), m.CurrentPlan().Dates()) || len(again.Plan.Calendars) != 1 {
		t.Errorf("got %v in %d calendars", again.CurrentPlan().Dates(), len(again.Plan.Calendars))
	}
}

// compareLoads allows for dates that are written to the minute.
func compareLoads(t *testing.T, m *plan.Model, starts []int, again *plan.Model) {
	t.Helper()
	work := func(m *plan.Model, timetable *plan.Timetable) (hours float64) {
		for k := range m.Resources {
			for _, s := range timetable.Profile(k) {
				hours += (s.Load - s.Booked) * s.Work.Hours()
			}
		}
		return hours
	}
	near := func(a, b float64) bool { return math.Abs(a-b) <= 0.01+b/1e4 }
	want, got := m.Place(starts), again.CurrentPlan()
	if !near(got.Overload(), want.Overload()) || m.Plan.Dated() && !near(work(again, got), work(m, want)) {
		t.Errorf("the overload is %v of %v hours, want %v of %v", got.Overload(), work(again, got), want.Overload(), work(m, want))
	}
}

func TestWorkbookHasRealDatesAndNoFormulas(t *testing.T) {
	d, m := ganModel(t, plan.Options{}, `"Shell"`, `"=1+1"`)
	book := workbookOf(t, format.Export{Source: d, Model: m, Starts: m.Current})
	name, _ := book.GetCellValue("Schedule", "B2")
	formula, _ := book.GetCellFormula("Schedule", "B2")
	shown, _ := book.GetCellValue("Schedule", "E2")
	stored, _ := book.GetCellValue("Schedule", "E2", excelize.Options{RawCellValue: true})
	if name != "=1+1" || formula != "" || shown != "2026-03-02 08:00" || !strings.HasPrefix(stored, "46083.33") {
		t.Errorf("got name %q, formula %q, start %q stored as %q", name, formula, shown, stored)
	}
}

func TestCSVKeepsFormulasAsText(t *testing.T) {
	d, m := ganModel(t, plan.Options{}, `"Dig"`, `"=1+1"`, `"Mason"`, `"@mason"`, `"Shed"`, `"-shed"`)
	got := string(written(t, "CSV", format.Export{Source: d, Model: m, Starts: m.Current}))
	for _, want := range []string{"\ufeffID,", ",'=1+1,", ",'@mason[50%],", "\n'@mason,", ",'-shed,"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestWriteSaysWhatItCanWrite(t *testing.T) {
	e := twoJobsInTurn(t)
	for extension, want := range map[string]string{".gan": "did not come from one; use .xlsx, .csv", ".mpp": `".mpp"; use .xlsx, .csv`} {
		if err := format.Write(io.Discard, extension, e); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", extension, err, want)
		}
	}
	e.Starts = e.Starts[1:]
	if err := format.Write(io.Discard, ".csv", e); err == nil {
		t.Error("a schedule of another plan was written")
	}
	if d, _ := ganModel(t, plan.Options{}); format.Kinds(d)[0].Extension != ".gan" {
		t.Errorf("got %v", format.Kinds(d))
	}
}

func TestAListLongerThanACellIsNotCut(t *testing.T) {
	p := &plan.Plan{}
	const last = 500
	for i := range last + 1 {
		p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprintf("T%080d", i), Name: "Task", Duration: 8 * time.Hour})
		if i < last {
			p.Links = append(p.Links, plan.Link{From: i, To: last})
		}
	}
	m := modelOf(t, &format.Document{Plan: p}, plan.Options{})
	if again := read(t, "long.xlsx", written(t, ".xlsx", format.Export{Model: m, Starts: m.Current})); !reflect.DeepEqual(again.Plan.Links, p.Links) {
		t.Errorf("%d links came back, want %d", len(again.Plan.Links), last)
	}
}

var awkwardNames = []string{"=1+1", "<b>&", "-5 °C", `Say "when"`, "Smith, J.", "a;b", "기초 공사", "Crane [50 t]", "Crew (2)", "007", "Total", "Fitter", "fitter"}

// randomPlan mixes what real plans hold: an outline, all link types and lags, calendars, pauses and short tasks.
func randomPlan(seed uint64) *plan.Plan {
	r := rand.New(rand.NewPCG(seed, 1))
	name := func() string { return awkwardNames[r.IntN(len(awkwardNames))] }
	p := &plan.Plan{Name: name(), LagCalendar: plan.LagCalendar(r.IntN(3))}
	if seed%4 > 0 {
		standard, sixDays := plan.StandardCalendar(), plan.StandardCalendar()
		standard.Exceptions = []plan.Exception{{From: march(5, 0), To: march(6, 0)}}
		sixDays.Week[time.Saturday] = sixDays.Week[time.Monday]
		p.Start, p.Calendars = march(2, 8), []plan.Calendar{standard, sixDays}
	}
	calendars := max(len(p.Calendars), 1)
	for range 3 {
		p.Resources = append(p.Resources, plan.Resource{Name: name(), Availability: 2, Calendar: r.IntN(calendars)})
	}
	p.Tasks = []plan.Task{{ID: "1", Name: "Phase", Summary: true}}
	for i := 1; i < 9; i++ {
		task := plan.Task{
			ID: strconv.Itoa(i + 1), Name: name(), Level: max(1-i/4, 0), Duration: time.Duration(r.IntN(7)) * 4 * time.Hour,
			Calendar: r.IntN(calendars), Follows: plan.Follows(r.IntN(3)), Elapsed: p.Dated() && r.IntN(8) == 0,
		}
		for _, k := range r.Perm(3)[:r.IntN(3)] {
			task.Assignments = append(task.Assignments, plan.Assignment{Resource: k, Units: float64(1+r.IntN(4)) / 2})
		}
		p.Tasks = append(p.Tasks, task)
		if from := r.IntN(i); from > 0 || task.Level == 0 {
			link := plan.Link{From: from, To: i, Type: plan.LinkType(max(r.IntN(6)-2, 0))}
			switch r.IntN(5) {
			case 0:
				link.Percent = 50
			case 1, 2:
				link.Lag, link.Elapsed = time.Duration(r.IntN(9)-3)*4*time.Hour, p.Dated() && r.IntN(4) == 0
			}
			p.Links = append(p.Links, link)
		}
	}
	return p
}

func TestExportsOfRandomPlansRecomputeToTheChosenDates(t *testing.T) {
	for seed := range uint64(24) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			d := &format.Document{Plan: randomPlan(seed)}
			m := modelOf(t, d, plan.Options{})
			checkRoundTrip(t, d, m, delayed(m, seed))
		})
	}
}
