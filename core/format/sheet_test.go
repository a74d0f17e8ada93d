package format_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
)

func ExampleColumnsError() {
	data := []byte("A,-,3,2\nB,A,2,4\nC,A,1,1\n")
	_, err := format.Read("plan.csv", data, format.Options{})
	if unassigned, ok := errors.AsType[*format.ColumnsError](err); ok {
		for column, role := range unassigned.Preview.Roles {
			fmt.Println(format.ColumnName(column), role.Title())
		}
		document, _ := format.Read("plan.csv", data, format.Options{Columns: format.Columns(unassigned.Preview.Roles)})
		fmt.Println(len(document.Plan.Tasks), "tasks")
	}
	// Output:
	// A ID
	// B Predecessors
	// C Duration
	// D Amount of one resource
	// 3 tasks
}

func TestRealSheets(t *testing.T) {
	for _, c := range []struct {
		file, columns             string
		tasks, links, assignments int
	}{
		{"dslib-C2011-06.xlsx", "", 83, 111, 139}, // 68 cells, many with several names and nothing between them
		{"msproject-es-1.xlsx", "", 13, 8, 12},
		{"ganttproject-ko.csv", "", 27, 18, 0},
		{"student-workers.csv", "", 54, 65, 61},
		{"wbs-predecessors.csv", "", 40, 45, 0},
		{"student-noheader.csv", "id=A,predecessors=B,duration=C,resource=D", 11, 11, 11},
		{"msproject-army-construction.csv", "ignore=Predecessors", 59, 0, -1},
	} {
		t.Run(c.file, func(t *testing.T) {
			d, err := format.ReadFile(corpus.Path(t, "plans/sheets/"+c.file), format.Options{Columns: c.columns})
			if err != nil {
				t.Fatal(err)
			}
			assignments := 0
			for _, task := range d.Plan.Tasks {
				assignments += len(task.Assignments)
			}
			if len(d.Plan.Tasks) != c.tasks || len(d.Plan.Links) != c.links || c.assignments >= 0 && assignments != c.assignments {
				t.Errorf("got %d tasks, %d links and %d assignments", len(d.Plan.Tasks), len(d.Plan.Links), assignments)
			}
			if c.assignments < 0 && len(d.Plan.Resources) != 21 {
				t.Errorf("got %d resources, want one for each of 21 columns", len(d.Plan.Resources))
			}
			if _, err := d.Plan.Model(plan.Options{}); err != nil {
				t.Error(err)
			}
		})
	}
}

// The file's lags have no unit. Read as days, they would more than double the project's 14 months.
func TestRealLagsInHours(t *testing.T) {
	d, err := format.ReadFile(corpus.Path(t, "plans/sheets/dslib-C2011-06.xlsx"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if longest := slices.MaxFunc(d.Plan.Links, func(a, b plan.Link) int { return cmp.Compare(a.Lag, b.Lag) }); longest.Lag.Hours() != 400 {
		t.Errorf("the longest lag is %v, want 400 hours", longest.Lag)
	}
}

func TestRealSheetsThatNeedTheUser(t *testing.T) {
	_, err := format.ReadFile(corpus.Path(t, "plans/sheets/student-noheader.csv"), format.Options{})
	if _, ok := errors.AsType[*format.ColumnsError](err); !ok {
		t.Errorf("got %v, want a ColumnsError", err)
	}
	path := corpus.Path(t, "plans/sheets/msproject-army-construction.csv")
	if _, err = format.ReadFile(path, format.Options{}); err == nil || !strings.Contains(err.Error(), "row 14, Predecessors: task 13 waits for itself") {
		t.Errorf("got %v", err)
	}
	data, _ := os.ReadFile(path)
	if p, err := format.PreviewColumns(filepath.Base(path), data, format.Options{}); err != nil || !slices.Contains(p.Roles, "predecessors") {
		t.Errorf("a refused sheet should still have a preview: got %v, %v", p, err)
	}
}

func TestSheetEncodings(t *testing.T) {
	const spanish, hangul = "Nombre de tarea;Duración\nExcavación;2 días\n", "작업 이름,기간\n터파기 공사,2일\n"
	for _, c := range []struct {
		encoding   encoding.Encoding
		text, name string
	}{
		{unicode.UTF8BOM, spanish, "Excavación"},
		{charmap.Windows1252, spanish, "Excavación"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(spanish, ";", "\t"), "Excavación"},
		{korean.EUCKR, hangul, "터파기 공사"},
	} {
		data, _ := c.encoding.NewEncoder().Bytes([]byte(c.text))
		d, err := format.Read("plan.txt", data, format.Options{})
		if err != nil || d.Plan.Format != "csv" || d.Plan.Tasks[0].Name != c.name || d.Plan.Tasks[0].Duration.Hours() != 16 {
			t.Errorf("%v: got %+v, %v", c.encoding, d, err)
		}
	}
}

func TestEveryRoleCanBeChosen(t *testing.T) {
	var template bytes.Buffer
	if err := format.WriteTemplate(&template); err != nil {
		t.Fatal(err)
	}
	for _, role := range format.Roles() {
		p, err := format.PreviewColumns("plan.xlsx", template.Bytes(), format.Options{Columns: format.Columns([]format.Role{role})})
		if err != nil || p.Roles[0] != role || p.Sheet != "Tasks" || len(p.Header) != len(p.Rows[0]) {
			t.Errorf("%s: got %+v, %v", role, p, err)
		}
	}
}
