//go:build linux

package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/search"
	"plateau/core/study"
	"plateau/resources"
)

// The main job: open an instance, run HRCR and SPEA2 with one button, click a schedule, and export it.
func TestFromInstanceToExport(t *testing.T) {
	d := newDesktop(t)
	instance, exported, saved := d.instance(), filepath.Join(d.home, "out.csv"), filepath.Join(d.home, "out.plateau")
	p := d.launch()
	p.click("Open a plan…")
	p.answerDialog("Open", instance)
	p.click("Method: Refine")
	for _, text := range []string{"HRCR", "SPEA2", "Refine", "5000"} {
		p.click(text)
	}
	p.xdotool("type", "300") // schedules a step
	p.click("OK")
	p.see("HRCR and SPEA2")
	p.click("Find schedules")
	p.see("Search finished")
	p.see("<*chart.Gantt>")
	p.see("<*chart.Profiles>")

	id := p.clickAnotherSchedule()
	p.click("Export")
	p.click("CSV")
	p.answerDialog("Save", exported)
	p.see("Exported")
	p.xdotool("key", "ctrl+s")
	p.answerDialog("Save", saved)
	p.see("Saved")

	s := d.reopen(saved)
	for _, method := range []search.Method{search.HRCR, search.SPEA2} {
		if !slices.ContainsFunc(s.Active().Alternatives(""), func(a study.Alternative) bool { return a.Method == method }) {
			t.Errorf("no schedule is from %s", method)
		}
	}
	clicked, _ := s.Find(id)
	starts := d.startsIn(exported)
	if !slices.Equal(starts, clicked.Starts) {
		t.Errorf("the export starts at %v, and schedule %d at %v", starts, id, clicked.Starts)
	}
	d.must(s.Active().Model().Problem.Verify(starts))
}

// A manager's job: search, ask why, try a smaller crew, choose, survive a crash, save, reopen and report.
func TestFromSampleToReport(t *testing.T) {
	d := newDesktop(t)
	saved, report := filepath.Join(d.home, "my house.plateau"), filepath.Join(d.home, "report.pdf")
	p := d.launch()
	p.click("Open this sample")
	p.see("This plan is overloaded")
	p.click("Method: Refine")
	p.click("none")
	p.xdotool("type", "20000") // the effort limit
	p.click("OK")
	p.click("Find schedules")
	p.see("Search finished")
	p.see("Recommended · Earliest that fits")
	p.see("no overload")
	p.click("Questions")
	p.see("buy")
	p.click(" is busy ") // a reason
	p.see("instead of")

	p.click("What if")
	p.click("none")
	p.xdotool("key", "4", "Return") // the first resource's hard limit
	p.see("Labourers: at most 4")
	p.see("Search finished")
	p.click("Choose")
	headline := p.see("· Chosen · ").Text

	d.waitFor("the autosave", func() bool {
		copies, _ := filepath.Glob(filepath.Join(d.home, ".config", "plateau", "recovery", "*.plateau"))
		return slices.ContainsFunc(copies, func(path string) bool {
			s, err := study.Open(path, format.Options{}, study.WhatIf{})
			return err == nil && s.ChosenID() != study.CurrentID
		})
	})
	d.must(p.process.Process.Kill())
	p = d.launch()
	p.click("Recover")
	p.see(headline)

	p.xdotool("key", "ctrl+q")
	p.see("Save this study first?")
	p.xdotool("key", "Return")
	p.answerDialog("Save", saved)
	d.must(p.process.Wait())

	p = d.launch(saved)
	p.see(headline)
	p.see("Labourers: at most 4")
	p.xdotool("key", "ctrl+p")
	p.answerDialog("Save", report)
	p.see("Exported")

	s := d.reopen(saved)
	if chosen, ok := s.Chosen(); !ok || chosen.Peaks[0] > 4 || len(s.Scenarios()) != 2 {
		t.Errorf("the study has %d scenarios, and the choice has peaks of %v", len(s.Scenarios()), chosen.Peaks)
	}
	pdf, err := os.ReadFile(report)
	if d.must(err); !bytes.HasPrefix(pdf, []byte("%PDF")) || !bytes.Contains(pdf, []byte("%%EOF")) {
		t.Error("the report is not a whole PDF file")
	}
}

// Nothing redraws a window that is left alone, so its first frame must be whole.
func TestFirstFrameFillsTheWindow(t *testing.T) {
	p := newDesktop(t).launch()
	p.see("Start with your own plan")
	p.waitFor("a frame without black bands", func() bool { return p.blackPixels(image.Rect(40, 600, 1360, 840)) == 0 })
}

func TestWithoutADisplay(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		argument, want string
		status         int
	}{{"--version", "plateau " + resources.Version(), 0}, {"--bogus", "Usage:", 2}, {"plan.xml", "there is no display", 1}} {
		command := exec.Command(self, c.argument)
		command.Env = []string{asProgram + "=1", "HOME=" + t.TempDir()}
		output, _ := command.CombinedOutput()
		if status := command.ProcessState.ExitCode(); status != c.status || !strings.Contains(string(output), c.want) {
			t.Errorf("%s gives status %d and %q; want %d and %q", c.argument, status, output, c.status, c.want)
		}
	}
}

// clickAnotherSchedule clicks across the scatter until a schedule other than the recommended one is on view.
func (p *program) clickAnotherSchedule() (id study.ID) {
	p.see("· Recommended")
	box, click := p.see("<*chart.Scatter>").Box, 0
	p.waitFor("a click to select a schedule", func() bool {
		const columns, rows = 4, 8
		at := image.Pt(box.Dx()*(2+click%columns)/8, box.Dy()*(6+click/columns%rows)/16)
		click++
		p.clickAt(box.Min.Add(at))
		p.clickAt(p.see("Trade-off").Centre()) // a click that does nothing, to be sure that the first has arrived
		for _, item := range p.screen() {
			if n, err := strconv.Atoi(strings.TrimPrefix(item.Text, "Schedule ")); err == nil && strings.HasPrefix(item.Text, "Schedule ") {
				id = study.ID(n)
			}
		}
		return id != 0
	})
	return id
}

func (d *desktop) reopen(path string) *study.Study {
	s, err := study.Open(path, format.Options{}, study.WhatIf{})
	d.must(err)
	return s
}

func (d *desktop) startsIn(path string) (starts []int) {
	data, err := os.ReadFile(path)
	d.must(err)
	reader := csv.NewReader(bytes.NewReader(data))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	d.must(err)
	column := slices.Index(rows[0], "Start")
	for _, row := range rows[1:] {
		if len(row) != len(rows[0]) || !strings.HasPrefix(row[1], "Job ") {
			break // the tasks are followed by the resources
		}
		start, err := strconv.Atoi(row[column])
		d.must(err)
		starts = append(starts, start)
	}
	return starts
}

// instance returns the paper's X1_1 where the public data is at hand, and otherwise writes one like it.
func (d *desktop) instance() string {
	data := cmp.Or(os.Getenv("PLATEAU_DATA"), filepath.Join("..", "shared", "data"))
	if !filepath.IsAbs(data) {
		data = filepath.Join("..", "..", data)
	}
	content, err := os.ReadFile(filepath.Join(data, "psplib", "j120", "j1201_1.sm"))
	if err != nil {
		d.t.Log("the public data is absent, so the instance is a generated one")
		content = generateInstance()
	}
	path := filepath.Join(d.home, "instance.sm")
	d.must(os.WriteFile(path, content, 0o600))
	return path
}

// generateInstance writes 60 jobs in ten chains, between PSPLIB's two dummies.
func generateInstance() []byte {
	const jobs, chains = 62, 10
	random := rand.New(rand.NewPCG(1, 1))
	var links, requests strings.Builder
	fmt.Fprintf(&links, "1 1 %d 2 3 4 5 6 7 8 9 10 11\n", chains)
	requests.WriteString("1 1 0 0 0\n")
	for j := 2; j < jobs; j++ {
		fmt.Fprintf(&links, "%d 1 1 %d\n", j, min(j+chains, jobs))
		fmt.Fprintf(&requests, "%d 1 %d %d %d\n", j, 1+random.IntN(10), random.IntN(2)*random.IntN(9), random.IntN(2)*random.IntN(9))
	}
	rule := strings.Repeat("*", 72)
	return fmt.Appendf(nil, `%[1]s
jobs (incl. supersource/sink ):  %[2]d
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
%[1]s
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
%[3]s%[2]d 1 0
%[1]s
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
%[5]s
%[4]s%[2]d 1 0 0 0
%[1]s
RESOURCEAVAILABILITIES:
  R 1  R 2
   15   15
%[1]s
`, rule, jobs, &links, &requests, strings.Repeat("-", 72))
}
