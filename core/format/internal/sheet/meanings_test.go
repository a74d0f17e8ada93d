package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"plateau/core/notice"
	"plateau/core/plan"
)

func TestHeadersOfWhoDoesTheWork(t *testing.T) {
	const rows = "\n1,Set out,2,Surveyor\n2,Dig,1,Labourer\n"
	for header := range strings.SplitSeq("Task Owner|Project Lead|Lead|Responsible Person|Assigned Resource(s)|Person in charge|Done by|PIC|Team member|"+
		"Subcontractor|Allocated to|TaskOwner|task_owner|Who's doing it?|Responsibility|Site foreman|Verantwortlicher|Chef de projet|Encargado|작업 담당자", "|") {
		p := mustRead(t, "ID,Task,Duration,"+header+rows)
		if got := describe(p); got != "Set out 16 @Surveyor*1 | Dig 8 @Labourer*1" || p.Notes != nil {
			t.Errorf("%s: got %s, %v", header, got, p.Notes)
		}
	}
	for header := range strings.SplitSeq("Owner email|Approved by|Created By|Team notes|Lead time|Client|Location", "|") {
		if p := mustRead(t, "ID,Task,Duration,"+header+rows); p.Resources != nil {
			t.Errorf("%s was read as resources", header)
		}
	}
	wantNotice(t, mustRead(t, "ID,Task,Duration,Kto"+rows), "If the column Kto says who does the work")
	if got := describe(mustRead(t, "ID,Task,Duration,Kto"+rows+"\nResource,Available\nSurveyor,1\nLabourer,2\n")); !strings.Contains(got, "@Labourer") {
		t.Errorf("listed names under an unknown header: got %s", got)
	}
	if got := describe(mustRead(t, "Task,Days,Project Lead,Task Owner\nDig,1,Manager,Labourer\n")); got != "Dig 8 @Labourer*1" {
		t.Errorf("of two such columns: got %s", got)
	}
}

func TestTheUnitOfDurationsIsFoundWhereverItStands(t *testing.T) {
	for hours, headers := range map[int]string{
		80: "Duration (weeks, estimated)|No. of weeks|# of weeks|Number of Weeks|Est. weeks|Weeks (planned)|Weeks required|Weeks duration|Duration/wks|" +
			"Duration in working weeks|Duration [wks, approx.]|Duration (5-day weeks)|Duration (weeks of 40 hours)|Estimate (weeks)|Length in weeks (est)|" +
			"How many weeks?|Weeks on site|Dauer in Wochen (geschätzt)|Duración (semanas aprox.)|Nombre de semaines|기간(주)|Duration (w, est.)|Time (week(s))",
		2:   "Duration (hours, estimated)|Hours|No. of hours|Est. hrs|Estimated hours",
		16:  "Duration (8h days)|Duration (days, at 8 hours/day)|Total days|Duration (estimated)",
		320: "Duration (months, rough)|No. of months|Months",
	} {
		for header := range strings.SplitSeq(headers, "|") {
			p := mustRead(t, "Task,\""+header+"\",Resource\nDig,2,Crew\n\nResource,Available\nCrew,1\n")
			if got, want := describe(p), fmt.Sprintf("Dig %d @Crew*1", hours); got != want || p.Notes != nil {
				t.Errorf("%s: got %s, %v; want %s", header, got, p.Notes, want)
			}
		}
	}
	for name, text := range map[string]string{
		"a remark above":  "All durations are in weeks\n\nTask,Duration\nDig,2\nPour,1\n",
		"a setting":       "Time unit,weeks\n\nTask,Duration\nDig,2\nPour,1\n",
		"a remark below":  "Task,Duration\nDig,2\nPour,1\n\nNote: durations in weeks\n",
		"the cell above":  ",Weeks\nTask,Duration\nDig,2\nPour,1\n",
		"the cell below":  "Task,Duration\n,\"(weeks, estimated)\"\nDig,2\nPour,1\n",
		"the next column": "Task,Duration,UoM\nDig,2,weeks\nPour,1,week\n",
		"the dates":       "Task,Duration,Start,Finish\nDig,2,2027-03-01,2027-03-12\nPour,1,2027-03-15,2027-03-19\n",
		"the starts":      "Task,Duration,Start week\nDig,2,1\nPour,1,3\n",
	} {
		if got := describe(mustRead(t, text)); got != "Dig 80 | Pour 40" {
			t.Errorf("%s: got %s", name, got)
		}
	}
	if got := describe(mustRead(t, "Project duration: 12 weeks\n\nTask,Duration,Week\nDig,2,9\n")); got != "Dig 16" {
		t.Errorf("weeks that are no unit: got %s", got)
	}
}

func TestADoubtfulUnitIsNeverDaysInSilence(t *testing.T) {
	for _, header := range []string{"Duration (sprints)", "Duration (days or weeks)", "Duration (days/weeks)"} {
		_, err := readText("Task,"+header+"\nDig,3d\nPour,2\n", Options{})
		wantError(t, err, `row 3, `+header+`: "2" has no unit`)
	}
	wantNotice(t, mustRead(t, "Task,Duration (tygodnie)\nDig,2\n"), "were read as working days")
}

func TestWork(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"with units", "Task,Duration,Work,Resource Names\nA,5 days,20 hrs,Surveyor\n", "A 40 @Surveyor*0.5"},
		{"bare", "Task,Duration,Work,Resources\nA,5,20,Surveyor\nB,5,,Surveyor\nC,5,TBD,Surveyor\n", "A 40 @Surveyor*0.5 | B 40 @Surveyor*1 | C 40 @Surveyor*1"},
		{"in days", "Task,Duration,Effort (person-days),Owner\nA,4,2,Surveyor\n", "A 32 @Surveyor*0.5"},
		{"called work, in days", "Task,Duration,Work (days),Owner\nA,4,2,Surveyor\n", "A 32 @Surveyor*0.5"},
		{"called hours", "Task,Days,Estimated hours,Task Owner\nA,5,10,Surveyor\n", "A 40 @Surveyor*0.25"},
		{"beside dates", "Task,Start,Finish,Hours,Owner\nA,2027-03-01,2027-03-05,10,Surveyor\n", "A 40 @Surveyor*0.25"},
		{"shared", "Task,Days,Work,Resources\nA,5,40h,Mason;Joiner;Sand[4 t]\n", "A 40 @Mason*0.5 @Joiner*0.5 @Sand*4"},
		{"a stated crew", "Task,Days,Man-hours,Resources\nA,3,48,Labourer[2];Excavator\n", "A 24 @Labourer*2 @Excavator*1"},
		{"rounded by an export", "Task,Days,Work,Resources\nA,1,1.01 hrs,Mason[12.55%]\n", "A 8 @Mason*0.1255"},
		{"a summary's sum", "Task,Outline level,Days,Work,Resources\nS,1,,60h,Foreman\nA,2,5,20h,Mason\n", "S: @Foreman*1 | .A 40 @Mason*0.5"},
		{"in place of durations", "Task,Work,Resource\nA,32h,Mason[2]\nB,8,\n\nResource,Available\nMason,2\n", "A 16 @Mason*2 | B 8"},
		{"labour beside names", "Task,Days,Labour (hours),Resources\nA,5,80,Mason\n", "A 40 @Mason*2"},
		{"labour alone", "Task,Duration,Labour (hours)\nA,5,80\nB,5,40\n", "A 40 @Labour*2 | B 40 @Labour*1"},
		{"nobody's", "Task,Duration,Man-days\nA,5,10\n", "A 40 @Labour*2"},
		{"nobody's, bare", "Task,Duration,Work\nA,5,80\n", "A 40 @Labour*2"},
		{"by trade", "Task,Days,Labour hrs,Crane (hours),Mason man-days,Actual hours,Float (days)\nA,5,80,20,15,7,3\n", "A 40 @Labour*2 @Crane*0.5 @Mason*3"},
		{"in the cells", "Task,Days,Resources\nA,5,Mason[20h];Joiner[2]\n", "A 40 @Mason*0.5 @Joiner*2"},
		{"in the cells of trades", "Task,Days,Mason,Crane\nA,5,80h,20 hrs\n", "A 40 @Mason*2 @Crane*0.5"},
		{"per day", "Task,Days,Resource,Hours per day\nA,5,Mason,2\n", "A 40 @Mason*0.25"},
		{"in percent", "Task,Days,Resource,Allocation %\nA,5,Mason,50\n", "A 40 @Mason*0.5"},
		{"the duration again", "Task,Days,Hours,Resources\nA,1,8,Mason;Joiner\n", "A 8 @Mason*1 @Joiner*1"},
		{"working days", "Task,Duration,Work days,Resources\nA,7,5,Mason\n", "A 56 @Mason*1"},
		{"a grade and a price", "Task,Days,Effort,Estimate,Resources\nA,1,3,1800,Mason\n", "A 8 @Mason*1"},
		{"figures in names", "Task,Days,Masons (max 3),Crane 50t\nA,1,2,1\n", "A 8 @Masons*2 @Crane 50t*1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := describe(mustRead(t, c.text)); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
	_, err := readText("Task;Work\nA;1.500\n", Options{})
	wantError(t, err, `row 2, Work: "1.500" could be 1500 or a fraction`)
	const tasks = "Task,Days,Resource\nA,1,Mason\n\n"
	if got := describeResources(mustRead(t, tasks+"Resource,Capacity (hours/week)\nMason,20\n")); got != "Mason 0.5" {
		t.Errorf("hours per week: got %s", got)
	}
	_, err = readText(tasks+"Resource,Capacity (hours)\nMason,20\n", Options{})
	wantError(t, err, "does not say per what")
}

func TestJira(t *testing.T) {
	p := mustRead(t, "Summary,Issue key,Issue id,Parent,Issue Type,Status,Project lead,Priority,Assignee,Votes,Original estimate,Time Spent,"+
		"Inward issue link (Blocks),Inward issue link (Blocks),Outward issue link (Blocks),Outward issue link (Relates)\n"+
		"Schema,Y-2,102,101,Task,To Do,Lead,High,Developer,1,57600,,,,Y-3,Y-4\n"+
		"Import,Y-1,101,,Epic,To Do,Lead,Medium,Lead,0,,,,,,\n"+
		"Code,Y-3,103,101,Task,In Progress,Lead,Medium,Developer,2,86400,3600,Y-2,X-9,,\n"+
		"Survey,Y-4,104,999,Task,Done,Lead,Low,Tester,0,28800,,,,,\n"+
		"Polish,Y-5,105,,Task,To Do,Lead,Low,,0,,,,,,\n")
	if got, want := describe(p), "Import: | .Schema 16 @Developer*1 | .Code 24 <Schema @Developer*1 | Survey 0 | Polish 0"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for _, want := range []string{"as seconds", "not in the file, which were left out: Y-3 Code", "are done", "no estimate, so they take no time: Y-5"} {
		wantNotice(t, p, want)
	}
	for text, want := range map[string]string{
		"Summary,Key,Assignee,Original Estimate\nA,Y-1,Tester,14400\n":                                                              "A 4 @Tester*1",
		"ID,Work Item Type,Title,Assigned To,Original Estimate\n7,Task,A,Tester,12\n":                                               "A 12 @Tester*1",
		"Summary,Issue key,Assignee,Original Estimate,Custom field (Start date),Due date\nA,Y-1,Tester,28800,01/Mar/27,02/Mar/27\n": "A 16 @Tester*0.5",
	} {
		if got := describe(mustRead(t, text)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	_, err := readText("Summary,Issue key,Issue id,Assignee\nA,Y-1,10001,Tester\nB,Y-2,10002,Tester\n", Options{})
	if asked, ok := errors.AsType[*ColumnsError](err); !ok || slices.Contains(asked.Preview.Roles, roleDuration) {
		t.Errorf("without estimates, no column should be proposed for durations: got %v", err)
	}
}

func TestNumberedHeadings(t *testing.T) {
	const header = "ID,Task,Duration,Predecessors,Notes\n"
	for text, want := range map[string]string{
		"1,Set out,2,,\n2,Groundworks,,,\n3,Dig,3,1,\n4,Backfill,1,3,\n":        "Set out 16 | Groundworks: | .Dig 24 <Set out | .Backfill 8 <Dig",
		"A,Shell,-,,by May\n1,Dig,3,,\nB,Inside,,,\n2,Paint,1,A,\n":             "Shell: | .Dig 24 | Inside: | .Paint 8 <Shell",
		"1,House,,,\n2,Shell,,,\n3,Dig,3,,\n4,Inside,,,\n5,Paint,1,3,\n":        "House: | .Shell: | ..Dig 24 | .Inside: | ..Paint 8 <Dig",
		"1,A,,,\n2,A1,,,\n3,Dig,1,,\n4,B,,,\n5,B1,,,\n6,Paint,1,,\nDraft,,,,\n": "A: | .A1: | ..Dig 8 | B: | .B1: | ..Paint 8",
	} {
		p := mustRead(t, header+text)
		if got := describe(p); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
		wantNotice(t, p, "were read as headings")
	}
	for _, forgotten := range []string{"1,Dig,1,,\n2,Pour,,,\n", "1,Dig,1,,\n2,Pour,,,\n3,Cure,1,2,\n"} {
		_, err := readText(header+forgotten, Options{})
		wantError(t, err, `row 3, Duration: "Pour" has no duration`)
	}
}

func TestPriorities(t *testing.T) {
	for _, c := range []struct {
		header, cells string
		want          []int
		notice        string
	}{
		{"Priority", "1000|700||0", []int{1000, 700, 500, 0}, ""},
		{"Priority", "Critical|high|2 - Medium|Low priority|Do Not Level", []int{900, 700, 500, 300, 1000}, ""},
		{"Task priority", "1|3|5|", []int{900, 500, 100, 500}, "Priority 1 was taken for the most important"},
		{"Prio", "P1|P2|p3", []int{900, 700, 500}, "Priority 1 was taken"},
		{"Priority", "P0|P1", []int{900, 740}, "Priority 0 was taken"},
		{"Priority", "A|C", []int{900, 500}, "most important"},
		{"Priority", "0|1", []int{100, 900}, "Priority 1 was taken"},
		{"Priority (5 = highest)", "1|3|5", []int{100, 500, 900}, ""},
		{"Priority (1=low)", "1|3", []int{100, 900}, ""},
		{"Priority (1 is high)", "1|5", []int{900, 100}, ""},
		{PriorityHeader, "1|5", []int{1, 5}, ""},
		{"Priority", "soonish|High", []int{500, 700}, "got the usual one"},
	} {
		p := mustRead(t, "Task,Days,"+c.header+"\nDig,1,"+strings.ReplaceAll(c.cells, "|", "\nDig,1,")+"\n")
		var got []int
		for _, task := range p.Tasks {
			got = append(got, task.Priority.Scale())
		}
		if !slices.Equal(got, c.want) || c.notice == "" && p.Notes != nil {
			t.Errorf("%s %s: got %v, %v; want %v", c.header, c.cells, got, p.Notes, c.want)
		}
		wantNotice(t, p, c.notice)
	}
}

func TestWorkingHoursAcrossMidnight(t *testing.T) {
	p := mustRead(t, "Project start,2027-03-02\n\nTask,Days\nDig,1\nPour,1w\n\nDay,Until,Working hours\nMonday,Friday,22:00-06:00\n"+
		"2027-03-10,,off\n2027-03-13,2027-03-14,20:00-01:00 01:30-04:00\n")
	if got := describe(p) + " from " + stamp(p.Start); got != "Dig 8 | Pour 40 from 2027-03-02 22:00" {
		t.Errorf("got %s", got)
	}
	c := p.Calendars[0]
	var got []string
	for _, shifts := range c.Week {
		got = append(got, formatShifts(shifts))
	}
	for _, e := range c.Exceptions {
		got = append(got, fmt.Sprintf("%d-%d %s", e.From.Day(), e.To.Day(), formatShifts(e.Shifts)))
	}
	const both = "00:00-06:00 22:00-24:00"
	if want := []string{"", "22:00-24:00", both, both, both, both, "00:00-06:00",
		"10-10 00:00-06:00", "11-11 22:00-24:00", "13-13 00:00-06:00 20:00-24:00",
		"14-14 00:00-01:00 01:30-04:00 20:00-24:00", "15-15 00:00-01:00 01:30-04:00 22:00-24:00"}; !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	for text, want := range map[string]string{
		"16:00-00:00": "16:00-24:00", "10pm - 6am": "22:00-30:00", "06:00-06:00": "06:00-30:00", "20:00-24:00 00:30-05:00": "20:00-24:00 24:30-29:00",
		"9-5": "", "8-12 12:30-5": "", "13-17 8-12": "", "22-06 05-07": "", "22-06 20-23": "", "25-26": "",
	} {
		if shifts, ok := parseShifts(text); formatShifts(shifts) != want || ok != (want != "") {
			t.Errorf("%s: got %s, want %s", text, formatShifts(shifts), want)
		}
	}
}

func describePeriods(p *plan.Plan) string {
	var list []string
	for _, a := range p.AvailabilityPeriods {
		list = append(list, fmt.Sprintf("%s %g %s..%s", p.Resources[a.Resource].Name, a.Units, stamp(a.From), stamp(a.Until)))
	}
	return strings.Join(list, " | ")
}

func TestAvailabilityBetweenDates(t *testing.T) {
	const tasks = "Task,Days,Resource\nLift,1,Crane\n\n"
	for _, c := range []struct{ table, resources, periods string }{
		{"Resource,Available,From,Until\nCrane,2,2027-05-01,2027-05-31\nCrane,1,,\n", "Crane 1", "Crane 2 2027-05-01 00:00..2027-06-01 00:00"},
		{"Name,Max units,From,To\nCrane,2,2027-03-08 13:00,\n", "Crane 2", "Crane 0 -..- | Crane 2 2027-03-08 13:00..-"},
		{"Resource,From,Until,Units\nCrane,,15/03/2027 12:00,3\n", "Crane 3", "Crane 0 -..- | Crane 3 -..2027-03-15 12:00"},
		{"Resource,Available,From,Until\nCrane,0,2027-03-08,2027-03-08\n", "Crane 1", "Crane 0 2027-03-08 00:00..2027-03-09 00:00"},
	} {
		p := mustRead(t, "Project start,2027-03-01\n\n"+tasks+c.table)
		if describeResources(p) != c.resources || describePeriods(p) != c.periods || len(p.Tasks) != 1 {
			t.Errorf("%s: got %s; %s", c.table, describeResources(p), describePeriods(p))
		}
	}
	p := mustRead(t, tasks+"Resource,Available,From\nCrane,2,2027-03-08\n")
	if wantNotice(t, p, "no start date"); p.AvailabilityPeriods != nil || describeResources(p) != "Crane 2" {
		t.Errorf("without a start: got %s; %s", describeResources(p), describePeriods(p))
	}
	for row, want := range map[string]string{
		"Crane,1,2027-03-08,2027-03-07": `row 5, Until: "2027-03-07" is not after`, "Crane,,2027-03-08,": "row 5, Available: the row has dates but no amount",
		"Crane,1,May,": `row 5, From: "May" is not a date`,
	} {
		_, err := readText(tasks+"Resource,Available,From,Until\n"+row+"\n", Options{})
		wantError(t, err, want)
	}
}

func TestLoadsWithDatesOfTheirOwn(t *testing.T) {
	const tasks = "ID,Task,Days,Start,Resources\n1,Lift,3,2027-03-01,Crane;Crew\n2,Check,1,,\n\n"
	const stints = tasks + "Task ID,Resource,Units,From,Until\n"
	p := mustRead(t, stints+"1,Crane,2,,2027-03-01\n1,Crane,50%,2027-03-03 13:00,\n\nOther project,Resource,Units,From,Until\nDepot,Crew,2,2027-03-02,2027-03-05\n")
	var got []string
	for _, s := range p.Tasks[0].Assignments[0].Shape.Stints {
		got = append(got, fmt.Sprint(stamp(s.From), "..", stamp(s.Until), " ", s.Work.Hours()))
	}
	if want := []string{"2027-03-01 08:00..2027-03-02 00:00 16", "2027-03-03 13:00..2027-03-03 17:00 2"}; !slices.Equal(got, want) || p.Tasks[0].Assignments[1].Shape != nil {
		t.Errorf("got %q, want %q", got, want)
	}
	if b := p.Bookings; len(b) != 1 || b[0].Project != "Depot" || b[0].Resource != 1 || b[0].Units != 2 || stamp(b[0].Until) != "2027-03-06 00:00" {
		t.Errorf("got %+v", b)
	}
	_, err := readText(stints+"2,Crane,1,2027-03-01,\n", Options{})
	wantError(t, err, `row 6, Task ID: "2" has no start date`)
	wantNotice(t, mustRead(t, stints+"1,Crane,1,2027-03-02,2027-04-01\n"), "dates outside these tasks")
	if got := describe(mustRead(t, "Task,Days\nLift,5\n\nTask,Resource,Work\nLift,Crane,10\n")); got != "Lift 40 @Crane*0.25" {
		t.Errorf("work in the table of assignments: got %s", got)
	}
}

func TestNotLevelledAndMustFinish(t *testing.T) {
	for _, table := range []string{
		"Resource,Available,Levelled\nCrane,1,no\nCrew,1,\n", "Resource,Not levelled\nCrane,x\nCrew,no\n", "Resource,Available\nCrane,not levelled\nCrew,1\n",
	} {
		p := mustRead(t, "Project start,2027-03-01\nMust finish by,2027-04-30\n\nTask,Days,Resource\nLift,1,Crane\n\n"+table)
		if !p.Resources[0].NotLevelled || p.Resources[1].NotLevelled || stamp(p.MustFinish) != "2027-04-30 17:00" {
			t.Errorf("%s: got %+v by %v", table, p.Resources, p.MustFinish)
		}
	}
	wantNotice(t, mustRead(t, "Must finish by,2027-04-30\n\nTask,Days\nLift,1\n"), "was not used")
	wantNotice(t, mustRead(t, "Deadline,Q3 2027\n\nTask,Days\nLift,1\n"), "is not a date")
}

func TestMessagesCarryTheirPlaceAndTasks(t *testing.T) {
	p := mustRead(t, "Name,Parent,Days,Priority\nDig,Shell,1,soonish\nShell,,,\n")
	if n := p.Notes[0]; n.Kind != notice.NotModelled || n.Place.Row != 2 || !slices.Equal(n.Tasks, []int{1}) || p.Tasks[1].Name != "Dig" {
		t.Errorf("got %+v", n)
	}
	_, err := readText("ID,Name,Days,After\n1,Dig,1,41\n", Options{})
	if e, ok := errors.AsType[*notice.Error](err); !ok || e.Place != (notice.Place{Row: 2, Column: "After"}) {
		t.Errorf("got %#v", err)
	}
}
