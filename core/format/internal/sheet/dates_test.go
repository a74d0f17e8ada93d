package sheet

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
)

func starts(dates ...string) string {
	text := "Name|Duration|Start\n"
	for _, d := range dates {
		text += "Dig|1|" + d + "\n"
	}
	return text
}

func TestDateSpellings(t *testing.T) {
	for want, texts := range map[string][]string{
		"2027-03-16 08:00": {
			"2027-03-16", "2027/3/16", "16/03/2027", "3/16/27", "16.03.27", "20270316", "46462", "2027-03-16T00:00:00Z", "Tue 3/16/27",
			"mar 16-03-27", "16-Mar-27", "16-Mar-27*", "March 16th, 2027", "Tuesday, 16 March 2027", "mar. 16 mars 2027", "16 de marzo de 2027",
			"Di 16.03.27", "16. März 2027", "2027년 3월 16일 화요일", "2027. 3. 16.", "27-03-16 (화)", "２０２７－０３－１６",
		},
		"2027-03-16 14:30": {
			"2027-03-16 14:30", "2027-03-16T14:30:00.000+05:30", "3/16/2027 2:30 PM", "16/03/2027 2:30:00 p. m.", "2027-03-16 오후 2:30", "46462.6041666667",
		},
		"2027-02-01 08:00": {"01.02.2027", "Mon 01/02/27", "Mon 02/01/27"},
		"2027-02-02 08:00": {"02/02/2027"},
	} {
		for _, text := range texts {
			if got := stamp(mustRead(t, starts(text)).Tasks[0].Start); got != want {
				t.Errorf("%s: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestDateOrderIsSettledOrAskedFor(t *testing.T) {
	for _, c := range []struct{ text, order, want string }{
		{starts("01/02/2024", "13/02/2024"), "", "2024-02-01 08:00"},
		{starts("01/02/2024", "02/13/2024"), "", "2024-01-02 08:00"},
		{starts("24-02-01", "24-02-20"), "", "2024-02-01 08:00"},
		{starts("01/02/2024"), "dmy", "2024-02-01 08:00"},
		{starts("01/02/2024"), "MDY", "2024-01-02 08:00"},
	} {
		if p, err := readText(c.text, Options{DateOrder: c.order}); err != nil || stamp(p.Tasks[0].Start) != c.want {
			t.Errorf("%q: got %v, %v; want %s", c.text, p, err, c.want)
		}
	}
	_, err := readText(starts("03/03/2024", "01/02/2024"), Options{})
	if wantError(t, err, `row 3, Start: "01/02/2024" could be 1 February 2024 or 2 January 2024`); !errors.Is(err, ErrDateOrder) {
		t.Error("the error is not ErrDateOrder")
	}
	for _, c := range []struct{ text, order, want string }{
		{starts("13/01/2024", "01/13/2024"), "", "that the other dates have"},
		{starts("13/01/2024"), "mdy", "not a date in the order mdy"},
		{starts("2024-02-30"), "", `"2024-02-30" is not a date`},
		{starts("2024-02-01", "soon"), "", `row 3, Start: "soon" is not a date`},
		{starts("2024-02-01", "12 March"), "", `"12 March" is not a date`},
		{starts("2024-02-01", "2324-02-01"), "", "more than 200 years"},
		{starts("2024-02-01"), "dym", "no date order"},
		{"Name,Start,End\nDig,2024-02-05,2024-02-01\n", "", "is before the start"},
	} {
		_, err := readText(c.text, Options{DateOrder: c.order})
		wantError(t, err, c.want)
	}
}

func TestWorkingWeekFollowsTheDates(t *testing.T) {
	const withDuration, without = "Name,Start,Finish,Duration\n", "Name,Start,Finish\n"
	for _, c := range []struct{ text, tasks, notice string }{
		{without + "Dig,2027-03-04,2027-03-09\n", "Dig 32", "Monday to Friday"},
		{without + "Dig,2027-03-04,2027-03-06\n", "Dig 24", "Monday to Saturday"},
		{without + "Dig,2027-03-07,2027-03-09\n", "Dig 24", "every day"},
		{without + "Dig,2027-03-04 10:00,2027-03-05 12:00\nKeys,2027-03-05,\n", "Dig 10 | Keys 0", "milestones: 2 Keys"},
		{"Holidays,2027-03-05\n" + without + "Dig,2027-03-04,2027-03-09\n", "Dig 24", "Monday to Friday"},
		{without + "Dig,2027-03-04,2027-03-09\n\nHoliday,Date\nFair day,2027-03-05\n", "Dig 24", "Monday to Friday"},
		{withDuration + "Dig,2027-03-04,2027-03-09,6\n", "Dig 48", "every day"},
		{withDuration + "Dig,2027-03-04,2027-03-17,2w\n", "Dig 80", "Monday to Friday"},
		{withDuration + "Dig,2027-03-01,2027-03-03,2\nFill,2027-03-03,2027-03-10,7\n", "Dig 16 | Fill 56", "the day after"},
		{withDuration + "Dig,2027-03-01 15:00,2027-03-02 19:00,1.5\n", "Dig 12", "09:00-13:00 15:00-19:00"},
		{withDuration + "Dig,2027-03-01,2027-03-19,2\n", "Dig 16", "do not match their durations"},
		{"Hours per day: 7.5\nProject start: 2027-03-01\nName,Days\nDig,2\n", "Dig 15", "08:00-12:00 13:00-16:30"},
	} {
		p := mustRead(t, c.text)
		if got := describe(p); got != c.tasks {
			t.Errorf("%q: got %s, want %s", c.text, got, c.tasks)
		}
		wantNotice(t, p, c.notice)
	}
}

func TestProgressKeepsWorkInPlace(t *testing.T) {
	for _, values := range [][3]string{{"100%", "50%", "0%"}, {"100", "1", ""}, {"1", "0.5", "0"}, {"Done", "In progress", "Not started"}} {
		p := mustRead(t, fmt.Sprintf("Name,Start,Finish,%% complete\nA,2027-03-01,2027-03-02,%s\nB,2027-03-03,2027-03-04,%s\nC,2027-03-05,2027-03-05,%s\n",
			values[0], values[1], values[2]))
		var got []string
		for _, task := range p.Tasks {
			got = append(got, stamp(task.ActualStart), stamp(task.ActualFinish))
		}
		if want := "2027-03-01 08:00,2027-03-02 17:00,2027-03-03 08:00,-,-,-"; strings.Join(got, ",") != want {
			t.Errorf("%v: got %v", values, got)
		}
	}
}

func TestConstraintsAndMilestones(t *testing.T) {
	p := mustRead(t, "ID,Name,Duration,Start,Finish,Predecessors,Not before,Deadline,Constraint type,Constraint date\n"+
		"1,Dig,2,2027-03-01,2027-03-02,,2027-03-01,2027-03-09,Must Finish On,2027-03-02\n2,Dug,0,2027-03-02,2027-03-02,1,,NA,As Soon As Possible,NA\n")
	at := func(day, hour int) time.Time { return time.Date(2027, 3, day, hour, 0, 0, 0, time.UTC) }
	want := []plan.Constraint{{Kind: plan.StartNoEarlier, Date: at(1, 8)}, {Kind: plan.MustFinish, Date: at(2, 17)}}
	if dig := p.Tasks[0]; !reflect.DeepEqual(dig.Constraints, want) || !dig.Deadline.Equal(at(9, 17)) || !dig.Typed {
		t.Errorf("got %+v", dig)
	}
	if dug := p.Tasks[1]; !dug.Start.Equal(at(2, 17)) || dug.Constraints != nil {
		t.Errorf("the milestone should follow the work of its day: %+v", dug)
	}
}

func TestPlansWithoutDatesCountDays(t *testing.T) {
	for _, text := range []string{
		"Name,Duration,Start,After\nA,2,1,\nB,1,4,\nC,1,9,A\n",
		"Name,Duration,Start,Not before,After\nA,2,0,0,\nB,1,3,24h,\nC,1,2,,A\n",
	} {
		p := mustRead(t, text)
		if p.Dated() || p.Tasks[0].NotBefore != 0 || p.Tasks[1].NotBefore != 24*time.Hour || p.Tasks[2].NotBefore != 0 {
			t.Errorf("%q: got %+v", text, p.Tasks)
		}
	}
}

func TestContextReadsBack(t *testing.T) {
	day := func(d int) time.Time { return time.Date(2027, 3, d, 0, 0, 0, 0, time.UTC) }
	nights := plan.Calendar{Name: "Nights"}
	nights.Week[time.Sunday] = []plan.Shift{{To: 6 * time.Hour}, {From: 22*time.Hour + 30*time.Minute, To: fullDay}}
	want := &plan.Plan{
		Name: "Start: 2 yards", Start: day(1).Add(9 * time.Hour), StatusDate: day(3).Add(17 * time.Hour), Day: 450 * time.Minute,
		Calendars: []plan.Calendar{plan.StandardCalendar(), nights},
		Resources: []plan.Resource{
			{Name: "Crane; large", Availability: 1.125, DailyRate: 1200}, {Name: "Total", Unlimited: true},
			{Name: "Resource", Unlimited: true}, {Name: "Sand", Kind: plan.Material, Unlimited: true},
		},
	}
	want.Calendars[0].Exceptions = []plan.Exception{{From: day(5), To: day(8)}, {From: day(6), To: day(6), Shifts: []plan.Shift{{From: time.Hour, To: 2 * time.Hour}}}}
	text := "Name,Duration,Calendar\nDig,1,Nights\n"
	for _, table := range Context(want) {
		for _, cells := range table.Rows {
			text += "\n" + strings.Join(cells, ",")
		}
	}
	want.Tasks = []plan.Task{{ID: "1", Name: "Dig", Duration: want.Day, Calendar: 1}}
	if got := mustRead(t, text); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}
