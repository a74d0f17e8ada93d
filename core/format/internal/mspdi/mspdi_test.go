package mspdi

import (
	"bytes"
	_ "embed"
	"os"
	"slices"
	"strings"
	"testing"

	"plateau/core/format/internal/text"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

//go:embed testdata/workshop.xml
var workshop string

func open(t *testing.T, document string) *plan.Model {
	t.Helper()
	p, err := Read([]byte(document))
	if err != nil {
		t.Fatal(err)
	}
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func patched(t *testing.T, document string, m *plan.Model, starts []int) string {
	t.Helper()
	edits, err := Patch([]byte(document), m, m.Place(starts), false)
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

// The dates need a percent lag, an elapsed lag, a recurring holiday and a resource's work week.
func TestEarlyDatesAreTheStoredOnes(t *testing.T) {
	m := open(t, workshop)
	for i, d := range m.Early() {
		if task := m.Plan.Tasks[i]; d != (plan.Dates{Start: task.Start, Finish: task.Finish}) {
			t.Errorf("%s: %v, want %v to %v", task.Name, d, task.Start, task.Finish)
		}
	}
	if r := m.Plan.Resources; r[0].DailyRate != 400 || r[0].Availability != 2 || r[2].Kind != plan.Cost || len(m.Tasks) != 3 {
		t.Errorf("resources %+v and %d tasks", r, len(m.Tasks))
	}
}

func TestPatchChangesOnlyWhatMoved(t *testing.T) {
	m := open(t, workshop)
	if got := patched(t, workshop, m, m.Current); got != workshop {
		t.Errorf("the current plan changed the file:\n%s", got)
	}
	starts := slices.Clone(m.Current)
	starts[1], starts[2] = starts[1]+2, starts[2]+2 // a day each
	want := strings.NewReplacer(
		"<Baseline><Start>2030-01-10T08", "<Baseline><Start>2030-01-10T08",
		"<Type>4</Type><Start>2030-01-10T08:00:00</Start><Finish>2030-01-10", "<Type>4</Type><Start>2030-01-10T08:00:00</Start><Finish>2030-01-10",
		"2030-01-10T", "2030-01-11T", "2030-01-15T", "2030-01-16T", "2030-01-16T", "2030-01-17T",
		"<ConstraintType>0", "<ConstraintType>4",
		"-1</CalendarUID>", "-1</CalendarUID>\n\t\t\t<ConstraintDate>2030-01-11T08:00:00</ConstraintDate>",
		// The wiring keeps its constraint, so a delay of one elapsed day holds it.
		"</ConstraintDate>", "</ConstraintDate>\n\t\t\t<LevelingDelay>14400</LevelingDelay>\n\t\t\t<LevelingDelayFormat>8</LevelingDelayFormat>",
	).Replace(workshop)
	if got := patched(t, workshop, m, starts); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFaultsAreNamedWithTheirPlace(t *testing.T) {
	for _, c := range [][3]string{
		{"PT12H0M0S", "12 hours", `line 40: <Duration> holds "12 hours"`},
		{"PT12H0M0S", "P2DT0H", "a duration in hours"},
		{"PT12H0M0S", "PT99999999999H", "at most 1000000 hours"},
		{"2030-02-01T17", "2030-02-31T17", "line 42: <ConstraintDate>"},
		{"<Units>1.5", "<Units>1,5", "a number such as 1.5"},
		{"<UID>4</UID><ID>5", "<UID>2</UID><ID>5", `has UID 2, as has "Frame"`},
		{"<Type>3</Type>", "<Type>7</Type>", "from 0 to 3"},
		{"<BaseCalendarUID>1", "<BaseCalendarUID>2", "in a circle"},
		{"</Project>", "", "cut off"},
	} {
		if _, err := Read([]byte(strings.Replace(workshop, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

// MS Project lists each recurring exception a second time, day by day.
func TestRecurrencesExpandAsInMSProject(t *testing.T) {
	data, err := os.ReadFile(corpus.Path(t, "plans/mspdi/mpxj-recurring-exceptions.xml"))
	if err != nil {
		t.Fatal(err)
	}
	days := func(hidden string) (list []string) {
		document := strings.NewReplacer("<"+hidden+">", "<Hidden>", "</"+hidden+">", "</Hidden>",
			"</Tasks>", "<Task><UID>1</UID></Task></Tasks>").Replace(string(data))
		for _, e := range open(t, document).Plan.Calendars[0].Exceptions {
			for day := e.From; !day.After(e.To); day = day.AddDate(0, 0, 1) {
				list = append(list, formatDate(day))
			}
		}
		slices.Sort(list)
		return slices.Compact(list)
	}
	if got, want := days("WeekDays"), days("Exceptions"); len(want) < 100 || !slices.Equal(got, want) {
		t.Errorf("got\n%v\nwant\n%v", got, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(workshop)
	f.Add(week(fields("ActualStart=01T08 Resume=03T08"), "", fields("Units=2 Work=PT40H ActualWork=PT8H OvertimeWork=PT1H WorkContour=6 Delay=600")+
		slice("Type=2 Start=01T08 Finish=02T08 Value=PT8H")+slice("Type=1 Start=03T08 Finish=05T17 Value=PT32H")))
	f.Add(`<Project><StartDate>2030-01-07</StartDate><StatusDate>2030-01-09</StatusDate><Tasks><Task><UID>1</UID><Manual>1</Manual>` +
		`<Start>2030-01-08</Start><Duration>PT9H</Duration><PercentComplete>5</PercentComplete></Task><Task><UID>2</UID><Active>0</Active></Task>` +
		`<Task><UID>3</UID><ConstraintType>1</ConstraintType><LevelingDelay>600</LevelingDelay><DurationFormat>8</DurationFormat>` +
		`<Duration>PT30H</Duration><PredecessorLink><PredecessorUID>1</PredecessorUID><Type>0</Type></PredecessorLink></Task></Tasks></Project>`)
	f.Fuzz(func(t *testing.T, document string) {
		// Readers get text that is already decoded.
		document = strings.TrimLeft(strings.ToValidUTF8(document, "?"), "\ufeff")
		if _, err := text.Decode([]byte(document), "utf-8"); err != nil {
			return
		}
		p, err := Read([]byte(document))
		if err != nil {
			return
		}
		m, err := p.Model(plan.Options{})
		if err != nil {
			return
		}
		starts := plantest.Starts(plantest.Random(1), m.Problem)
		if err := m.Problem.Verify(starts); err != nil {
			t.Fatal(err)
		}
		if _, err := Patch([]byte(document), m, m.Place(starts), false); err != nil {
			return // a field that only a patch reads is malformed
		}
		if _, err := Read([]byte(patched(t, document, m, starts))); err != nil {
			t.Fatalf("the patched file: %v", err)
		}
		var fresh bytes.Buffer
		if Write(&fresh, m, m.Place(starts), false) == nil && !Detect(fresh.Bytes()) {
			t.Fatal("the fresh file is not recognised")
		}
	})
}
