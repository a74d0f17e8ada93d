package format_test

import (
	"bytes"
	"fmt"
	"io"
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

func TestWorkbookHoldsMovesUseAndAlternatives(t *testing.T) {
	e := twoJobsInTurn(t)
	e.Alternatives = []schedule.Schedule{e.Model.Problem.Evaluate([]int{0, 0, 3, 4}), e.Model.Problem.Evaluate(e.Starts)}
	book := workbookOf(t, e)
	for sheet, want := range map[string][]string{
		"Moved tasks":    {"3|Job 3|2|0|2|3|R1[200%]", "4|Job 4|1|2|3|3"},
		"Use per period": {"0|2", "1|2", "2|2"},
		"Alternatives":   {"Current plan|2|0|no|4|2|1|2|1.11|4", "This schedule|3|2|yes|2|0|0|0|1|2", "Alternative|4|2|yes|2|3|0.75|4|1.33|2"},
	} {
		rows, err := book.GetRows(sheet)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, row := range rows[1:] {
			got = append(got, strings.Join(row, "|"))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s holds %q, want %q", sheet, got, want)
		}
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
