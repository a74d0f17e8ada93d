package study

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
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

func packed(t testing.TB, stored storedStudy, source []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := pack(&file, stored, source); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// tampered returns savedShed's file after a change to what it stores.
func tampered(t *testing.T, change func(*storedStudy)) []byte {
	t.Helper()
	var stored storedStudy
	if err := json.Unmarshal(must(json.Marshal(savedShed().store())), &stored); err != nil {
		t.Fatal(err)
	}
	change(&stored)
	return packed(t, stored, []byte(shedInstance))
}

func TestAStudyReopensTheSame(t *testing.T) {
	s, path := savedShed(), filepath.Join(t.TempDir(), "창고 shed.plateau")
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	reopened := must(Open(path, format.Options{}, WhatIf{}))
	for i, c := range s.scenarios {
		got := reopened.scenarios[i]
		if !reflect.DeepEqual([]any{got.whatIf, got.runs, got.found}, []any{c.whatIf, c.runs, c.found}) {
			t.Errorf("scenario %d:\n got %+v\nwant %+v", i, got, c)
		}
	}
	equal(t, "choice", reopened.ChosenID(), 2)
	equal(t, "active", reopened.Active().Label(), s.Active().Label())
	equal(t, "notices", len(reopened.notes), 0)
	equal(t, "bytes on saving again", string(packed(t, reopened.store(), reopened.document.Data)), string(must(os.ReadFile(path))))

	renamed := filepath.Join(t.TempDir(), "shed.bak")
	if err := os.Rename(path, renamed); err != nil || !IsSaved(renamed) {
		t.Errorf("a study under another name is not recognised (%v)", err)
	}
}

func TestDamageIsNamed(t *testing.T) {
	for want, change := range map[string]func(*storedStudy){
		"requires 4 or later":    func(s *storedStudy) { s.Scenarios[0].Schedules[1].Starts[paint] = 0 },
		"above its ceiling":      func(s *storedStudy) { s.Scenarios[1].Schedules[0].Starts[floor] = 0 },
		"1 starts for 4 tasks":   func(s *storedStudy) { s.Scenarios[0].Schedules[0].Starts = []int{0} },
		"used twice":             func(s *storedStudy) { s.Scenarios[1].Schedules[0].ID = 1 },
		"schedule 9 is missing":  func(s *storedStudy) { s.Scenarios[0].Runs[0].Found[0].ID = 9 },
		"chosen schedule, 9":     func(s *storedStudy) { s.Chosen = 9 },
		"active scenario":        func(s *storedStudy) { s.Scenarios = nil },
		"step 0 does not match":  func(s *storedStudy) { s.Scenarios[0].Runs[0].Trace[0].Peaks = nil },
		"not JSON with a versio": func(s *storedStudy) { s.Version = 0 },
	} {
		_, err := readSaved("a.plateau", tampered(t, change))
		if !errors.Is(err, errDamaged) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want damage with %q", err, want)
		}
	}
}

func TestACutOrAlteredFileNeverOpensAsSomethingElse(t *testing.T) {
	whole := tampered(t, func(*storedStudy) {})
	for i := range whole {
		if _, err := readSaved("a.plateau", whole[:i]); !errors.Is(err, errDamaged) {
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
	_, err := readSaved("a.plateau", tampered(t, func(s *storedStudy) { s.Version, s.Scenarios = formatVersion+1, nil }))
	if !errors.Is(err, errNewer) || !strings.Contains(err.Error(), "update Plateau") {
		t.Error(err)
	}
}

func TestWhatCouldNotBeOpenedIsNotSaved(t *testing.T) {
	stored := savedShed().store()
	stored.Scenarios[0].Schedules = make([]storedSchedule, maxSchedules+1)
	equal(t, "error", pack(&bytes.Buffer{}, stored, nil), errTooLarge)
}

// A later release that rounds a duration up is played by a source file with a longer task.
func TestSchedulesSurviveAChangeOfTheModel(t *testing.T) {
	longerFloor := strings.Replace(shedInstance, "2 2 0 1 3", "3 2 0 1 3", 1)
	s := must(readSaved("a.plateau", packed(t, savedShed().store(), []byte(longerFloor))))
	chosen, _ := s.Chosen()
	if want := []int{0, 2, 5, 0}; !reflect.DeepEqual(chosen.Starts, want) || len(s.notes) != 1 {
		t.Errorf("got %v with notices %v, want %v with one", chosen.Starts, s.notes, want)
	}

	// Now Frame overlaps Floor in schedule 3, above that scenario's ceiling.
	longerFrame := strings.Replace(shedInstance, "2 2 0 0", "4 2 0 0", 1)
	s = must(readSaved("a.plateau", packed(t, savedShed().Choose(3).store(), []byte(longerFrame))))
	equal(t, "notices of the change, the loss and the choice", len(s.notes), 3)
	equal(t, "shown", len(s.Active().Alternatives(schedule.Peak)), 0)
	s = must(readSaved("a.plateau", packed(t, s.store(), s.document.Data)))
	if known := s.Prepare(search.Settings{}).Known; !reflect.DeepEqual(known[0], padded) {
		t.Errorf("the lost schedule is not a starting point after saving again: %v", known)
	}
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
	fixture := must(Open(fixturePath, format.Options{}, WhatIf{}))
	f.Add(must(json.Marshal(fixture.store())), fixture.document.Data)
	f.Fuzz(func(t *testing.T, text, source []byte) {
		var stored storedStudy
		if json.Unmarshal(text, &stored) != nil || stored.tooLarge() {
			return
		}
		s, err := readSaved("a.plateau", packed(t, stored, source))
		if err != nil {
			return
		}
		for _, c := range s.Scenarios() {
			c.Label()
			ReadRatings(c.Ratings(c.Objective()))
			for _, a := range c.Alternatives(c.Objective()) {
				if err := c.Model().Problem.Verify(a.Starts); err != nil {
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
