package sheet

import (
	"bytes"
	"testing"

	"plateau/core/plan"
)

// checkPlan holds what every reader promises: indexes in range, and no negative time or amount.
func checkPlan(t *testing.T, p *plan.Plan) {
	t.Helper()
	ids := map[string]bool{}
	for j, task := range p.Tasks {
		hasChild := j+1 < len(p.Tasks) && p.Tasks[j+1].Level > task.Level
		if task.Duration < 0 || task.ID == "" || ids[task.ID] || task.Summary != hasChild || task.Calendar >= max(1, len(p.Calendars)) {
			t.Fatalf("bad task %+v", task)
		}
		ids[task.ID] = true
		for _, a := range task.Assignments {
			if a.Resource >= len(p.Resources) || !(a.Units > 0) {
				t.Fatalf("bad assignment %+v", a)
			}
		}
	}
	for _, l := range p.Links {
		if min(l.From, l.To) < 0 || max(l.From, l.To) >= len(p.Tasks) || l.From == l.To {
			t.Fatalf("bad link %+v", l)
		}
	}
}

func FuzzCSV(f *testing.F) {
	for _, text := range spellings {
		f.Add(text, "")
	}
	f.Add("A,-,3,1\nB,-,2,2\nC,A,B,1,4\n", "id=A,predecessors=2,duration=C,resource=D:D")
	f.Add("Project start,1 Mar 2027\nHolidays,2027-03-05\nHours per day,7\nWBS,Name,Start,End,Days,Done,Calendar,Crew,,Resource,Max,Rate\n"+
		"1,Shell,,,,,,,,Pump,2,5/h\n1.1,Dig,3/1/27 9:00,3/15/27,2w,50%,Nights,Pump\n\nCalendar,Day,Until,Working hours\nNights,Mon,Fri,0-6\nNights,2027-03-08,,off\n", "")
	f.Add("Name,Parent,Level,Duration,Not before,Masons (max 2)\nA,,1,1,0,1\nB,A,2,1,4h,x\nDaily rate,,,,,40\n", "ignore=C")
	f.Add("Must finish by,2027-04-01\nID,Task,No. of weeks,Start,Task Owner,Work,Priority (1=low)\n1,Shell,,,,,\n2,Dig,1,2027-03-01,Pump,20h,P2\n3,Pour,,,Pump,8,High\n\n"+
		"Resource,Available,From,Until,Levelled\nPump,2,2027-03-02,,no\n\nDay,Until,Working hours\nMon,Fri,22:00-06:00\n2027-03-03,,off\n\n"+
		"Task,Resource,Units,From,Until\n2,Pump,2,,2027-03-02\n\nOther project,Resource,From,Until\nDepot,Pump,2027-03-01,2027-03-02\n", "")
	f.Add("Summary,Issue key,Issue id,Parent,Status,Assignee,Original Estimate,Inward issue link (Blocks)\nA,Y-1,1,,Done,,,\nB,Y-2,2,1,,Tester,3600,X-1\n", "")
	f.Fuzz(func(t *testing.T, text, columns string) {
		if p, err := readText(text, Options{Columns: columns}); err == nil {
			checkPlan(t, p)
		}
	})
}

// FuzzXLSX changes whole files, and a sheet's markup inside a sound one, which a checksum would otherwise shield.
func FuzzXLSX(f *testing.F) {
	var template bytes.Buffer
	if err := WriteTemplate(&template); err != nil {
		f.Fatal(err)
	}
	f.Add(template.Bytes())
	f.Add([]byte(`<row r="2">` + textCells("ID", "Task", "Days", "Start", "After") + `</row><row outlineLevel="1"><c r="A3" s="0"><v>1.1</v></c>` +
		`<c t="s"><v>0</v></c><c><f>1+1</f><v>2</v></c><c t="d"><v>2027-03-01T08:00:00</v></c><c t="e"><v>#N/A</v></c></row>`))
	f.Add([]byte(`<row>` + textCells("Task", "Days", "Start") + `</row><row>` + textCells("Dig") + `<c><v>2.5</v></c><c><v>46447</v></c></row>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		if !IsWorkbook(data) {
			data = withSheet(t, string(data))
		}
		if p, err := readWorkbook(data); err == nil {
			checkPlan(t, p)
		}
	})
}
