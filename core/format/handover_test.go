package format_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"plateau/core/format"
	"plateau/core/plan"
)

// handedOver gives the first place on the plan's last task to another resource, with every task as early as it can be.
func handedOver(t *testing.T, d *format.Document, resource int) format.Export {
	t.Helper()
	m, err := modelOf(t, d, everybody(d.Plan)).WithCrews([]plan.CrewChange{{Task: len(d.Plan.Tasks) - 1, Resource: resource}})
	if err != nil {
		t.Fatal(err)
	}
	return format.Export{Source: d, Model: m, Timetable: m.Earliest()}
}

func wantParts(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("no %q in\n%s", part, got)
		}
	}
}

// sheetText returns a worksheet with a line for each row, and bars between the cells.
func sheetText(t *testing.T, e format.Export, name string) string {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(written(t, ".xlsx", e)))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows(name)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, row := range rows {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(lines, "\n")
}

// The stand-in is away on the Tuesday, and costs more from the Wednesday.
const wiring = `<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-03-01T08:00:00</StartDate>
<Calendars><Calendar><UID>5</UID><BaseCalendarUID>-1</BaseCalendarUID><Exceptions><Exception><TimePeriod><FromDate>2027-03-02T00:00:00</FromDate>
<ToDate>2027-03-02T23:59:00</ToDate></TimePeriod><DayWorking>0</DayWorking></Exception></Exceptions></Calendar>
<Calendar><UID>1</UID></Calendar></Calendars><CalendarUID>1</CalendarUID>
<Tasks><Task><UID>0</UID><OutlineLevel>0</OutlineLevel><Cost>21000</Cost></Task>
<Task><UID>1</UID><Name>Shed</Name><OutlineLevel>1</OutlineLevel><Cost>16000</Cost></Task>
<Task><UID>2</UID><Name>Wire</Name><OutlineLevel>2</OutlineLevel><Start>2027-03-01T08:00:00</Start><Finish>2027-03-02T17:00:00</Finish>
<Duration>PT16H0M0S</Duration><Cost>16000</Cost></Task></Tasks>
<Resources><Resource><UID>7</UID><Name>Fitter</Name><Work>PT16H0M0S</Work><StandardRate>10</StandardRate><Cost>16000</Cost></Resource>
<Resource><UID>9</UID><Name>Wirer</Name><Work>PT0H0M0S</Work><Cost>0</Cost><CalendarUID>5</CalendarUID><Rates>
<Rate><RatesTo>2027-03-03T08:00:00</RatesTo><RateTable>0</RateTable><StandardRate>20</StandardRate><CostPerUse>500</CostPerUse></Rate>
<Rate><RatesTo>2049-12-31T23:59:00</RatesTo><RateTable>0</RateTable><StandardRate>30</StandardRate></Rate></Rates></Resource></Resources>
<Assignments><Assignment><UID>3</UID><TaskUID>2</TaskUID><ResourceUID>7</ResourceUID><Cost>16000</Cost><Finish>2027-03-02T17:00:00</Finish>
<Start>2027-03-01T08:00:00</Start><Units>1</Units><Work>PT16H0M0S</Work><TimephasedData><Type>1</Type><UID>3</UID><Start>2027-03-01T08:00:00</Start>
<Finish>2027-03-02T17:00:00</Finish><Unit>2</Unit><Value>PT16H0M0S</Value></TimephasedData></Assignment></Assignments></Project>`

func TestAHandOverTakesTheNewCalendarAndRates(t *testing.T) {
	got := string(written(t, ".xml", handedOver(t, read(t, "plan.xml", []byte(wiring)), 1)))
	wantParts(t, got, // 8 hours at 20, 8 at 30, and 5 for the use
		"<ResourceUID>9</ResourceUID><Cost>40500</Cost><Finish>2027-03-03T17:00:00</Finish>",
		"<Finish>2027-03-03T17:00:00</Finish><Unit>2</Unit><Value>PT16H0M0S</Value>",
		"<OutlineLevel>0</OutlineLevel><Cost>45500</Cost>", "<OutlineLevel>1</OutlineLevel><Cost>40500</Cost>", "</Duration><Cost>40500</Cost>",
		"Fitter</Name><Work>PT0H0M0S</Work><StandardRate>10</StandardRate><Cost>0</Cost>", "Wirer</Name><Work>PT16H0M0S</Work><Cost>40500</Cost>")
}

func TestTheWorkbookToMergeHasTheHandOvers(t *testing.T) {
	e := handedOver(t, read(t, "plan.xml", []byte(wiring)), 1)
	e.Merge = true
	wantParts(t, sheetText(t, e, "Resources"), "2|Wirer[100%]|")
	wantParts(t, sheetText(t, e, "Steps"), "with the worksheet Resources")

	e = handedOver(t, read(t, "plan.xml", []byte(strings.Replace(wiring, "Wirer", "Fitter", 1))), 1)
	e.Merge = true
	wantParts(t, sheetText(t, e, "Steps"), `on "Wire" (unique ID 2), replace "Fitter" (unique ID 7) with "Fitter" (unique ID 9)`)
}

func TestTheWorkbookListsHandOvers(t *testing.T) {
	e := handedOver(t, read(t, "plan.xml", []byte(wiring)), 1)
	wantParts(t, sheetText(t, e, "Hand-overs"), "2|Wire|Fitter|Wirer|")
	wantParts(t, sheetText(t, e, "Alternatives"), "|Hand-overs|")
	wantParts(t, string(written(t, ".csv", e)), "Handed over from Fitter to Wirer.")
}

func TestASheetKeepsItsChoicesWithTheChosenNameFirst(t *testing.T) {
	for _, start := range []string{"", "2027-03-01"} {
		d := read(t, "plan.csv", []byte("Name,Duration,Start,Resources\nJob,1,"+start+",Mason or Fitter or Welder[50%]; Fitter or Mason\n"))
		e := handedOver(t, d, 2)
		for _, extension := range []string{".csv", ".xlsx"} {
			back := read(t, "back"+extension, written(t, extension, e)).Plan
			var got []string
			for _, a := range back.Tasks[0].Assignments {
				got = append(got, back.Resources[a.Resource].Name)
			}
			first := back.Tasks[0].Assignments[0]
			if !slices.Equal(got, []string{"Welder", "Fitter"}) || first.Units != 0.5 || first.Open == nil || len(first.Open.Resources) != 3 {
				t.Errorf("%s reopens with %v, the first as %+v", extension, got, first)
			}
		}
	}
}

func TestGanttProjectGetsOneAllocationForAStandIn(t *testing.T) {
	d := read(t, "plan.gan", []byte(`<project><tasks><task id="1" start="2027-03-01" duration="1"/></tasks>
<resources><resource id="4" name="A"/><resource id="6" name="B"/></resources><allocations>
<allocation task-id="1" resource-id="6" load="0"/><allocation task-id="1" resource-id="4" load="50"/></allocations></project>`))
	wantParts(t, string(written(t, ".gan", handedOver(t, d, 1))), `<allocations><allocation task-id="1" resource-id="6" load="50"/></allocations>`)
}

func TestP6GetsTheNewResourceWithItsPrice(t *testing.T) {
	tabs := strings.NewReplacer(",", "\t")
	e := handedOver(t, read(t, "plan.xer", []byte(tabs.Replace(`ERMHDR
%T,PROJECT
%F,proj_id,plan_start_date
%R,1,2027-03-01 08:00
%T,RSRC
%F,rsrc_id,rsrc_type
%R,4,RT_Labor
%R,6,RT_Equip
%T,RSRCRATE
%F,rsrc_id,cost_per_qty,cost_per_qty2
%R,6,20,25
%T,TASK
%F,task_id,proj_id,remain_drtn_hr_cnt,rsrc_id,remain_work_qty,remain_equip_qty
%R,1,1,8,6,0,8
%R,2,1,8,4,8,0
%T,TASKRSRC
%F,task_id,rsrc_id,role_id,rsrc_type,remain_qty,rate_type,cost_per_qty,remain_cost
%R,1,6,,RT_Equip,8,COST_PER_QTY,20,160
%R,2,4,3,RT_Labor,8,COST_PER_QTY2,10,80
%E
`))), 1)
	wantParts(t, string(written(t, ".xer", e)), tabs.Replace("%R,2,1,8,6,0,8\n"), tabs.Replace("%R,2,6,3,RT_Equip,8,COST_PER_QTY2,25,200\n"))
	wantParts(t, format.Kinds(e.Source)[0].NoteOn(e.Model), "delete those that are not in the file")

	e = handedOver(t, read(t, "p6.xml", []byte(`<APIBusinessObjects><Resource><ObjectId>4</ObjectId></Resource><Resource><ObjectId>6</ObjectId></Resource>
<ResourceRate><PricePerUnit>20</PricePerUnit><ResourceObjectId>6</ResourceObjectId></ResourceRate>
<Project><ObjectId>1</ObjectId><PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
<Activity><ObjectId>1</ObjectId><RemainingDuration>8</RemainingDuration></Activity>
<Activity><ObjectId>2</ObjectId><PrimaryResourceObjectId>4</PrimaryResourceObjectId><RemainingDuration>8</RemainingDuration><RemainingLaborCost>80</RemainingLaborCost></Activity>
<ResourceAssignment><ActivityObjectId>1</ActivityObjectId><RemainingUnits>8</RemainingUnits><ResourceObjectId>6</ResourceObjectId></ResourceAssignment>
<ResourceAssignment><ActivityObjectId>2</ActivityObjectId><RemainingCost>80</RemainingCost><RemainingUnits>8</RemainingUnits><ResourceObjectId>4</ResourceObjectId></ResourceAssignment>
</Project></APIBusinessObjects>`)), 1)
	wantParts(t, string(written(t, ".xml", e)), "<PrimaryResourceObjectId>6<", "<RemainingLaborCost>160<",
		"<RemainingCost>160</RemainingCost><RemainingUnits>8</RemainingUnits><ResourceObjectId>6<")
}

// The activity lasts 8 hours, and its resource works for 2. On another calendar, P6 would end it with that work.
// No search hands such a task over, so the schedule is that of a twin whose resource works throughout.
func TestAHandOverThatWouldReopenOtherwiseIsRefused(t *testing.T) {
	source := strings.ReplaceAll(`ERMHDR
%T,PROJECT
%F,proj_id,clndr_id,plan_start_date
%R,1,0,2027-03-01 08:00
%T,CALENDAR
%F,clndr_id,clndr_data
%R,0,(0||DaysOfWeek()((0||2()((0||0(s|08:00|f|16:00)())))))
%R,1,(0||DaysOfWeek()((0||2()((0||0(s|08:00|f|20:00)())))))
%T,RSRC
%F,rsrc_id,clndr_id
%R,0,0
%R,1,1
%T,TASK
%F,task_id,proj_id,clndr_id,task_type,remain_drtn_hr_cnt,restart_date,reend_date
%R,1,1,0,TT_Task,8,2027-03-01 08:00,2027-03-01 16:00
%R,2,1,0,TT_Rsrc,8,2027-03-01 08:00,2027-03-01 16:00
%T,TASKRSRC
%F,task_id,rsrc_id,remain_qty,remain_qty_per_hr
%R,1,1,8,1
%R,2,0,2,1
%E
`, ",", "\t")
	e := handedOver(t, read(t, "plan.xer", []byte(strings.Replace(source, "%R\t2\t0\t2\t1", "%R\t2\t0\t8\t1", 1))), 1)
	e.Source = read(t, "plan.xer", []byte(source))
	var file bytes.Buffer
	err := format.Write(&file, ".xer", e)
	if err == nil || file.Len() > 0 {
		t.Fatalf("%d bytes were written, with the error %v", file.Len(), err)
	}
	wantParts(t, err.Error(), "cannot hold the hand-over", "export as .xlsx or .csv")
	checkReopened(t, ".xlsx", e)
}
