package study

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/studyfile"
)

// shedInstance is shed in Patterson's format, with whole painters.
const shedInstance = "4 2\n3 1\n2 2 0 0\n2 2 0 1 3\n1 0 1 0\n4 0 0 0\n"

// savedShed has two scenarios, every kind of setting, a trace and a choice.
func savedShed() *Study {
	s := must(New(must(format.Read("shed.rcp", []byte(shedInstance), format.Options{})), WhatIf{}))
	run := runOf(s, search.Finished, earliest, levelled)
	run.Settings = search.Settings{Method: search.HRCR, Alpha: []float64{0.25}, Seed: 7, Schedules: 100}
	run.Result.Trace = []search.Step{{
		Resource: -1, Capacities: []int{4, 1}, Accepted: true, Starts: earliest, Duration: 4,
		Peaks: []int{4, 1}, Means: []float64{2, 0.25}, Variances: []float64{4, 0.1875},
	}}
	s = must(s.WithRun(run)).Choose(2)
	w := WhatIf{FinishBy: 9, Money: Money{PerDay: 50}}.WithPin(frame, 0).WithRate(0, 12.5)
	s = must(s.WithWhatIf(w.WithEdit(plan.ResourceEdit{Resource: 0, Weight: new(2.0), Ceiling: new(2.0)})))
	return must(s.WithRun(runOf(s, search.Spent, padded)))
}

func packed(t testing.TB, saved *studyfile.Study, source []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := studyfile.Write(&file, saved, source); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// tampered returns savedShed's file after a change to what it stores.
func tampered(t *testing.T, change func(*studyfile.Study)) []byte {
	t.Helper()
	saved := savedShed().store()
	change(saved)
	return packed(t, saved, []byte(shedInstance))
}

// zipped returns a study file with this JSON.
func zipped(text, source []byte) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	must(must(archive.Create("plateau-study.json")).Write(text))
	must(must(archive.Create("source/plan")).Write(source))
	must(0, archive.Close())
	return file.Bytes()
}

// unzipped returns the JSON and the source of a fixture.
func unzipped(name string) (text, source []byte) {
	archive := must(zip.OpenReader("testdata/" + name + Extension))
	defer func() { must(0, archive.Close()) }()
	return must(io.ReadAll(must(archive.File[0].Open()))), must(io.ReadAll(must(archive.File[1].Open())))
}

// content returns all that saving must keep of a scenario.
func content(c *Scenario) []any {
	all := []any{c.whatIf, c.seeds}
	for _, f := range c.found {
		all = append(all, f.id, f.method, f.run, f.fault, f.schedule.Dates(), *f.schedule.Measures())
	}
	for _, run := range c.runs {
		for _, s := range run.Result.Trace {
			all = append(all, startDates(c, s.Starts), fmt.Sprintf("%d %d %t %d %d %d %.6f %.6f", s.Resource, s.Capacities, s.Accepted, s.Starts, s.Duration, s.Peaks, s.Means, s.Variances))
		}
		run.schedules, run.Result.Trace = nil, nil
		all = append(all, run)
	}
	return all
}

func checkSame(t *testing.T, got, want *Study) {
	t.Helper()
	equal(t, "scenarios", len(got.scenarios), len(want.scenarios))
	for i, c := range want.scenarios {
		if got, want := content(got.scenarios[i]), content(c); !reflect.DeepEqual(got, want) {
			t.Errorf("scenario %d:\n got %+v\nwant %+v", i, got, want)
		}
	}
}

func TestAStudyReopensTheSame(t *testing.T) {
	s, path := savedShed(), filepath.Join(t.TempDir(), "창고 shed.plateau")
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	reopened := must(Open(path, format.Options{}, WhatIf{}))
	checkSame(t, reopened, s)
	equal(t, "choice", reopened.ChosenID(), 2)
	equal(t, "active", reopened.Active().Label(), s.Active().Label())
	equal(t, "notices", len(reopened.notes), 0)
	equal(t, "bytes on saving again", string(packed(t, reopened.store(), reopened.document.Data)), string(must(os.ReadFile(path))))

	renamed := filepath.Join(t.TempDir(), "shed.bak")
	if err := os.Rename(path, renamed); err != nil || !IsSaved(renamed) {
		t.Errorf("a study under another name is not recognised (%v)", err)
	}
}

func TestARunKeepsItsNotesAndTheOverloadObjective(t *testing.T) {
	s := must(New(must(format.Read("shed.rcp", []byte(shedInstance), format.Options{})), WhatIf{}))
	run := runOf(s, search.Finished, levelled)
	run.Settings.Objective, run.Result.Objective = schedule.Overload, schedule.Overload
	run.Notes = []notice.Notice{{Kind: notice.NoFit, Tasks: []int{paint}, Resources: []int{1}, Dates: []time.Time{shed().Start}, Text: "No fit."}}
	s = must(s.WithRun(run))
	checkSame(t, must(readSaved("a.plateau", packed(t, s.store(), s.document.Data))), s)
}

func TestDamageIsNamed(t *testing.T) {
	for want, change := range map[string]func(*studyfile.Study){
		"link from task":         func(s *studyfile.Study) { s.Scenarios[0].Starts[1][paint] = 0 },
		"above its ceiling":      func(s *studyfile.Study) { s.Scenarios[1].Starts[0][floor] = 0 },
		"a start is out of":      func(s *studyfile.Study) { s.Scenarios[0].Starts[0][deliver] = 1 << 37 },
		"1 starts for 4 tasks":   func(s *studyfile.Study) { s.Scenarios[0].Starts[0] = []int64{0} },
		"used twice":             func(s *studyfile.Study) { s.Scenarios[1].Schedules[0].ID = 1 },
		"schedule 9 is missing":  func(s *studyfile.Study) { s.Scenarios[0].Runs[0].Found[0].ID = 9 },
		"chosen schedule, 9":     func(s *studyfile.Study) { s.Chosen = 9 },
		"active scenario":        func(s *studyfile.Study) { s.Scenarios = nil },
		"a setting names no":     func(s *studyfile.Study) { s.Scenarios[1].WhatIf.Pins[0].Task = 4 },
		"step 0 does not match":  func(s *studyfile.Study) { s.Scenarios[0].Runs[0].Trace[0].Capacities = nil },
		"not JSON with a versio": func(s *studyfile.Study) { s.Version = 0 },
	} {
		_, err := readSaved("a.plateau", tampered(t, change))
		if !errors.Is(err, studyfile.ErrDamaged) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want damage with %q", err, want)
		}
	}
}

func TestACutOrAlteredFileNeverOpensAsSomethingElse(t *testing.T) {
	whole := tampered(t, func(*studyfile.Study) {})
	for i := range whole {
		if _, err := readSaved("a.plateau", whole[:i]); !errors.Is(err, studyfile.ErrDamaged) {
			t.Fatalf("cut at %d: %v", i, err)
		}
		altered := bytes.Clone(whole)
		altered[i] ^= 0x10
		if s, err := readSaved("a.plateau", altered); err == nil && !bytes.Equal(packed(t, s.store(), s.document.Data), whole) {
			t.Fatalf("a change to byte %d went unnoticed", i)
		}
	}
}

func TestANewerStudyIsRefused(t *testing.T) {
	_, err := readSaved("a.plateau", tampered(t, func(s *studyfile.Study) { s.Version, s.Scenarios = studyfile.Version+1, nil }))
	if !errors.Is(err, studyfile.ErrNewer) || !strings.Contains(err.Error(), "update Plateau") {
		t.Error(err)
	}
}

func TestWhatCouldNotBeOpenedIsNotSaved(t *testing.T) {
	saved := savedShed().store()
	saved.Scenarios[0].Schedules = make([]studyfile.Schedule, 20_001)
	equal(t, "error", studyfile.Write(io.Discard, saved, nil), studyfile.ErrTooLarge)
}

// A later release that reads a longer duration is played by a source file with a longer task.
func TestAScheduleThatBreaksANewerRuleIsKeptAndMarked(t *testing.T) {
	longerFloor := strings.Replace(shedInstance, "2 2 0 1 3", "3 2 0 1 3", 1)
	s := must(readSaved("a.plateau", packed(t, savedShed().store(), []byte(longerFloor))))
	for range 2 { // and after saving again
		chosen, _ := s.Chosen()
		equal(t, "starts", fmt.Sprint(chosen.Starts), fmt.Sprint(levelled))
		equal(t, "marked", chosen.Fault != nil && !chosen.Recommended, true)
		equal(t, "steps", len(s.scenarios[0].Trace()), 1)
		equal(t, "notice", fmt.Sprint(s.Notes()[0].Kind, s.Notes()[0].Tasks), fmt.Sprint(notice.BrokenRule, []int{paint, floor}))
		if a, ok := s.scenarios[0].Recommended(schedule.Peak); ok {
			t.Errorf("schedule %d is recommended", a.ID)
		}
		s = must(readSaved("a.plateau", packed(t, s.store(), s.document.Data)))
	}

	// Now Frame overlaps Floor in schedule 3, above that scenario's ceiling.
	longerFrame := strings.Replace(shedInstance, "2 2 0 0", "4 2 0 0", 1)
	s = must(readSaved("a.plateau", packed(t, savedShed().store(), []byte(longerFrame))))
	equal(t, "the rule", strings.Contains(fmt.Sprint(find(t, s, 3).Fault), "above its ceiling of 2"), true)
	equal(t, "no rule without the ceiling", find(t, s, 2).Fault, nil)
}

func TestExportSparesTheSource(t *testing.T) {
	dir := t.TempDir()
	source, link := filepath.Join(dir, "shed.csv"), filepath.Join(dir, "link.csv")
	if err := errors.Join(os.WriteFile(source, []byte(shedInstance), 0o600), os.Link(source, link)); err != nil {
		t.Fatal(err)
	}
	s := must(Open(source, format.Options{}, WhatIf{}))
	s = must(s.WithRun(runOf(s, search.Finished, levelled)))
	reopened := must(readSaved("a.plateau", packed(t, s.store(), s.document.Data)))
	for _, err := range []error{
		s.Export(source, 1, ExportOptions{}), s.Export(link, 1, ExportOptions{}), s.Save(source),
		reopened.Export(source, 1, ExportOptions{}), reopened.Export(link, 1, ExportOptions{}),
	} {
		if !errors.Is(err, ErrOverwritesSource) {
			t.Errorf("got %v", err)
		}
	}
	equal(t, "source", string(must(os.ReadFile(source))), shedInstance)
	if err := s.Export(source, 1, ExportOptions{ReplaceSource: true}); err != nil || string(must(os.ReadFile(source))) == shedInstance {
		t.Errorf("the source was not replaced when asked (%v)", err)
	}
}

// FuzzRead varies the JSON, since the archive's checksums would stop almost any change to its bytes.
func FuzzRead(f *testing.F) {
	f.Add(must(json.Marshal(savedShed().store())), []byte(shedInstance))
	for _, name := range []string{"format-1-calendars-hrcr", "format-1-weeks", "format-2"} {
		text, source := unzipped(name)
		f.Add(text, source)
	}
	f.Fuzz(func(t *testing.T, text, source []byte) {
		s, err := readSaved("a.plateau", zipped(text, source))
		if err != nil {
			return
		}
		for _, c := range s.Scenarios() {
			c.Label()
			ReadRatings(c.Ratings(c.Objective()))
			for _, a := range c.Alternatives(c.Objective()) {
				if err := c.verify(a.exact()); err != nil && a.Fault == nil {
					t.Fatal(err)
				}
				a.Moves()
				a.Chain()
				a.OneMoreWeek()
			}
		}
		if _, err := readSaved("b.plateau", packed(t, s.store(), source)); err != nil {
			t.Fatalf("opened once but not after saving: %v", err)
		}
	})
}
