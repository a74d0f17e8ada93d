package sheet

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// These are small plans in the layouts that planning tools export. Each sheet is a name, then rows with bars between cells.
func TestExportsOfPlanningTools(t *testing.T) {
	for _, c := range []struct {
		tool             string
		sheets           []string
		tasks, resources string
	}{
		{"MS Project", []string{`Task_Table
ID|Active|Task Mode|Name|Duration|Start|Finish|Predecessors|Outline Level|Notes
0|Yes|Auto Scheduled|Yard|3 days|March 1, 2027 8:00 AM|March 3, 2027 5:00 PM||0|
1|Yes|Auto Scheduled|Check|1 day?|March 1, 2027 8:00 AM|March 1, 2027 5:00 PM||1|
2|Yes|Auto Scheduled|Dig|1 day|March 2, 2027 8:00 AM|March 2, 2027 5:00 PM|1|1|
3|Yes|Auto Scheduled|Check|1 day|March 3, 2027 8:00 AM|March 3, 2027 5:00 PM|2|1|`, `Resource_Table
ID|Name|Initials|Type|Material Label|Group|Max Units|Standard Rate|Cost Per Use
1|Surveyor|S|Work|||100%|$50.00/h|$0.00
2|Crew|C|Work|||300%|$0.00/h|$0.00
3|Sand|S|Material|t|||$20.00|$0.00`, `Assignment_Table
Task Name|Resource Name|% Work Complete|Work|Units
Check|Surveyor|0|8h|100%
Dig|Crew|0|16h|200%
Dig|Sand|0|4 t|4 t
Check|Surveyor|0|4h|50%`},
			"Yard: | .Check 8 @Surveyor*1 | .Dig 8 <Check @Crew*2 @Sand*4 | .Check 8 <Dig @Surveyor*0.5", "Surveyor 1 at 400 | Crew 3 | Sand material"},
		{"Primavera's export", []string{`TASK
task_code|status_code|wbs_id|task_name|target_drtn_hr_cnt|start_date|end_date|resource_list|delete_record_flag
Activity ID|Activity Status|WBS Code|Activity Name|Original Duration(d)|(*)Start|(*)Finish|(*)Resources|Delete This Row
A10|Completed|YD.1|Dig|2|15/03/2027 08:00:00|16/03/2027 17:00:00|Crew|
A20|Not Started|YD.1|Pour|1|18/03/2027 08:00:00|18/03/2027 17:00:00||`, `RSRC
rsrc_short_name|rsrc_name|rsrc_type|unit_id|def_qty_per_hr
Resource ID|Resource Name|Resource Type|Unit of Measure|Default Units / Time
CR|Crew|Labor||8h/d`, `TASKPRED
pred_task_id|task_id|pred_type|PREDTASK__task_name|TASK__task_name|lag_hr_cnt|delete_record_flag
Predecessor|Successor|Relationship Type|(*)Predecessor Activity Name|(*)Successor Activity Name|Lag(h)|Delete This Row
A10|A20|FS|Dig|Pour|8|`, `TASKRSRC
rsrc_id|task_id|TASK__status_code|rsrc_type|start_date|end_date|target_qty_per_hr
Resource ID|Activity ID|(*)Activity Status|(*)Resource Type|(*)Start|(*)Finish|Budgeted Units / Time
CR|A10|Completed|Labor|15/03/2027 08:00:00|16/03/2027 17:00:00|24h/d`},
			"Dig 16 @Crew*3 | Pour 8 <Dig+8", "Crew"},
		{"Primavera's layout, pasted", []string{`Sheet
Activity ID|Activity Name|Original Duration|Start|Finish|Predecessors|Total Float
North||2|15-Mar-27 A|16-Mar-27||0
  Civil||2|15-Mar-27 A|16-Mar-27||0
    A10|Dig|2|15-Mar-27 A|16-Mar-27||0
South||0||16-Mar-27||0
  Civil||0||16-Mar-27||0
    A20|Dug|0||16-Mar-27*|A10|0`},
			"North: | .Civil: | ..Dig 16 | South: | .Civil: | ..Dug 0 <Dig", ""},
		{"GanttProject", []string{`Sheet
ID|Name|Begin date|End date|Duration|Completion|Cost|Coordinator|Predecessors|Outline number|Resources|Assignments
0|Dig|3/15/27|3/16/27|2|0|0|||1|Crew;Crane|1:100.00;0:50.00
4|Pour|3/16/27|3/16/27|1|0|0||0-SS=P1D|2||

ID|Name|e-mail|Phone|Default role|Standard rate|Total cost|Total load
0|Crane|||Default:0|900|900|1
1|Crew|||Default:0|0|0|2`},
			"Dig 16 @Crew*1 @Crane*0.5 | Pour 8 <Dig/SS+8", "Crane at 900 | Crew"},
	} {
		t.Run(c.tool, func(t *testing.T) {
			p, err := readWorkbook(build(t, func(_ *excelize.File, add func(string, ...[]any)) {
				for _, text := range c.sheets {
					lines := strings.Split(text, "\n")
					rows := make([][]any, len(lines)-1)
					for i, line := range lines[1:] {
						for cell := range strings.SplitSeq(line, "|") {
							rows[i] = append(rows[i], cell)
						}
					}
					add(lines[0], rows...)
				}
			}))
			if err != nil {
				t.Fatal(err)
			}
			if tasks, resources := describe(p), describeResources(p); tasks != c.tasks || resources != c.resources {
				t.Errorf("got  %s; %s\nwant %s; %s", tasks, resources, c.tasks, c.resources)
			}
		})
	}
}
