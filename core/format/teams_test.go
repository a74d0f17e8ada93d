package format_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/plan"
)

func teamsOf(p *plan.Plan) (teams []string) {
	for _, r := range p.Resources {
		teams = append(teams, r.Team)
	}
	return teams
}

func TestEveryFormatsTeamsAreReadAndExported(t *testing.T) {
	xer := strings.ReplaceAll(`ERMHDR
%T,PROJECT
%F,proj_id,plan_start_date
%R,1,2027-03-01 08:00
%T,ROLES
%F,role_id,role_name
%R,7,Fitters
%R,8,Welders
%T,RSRC
%F,rsrc_id,rsrc_name,role_id
%R,1,A,7
%R,2,B,
%R,3,C,
%T,RSRCROLE
%F,rsrc_id,role_id,skill_level
%R,1,8,1
%R,2,7,4
%R,2,8,2
%T,TASK
%F,task_id,proj_id,remain_drtn_hr_cnt
%R,1,1,8
%T,TASKRSRC
%F,task_id,rsrc_id,remain_qty
%R,1,1,8
%R,1,2,8
%R,1,3,8
%E
`, ",", "\t")
	p6xml := `<APIBusinessObjects><Role><ObjectId>7</ObjectId><Name>Fitters</Name></Role><Role><ObjectId>8</ObjectId><Name>Welders</Name></Role>
<Resource><ObjectId>1</ObjectId><PrimaryRoleObjectId>7</PrimaryRoleObjectId></Resource><Resource><ObjectId>2</ObjectId></Resource><Resource><ObjectId>3</ObjectId></Resource>
<ResourceRole><ResourceObjectId>2</ResourceObjectId><RoleObjectId>7</RoleObjectId><Proficiency>4 - Proficient</Proficiency></ResourceRole>
<ResourceRole><ResourceObjectId>2</ResourceObjectId><RoleObjectId>8</RoleObjectId><Proficiency>2 - Expert</Proficiency></ResourceRole>
<Project><ObjectId>1</ObjectId><PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate><Activity><ObjectId>1</ObjectId><RemainingDuration>8</RemainingDuration></Activity>
<ResourceAssignment><ActivityObjectId>1</ActivityObjectId><ResourceObjectId>1</ResourceObjectId></ResourceAssignment>
<ResourceAssignment><ActivityObjectId>1</ActivityObjectId><ResourceObjectId>2</ResourceObjectId></ResourceAssignment>
<ResourceAssignment><ActivityObjectId>1</ActivityObjectId><ResourceObjectId>3</ResourceObjectId></ResourceAssignment></Project></APIBusinessObjects>`
	for name, content := range map[string]string{
		"plan.xer": xer, "p6.xml": p6xml,
		"plan.csv":  "Name,Duration,Resources\nJob,1,A\n\nResource,Available,Team\nA,1,Fitters\nB,1,Welders\nC,1,-\n",
		"teams.csv": "Name,Duration,Resources\nJob,1,A\n\nResource,Team\nA,Fitters\nB,Welders\nC,\n",
		"plan.xml": `<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-03-01T08:00:00</StartDate>
<Tasks><Task><UID>1</UID><Duration>PT8H0M0S</Duration></Task></Tasks><Resources><Resource><UID>1</UID><Group>Fitters</Group></Resource>
<Resource><UID>2</UID><Group> Welders</Group></Resource><Resource><UID>3</UID></Resource></Resources></Project>`,
		"plan.gan": `<project><tasks><task id="1" start="2027-03-01" duration="1"/></tasks><resources><resource id="1" name="A" function="0"/>
<resource id="2" name="B" function="1"/><resource id="3" name="C" function="Default:0"/></resources>
<roles roleset-name="Default"/><roles><role id="0" name="Fitters"/><role id="1" name="Welders"/></roles></project>`,
	} {
		d, want := read(t, name, []byte(content)), []string{"Fitters", "Welders", ""}
		if got := teamsOf(d.Plan); !slices.Equal(got, want) {
			t.Errorf("%s has the teams %q", name, got)
		}
		m := modelOf(t, d, plan.Options{})
		for _, extension := range []string{".csv", ".xlsx", ".xml"} {
			back := read(t, "back"+extension, written(t, extension, format.Export{Source: d, Model: m, Timetable: m.Earliest(), Fresh: true}))
			if got := teamsOf(back.Plan); !slices.Equal(got, want) {
				t.Errorf("%s as %s has the teams %q", name, extension, got)
			}
		}
	}
}

func TestTheTemplateShowsATeamAndAChoice(t *testing.T) {
	var file bytes.Buffer
	if err := format.WriteTemplate(&file); err != nil {
		t.Fatal(err)
	}
	p := read(t, "template.xlsx", file.Bytes()).Plan
	if len(p.Teams()) != 1 || !slices.ContainsFunc(p.Tasks, hasOpenPlace) {
		t.Errorf("it has the teams %v, or no choice", p.Teams())
	}
}

func hasOpenPlace(task plan.Task) bool {
	return slices.ContainsFunc(task.Assignments, func(a plan.Assignment) bool { return a.Open != nil })
}

func TestMultiSkillSheetsOpen(t *testing.T) {
	eachFile(t, "skills", func(path string) {
		if filepath.Base(path) == "best-known.csv" {
			return
		}
		p := read(t, path, unpacked(t, path)).Plan
		if !slices.ContainsFunc(p.Tasks, hasOpenPlace) || slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return r.Unlimited }) {
			t.Errorf("%s has no choice, or a resource that it does not list", path)
		}
	})
}

func TestANameWithOrStaysANameInAnExport(t *testing.T) {
	d := read(t, "plan.csv", []byte("Name,Duration,Resources\nJob,1,Health or Safety\n\nResource,Available\nHealth or Safety,1\n"))
	m := modelOf(t, d, plan.Options{})
	back := read(t, "back.csv", written(t, ".csv", format.Export{Source: d, Model: m, Timetable: m.Earliest()}))
	if got := back.Plan.Resources; len(got) != 1 || got[0].Name != "Health or Safety" {
		t.Errorf("got %+v", got)
	}
}
