package mspdi

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
)

// week is a project of one task from Monday 1 to Friday 5 March 2027, with more fields for its parts.
func week(task, resource, assignment string) string {
	return `<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-03-01T08:00:00</StartDate>` +
		`<Tasks><Task>` + task + `<UID>1</UID><Start>2027-03-01T08:00:00</Start><Finish>2027-03-05T17:00:00</Finish><Duration>PT40H</Duration></Task></Tasks>` +
		`<Resources><Resource><UID>1</UID>` + resource + `</Resource></Resources>` +
		`<Assignments><Assignment><TaskUID>1</TaskUID><ResourceUID>1</ResourceUID>` + assignment + `</Assignment></Assignments></Project>`
}

// fields turns "Work=PT8H Start=01T08" into elements. Dates are of March 2027.
func fields(list string) (markup string) {
	for field := range strings.FieldsSeq(list) {
		name, value, _ := strings.Cut(field, "=")
		if len(value) == len("01T08") && value[2] == 'T' {
			value = "2027-03-" + value + ":00:00"
		}
		markup += "<" + name + ">" + value + "</" + name + ">"
	}
	return markup
}

func slice(list string) string { return "<TimephasedData>" + fields(list) + "</TimephasedData>" }

func describeLoad(a plan.Assignment) string {
	if a.Shape == nil {
		return fmt.Sprint(a.Units)
	}
	var stints []string
	for _, s := range a.Shape.Stints {
		stints = append(stints, fmt.Sprintf("%s-%s %vh%s", s.From.Format("02T15"), s.Until.Format("02T15"), s.Work.Hours(), strings.Repeat("~", min(len(s.Curve), 1))))
	}
	return strings.Join(stints, ", ")
}

func TestLoadsFollowTheWorkAndSurviveANewFile(t *testing.T) {
	started := fields("ActualStart=01T08 Stop=02T17 Resume=03T08")
	for _, c := range []struct{ name, task, assignment, want string }{
		{"no work stated", "", fields("Units=0.5"), "0.5"},
		{"no work anywhere", "", fields("Units=0.5 Work=PT0H"), "0.5"},
		{"units behind work", "", fields("Units=1 Work=PT80H Start=01T08 Finish=05T17"), "2"},
		{"units ahead of work", fields("Type=1"), fields("Units=1 Work=PT20H"), "0.5"},
		{"rounding", "", fields("Units=1 Work=PT40H1M"), "1"},
		{"overtime", "", fields("Units=1 Work=PT50H OvertimeWork=PT10H"), "1"},
		{"own dates", "", fields("Units=1 Work=PT16H Start=02T08 Finish=03T17"), "02T08-03T17 16h"},
		{"a delay and no dates", "", fields("Units=2 Work=PT16H Delay=4800"), "02T08-02T17 16h"},
		{"dates outside the task", "", fields("Units=1 Work=PT40H Start=08T08 Finish=12T17"), "1"},
		{"a contour", "", fields("Units=1 Work=PT24H WorkContour=2"), "01T08-05T17 24h~"},
		{"even slices", "", fields("Work=PT40H WorkContour=8") +
			slice("Type=1 Start=01T08 Finish=02T08 Value=PT8H1M") + slice("Type=1 Start=02T08 Finish=05T17 Value=PT31H59M"), "1"},
		{"slices that do not add up", "", fields("Work=PT40H") + slice("Type=1 Start=01T08 Finish=02T08 Value=PT8H"), "1"},
		{"a split", fields("Duration=PT24H"), fields("Work=PT24H WorkContour=8") + slice("Type=1 Start=01T08 Finish=02T08 Value=PT8H") +
			slice("Type=1 Start=02T08 Finish=04T08 Value=PT0H") + slice("Type=1 Start=04T08 Finish=05T17 Value=PT16H"), "01T08-01T17 8h, 04T08-05T17 16h"},
		{"a split that a converter hides", fields("Duration=PT20H"), fields("Work=PT20H Start=01T08 Finish=05T17"), "01T08-05T17 20h | 0.5"},
		{"progress as planned", started, fields("Work=PT40H ActualWork=PT16H"), "1"},
		{"more remains than planned", started, fields("Work=PT64H ActualWork=PT16H"), "01T08-02T17 16h, 03T08-05T17 48h"},
		{"work resumes later", fields("Duration=PT24H ActualStart=01T08 Stop=01T17 Resume=04T08"),
			fields("Work=PT24H ActualWork=PT8H Start=01T08 Finish=05T17"), "01T08-01T17 8h, 04T08-05T17 16h"},
		{"a manual task from a Sunday", fields("Manual=1 Start=2027-02-28T08:00:00 Duration=PT48H"), fields("Units=1 Work=PT96H"), "2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			read, rewritten, _ := strings.Cut(c.want, " | ") // a new file may say the same load in another way
			m := open(t, week(c.task, "", c.assignment))
			if got := describeLoad(m.Plan.Tasks[0].Assignments[0]); got != read {
				t.Errorf("got %s, want %s", got, read)
			}
			var fresh bytes.Buffer
			if err := Write(&fresh, m, m.CurrentPlan(), false); err != nil {
				t.Fatal(err)
			}
			if got := describeLoad(open(t, fresh.String()).Plan.Tasks[0].Assignments[0]); got != cmp.Or(rewritten, read) {
				t.Errorf("a new file has %s, want %s", got, c.want)
			}
		})
	}
}

func TestAvailabilityIsNoneOutsideItsPeriods(t *testing.T) {
	periods := func(lists ...string) (markup string) {
		for _, list := range lists {
			markup += "<AvailabilityPeriod>" + fields(list) + "</AvailabilityPeriod>"
		}
		return fields("MaxUnits=9") + "<AvailabilityPeriods>" + markup + "</AvailabilityPeriods>"
	}
	day := func(n int) time.Time { return time.Date(2027, time.March, n, 0, 0, 0, 0, time.UTC) }
	for _, c := range []struct {
		resource string
		most     float64
		want     []plan.AvailabilityPeriod
	}{
		{periods("AvailableFrom=1984-01-01T00:00:00 AvailableTo=2149-12-31T23:59:00 AvailableUnits=2"), 2, nil},
		{periods("AvailableFrom=1984-01-01T00:00:00 AvailableTo=2027-03-02T23:59:00 AvailableUnits=2",
			"AvailableFrom=15T00 AvailableTo=2049-12-31T23:59:00 AvailableUnits=3"),
			2, []plan.AvailabilityPeriod{{}, {Until: day(3), Units: 2}, {From: day(15), Units: 3}}},
	} {
		p := open(t, week("", c.resource, "")).Plan
		if !slices.Equal(p.AvailabilityPeriods, c.want) || p.Resources[0].Availability != c.most {
			t.Errorf("got %v and %v, want %v and %v", p.Resources[0].Availability, p.AvailabilityPeriods, c.most, c.want)
		}
	}
}

func TestATaskLastsUntilItsStoredFinishWhenAllWorkEndsSooner(t *testing.T) {
	document := strings.NewReplacer(
		"<Tasks>", "<CalendarUID>1</CalendarUID><Calendars><Calendar><UID>1</UID></Calendar><Calendar><UID>2</UID><WeekDays><WeekDay>"+
			fields("DayType=2 DayWorking=0")+"</WeekDay></WeekDays></Calendar></Calendars><Tasks>",
		"</Resources>", "<Resource>"+fields("UID=2 CalendarUID=2")+"</Resource></Resources>",
		"</Assignments>", "<Assignment>"+fields("TaskUID=1 ResourceUID=2 Work=PT8H Start=02T08 Finish=02T17")+"</Assignment></Assignments>",
	).Replace(week("", "", fields("Work=PT8H Start=01T08 Finish=01T17")))
	if m := open(t, document); !m.Early()[0].Finish.Equal(m.Plan.Tasks[0].Finish) {
		t.Errorf("it ends on %v", m.Early()[0].Finish)
	}
}

func TestPriorityAndCanLevelAreRead(t *testing.T) {
	p := open(t, week(fields("Priority=1000"), fields("CanLevel=0"), "")).Plan
	if task := p.Tasks[0]; task.Priority != plan.DoNotLevel || task.Constraints != nil || !p.Resources[0].NotLevelled {
		t.Errorf("got %+v and %+v", task, p.Resources[0])
	}
}

func TestNamesAreCutAndStayUnique(t *testing.T) {
	taken := names{}
	for _, c := range [][2]string{{"Évening shift", "Évening sh"}, {"évening shift 2", "évenin (2)"}, {"Évening shifts", "Évenin (3)"}, {"Day", "Day"}} {
		if got := taken.unique(c[0], 10); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}

func TestATaskBeforeTheProjectsStartIsHeldByAConstraint(t *testing.T) {
	m := open(t, strings.Replace(week(fields("ConstraintType=4 ConstraintDate=01T08"), "", ""), "03-01T08", "03-15T08", 1))
	var fresh bytes.Buffer
	if err := Write(&fresh, m, m.Place([]int{m.Current[0] + 1}), true); err != nil {
		t.Fatal(err)
	}
	if got := open(t, fresh.String()).Early()[0].Start; got.Day() != 2 {
		t.Errorf("it starts on %v", got)
	}
}
