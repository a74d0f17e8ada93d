package xer

import (
	_ "embed"
	"slices"
	"strings"
	"testing"

	"plateau/core/format/internal/p6"
	"plateau/core/format/internal/text"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

//go:embed testdata/pump.xer
var pump string

func read(document, name string) (p6.File, *p6.Project, error) {
	f, err := Parse([]byte(document))
	if err != nil {
		return nil, nil, err
	}
	project, err := p6.Read(f.Tables(), name)
	return f, project, err
}

func open(t *testing.T, document string) (p6.File, *p6.Project, *plan.Model) {
	t.Helper()
	f, project, err := read(document, "")
	if err != nil {
		t.Fatal(err)
	}
	m, err := project.Plan.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f, project, m
}

func patched(t *testing.T, document string, starts []int) string {
	t.Helper()
	f, project, m := open(t, document)
	updates, err := project.Updates(m.Plan, m.Place(starts).Changes())
	if err != nil {
		t.Fatal(err)
	}
	edits, err := f.Edits(updates)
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

func TestEarlyDatesAreTheStoredOnes(t *testing.T) {
	for _, document := range []string{pump, strings.ReplaceAll(pump, "\n", "\r\n"), strings.ReplaceAll(pump, "\n", "\r"),
		strings.Replace(pump, "1.5", "1,5", 1), strings.Replace(pump, "Unused", "Un\n%used", 1)} {
		_, f, m := open(t, document)
		for _, i := range m.Tasks {
			if task, d := m.Plan.Tasks[i], m.Early()[i]; d != (plan.Dates{Start: task.Start, Finish: task.Finish}) {
				t.Errorf("%s: %v, want %v to %v", task.Name, d, task.Start, task.Finish)
			}
		}
		want := []plan.Resource{{Name: "Fitter", Availability: 2, DailyRate: 320}}
		if task := f.Plan.Tasks[2]; !slices.Equal(f.Plan.Resources, want) || task.Name != `Lay 6" pipe` || task.Assignments[0].Units != 1.5 {
			t.Errorf("resources %+v, task %+v", f.Plan.Resources, task)
		}
	}
}

func TestProjectsAreChosenByName(t *testing.T) {
	_, f, err := read(pump, "spare")
	if err != nil || f.Name != "SPARE" || len(f.Plan.Tasks) != 1 || !slices.Equal(f.Names, []string{"PUMP", "SPARE"}) {
		t.Errorf("got %+v, %v", f, err)
	}
	if _, _, err := read(pump, "other"); err == nil || !strings.Contains(err.Error(), "PUMP, SPARE") {
		t.Errorf("got %v, want the list of projects", err)
	}
}

func TestPatchUsesTheSecondConstraint(t *testing.T) {
	_, _, m := open(t, pump)
	if got := patched(t, pump, m.Current); got != pump {
		t.Errorf("the current plan changed the file:\n%s", got)
	}
	starts := slices.Clone(m.Current)
	starts[2]++
	// The table had no second constraint, so each of its rows gains two fields.
	got := patched(t, pump, starts)
	want := strings.NewReplacer("2030-01-10 ", "2030-01-11 ", "cstr_date", "cstr_date\tcstr_type2\tcstr_date2",
		"2030-02-01 16:00", "2030-02-01 16:00\tCS_MSOA\t2030-01-11 08:00", "16:00\t\t\n", "16:00\t\t\t\t\n", "8\t\t\t\t\t\n", "8\t\t\t\t\t\t\t\n",
		"\t\t2030-01-10 ", "\t\t2030-01-11 ").Replace(pump)
	if got != want {
		t.Errorf("got\n%q\nwant\n%q", got, want)
	}
}

func TestFaultsAreNamedWithTheirPlace(t *testing.T) {
	for _, c := range [][3]string{
		{"\t24\t24", "\t24\tlong", `line 23: remain_drtn_hr_cnt holds "long"`},
		{"2030-02-01", "01/02/2030", "line 24: cstr_date"},
		{"PR_SS", "PR_XX", "types of link"},
		{"f|16:00", "f|late", `calendar "Site" has the working hours`},
		{"(0||Exceptions()(", "(0||Exceptions(", "brackets"},
		{"\t9\tY", "\t10\tY", "in a circle"},
		{"Paint", "Pa\tint\tit", "more values"},
		{"%R\t10", "R\t10", "line 10: the field names of table PROJWBS"},
		{"%E", "", "cut off"},
	} {
		if _, _, err := read(strings.Replace(pump, c[0], c[1], 1), ""); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

// P6 carries tables of old, garbled text from one database to the next, and starts notes with a byte order mark.
func TestOnlyTheTablesThatAreReadDecideTheEncoding(t *testing.T) {
	junk := "%T\tPOBS\n%F\tpobs_name\n" + strings.Repeat("%R\t\xca\xe0\xf2\xe5\xe3\xee\xf0\xe8\xff\n", 50) + "%T\tPROJECT"
	noted := strings.Replace(pump, "Unused", strings.Repeat("\ufeff", 80), 1)
	for _, c := range []struct {
		raw, want string
		noticed   bool
	}{{"\xc3\xda\xe3\xc7\xe1 \xc7\xe1\xcd\xdd\xd1", "أعمال الحفر", true}, {"Étude", "Étude", false}, {"Study", "Study", false}} {
		got, err := text.DecodeBy(Evidence, []byte(strings.NewReplacer("%T\tPROJECT", junk, "Étude", c.raw).Replace(noted)), "")
		if err != nil {
			t.Fatal(err)
		}
		if _, project, _ := open(t, string(got.Data)); project.Plan.Tasks[1].Name != c.want || (got.Notice != "") != c.noticed {
			t.Errorf("got %q with notice %q, want %q", project.Plan.Tasks[1].Name, got.Notice, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(pump)
	f.Add("%T\tPROJECT\n%F\tproj_id\tlast_recalc_date\n%R\t1\t2030-01-07\n%T\tTASK\n%F\ttask_id\tproj_id\t\n%0\n%R\t\t1\n%E")
	f.Add(strings.NewReplacer("CS_MEOB", "CS_ALAP", "TT_LOE", "TT_WBS", "TT_Task", "TT_Rsrc", "TT_FinMile", "TT_Mile").Replace(pump))
	f.Fuzz(func(t *testing.T, document string) {
		// Readers get text that is already decoded.
		if source, err := text.Decode([]byte(document), "utf-8"); err != nil || string(source.Data) != document {
			return
		}
		_, file, err := read(document, "")
		if err != nil {
			return
		}
		m, err := file.Plan.Model(plan.Options{})
		if err != nil {
			return
		}
		starts := plantest.Starts(plantest.Random(1), m.Problem)
		if _, err := Parse([]byte(patched(t, document, starts))); err != nil {
			t.Fatalf("the patched file: %v", err)
		}
	})
}
