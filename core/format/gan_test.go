package format_test

import (
	"bytes"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/plan"
)

// The sample starts on Monday, 2 March 2026. Thursday the 5th is a holiday every year, and Saturday the 14th is worked.
const ganSample = `<?xml version="1.0" encoding="UTF-8"?><project name="Shed" version="3.3">
  <calendars>
    <day-types>
      <default-week id="1" sun="1" mon="0" tue="0" wed="0" thu="0" fri="0" sat="1"/>
      <only-show-weekends value="false"/>
    </day-types>
    <date year="" month="3" date="5" type="HOLIDAY"/>
    <date year="2026" month="3" date="10" type="NEUTRAL"/>
    <date year="2026" month="3" date="14" type="WORKING_DAY"/>
  </calendars>
  <tasks>
    <task id="0" name="Shell" meeting="false" start="2026-03-02" duration="6" complete="30">
      <task id="1" name="Dig" meeting="false" start="2026-03-02" duration="2" complete="100">
        <depend id="2" type="2" difference="0" hardness="Strong"/>
        <depend id="4" type="1" difference="1" hardness="Rubber"/>
      </task>
      <task id="2" name="Walls &amp; café" meeting="false" start="2026-03-04" duration="4" complete="0" thirdDate="2026-04-01" thirdDate-constraint="0">
        <depend id="3" type="2" difference="0" hardness="Strong"/>
      </task>
    </task>
    <task id="3" name="Dry" meeting="true" start="2026-03-11" duration="1" complete="0"/>
    <task id="4" name="Order" meeting="false" start="2026-03-12" duration="3" complete="0"/>
    <task id="5" name="Paint" meeting="false" start="2026-03-16" duration="2" complete="0" thirdDate="2026-03-13" thirdDate-constraint="1"/>
  </tasks>
  <resources>
    <resource id="7" name="Mason"><rate name="standard" value="240.5"/></resource>
    <resource id="8" name="Painter"/>
  </resources>
  <allocations>
    <allocation task-id="2" resource-id="7" load="50.0"/>
    <allocation task-id="5" resource-id="8" load="100.0"/>
  </allocations>
  <vacations><vacation start="2026-03-18" end="2026-03-23" resourceid="8"/></vacations>
  <previous><previous-tasks name="Baseline"><previous-task id="1" start="2026-01-05" duration="9"/></previous-tasks></previous>
</project>
`

func march(day, hour int) time.Time { return time.Date(2026, time.March, day, hour, 0, 0, 0, time.UTC) }

func ganModel(t *testing.T, options plan.Options, replacements ...string) (*format.Document, *plan.Model) {
	t.Helper()
	d := read(t, "shed.gan", []byte(strings.NewReplacer(replacements...).Replace(ganSample)))
	return d, modelOf(t, d, options)
}

func TestGanIsReadAsGanttProjectSchedulesIt(t *testing.T) {
	d, m := ganModel(t, plan.Options{})
	want := []plan.Dates{
		{Start: march(2, 8), Finish: march(10, 17)},
		{Start: march(2, 8), Finish: march(3, 17)},
		{Start: march(4, 8), Finish: march(10, 17)},
		{Start: march(10, 17), Finish: march(10, 17)},
		{Start: march(12, 8), Finish: march(14, 17)}, // a rubber link does not pull it back
		{Start: march(16, 8), Finish: march(17, 17)},
	}
	if got := m.Early(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if p := d.Plan; p.Name != "Shed" || p.Resources[0].DailyRate != 240.5 || p.Tasks[2].Assignments[0].Units != 0.5 || !m.Problem.Tasks[0].Fixed {
		t.Errorf("got %+v", p)
	}
}

func TestGanTypedStartsCanBeSwitchedOff(t *testing.T) {
	_, m := ganModel(t, plan.Options{IgnoreTypedStarts: true})
	if early := m.Early(); !early[4].Start.Equal(march(3, 8)) || !early[5].Start.Equal(march(13, 8)) {
		t.Errorf("got %v and %v", early[4].Start, early[5].Start)
	}
}

func TestGanWeekendsCanBeWorked(t *testing.T) {
	_, m := ganModel(t, plan.Options{}, `weekends value="false"`, `weekends value="true"`)
	if got := m.Early()[2].Finish; !got.Equal(march(8, 17)) {
		t.Errorf("got %v", got)
	}
}

func TestGanDaysOffLeaveNobodyAndStretchNothing(t *testing.T) {
	d, m := ganModel(t, plan.Options{}, `start="2026-03-18"`, `start="2026-03-17"`)
	if want := []plan.AvailabilityPeriod{{Resource: 1, From: march(17, 0), Until: march(23, 0)}}; !slices.Equal(d.Plan.AvailabilityPeriods, want) {
		t.Errorf("got %v, want %v", d.Plan.AvailabilityPeriods, want)
	}
	if got := m.Early()[5].Finish; !got.Equal(march(17, 17)) || len(d.Plan.Calendars) != 1 {
		t.Errorf("a task planned during days off finishes %v, with %d calendars", got, len(d.Plan.Calendars))
	}
}

func TestGanPrioritiesRunFromThreeToFour(t *testing.T) {
	for given, want := range map[string]int{"3": 100, "0": 300, "1": 500, "": 500, "2": 700, "4": 900} {
		d, _ := ganModel(t, plan.Options{}, `name="Order"`, `name="Order" priority="`+given+`"`)
		if got := d.Plan.Tasks[4].Priority.Scale(); got != want {
			t.Errorf("priority %q is %d, want %d", given, got, want)
		}
	}
}

func TestGanPatchChangesOnlyWhatMoved(t *testing.T) {
	inLatin1 := strings.NewReplacer("UTF-8", "ISO-8859-1", "é", "\xe9", "\n", "\r\n")
	d := read(t, "shed.gan", []byte(inLatin1.Replace(ganSample)))
	m := modelOf(t, d, plan.Options{})
	starts := slices.Clone(m.Current)
	starts[1]++
	starts[2]++
	want := inLatin1.Replace(strings.NewReplacer(
		`duration="6"`, `duration="7"`,
		`"2026-03-04" duration="4" complete="0" thirdDate="2026-04-01" thirdDate-constraint="0"`,
		`"2026-03-06" duration="4" complete="0" thirdDate="2026-03-06" thirdDate-constraint="1"`,
		`"2026-03-11" duration="1" complete="0"`,
		`"2026-03-12" duration="1" complete="0" thirdDate="2026-03-12" thirdDate-constraint="1"`,
	).Replace(ganSample))
	if got := written(t, ".gan", format.Export{Source: d, Model: m, Starts: starts}); string(got) != want {
		t.Errorf("got\n%s", got)
	}
}

func TestGanMilestonesReopenOnTheEveningThatTheyWereMovedTo(t *testing.T) {
	d, m := ganModel(t, plan.Options{})
	starts := slices.Clone(m.Current)
	starts[1]++
	starts[2]++
	again := read(t, "shed.gan", written(t, ".gan", format.Export{Source: d, Model: m, Starts: starts}))
	if got := modelOf(t, again, plan.Options{}).CurrentPlan().Dates()[3].Start; !got.Equal(march(11, 17)) {
		t.Errorf("got %v", got)
	}
}

func TestGanCannotStartATaskAtNoon(t *testing.T) {
	d, m := ganModel(t, plan.Options{Period: 4 * time.Hour})
	starts := slices.Clone(m.Current)
	starts[3]++
	err := format.Write(io.Discard, ".gan", format.Export{Source: d, Model: m, Starts: starts})
	if err == nil || !strings.Contains(err.Error(), `"Order" starts during a day`) {
		t.Errorf("got %v", err)
	}
}

func TestGanFaultsNamePlaceAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{`"2026-03-12"`, `"12.03.2026"`, `shed.gan line 22: task "Order" has start="12.03.2026"; use a date`},
		{`duration="3"`, `duration="-3"`, `line 22: task "Order" has duration="-3"`},
		{`duration="3"`, `duration="70000"`, `line 22: task "Order" ends more than 200 years`},
		{`<task id="5"`, `<task id="4"`, `line 23: task "Paint" has id "4", as has the task on line 22`},
		{`type="1"`, `type="9"`, `line 15: <depend> has type="9"`},
		{`load="50.0"`, `load="NaN"`, `line 30: <allocation> has load="NaN"`},
		{`<depend id="3"`, `<depend id="1"`, "cycle"},
		{"</project>\n", "", "cut off"},
	} {
		_, err := format.Read("shed.gan", []byte(strings.Replace(ganSample, c[0], c[1], 1)), format.Options{})
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s gave %v, want %q", c[1], err, c[2])
		}
	}
}

func TestRealGanFilesRecomputeToTheirOwnDates(t *testing.T) {
	eachFile(t, "plans/gan", func(path string) {
		d, err := format.ReadFile(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m := modelOf(t, d, plan.Options{})
		for i, early := range m.Early() {
			if task := d.Plan.Tasks[i]; m.Working(early.Start, task.Start) != 0 || m.Working(early.Finish, task.Finish) != 0 {
				t.Errorf("%s: task %s is at %v, but stored from %v to %v", d.Name, task.ID, early, task.Start, task.Finish)
			}
		}
		if !bytes.Equal(written(t, ".gan", format.Export{Source: d, Model: m, Starts: m.Current}), d.Data) {
			t.Errorf("%s: exporting the current plan changed the file", d.Name)
		}
	})
}

// FuzzGan checks that whatever opens can be patched, and then still holds the same links and resources.
func FuzzGan(f *testing.F) {
	f.Add([]byte(ganSample))
	f.Add([]byte(`<project><tasks><task id="1" start="2026-03-01" duration="1"><depend id="2" type="3" difference="-2"/></task>` +
		`<task id='2' start='2026-03-09' duration='2' complete='5'/></tasks></project>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := format.Read("f.gan", data, format.Options{})
		if err != nil || d.Plan.Format != "gan" {
			return
		}
		m, err := d.Plan.Model(plan.Options{})
		if err != nil {
			return
		}
		var file bytes.Buffer
		if format.Write(&file, ".gan", format.Export{Source: d, Model: m, Starts: delayed(m, 1)}) != nil {
			return
		}
		if again := read(t, "f.gan", file.Bytes()).Plan; !slices.Equal(again.Links, d.Plan.Links) || !reflect.DeepEqual(again.Resources, d.Plan.Resources) {
			t.Errorf("got %+v, want %+v", again, d.Plan)
		}
	})
}
