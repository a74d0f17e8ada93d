package plots

import (
	"encoding/xml"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"plateau/core/plan"
	"plateau/core/study"
	"plateau/plots/internal/typeset"
)

var oddNames = []string{"제품 설계 검토", "混凝土浇筑", "Бетонные работы", "Façade à l’étage", `<b>&"(x)\`, "=1+1"}

func oddPlan(tasks int) *plan.Plan {
	p := randomPlan(3, tasks, 3, true)
	p.Name, p.Notices = "Plan <&>\x01", []string{"2 material resources are not levelled"}
	for i, name := range oddNames {
		p.Tasks[i+1].Name = name
	}
	return p
}

func export(t *testing.T, p *plan.Plan, kind Kind, name string) (path, missing string) {
	t.Helper()
	s, a := studyOf(t, p)
	path = filepath.Join(t.TempDir(), name)
	missing, err := Export(path, kind, s, a)
	if err != nil {
		t.Fatal(err)
	}
	return path, missing
}

func TestSVGHoldsEveryNameAsText(t *testing.T) {
	p := oddPlan(120)
	path, _ := export(t, p, GanttChart, "gantt.SVG")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(data, &svg); err != nil {
		t.Fatal(err)
	}
	all := "\n" + strings.Join(svg.Texts, "\n") + "\n"
	for _, task := range p.Tasks {
		if !strings.Contains(all, "\n"+task.Name+"\n") {
			t.Errorf("%q is not in the file", task.Name)
		}
	}
}

func TestPNGHoldsEveryRow(t *testing.T) {
	p := oddPlan(60)
	for kind, least := range map[Kind]int{GanttChart: len(p.Tasks) * rowHeight, ProfilesChart: 3 * exportPanel, TradeOffChart: 500} {
		path, _ := export(t, p, kind, "chart.png")
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		size, err := png.DecodeConfig(file)
		if file.Close(); err != nil || size.Height < 2*least {
			t.Errorf("%s: %d pixels high, %v", kind, size.Height, err)
		}
	}
}

func TestAPNGOfThousandsOfTasksIsFoldedOrCutAndSaysSo(t *testing.T) {
	flat := randomPlan(1, 2000, 3, true)
	for i := range flat.Tasks {
		flat.Tasks[i].Summary, flat.Tasks[i].Level = false, 0
	}
	for want, p := range map[string]*plan.Plan{"the outline folded": randomPlan(1, 2000, 3, true), "only the first rows": flat} {
		s, a := studyOf(t, p)
		f, _ := figureOf(GanttChart, s, a)
		f = f.abridged()
		if size, _ := f.layOut(tallestPNG); size.Height() > tallestPNG || !strings.Contains(f.subtitle, want) {
			t.Errorf("%g pixels high, under %q; want %q", size.Height(), f.subtitle, want)
		}
	}
}

// textOf returns the words of a PDF file.
func textOf(t *testing.T, path string) string {
	t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	output, err := exec.Command("pdftotext", "-layout", "-enc", "UTF-8", path, "-").CombinedOutput()
	if err != nil {
		t.Fatal(err, string(output))
	}
	return strings.Join(strings.Fields(string(output)), " ")
}

func TestReportHoldsEverySectionAndTask(t *testing.T) {
	p := oddPlan(120)
	path, _ := export(t, p, Report, "report.pdf")
	text := textOf(t, path)
	_, a := studyOf(t, p)
	for _, want := range []string{"Plan <&>", a.Summary(), "Trade-off", "Schedule (continued)", "Resource profiles", "Moved tasks", "Assumptions", p.Notices[0]} {
		if !strings.Contains(text, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	gantt, rest, _ := strings.Cut(text, "Resource profiles")
	for _, task := range p.Tasks {
		if n := strings.Count(gantt, task.Name+" "); n != 1 {
			t.Errorf("%q is %d times on the Gantt's pages", task.Name, n)
		}
	}
	for _, move := range a.Moves() {
		if !strings.Contains(rest, move.Name) {
			t.Errorf("%q moved, but is not listed", move.Name)
		}
	}
}

func TestRepeatedNamesAreToldApart(t *testing.T) {
	p := randomPlan(1, 20, 1, true)
	p.Tasks[1].Name, p.Tasks[12].Name = "Roofing", "Roofing"
	names := distinctNames(scheduleOf(t, p).Model)
	if names[0] != "Phase 1 › Roofing" || names[10] != "Phase 2 › Roofing" || names[1] != "Work package 0002" {
		t.Errorf("the names are %q", names)
	}
}

func TestMissingCharactersAreReturned(t *testing.T) {
	// Unicode has not assigned this one.
	const unknown = "\U00050123"
	p := oddPlan(10)
	p.Tasks[9].Name = "Task " + unknown + unknown
	want := string(typeset.Set(strings.Join(oddNames, ""), false).Missing) + unknown
	for _, name := range []string{"a.png", "a.svg", "a.pdf"} {
		if _, missing := export(t, p, GanttChart, name); missing != want {
			t.Errorf("%s: missing %q, want %q", name, missing, want)
		}
	}
	if notice := MissingNotice(unknown); !strings.Contains(notice, "U+50123") || MissingNotice("") != "" {
		t.Errorf("the notice is %q", notice)
	}
}

func TestExportRefusesWithoutWriting(t *testing.T) {
	s, a := studyOf(t, oddPlan(10))
	folder := t.TempDir()
	for _, c := range []struct {
		name string
		kind Kind
		of   study.Alternative
	}{{"a.jpg", GanttChart, a}, {"a.png", Report, a}, {"a.svg", "pie", a}, {"a.pdf", Report, study.Alternative{}}, {"absent/a.png", GanttChart, a}} {
		if _, err := Export(filepath.Join(folder, c.name), c.kind, s, c.of); err == nil {
			t.Errorf("%s as %s was accepted", c.kind, c.name)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
}
